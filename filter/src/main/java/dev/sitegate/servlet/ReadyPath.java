package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.live.Node;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.http.NoStoreResponse;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Tells a load balancer whether this node should get traffic yet. It needs no site. */
final class ReadyPath {
  private final String alone;
  private final String inWebapp;
  private final Node node;
  private final SiteContexts contexts;

  private ReadyPath(String alone, String inWebapp, Node node, SiteContexts contexts) {
    this.alone = alone;
    this.inWebapp = inWebapp;
    this.node = node;
    this.contexts = contexts;
  }

  /**
   * Null unless one is configured. The contexts of the agent's own keep all paths below them for
   * their application.
   */
  static @Nullable ReadyPath of(
      GateOptions options, String contextPath, Node node, SiteContexts contexts) {
    String path = options.readyPath();
    boolean mounted = options.isOwnContext() || options.isSharedContext();
    return path.isEmpty()
        ? null
        : new ReadyPath(path, mounted ? path : Paths.encode(contextPath) + path, node, contexts);
  }

  /** By the URI that the client has sent, since a container may forward to its login form first. */
  boolean isAskedBy(HttpServletRequest request) {
    DispatcherType type = request.getDispatcherType();
    String uri =
        type == DispatcherType.REQUEST
            ? request.getRequestURI()
            : type == DispatcherType.FORWARD ? Dispatch.originalUri(request) : null;
    return inWebapp.equals(uri) || alone.equals(uri);
  }

  void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
    String obstacle =
        !node.view().isLoaded()
            ? "This node has not read its store yet."
            : !contexts.haveStarted() ? "The sites are still starting." : null;
    if (obstacle != null) {
      response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
      response.setHeader("Retry-After", "1");
    }
    NoStoreResponse.mark(response);
    Dispatch.send(
        request,
        response,
        "text/plain;charset=UTF-8",
        requireNonNullElse(obstacle, "Ready.") + "\n");
  }
}
