package dev.sitegate.servlet.mount;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Proxies;
import dev.sitegate.gate.Verdict;
import dev.sitegate.headers.CookieHeaders;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.SessionCookieConfig;
import jakarta.servlet.SessionTrackingMode;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One webapp's {@code sitegate.mount} and {@code sitegate.sessions}. Thread-safe once started. */
public final class Mount {
  private final ServletContext context;
  private final GateOptions options;
  private final Node node;
  private final Gate gate;
  private final PathLayout layout;
  private final LostPrefixReport lostPrefixes;

  /** Both are null where nothing is mounted. */
  private final @Nullable MountPoint point;

  private final @Nullable MountCheck check;

  /** Whether the host picks the site, which then owns the session on every path of the webapp. */
  private final boolean byHost;

  /** Whether the session cookie is for all paths, whichever site has set it. */
  private final boolean hasRootCookie;

  private volatile boolean sessionsPerSite;
  private volatile @Nullable ContainerHook hook;
  private Runnable stopExpiry = () -> {};

  /** Checks the configuration against the webapp. The node need not have started. */
  public Mount(
      ServletContext context, WebappStructure webapp, GateOptions options, Gate gate, Node node) {
    this.context = context;
    this.options = options;
    this.node = node;
    this.gate = gate;
    SessionCookieConfig cookie = context.getSessionCookieConfig();
    this.hasRootCookie =
        cookie != null && CookieHeaders.needsRootPath(requireNonNullElse(cookie.getName(), ""));
    this.byHost = options.picksByHost(basePath(), node.replica().declarations().apps());
    this.sessionsPerSite =
        options.sessionsPerSite()
            || (byHost
                && !options.sharesSessions()
                && (cookie == null || requireNonNullElse(cookie.getDomain(), "").isEmpty()));
    this.lostPrefixes = new LostPrefixReport(node, context.getContextPath());
    if (options.mount() == MountMode.NONE) {
      this.point = null;
      this.check = null;
      this.layout = new PathLayout(gate);
      return;
    }
    this.point = new MountPoint(context, webapp, options, lostPrefixes);
    this.check = new MountCheck(point, webapp);
    if (options.mount() == MountMode.APP) {
      this.layout = new AppLayout(gate, point);
    } else {
      this.layout = new SiteLayout(gate, point, check.skipped(), node.clock());
      check.refuseSkippedWithin(gate.unprefixed(options.mount()).folders());
    }
  }

  /**
   * Hooks into the container, if that is needed.
   *
   * @param filter the name of the gate's filter
   * @return what looks amiss
   */
  public List<String> start(String filter) {
    List<String> warnings =
        new ArrayList<>(check == null ? List.of() : check.refuseRulesOnSites(layout, node.view()));
    if (options.mount().remaps() || options.sessionsPerSite()) {
      warnings.addAll(hookIn(filter).warnings());
    } else if (sessionsPerSite) {
      warnings.addAll(hookInByDefault(filter));
    }
    return warnings;
  }

  /** Nobody has asked for sessions per site here, so their lack does not stop the application. */
  private List<String> hookInByDefault(String filter) {
    try {
      if (!options.routes().hosts().leadToOneSite(node.view().catalog())) {
        ContainerHook installed = hookIn(filter);
        if (!installed.givesCookieADomain()) {
          return installed.warnings();
        }
        stop();
      }
      sessionsPerSite = false;
      return List.of();
    } catch (ConfigException e) {
      sessionsPerSite = false;
      return List.of(
          "A session of one site, with its login, is valid on the other sites' hosts too: "
              + e.getMessage());
    }
  }

  private ContainerHook hookIn(String filter) {
    boolean remaps = options.mount().remaps();
    String wanted = remaps ? options.mount().toString() : ConfigKey.SESSIONS + "=per-site";
    if (sessionsPerSite
        && context.getEffectiveSessionTrackingModes().contains(SessionTrackingMode.SSL)) {
      throw new ConfigException(
          "Sessions that are tracked by SSL cannot be kept per site; set "
              + ConfigKey.SESSIONS
              + "=shared");
    }
    if (isDeclaredTwice(filter)) {
      throw new ConfigException(
          wanted + " must see every request first, so declare the gate only once");
    }
    ContainerHook installed = ContainerHooks.install(context, this, remaps ? filter : null, wanted);
    hook = installed;
    stopExpiry = node.repeat(lostPrefixes::expire);
    return installed;
  }

  private boolean isDeclaredTwice(String name) {
    String gateClass = context.getFilterRegistration(name).getClassName();
    return context.getFilterRegistrations().values().stream()
            .filter(filter -> gateClass.equals(filter.getClassName()))
            .count()
        > 1;
  }

  public void stop() {
    ContainerHook installed = hook;
    if (installed != null) {
      installed.remove();
      hook = null;
      stopExpiry.run();
      lostPrefixes.clear();
    }
  }

  /** Whether a {@link ContainerHook} sees each request before the gate does. */
  public boolean isHooked() {
    return sessionsPerSite || options.mount().remaps();
  }

  /** Whether the hook has the container map another path than the request's. */
  public boolean mapsAnew() {
    return options.mount().remaps();
  }

  public boolean keepsSessionsPerSite() {
    return sessionsPerSite;
  }

  /** The decoded path below which {@link #arrive} takes its paths. */
  public String basePath() {
    return options.basePath(Dispatch.contextPath(context));
  }

  /** Who may name a request's host, for a hook that has no servlet request yet. */
  public Proxies proxies() {
    return options.proxies();
  }

  /** The host that picks the site on a host route. */
  public String hostOf(HttpServletRequest request) {
    return proxies().nameHosts()
        ? proxies()
            .host(
                request.getServerName(),
                request.getRemoteAddr(),
                name -> Dispatch.headerLines(request, name))
        : request.getServerName();
  }

  /**
   * Decides a request that the container has yet to map.
   *
   * @param path decoded, and below {@link #basePath}
   * @param uri as the client spelled it
   */
  public Arrival arrive(String path, String host, String uri) {
    Placement placement = layout.place(node.view(), path, host, uri);
    return new Arrival(
        this,
        placement,
        options.mount().remaps() ? placement.mounted() : null,
        ownerOf(placement, host));
  }

  /** The arrival in a request's {@link Arrival#ATTRIBUTE}, unless that is another webapp's. */
  public @Nullable Arrival arrivalIn(@Nullable Object attribute) {
    return attribute instanceof Arrival && ((Arrival) attribute).mount.equals(this)
        ? (Arrival) attribute
        : null;
  }

  /** As Set-Cookie headers, the cookies of this thread's response that are none yet. */
  public List<String> pendingCookies() {
    ContainerHook installed = hook;
    return installed == null ? List.of() : installed.pendingCookies();
  }

  /** Null if the hook has not seen the request. */
  public @Nullable Arrival arrivalOf(ServletRequest request) {
    ContainerHook installed = hook;
    return arrivalIn(
        installed == null ? request.getAttribute(Arrival.ATTRIBUTE) : installed.arrivalOf(request));
  }

  /** Places a dispatch of a request that has had no verdict and no site. */
  public Placement place(View view, HttpServletRequest request) {
    boolean asked = point != null && request.getDispatcherType() == DispatcherType.REQUEST;
    return layout.place(
        view, Dispatch.path(request), hostOf(request), asked ? request.getRequestURI() : null);
  }

  /** Places a dispatch of a request that was let in ungated, within a site or not. */
  public Placement placeLater(View view, HttpServletRequest request, @Nullable MountedPath within) {
    return layout.placeLater(view, Dispatch.path(request), hostOf(request), within);
  }

  /**
   * What becomes of a request that has now reached the gate. The container may have added a welcome
   * file to its path since it arrived, or a rewriter of the container's may have changed that.
   */
  public Placement confirm(Placement arrived, HttpServletRequest request) {
    boolean remaps = options.mount().remaps();
    MountedPath remapped = remaps ? arrived.mounted() : null;
    if (Dispatch.path(request).equals(remapped == null ? arrived.path : remapped.target)) {
      return arrived;
    }
    if (!remaps) {
      return place(arrived.view, request);
    }
    boolean welcomed =
        arrived.path.endsWith("/") && Dispatch.path(request).startsWith(arrived.path);
    if (options.mount() == MountMode.APP && (remapped != null || welcomed)) {
      // Every path of the webapp is the one app's, whatever route it happens to look like.
      return arrived;
    }
    Placement now = placeLater(arrived.view, request, remapped);
    if (now.mounted() != null && !now.mounted().equals(remapped)) {
      // The container has checked no constraint for the path that this would be served from.
      return now.as(Verdict.NOT_FOUND);
    }
    boolean stricter = now.verdict.compareTo(arrived.verdict) > 0;
    return stricter ? now : arrived;
  }

  /** The verdict on a path, which stays where it is. */
  public Placement judge(View view, String path, String host) {
    return layout.judge(view, path, host);
  }

  /** Whether the path is exempt, and so needs no site. */
  public boolean isExempt(String path) {
    return layout.isExempt(path);
  }

  /** Looks at a refused request for a sign that the application's links leave their site. */
  public void noteRefusal(Placement placement, HttpServletRequest request) {
    if (point != null && options.mount().remaps() && placement.lacksSite()) {
      lostPrefixes.checkReferer(point, layout, request);
    }
  }

  /**
   * Whether a dispatch may take its request into the placement's site, with the session that the
   * request has. A request from outside any site becomes that site's.
   */
  public boolean admitsSession(Placement placement, HttpServletRequest request) {
    SessionOwner wanted = sessionsPerSite ? ownerOf(placement, hostOf(request)) : null;
    if (wanted == null) {
      return true;
    }
    Arrival arrival = arrivalOf(request);
    SessionOwner present = arrival == null ? null : arrival.owner();
    if (present != null) {
      return present.owns(wanted.site());
    }
    HttpSession session = request.getSession(false);
    if ((arrival == null
            && !wanted
                .site()
                .equals(requireNonNullElse(siteOfHost(placement, hostOf(request)), "")))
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
  public void claimSession(HttpServletRequest request) {
    Arrival arrival = sessionsPerSite ? arrivalOf(request) : null;
    if (arrival != null && claim(arrival.owner(), request)) {
      arrival.claimed();
    }
  }

  /**
   * The same after a dispatch from another webapp, which was admitted but which no hook follows.
   */
  public void claimGuestsSession(Placement placement, HttpServletRequest request) {
    if (sessionsPerSite
        && request.getDispatcherType() != DispatcherType.REQUEST
        && arrivalOf(request) == null) {
      claim(ownerOf(placement, hostOf(request)), request);
    }
  }

  private static boolean claim(@Nullable SessionOwner owner, HttpServletRequest request) {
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

  private @Nullable SessionOwner ownerOf(Placement placement, String host) {
    if (!sessionsPerSite) {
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
        at < 0 ? null : Paths.encode(basePath() + prefix.substring(0, at + 1) + site.id()));
  }
}
