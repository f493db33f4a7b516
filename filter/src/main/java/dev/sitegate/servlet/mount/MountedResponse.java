package dev.sitegate.servlet.mount;

import dev.sitegate.gate.Paths;
import dev.sitegate.headers.CookieHeaders;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps redirects, cookie paths and the session ids in links within the site. */
final class MountedResponse extends HttpServletResponseWrapper {
  private final HttpServletRequest request;
  private final MountedPath mounted;

  /** {@code request} is the container's, without our wrapper. */
  MountedResponse(HttpServletResponse response, HttpServletRequest request, MountedPath mounted) {
    super(response);
    this.request = request;
    this.mounted = mounted;
  }

  static boolean isWithin(ServletResponse response, MountedPath mounted) {
    for (ServletResponse at = response;
        at instanceof ServletResponseWrapper;
        at = ((ServletResponseWrapper) at).getResponse()) {
      if (at instanceof MountedResponse) {
        return ((MountedResponse) at).mounted.equals(mounted);
      }
    }
    return false;
  }

  @Override
  public void sendRedirect(String location) throws IOException {
    super.sendRedirect(redirect(location));
  }

  /** This and the next two override methods of Servlet 6.1, which we do not compile against. */
  @SuppressWarnings("MissingOverride")
  public void sendRedirect(String location, int status, boolean clearBuffer) throws IOException {
    try {
      HttpServletResponse.class
          .getMethod("sendRedirect", String.class, int.class, boolean.class)
          .invoke(getResponse(), redirect(location), status, clearBuffer);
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

  /**
   * A container that does not know our wrappers would resolve a relative location without the
   * prefix.
   */
  private String redirect(String location) {
    boolean resolve =
        SiteLinks.isRelative(location) && mounted.asked && !mounted.remapping().handsOutWrappers();
    return location(resolve ? SiteLinks.resolve(currentUri(), location) : location);
  }

  private String currentUri() {
    return mounted.point.mode.remaps() ? mounted.translate(request.getRequestURI()) : mounted.uri();
  }

  private String location(String written) {
    String location =
        mounted.isContainerRedirecting()
            ? mounted.loginRedirect(written, request.getServerName())
            : SiteLinks.intoApp(mounted, written);
    mounted.noteRedirectByApp();
    mounted.point.lostPrefixes.checkRedirect(mounted, location, request);
    return location;
  }

  @Override
  public @Nullable String encodeURL(@Nullable String url) {
    return encode(url, super::encodeURL);
  }

  @Override
  public @Nullable String encodeRedirectURL(@Nullable String url) {
    return encode(url, super::encodeRedirectURL);
  }

  /** A session id goes only into links that stay within the site. */
  private @Nullable String encode(@Nullable String url, UnaryOperator<String> container) {
    MountPoint point = mounted.point;
    if (url == null || !(point.sessionsPerSite || point.isHidden())) {
      return container.apply(url);
    }
    String encoded = point.isHidden() ? withSessionId(url, container) : container.apply(url);
    return encoded.length() <= url.length() || staysInSite(url) ? encoded : url;
  }

  private boolean staysInSite(String url) {
    String absolute = SiteLinks.isRelative(url) ? SiteLinks.resolve(currentUri(), url) : url;
    String path = SiteLinks.pathOf(absolute, request.getServerName());
    return path != null && Paths.isWithin(path, mounted.contextPath);
  }

  /** Tomcat encodes only links into the webapp's own context path, so it is asked about that. */
  private String withSessionId(String url, UnaryOperator<String> container) {
    String root = mounted.point.containerPath + "/";
    String parameter = container.apply(root).substring(root.length());
    int end = SiteLinks.pathEnd(url);
    if (url.isEmpty() && !parameter.isEmpty()) {
      return mounted.uri().contains(parameter) ? url : mounted.uri() + parameter;
    }
    return end == 0 || url.contains(parameter)
        ? url
        : url.substring(0, end) + parameter + url.substring(end);
  }

  @Override
  public void addCookie(Cookie cookie) {
    Cookie copy = (Cookie) cookie.clone();
    if (cookie.getPath() != null && !CookieHeaders.needsRootPath(cookie.getName())) {
      copy.setPath(SiteLinks.cookiePath(mounted, cookie.getPath()));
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
      return CookieHeaders.mapPath(value, path -> SiteLinks.cookiePath(mounted, path));
    }
    return value != null && "Location".equalsIgnoreCase(name) ? location(value) : value;
  }
}
