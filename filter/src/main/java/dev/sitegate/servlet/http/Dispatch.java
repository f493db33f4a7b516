package dev.sitegate.servlet.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.Paths;
import dev.sitegate.headers.Proxies;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says where a dispatch is going, and sends it elsewhere. */
public final class Dispatch {
  private Dispatch() {}

  /** The decoded path within the webapp that this dispatch will serve. */
  public static String path(HttpServletRequest request) {
    if (isInclude(request)
        && request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH) != null) {
      return join(
          request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH),
          request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO));
    }
    return servedPath(request);
  }

  /** The request's own decoded path, which an include leaves as it is. */
  public static String servedPath(HttpServletRequest request) {
    // Outside a dispatch, Jetty's ee8 has no servlet path.
    return join(requireNonNullElse(request.getServletPath(), ""), request.getPathInfo());
  }

  /** The path that the client asked this webapp for, if the request has been forwarded since. */
  public static @Nullable String originalPath(HttpServletRequest request) {
    Object servletPath = request.getAttribute(RequestDispatcher.FORWARD_SERVLET_PATH);
    boolean sameWebapp =
        request
            .getContextPath()
            .equals(request.getAttribute(RequestDispatcher.FORWARD_CONTEXT_PATH));
    return servletPath != null && sameWebapp
        ? join(servletPath, request.getAttribute(RequestDispatcher.FORWARD_PATH_INFO))
        : null;
  }

  /** The URI that the client has asked for, whichever dispatches have followed. */
  public static String originalUri(HttpServletRequest request) {
    Object async = request.getAttribute(AsyncContext.ASYNC_REQUEST_URI);
    Object uri =
        async != null ? async : request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI);
    return uri != null ? uri.toString() : request.getRequestURI();
  }

  private static String join(Object servletPath, @Nullable Object pathInfo) {
    String first = (String) servletPath;
    if (pathInfo == null) {
      return first;
    }
    return first.isEmpty() ? (String) pathInfo : first.concat((String) pathInfo);
  }

  public static boolean isInclude(HttpServletRequest request) {
    return request.getDispatcherType() == DispatcherType.INCLUDE;
  }

  public static boolean isRead(HttpServletRequest request) {
    return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
  }

  /** All lines of a header. A container may withhold them. */
  public static List<String> headerLines(HttpServletRequest request, String name) {
    Enumeration<String> lines = request.getHeaders(name);
    return lines == null || !lines.hasMoreElements() ? List.of() : Collections.list(lines);
  }

  /** The host that picks the site on a host route. */
  public static String host(HttpServletRequest request, Proxies proxies) {
    return proxies.nameHosts()
        ? proxies.host(
            request.getServerName(), request.getRemoteAddr(), name -> headerLines(request, name))
        : request.getServerName();
  }

  /** Has the client repeat its request. Two slashes at the start would lead to another host. */
  public static void askAgain(
      HttpServletRequest request, HttpServletResponse response, String uri) {
    redirect(request, response, uri.replaceFirst("^[/\\\\]+", "/"));
  }

  /** Sends the client to a URI with the same method, body and query. */
  public static void redirect(
      HttpServletRequest request, HttpServletResponse response, String uri) {
    response.setStatus(HttpServletResponse.SC_TEMPORARY_REDIRECT);
    response.setHeader("Location", uri + querySuffix(request));
  }

  /** The query with its question mark, or nothing. */
  public static String querySuffix(HttpServletRequest request) {
    return request.getQueryString() == null ? "" : "?" + request.getQueryString();
  }

  /** The webapp's own context path, decoded. A request's is as the client spelled it. */
  public static String contextPath(ServletContext context) {
    return Paths.contextPath(context.getContextPath());
  }

  /**
   * Serves a decoded path in place of this dispatch: by an include where it is too late to forward.
   */
  public static void to(
      ServletContext context, String path, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    RequestDispatcher dispatcher = context.getRequestDispatcher(Paths.encode(path));
    if (dispatcher == null) {
      notFound(request, response);
    } else if (isInclude(request) || response.isCommitted()) {
      dispatcher.include(request, response);
    } else {
      dispatcher.forward(request, response);
    }
  }

  /** The application's own 404. An include of something closed adds nothing to its page. */
  public static void notFound(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (!isInclude(request) && !response.isCommitted()) {
      NoStoreResponse.mark(response);
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
    }
  }

  /** Writes a whole body, by whichever of stream and writer is still free. */
  public static void send(
      HttpServletRequest request, HttpServletResponse response, String type, String body)
      throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    response.setContentType(type);
    try {
      ServletOutputStream out = response.getOutputStream();
      response.setContentLength(bytes.length);
      if (!request.getMethod().equals("HEAD")) {
        out.write(bytes);
      }
    } catch (IllegalStateException writerInUse) {
      response.getWriter().write(body);
    }
  }
}
