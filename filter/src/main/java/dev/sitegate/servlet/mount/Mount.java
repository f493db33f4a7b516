package dev.sitegate.servlet.mount;

import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Proxies;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.SessionTrackingMode;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One webapp's {@code sitegate.mount}, and its hook in the container. Thread-safe once started. */
public final class Mount {
  private final ServletContext context;
  private final GateOptions options;
  private final Node node;
  private final SessionRules sessions;
  private final PathLayout layout;
  private final LostPrefixReport lostPrefixes;

  /** Both are null where nothing is mounted. */
  private final @Nullable MountPoint point;

  private final @Nullable MountCheck check;

  private volatile @Nullable ContainerHook hook;
  private Runnable stopExpiry = () -> {};

  /** Checks the configuration against the webapp. The node need not have started. */
  public Mount(
      ServletContext context, WebappStructure webapp, GateOptions options, Gate gate, Node node) {
    this.context = context;
    this.options = options;
    this.node = node;
    this.sessions = new SessionRules(this, context, options, gate, node);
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
    } else if (sessions.arePerSite()) {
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
      sessions.share();
      return List.of();
    } catch (ConfigException e) {
      sessions.share();
      return List.of(
          "A session of one site, with its login, is valid on the other sites' hosts too: "
              + e.getMessage());
    }
  }

  private ContainerHook hookIn(String filter) {
    boolean remaps = options.mount().remaps();
    String wanted = remaps ? options.mount().toString() : ConfigKey.SESSIONS + "=per-site";
    if (sessions.arePerSite()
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
    return sessions.arePerSite() || options.mount().remaps();
  }

  /** Whether the hook has the container map another path than the request's. */
  public boolean mapsAnew() {
    return options.mount().remaps();
  }

  public SessionRules sessions() {
    return sessions;
  }

  public boolean keepsSessionsPerSite() {
    return sessions.arePerSite();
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
    return Dispatch.host(request, proxies());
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
        sessions.ownerOf(placement, host));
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
}
