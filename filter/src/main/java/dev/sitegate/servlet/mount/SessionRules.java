package dev.sitegate.servlet.mount;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.Decision;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Router;
import dev.sitegate.gate.Verdict;
import dev.sitegate.headers.CookieHeaders;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import dev.sitegate.servlet.http.Dispatch;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.SessionCookieConfig;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@code sitegate.sessions} in one webapp: says which site a request's session belongs to,
 * and marks new sessions with their site. Thread-safe.
 */
public final class SessionRules {
  private final Mount mount;
  private final GateOptions options;
  private final Router router;

  /** Whether the host picks the site, which then owns the session on every path of the webapp. */
  private final boolean byHost;

  /** Whether the session cookie is for all paths, whichever site has set it. */
  private final boolean hasRootCookie;

  /** Only the webapp's start turns it off, and requests read it. */
  private volatile boolean perSite;

  SessionRules(Mount mount, ServletContext context, GateOptions options, Router router, Node node) {
    this.mount = mount;
    this.options = options;
    this.router = router;
    SessionCookieConfig cookie = context.getSessionCookieConfig();
    this.hasRootCookie =
        cookie != null && CookieHeaders.needsRootPath(requireNonNullElse(cookie.getName(), ""));
    this.byHost =
        options.picksByHost(
            options.basePath(Dispatch.contextPath(context)), node.replica().declarations().apps());
    this.perSite =
        options.sessionsPerSite()
            || (byHost
                && !options.sharesSessions()
                && (cookie == null || requireNonNullElse(cookie.getDomain(), "").isEmpty()));
  }

  boolean arePerSite() {
    return perSite;
  }

  /** Gives up on sessions per site, which only the default had asked for. */
  void share() {
    perSite = false;
  }

  /**
   * Whether a dispatch may take its request into the decision's site, with the session that the
   * request has. A request from outside any site becomes that site's.
   */
  public boolean admits(View view, Decision decision, HttpServletRequest request) {
    SessionOwner wanted = perSite ? ownerOf(view, decision, mount.hostOf(request)) : null;
    if (wanted == null) {
      return true;
    }
    HookResult hooked = mount.hookResultOf(request);
    SessionOwner present = hooked == null ? null : hooked.owner();
    if (present != null) {
      return present.owns(wanted.site());
    }
    HttpSession session = request.getSession(false);
    if ((hooked == null
            && !wanted
                .site()
                .equals(requireNonNullElse(siteOfHost(view, mount.hostOf(request)), "")))
        || (session != null && !wanted.owns(session.getAttribute(SessionOwner.ATTRIBUTE)))) {
      return false;
    }
    if (hooked != null) {
      hooked.adopt(wanted);
    }
    return true;
  }

  /**
   * Marks the session as the application gives a request back. The hook does so before the headers
   * go out, which is too late for a valve that has saved the session by then.
   */
  public void claim(HttpServletRequest request) {
    HookResult hooked = perSite ? mount.hookResultOf(request) : null;
    if (hooked != null && mark(hooked.owner(), request)) {
      hooked.claimed();
    }
  }

  /**
   * The same after a dispatch from another webapp, which was admitted but which no hook follows.
   */
  public void claimGuests(View view, Decision decision, HttpServletRequest request) {
    if (perSite
        && request.getDispatcherType() != DispatcherType.REQUEST
        && mount.hookResultOf(request) == null) {
      mark(ownerOf(view, decision, mount.hostOf(request)), request);
    }
  }

  private static boolean mark(@Nullable SessionOwner owner, HttpServletRequest request) {
    HttpSession session =
        owner == null || request.isAsyncStarted() ? null : request.getSession(false);
    if (owner != null && session != null) {
      owner.claim(session::getAttribute, session::setAttribute);
    }
    return session != null;
  }

  private @Nullable String siteOfHost(View view, String host) {
    if (options.isOwnContext()) {
      return router.ownSite();
    }
    return byHost ? router.siteOfHost(view, host) : null;
  }

  private static @Nullable Site siteOf(Decision decision) {
    return decision.site() != null ? decision.site() : decision.exemptSite();
  }

  @Nullable SessionOwner ownerOf(View view, Decision decision, String host) {
    if (!perSite) {
      return null;
    }
    Site site = siteOf(decision);
    if (site == null || decision.verdict() == Verdict.NOT_FOUND) {
      String named = site != null ? site.id() : siteOfHost(view, host);
      // Browsers send such a cookie for /favicon.ico too, whose 404 must not replace it.
      boolean refused =
          decision.verdict() == Verdict.NOT_FOUND && !(decision.lacksSite() && hasRootCookie);
      if (refused || (named == null && byHost)) {
        return SessionOwner.ofRefusal(requireNonNullElse(named, ""));
      }
      // A login page or a health check may lie outside the routes, and still on the site's host.
      return named == null ? null : new SessionOwner(named, null);
    }
    String mountedAt = mount.contextPathOf(decision);
    if (mountedAt != null) {
      return new SessionOwner(site.id(), mountedAt);
    }
    String prefix = decision.routePrefix() + "/";
    int at = prefix.indexOf("/" + site.id() + "/");
    return new SessionOwner(
        site.id(),
        at < 0 ? null : Paths.encode(mount.basePath() + prefix.substring(0, at + 1) + site.id()));
  }
}
