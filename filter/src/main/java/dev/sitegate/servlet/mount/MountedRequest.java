package dev.sitegate.servlet.mount;

import dev.sitegate.servlet.http.ServletContainer;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A request whose context path ends in the site's prefix, so that links made from it stay there.
 */
final class MountedRequest extends HttpServletRequestWrapper {
  /** For each attribute that holds a context path, the one that holds its URI. */
  private static final Map<String, String> URI_OF_CONTEXT_PATH =
      Map.of(
          RequestDispatcher.FORWARD_CONTEXT_PATH, RequestDispatcher.FORWARD_REQUEST_URI,
          RequestDispatcher.INCLUDE_CONTEXT_PATH, RequestDispatcher.INCLUDE_REQUEST_URI,
          AsyncContext.ASYNC_CONTEXT_PATH, AsyncContext.ASYNC_REQUEST_URI);

  private static final Map<String, String> CONTEXT_PATH_OF_URI =
      URI_OF_CONTEXT_PATH.entrySet().stream()
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getValue, Map.Entry::getKey));

  private final HttpServletResponse response;
  private final MountedPath mounted;

  /** Whether a call of {@link #authenticate} is under way. */
  private boolean authenticating;

  MountedRequest(HttpServletRequest request, HttpServletResponse response, MountedPath mounted) {
    super(request);
    this.response = response;
    this.mounted = mounted;
  }

  /** One wrapper of ours serves all dispatches, unless the container has put its own on top. */
  static boolean needsWrapping(ServletRequest request, MountedPath mounted) {
    ServletRequest at = request;
    while (at instanceof ServletRequestWrapper) {
      if (at instanceof MountedRequest) {
        return !((MountedRequest) at).mounted.equals(mounted);
      }
      if (ServletContainer.has(ServletContainer.Quirk.WRAPS_EACH_DISPATCH, at)) {
        return true;
      }
      at = ((ServletRequestWrapper) at).getRequest();
    }
    return true;
  }

  @Override
  public String getContextPath() {
    String seen = super.getContextPath();
    if (!mounted.isOwnContextPath(seen)) {
      return seen;
    }
    if (isAskedByContainer()) {
      return mounted.point.containerPath;
    }
    return mounted.isSpelledPlainly()
        ? mounted.contextPath
        : mounted.contextPathOf(getRequestURI());
  }

  @Override
  public String getRequestURI() {
    String seen = super.getRequestURI();
    if (!mounted.isOwnContextPath(super.getContextPath()) || isAskedByContainer()) {
      return seen;
    }
    if (mounted.remapping().needsUriWithoutPrefix()) {
      return mounted.uriWithoutPrefix();
    }
    return mounted.isAtFirstPath(this) ? mounted.uri() : mounted.translate(seen);
  }

  private boolean isAskedByContainer() {
    Remapping.Asker asker = mounted.remapping().asker(this, authenticating);
    if (asker == Remapping.Asker.CONTAINER_ABOUT_TO_REDIRECT) {
      mounted.setContainerAnswering(true);
    }
    return asker != Remapping.Asker.APPLICATION;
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
    if (!(value instanceof String)) {
      return value;
    }
    String uriName = URI_OF_CONTEXT_PATH.get(name);
    if (uriName != null) {
      return mounted.isOwnContextPath(value) ? mounted.contextPathOf(getAttribute(uriName)) : value;
    }
    String contextPathName = CONTEXT_PATH_OF_URI.get(name);
    if (contextPathName != null
        ? mounted.isOwnContextPath(super.getAttribute(contextPathName))
        : name.equals(RequestDispatcher.ERROR_REQUEST_URI)) {
      return mounted.translate((String) value);
    }
    boolean servletPath =
        name.equals(RequestDispatcher.FORWARD_SERVLET_PATH)
            || name.equals(AsyncContext.ASYNC_SERVLET_PATH);
    return servletPath && value.equals(mounted.path) ? mounted.target : value;
  }

  @Override
  public boolean authenticate(HttpServletResponse answer) throws IOException, ServletException {
    mounted.setContainerAnswering(true);
    authenticating = true;
    try {
      return super.authenticate(answer);
    } finally {
      authenticating = false;
      mounted.setContainerAnswering(false);
    }
  }

  /** Without this, the async context would hold the container's request, which has no site. */
  @Override
  public AsyncContext startAsync() {
    if (!mounted.point.mode.remaps()) {
      return super.startAsync(this, response);
    }
    // A dispatch puts its own request beneath our wrapper, which then is no longer the original.
    mounted.remapping().wrapAnew();
    return mounted.asyncStarted(super.startAsync(), null);
  }

  @Override
  public AsyncContext startAsync(ServletRequest request, ServletResponse suppliedResponse) {
    return mounted.asyncStarted(super.startAsync(request, suppliedResponse), request);
  }

  @Override
  public AsyncContext getAsyncContext() {
    return mounted.asyncContextFor(super.getAsyncContext());
  }
}
