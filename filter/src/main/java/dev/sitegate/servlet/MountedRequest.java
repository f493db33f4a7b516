package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** A request whose context path ends in its site, so that the links made from it stay there. */
final class MountedRequest extends HttpServletRequestWrapper {
  private final HttpServletResponse response;
  private final Mounted mounted;

  MountedRequest(HttpServletRequest request, HttpServletResponse response, Mounted mounted) {
    super(request);
    this.response = response;
    this.mounted = mounted;
  }

  boolean isFor(Mounted other) {
    return mounted.equals(other);
  }

  @Override
  public String getContextPath() {
    return mounted.contextPath();
  }

  /** Worked out from the decoded path, since containers differ in which wrappers lie beneath. */
  @Override
  public String getRequestURI() {
    return mounted.uriOf(getServletPath() + requireNonNullElse(getPathInfo(), ""));
  }

  @Override
  public StringBuffer getRequestURL() {
    StringBuffer url = super.getRequestURL();
    int path = url.indexOf("/", url.indexOf("//") + 2);
    return url.replace(path < 0 ? url.length() : path, url.length(), getRequestURI());
  }

  /** Frameworks cut the original context path off the original URI, so the two must agree. */
  @Override
  public @Nullable Object getAttribute(String name) {
    Object value = super.getAttribute(name);
    if (value == null) {
      return null;
    }
    if (name.equals(RequestDispatcher.FORWARD_CONTEXT_PATH)
        || name.equals(AsyncContext.ASYNC_CONTEXT_PATH)) {
      return getContextPath();
    }
    return name.equals(RequestDispatcher.FORWARD_SERVLET_PATH)
            || name.equals(AsyncContext.ASYNC_SERVLET_PATH)
        ? mounted.unprefixed((String) value)
        : value;
  }

  /** Without this, the async context would hold the container's request, which has no site. */
  @Override
  public AsyncContext startAsync() {
    return startAsync(this, response);
  }
}
