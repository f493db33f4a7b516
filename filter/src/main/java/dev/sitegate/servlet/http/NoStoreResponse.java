package dev.sitegate.servlet.http;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an answer out of caches whatever the application says, or a bypass would reach everybody.
 */
public final class NoStoreResponse extends HttpServletResponseWrapper {
  private static final Pattern CACHING =
      Pattern.compile(
          "(.+-)?Cache-Control|Expires|Surrogate-Control|X-Accel-Expires",
          Pattern.CASE_INSENSITIVE);

  private NoStoreResponse(HttpServletResponse response) {
    super(response);
  }

  /** Marks the response again, as a container clears its headers for an error page. */
  public static HttpServletResponse around(HttpServletResponse response) {
    if (response instanceof NoStoreResponse) {
      mark((HttpServletResponse) ((NoStoreResponse) response).getResponse());
      return response;
    }
    mark(response);
    return new NoStoreResponse(response);
  }

  /** Without this, an async context would hand out the container's own response. */
  public static HttpServletRequest keptForAsync(
      HttpServletRequest request, HttpServletResponse answer) {
    return new HttpServletRequestWrapper(request) {
      @Override
      public AsyncContext startAsync() {
        return startAsync(this, answer);
      }
    };
  }

  public static void mark(HttpServletResponse response) {
    response.setHeader("Cache-Control", "no-store");
  }

  private static boolean passes(@Nullable String name) {
    return name == null || !CACHING.matcher(name).matches();
  }

  @Override
  public void setHeader(String name, String value) {
    if (passes(name)) {
      super.setHeader(name, value);
    }
  }

  @Override
  public void addHeader(String name, String value) {
    if (passes(name)) {
      super.addHeader(name, value);
    }
  }

  @Override
  public void setDateHeader(String name, long date) {
    if (passes(name)) {
      super.setDateHeader(name, date);
    }
  }

  @Override
  public void addDateHeader(String name, long date) {
    if (passes(name)) {
      super.addDateHeader(name, date);
    }
  }

  @Override
  public void setIntHeader(String name, int value) {
    if (passes(name)) {
      super.setIntHeader(name, value);
    }
  }

  @Override
  public void addIntHeader(String name, int value) {
    if (passes(name)) {
      super.addIntHeader(name, value);
    }
  }

  @Override
  public void reset() {
    super.reset();
    mark((HttpServletResponse) getResponse());
  }
}
