package dev.sitegate.servlet;

import static java.util.Objects.requireNonNull;

import dev.sitegate.Binding;
import dev.sitegate.gate.Admission;
import dev.sitegate.gate.Answer;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.FeatureMatch;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.Node;
import dev.sitegate.live.Outcome;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.log.LogContext;
import dev.sitegate.meter.Counted;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.servlet.curtain.Bypass;
import dev.sitegate.servlet.curtain.Curtain;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.mount.MountedPath;
import dev.sitegate.servlet.template.SiteFiles;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Has a decided dispatch admitted, and carries the {@link Answer} out: binds the site and goes on
 * down the chain, or sends the curtain, a 404 or a redirect. It also counts what it has done.
 */
final class Responder {
  private final Node node;
  private final ServletContext context;
  private final Mount mount;
  private final SiteFiles files;
  private final Curtain curtain;
  private final Admission<HttpServletRequest> admission;
  private final Bypass bypass;
  private final Binding.Webapp siteApps;
  private final Binding.Webapp bypassingApps;
  private final FeatureResponder features;

  private final Passage passage;

  Responder(
      Node node,
      ServletContext context,
      Mount mount,
      SiteFiles files,
      Curtain curtain,
      Admission<HttpServletRequest> admission,
      FeatureResponder features,
      Bypass bypass,
      Passage passage,
      LogContext log) {
    this.passage = passage;
    this.node = node;
    this.features = features;
    this.context = context;
    this.mount = mount;
    this.files = files;
    this.curtain = curtain;
    this.admission = admission;
    this.bypass = bypass;
    this.siteApps = new Binding.Webapp(node, files::resolve, log);
    this.bypassingApps = siteApps.forBypass();
  }

  /** {@code mounted} is where the decision's mount serves the dispatch from, if it has one. */
  void answer(
      View view,
      Decision decision,
      @Nullable MountedPath mounted,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    Answer answer = admission.admit(view, decision, request);
    if (answer == Answer.UNAVAILABLE) {
      node.stats().count(Outcome.UNAVAILABLE);
      node.traffic().count(null, Counted.REFUSED);
      curtain.unavailable(request, response);
      return;
    }
    if (answer == Answer.NOT_FOUND) {
      refuse(decision, request, response);
      return;
    }
    if (decision.verdict() == Verdict.CURTAIN || answer == Answer.BYPASSED) {
      bypass.rememberLink(request, response, requireNonNull(decision.site()));
    }
    if (answer == Answer.PASSED || answer == Answer.BYPASSED) {
      passage.pass(
          visit(view, decision, mounted, answer == Answer.BYPASSED),
          decision,
          answer == Answer.PASSED ? Outcome.PASSED : Outcome.BYPASSED,
          request,
          response,
          chain);
    } else if (answer == Answer.FEATURE_CURTAINED || answer == Answer.FEATURE_NOT_FOUND) {
      closeFeature(view, decision, mounted, request, response);
    } else if (answer == Answer.UNGATED) {
      passUngated(view, decision, mounted, request, response, chain);
    } else if (answer == Answer.DETOUR) {
      Dispatch.redirect(
          request, response, Paths.encode(Dispatch.contextPath(context) + decision.detour()));
    } else if (answer == Answer.ASK_AGAIN) {
      Dispatch.askAgain(request, response, request.getRequestURI());
    } else {
      showCurtain(view, decision, request, response);
    }
    mount.sessions().claimGuests(view, decision, request);
  }

  /**
   * Answers the container's forward to its login form or an error page. Those pages get the site of
   * the path that the client asked for, which {@code original} is the decision on.
   */
  void answerContainersPage(
      View view,
      Decision original,
      @Nullable MountedPath mounted,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    if (admission.admitsToLogin(view, original, request)) {
      Visit visit = visit(view, original, mounted, false);
      visit.enter(request, response, unlessClosed(visit, chain));
    } else if (request.getDispatcherType() == DispatcherType.ERROR) {
      chain.doFilter(request, response);
    } else {
      answer(view, original, mounted, request, response, chain);
    }
  }

  /** A filter ahead of the gate may have made the forward, and to a feature. */
  private FilterChain unlessClosed(Visit visit, FilterChain chain) {
    return (request, response) -> {
      if (!features.closesDispatch(
          visit, (HttpServletRequest) request, (HttpServletResponse) response)) {
        chain.doFilter(request, response);
      }
    };
  }

  /** A later dispatch of a request that has been answered already. */
  void follow(
      Visit visit, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (!features.closesDispatch(visit, request, response)) {
      visit.proceed(request, response, chain);
    }
  }

  private void passUngated(
      View view,
      Decision decision,
      @Nullable MountedPath mounted,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    boolean asked = request.getDispatcherType() == DispatcherType.REQUEST;
    Visit earlier = asked && decision.site() == null ? null : Visit.of(request, context);
    if (mounted != null || (decision.site() != null && earlier == null)) {
      visit(view, decision, mounted, false).enter(request, response, chain);
    } else if (earlier != null && !asked) {
      follow(earlier, request, response, chain);
    } else {
      chain.doFilter(request, response);
    }
  }

  private void showCurtain(
      View view, Decision decision, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    PairView pair = requireNonNull(decision.pair());
    node.stats().count(Outcome.CURTAINED);
    if (!Curtain.isForAsset(decision)) {
      node.traffic().count(pair, Counted.CURTAINED);
    }
    SiteVisit visit = (SiteVisit) visit(view, decision, null, false);
    visit.noStore = true;
    visit.enter(
        request,
        response,
        (same, unused) ->
            curtain.show(
                request,
                response,
                decision,
                pair,
                pair.statusInForce(node.clock()),
                visit.overrides()));
  }

  private void closeFeature(
      View view,
      Decision decision,
      @Nullable MountedPath mounted,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException, ServletException {
    FeatureMatch closed = requireNonNull(decision.features());
    node.stats().count(closed.status() == Status.DISABLED ? Outcome.NOT_FOUND : Outcome.CURTAINED);
    if (!Curtain.isForAsset(decision)) {
      node.traffic().count(decision.pair(), FeatureResponder.answerOf(closed));
    }
    SiteVisit visit = (SiteVisit) visit(view, decision, null, false);
    visit.enter(
        request,
        response,
        (same, unused) -> {
          // Only from here on, for the error page: a mount would have served the feature's own
          // path.
          visit.mounted = closed.status() == Status.DISABLED ? mounted : null;
          features.answer(closed, decision, visit, request, response);
        });
  }

  /** The error page gets no site: a disabled one must look like one that does not exist. */
  private void refuse(Decision decision, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    mount.noteRefusal(decision, request);
    node.traffic().count(decision.pair(), Counted.REFUSED);
    node.stats().count(Outcome.NOT_FOUND);
    Visit visit = new Visit(files, true);
    visit.noStore = !Dispatch.isInclude(request);
    visit.enter(request, response, (same, unused) -> Dispatch.notFound(request, response));
  }

  private Visit visit(
      View view, Decision decision, @Nullable MountedPath mounted, boolean bypassing) {
    PairView pair = decision.pair();
    Site site = decision.site();
    Visit visit =
        site == null
            ? new Visit(files, decision.isFinal())
            : new SiteVisit(
                files,
                site,
                pair == null ? null : (bypassing ? bypassingApps : siteApps).siteApp(view, pair),
                pair == null
                    ? OwnerFiles.of(node.files(), view.catalog(), site, "")
                    : OwnerFiles.of(node.files(), pair),
                decision.isFinal());
    visit.noStore = bypassing || decision.verdict() == Verdict.CURTAIN;
    visit.mounted = mounted;
    return visit;
  }
}
