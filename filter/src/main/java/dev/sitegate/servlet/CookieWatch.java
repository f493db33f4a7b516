package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.headers.CookieHeaders;
import dev.sitegate.live.LoginCookies;
import dev.sitegate.servlet.mount.Mount;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Watches for a login that the application keeps in a cookie of its own, as Shiro does, and not in
 * the container's session. Sitegate cannot keep that to its site, so it says when one has crossed.
 */
final class CookieWatch {
  private static final String SET_COOKIE = "Set-Cookie";

  /** Shorter values are preferences, which many visitors have alike. */
  private static final int SHORTEST = 16;

  /** A value this long can hold a login by itself, where a shorter one only names a session. */
  private static final int SELF_CONTAINED = 64;

  private static final Pattern LOGIN =
      Pattern.compile("(?i)sess|sid|auth|login|token|remember|jwt");
  private static final Pattern NO_LOGIN = Pattern.compile("(?i)[cx]srf|^sitegate-");

  private final LoginCookies cookies;
  private final Mount mount;
  private final boolean ownContext;
  private final String remedy;

  /** {@code ownContext} says whether the webapp serves just one site. */
  CookieWatch(LoginCookies cookies, Mount mount, boolean ownContext) {
    this.mount = mount;
    this.cookies = cookies;
    this.ownContext = ownContext;
    this.remedy =
        (ownContext
                ? "Give each site its own key"
                : "Give each site its own context, with the agent's "
                    + ConfigKey.MOUNT_WAR
                    + ", and its own key")
            + " for what the application signs or encrypts";
  }

  void before(String site, HttpServletRequest request) {
    Cookie[] brought = cookies.isWatching() ? request.getCookies() : null;
    for (int i = 0; brought != null && i < brought.length; i++) {
      String value = requireNonNullElse(brought[i].getValue(), "");
      cookies.arrived(site, brought[i].getName(), CookieHeaders.unquoted(value), remedy);
    }
  }

  /** The response of an asynchronous request may be another thread's by now, and is left alone. */
  void after(String site, HttpServletRequest request, HttpServletResponse response) {
    if (request.isAsyncStarted()) {
      return;
    }
    if (response.containsHeader(SET_COOKIE)) {
      note(site, request, response.getHeaders(SET_COOKIE));
    }
    List<String> pending = mount.pendingCookies();
    if (!pending.isEmpty()) {
      note(site, request, pending);
    }
  }

  private void note(String site, HttpServletRequest request, Collection<String> headers) {
    for (String header : headers) {
      String value = CookieHeaders.valueOf(header);
      if (mayHoldLogin(header, value) && !isContainers(request, value)) {
        cookies.issued(site, CookieHeaders.nameOf(header), value);
      }
    }
  }

  /** In a site's own context, the id of a session in memory is of no use on another site. */
  private boolean mayHoldLogin(String header, String value) {
    String name = CookieHeaders.nameOf(header);
    boolean lasts = CookieHeaders.has(header, "Max-Age") || CookieHeaders.has(header, "Expires");
    return value.length() >= (ownContext && !lasts ? SELF_CONTAINED : SHORTEST)
        && value.chars().anyMatch(Character::isDigit)
        && !NO_LOGIN.matcher(name).find()
        && (CookieHeaders.has(header, "HttpOnly") || LOGIN.matcher(name).find());
  }

  /**
   * By its value, since Shiro's cookie has the container's name. A node's name may follow the id.
   */
  private static boolean isContainers(HttpServletRequest request, String value) {
    HttpSession session = request.getSession(false);
    return session != null && value.startsWith(session.getId());
  }
}
