package dev.sitegate.servlet;

import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.mount.MountedPath;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the decision that applies to each dispatch of a request, and hands it to the {@link
 * Responder}. A request is decided by the container's hook if there is one, and else at its first
 * dispatch. If a welcome file or a rewrite has changed its path since the hook, it is decided
 * again. Later dispatches follow its {@link Visit}, unless that was let in ungated or they lead
 * into a closed feature.
 */
final class Dispatches {
  private final Node node;
  private final ServletContext context;
  private final Mount mount;
  private final Gate gate;
  private final Responder responder;

  Dispatches(Node node, ServletContext context, Mount mount, Responder responder) {
    this.node = node;
    this.context = context;
    this.mount = mount;
    this.gate = mount.gate();
    this.responder = responder;
  }

  void handle(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    DispatcherType type = request.getDispatcherType();
    Visit earlier = type == DispatcherType.REQUEST ? null : Visit.of(request, context);
    try {
      if (earlier != null && (earlier.decided || type == DispatcherType.ERROR)) {
        responder.follow(earlier, request, response, chain);
      } else if (earlier != null) {
        decideLater(earlier.mounted, request, response, chain);
      } else if (mount.isHooked()) {
        followHook(type, request, response, chain);
      } else if (type == DispatcherType.REQUEST) {
        decide(node.view(), true, request, response, chain);
      } else {
        decideFirstSeenLate(type, request, response, chain);
      }
    } finally {
      if (earlier == null || type == DispatcherType.ASYNC || type == DispatcherType.ERROR) {
        mount.sessions().claim(request);
      }
    }
  }

  private void decide(
      View view,
      boolean asked,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    Decision decision = gate.decide(view, Dispatch.path(request), mount.hostOf(request), asked);
    responder.answer(
        view, decision, mount.pathOf(decision, request, null), request, response, chain);
  }

  private void decideLater(
      @Nullable MountedPath within,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    View view = node.view();
    Decision decision =
        gate.decideLater(
            view,
            Dispatch.path(request),
            mount.hostOf(request),
            within == null ? null : within.prefix());
    responder.answer(
        view, decision, mount.pathOf(decision, request, within), request, response, chain);
  }

  /** A container forwards to its login form or error page before any filter has run. */
  private void decideFirstSeenLate(
      DispatcherType type,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    View view = node.view();
    String asked = pathBeforeForward(type, request);
    Decision original =
        asked == null ? null : gate.router().route(view, asked, mount.hostOf(request));
    if (original != null && original.verdict() != Verdict.UNGATED) {
      responder.answerContainersPage(view, original, null, request, response, chain);
    } else if (type == DispatcherType.ERROR) {
      chain.doFilter(request, response);
    } else {
      decide(view, false, request, response, chain);
    }
  }

  /** The path that the client asked for, if the request has been forwarded since. */
  private static @Nullable String pathBeforeForward(
      DispatcherType type, HttpServletRequest request) {
    return type == DispatcherType.INCLUDE ? null : Dispatch.originalPath(request);
  }

  private void followHook(
      DispatcherType type,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    HookResult hooked = mount.hookResultOf(request);
    if (hooked == null) {
      handleUnhooked(type, request, response, chain);
      return;
    }
    boolean first = hooked.reachGate();
    View view = hooked.view();
    Decision arrived = hooked.decision();
    if (first && type == DispatcherType.REQUEST) {
      Decision decision =
          gate.confirm(view, arrived, Dispatch.path(request), mount.hostOf(request));
      MountedPath mounted =
          decision.equals(arrived)
              ? hooked.mounted()
              : mount.pathOf(decision, request, hooked.remapped());
      responder.answer(view, decision, mounted, request, response, chain);
    } else if (first && (arrived.verdict() != Verdict.UNGATED || hooked.mounted() != null)) {
      responder.answerContainersPage(view, arrived, hooked.mounted(), request, response, chain);
    } else if (type == DispatcherType.REQUEST || type == DispatcherType.ERROR) {
      // A request comes twice where the container runs the gate for each of its mappings.
      chain.doFilter(request, response);
    } else {
      decideLater(null, request, response, chain);
    }
  }

  /**
   * A container may start a filter only when a request reaches it. That request has come past the
   * hook's place unchecked, so it must ask again. Any other comes from another webapp.
   */
  private void handleUnhooked(
      DispatcherType type,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    if (type == DispatcherType.ERROR) {
      chain.doFilter(request, response);
    } else if (type == DispatcherType.REQUEST || pathBeforeForward(type, request) != null) {
      Dispatch.askAgain(request, response, Dispatch.originalUri(request));
    } else {
      decide(node.view(), false, request, response, chain);
    }
  }
}
