package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.Paths;
import dev.sitegate.gate.UnprefixedRoutes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One request under a forward mount. To the application, the site looks like part of the context
 * path.
 */
final class Mounted {
  /** The path that serves the request, such as {@code /shop/x}. */
  final String target;

  private final ServletContext context;
  private final UnprefixedRoutes unprefixed;
  private final String site;
  private final String path;
  private final String uri;
  private @Nullable String first;

  Mounted(
      ServletContext context,
      UnprefixedRoutes unprefixed,
      String site,
      String path,
      HttpServletRequest request) {
    this.context = context;
    this.unprefixed = unprefixed;
    this.site = site;
    this.path = path;
    this.target = path.substring(Math.min(path.length(), site.length() + 1));
    boolean asked =
        request.getDispatcherType() == DispatcherType.REQUEST
            && request.getRequestURI().startsWith(contextPath() + "/");
    this.uri = asked ? request.getRequestURI() : "";
  }

  String prefixed(String unprefixedPath) {
    return "/" + site + unprefixedPath;
  }

  /** A servlet path of the original request, without the site. */
  String unprefixed(String servletPath) {
    return servletPath.equals(path) ? target : servletPath;
  }

  /** The context path that the application sees. */
  String contextPath() {
    return context.getContextPath() + "/" + site;
  }

  /**
   * Serves one dispatch of the request: by the forward, or if that has happened, down the chain.
   */
  void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletResponse inSite =
        response instanceof MountedResponse ? response : new MountedResponse(response, this);
    HttpServletRequest seen =
        request instanceof MountedRequest && ((MountedRequest) request).isFor(this)
            ? request
            : new MountedRequest(request, inSite, this);
    if (ForwardMount.tidy(Dispatch.path(request)).equals(path)) {
      Dispatch.to(context, target, seen, inSite);
    } else {
      first = requireNonNullElse(first, Dispatch.path(request));
      chain.doFilter(seen, inSite);
    }
  }

  /** The request URI for a path being served: just as the client sent it, where it is that path. */
  String uriOf(String served) {
    // For a folder, the first path to be served is its welcome file.
    boolean asked =
        served.equals(path)
            || served.equals(target)
            || (target.endsWith("/") && served.equals(first) && served.startsWith(target));
    return asked && !uri.isEmpty()
        ? uri
        : contextPath() + Paths.encode(served.equals(path) ? target : served);
  }

  /** A link into a gated app that was written without the site, with the site put in. */
  String inSite(String link) {
    String root = context.getContextPath();
    if (!link.startsWith(root + "/") || link.startsWith(contextPath() + "/")) {
      return link;
    }
    String within = link.substring(root.length());
    return !within.startsWith("//") && unprefixed.cover(within.split("[?#]", -1)[0])
        ? contextPath() + within
        : link;
  }
}
