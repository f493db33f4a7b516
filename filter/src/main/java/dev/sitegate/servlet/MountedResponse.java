package dev.sitegate.servlet;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps redirects and cookie paths that an application has written out in full within the site. */
final class MountedResponse extends HttpServletResponseWrapper {
  private static final Pattern COOKIE_PATH =
      Pattern.compile("(;\\s*Path=)([^;]*)", Pattern.CASE_INSENSITIVE);

  private final Mounted mounted;

  MountedResponse(HttpServletResponse response, Mounted mounted) {
    super(response);
    this.mounted = mounted;
  }

  @Override
  public void sendRedirect(String location) throws IOException {
    super.sendRedirect(mounted.redirect(location));
  }

  /** This and the next two override methods of Servlet 6.1, which we do not compile against. */
  @SuppressWarnings("MissingOverride")
  public void sendRedirect(String location, int status, boolean clearBuffer) throws IOException {
    try {
      HttpServletResponse.class
          .getMethod("sendRedirect", String.class, int.class, boolean.class)
          .invoke(getResponse(), mounted.redirect(location), status, clearBuffer);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException) {
        throw (RuntimeException) e.getCause();
      }
      throw new IOException(e.getCause() != null ? e.getCause() : e);
    }
  }

  public void sendRedirect(String location, int status) throws IOException {
    sendRedirect(location, status, true);
  }

  public void sendRedirect(String location, boolean clearBuffer) throws IOException {
    sendRedirect(location, SC_FOUND, clearBuffer);
  }

  @Override
  public void addCookie(Cookie cookie) {
    Cookie copy = (Cookie) cookie.clone();
    if (cookie.getPath() != null) {
      copy.setPath(mounted.inSite(cookie.getPath()));
    }
    super.addCookie(copy);
  }

  @Override
  public void setHeader(String name, @Nullable String value) {
    super.setHeader(name, inSite(name, value));
  }

  @Override
  public void addHeader(String name, @Nullable String value) {
    super.addHeader(name, inSite(name, value));
  }

  private @Nullable String inSite(String name, @Nullable String value) {
    if (value != null && "Set-Cookie".equalsIgnoreCase(name)) {
      return COOKIE_PATH
          .matcher(value)
          .replaceFirst(
              path -> Matcher.quoteReplacement(path.group(1) + mounted.inSite(path.group(2))));
    }
    return value != null && "Location".equalsIgnoreCase(name) ? mounted.inSite(value) : value;
  }
}
