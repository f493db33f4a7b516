package dev.sitegate.servlet.template;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;

/** Shows the servlet of a page the path of the site's file, by which it finds what to render. */
final class OverridePathRequest extends HttpServletRequestWrapper {
  private final String original;
  private final String file;

  /** The thread that rendered the page sets it, and asynchronous work may read it. */
  private volatile boolean ended;

  OverridePathRequest(HttpServletRequest request, String original, String file) {
    super(request);
    this.original = original;
    this.file = file;
  }

  String file() {
    return file;
  }

  /** From now on it shows the request's own path. Containers keep it on top in later dispatches. */
  void end() {
    ended = true;
  }

  @Override
  public String getServletPath() {
    String path = super.getServletPath();
    return !ended && path.equals(original) ? file : path;
  }

  @Override
  public @Nullable Object getAttribute(String name) {
    Object value = super.getAttribute(name);
    return file.equals(value) && name.equals(RequestDispatcher.FORWARD_SERVLET_PATH)
        ? original
        : value;
  }
}
