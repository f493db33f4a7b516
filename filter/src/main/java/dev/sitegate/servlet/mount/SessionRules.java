package dev.sitegate.servlet.mount;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Verdict;
import dev.sitegate.headers.CookieHeaders;
import dev.sitegate.live.Node;
import dev.sitegate.model.Site;
import dev.sitegate.servlet.http.Dispatch;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.SessionCookieConfig;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/**
 * One webapp's {@code sitegate.sessions}: which site a request's session belongs to. Thread-safe.
 */
public final class SessionRules {
  private final Mount mount;
  private final GateOptions options;
  private final Gate gate;

  /** Whether the host picks the site, which then owns the session on every path of the webapp. */
  private final boolean byHost;

  /** Whether the session cookie is for all paths, whichever site has set it. */
  private final boolean hasRootCookie;

  private volatile boolean perSite;

  SessionRules(Mount mount, ServletContext context, GateOptions options, Gate gate, Node node) {
    this.mount = mount;
    this.options = options;
    this.gate = gate;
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
   * Whether a dispatch may take its request into the placement's site, with the session that the
   * request has. A request from outside any site becomes that site's.
   */
  public boolean admits(Placement placement, HttpServletRequest request) {
    SessionOwner wanted = perSite ? ownerOf(placement, mount.hostOf(request)) : null;
    if (wanted == null) {
      return true;
    }
    Arrival arrival = mount.arrivalOf(request);
    SessionOwner present = arrival == null ? null : arrival.owner();
    if (present != null) {
      return present.owns(wanted.site());
    }
    HttpSession session = request.getSession(false);
    if ((arrival == null
            && !wanted
                .site()
                .equals(requireNonNullElse(siteOfHost(placement, mount.hostOf(request)), "")))
        || (session != null && !wanted.owns(session.getAttribute(SessionOwner.ATTRIBUTE)))) {
      return false;
    }
    if (arrival != null) {
      arrival.adopt(wanted);
    }
    return true;
  }

  /**
   * Marks the session as the application gives a request back. The hook does so before the headers
   * go out, which is too late for a valve that has saved the session by then.
   */
  public void claim(HttpServletRequest request) {
    Arrival arrival = perSite ? mount.arrivalOf(request) : null;
    if (arrival != null && mark(arrival.owner(), request)) {
      arrival.claimed();
    }
  }

  /**
   * The same after a dispatch from another webapp, which was admitted but which no hook follows.
   */
  public void claimGuests(Placement placement, HttpServletRequest request) {
    if (perSite
        && request.getDispatcherType() != DispatcherType.REQUEST
        && mount.arrivalOf(request) == null) {
      mark(ownerOf(placement, mount.hostOf(request)), request);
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

  private @Nullable String siteOfHost(Placement placement, String host) {
    if (options.isOwnContext()) {
      return gate.ownSite();
    }
    return byHost ? gate.siteOfHost(placement.view, host) : null;
  }

  private static @Nullable Site siteOf(Placement placement) {
    return placement.site() != null ? placement.site() : placement.exemptSite();
  }

  @Nullable SessionOwner ownerOf(Placement placement, String host) {
    if (!perSite) {
      return null;
    }
    Site site = siteOf(placement);
    if (site == null || placement.verdict == Verdict.NOT_FOUND) {
      String named = site != null ? site.id() : siteOfHost(placement, host);
      // Browsers send such a cookie for /favicon.ico too, whose 404 must not replace it.
      boolean refused =
          placement.verdict == Verdict.NOT_FOUND && !(placement.lacksSite() && hasRootCookie);
      if (refused || (named == null && byHost)) {
        return SessionOwner.ofRefusal(requireNonNullElse(named, ""));
      }
      // A login page or a health check may lie outside the routes, and still on the site's host.
      return named == null ? null : new SessionOwner(named, null);
    }
    MountedPath mounted = placement.mounted();
    if (mounted != null) {
      return new SessionOwner(site.id(), mounted.contextPath);
    }
    String prefix = placement.routePrefix() + "/";
    int at = prefix.indexOf("/" + site.id() + "/");
    return new SessionOwner(
        site.id(),
        at < 0 ? null : Paths.encode(mount.basePath() + prefix.substring(0, at + 1) + site.id()));
  }
}
