package dev.sitegate.servlet;

import dev.sitegate.gate.Paths;
import dev.sitegate.gate.UnprefixedRoutes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * One request under a forward mount. To the application, the site looks like part of the context
 * path.
 */
final class Mounted {
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:");

  /** The path that serves the request, such as {@code /shop/x}. */
  final String target;

  private final ServletContext context;
  private final UnprefixedRoutes unprefixed;
  private final String site;
  private final String path;
  private final String uri;
  private final Folders folders;

  /** The target, or its welcome file. */
  private String resource = "";

  Mounted(
      ServletContext context,
      UnprefixedRoutes unprefixed,
      Folders folders,
      String site,
      String path,
      HttpServletRequest request) {
    this.context = context;
    this.unprefixed = unprefixed;
    this.folders = folders;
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
      if (!uri.isEmpty()
          && request.getDispatcherType() == DispatcherType.REQUEST
          && folders.needsSlash(target)) {
        inSite.sendRedirect(
            uri + "/" + (request.getQueryString() == null ? "" : "?" + request.getQueryString()));
      } else {
        resource = folders.welcome(target);
        Dispatch.to(context, resource, seen, inSite);
      }
    } else {
      chain.doFilter(seen, inSite);
    }
  }

  /** The request URI for a path being served: just as the client sent it, where it is that path. */
  String uriOf(String served) {
    boolean asked = served.equals(path) || served.equals(target) || served.equals(resource);
    return asked && !uri.isEmpty()
        ? uri
        : contextPath() + Paths.encode(served.equals(path) ? target : served);
  }

  /**
   * Where a redirect is to lead. Undertow would resolve a relative one against the path without the
   * site.
   */
  String redirect(String location) {
    if (uri.isEmpty() || location.startsWith("/") || SCHEME.matcher(location).lookingAt()) {
      return inSite(location);
    }
    boolean samePage = location.isEmpty() || location.startsWith("?") || location.startsWith("#");
    return (samePage ? uri : uri.substring(0, uri.lastIndexOf('/') + 1)) + location;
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
