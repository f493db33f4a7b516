package dev.sitegate.servlet.mount;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.WebappPaths;
import dev.sitegate.headers.Proxies;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.webapp.AccessRule;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.SessionTrackingMode;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Connects one webapp's {@link Gate} to its container. It reads the webapp's own paths, checks that
 * {@code sitegate.mount} is safe there, and installs the {@link ContainerHook} that a mount or
 * sessions per site need. Thread-safe once started.
 */
public final class Mount {
  private final ServletContext context;
  private final GateOptions options;
  private final Node node;
  private final SessionRules sessions;
  private final Gate gate;
  private final WebappPaths ownPaths;
  private final LostPrefixReport lostPrefixes;

  /** Both are null where nothing is mounted. */
  private final @Nullable MountPoint point;

  private final @Nullable MountCheck check;

  /** Set and cleared as the webapp starts and stops, and read by requests. */
  private volatile @Nullable ContainerHook hook;

  private Runnable stopExpiry = () -> {};

  /** Checks the configuration against the webapp. The node need not have started. */
  public Mount(ServletContext context, WebappStructure webapp, GateOptions options, Node node) {
    this.context = context;
    this.options = options;
    this.node = node;
    List<AccessRule> rules = MountCheck.rulesOf(context, webapp, options);
    boolean mounted = options.mount() != MountMode.NONE;
    this.ownPaths =
        mounted
            ? new WebappPaths(
                firstTwoLevels(context),
                webapp.servlets.patterns(),
                MountCheck.skipped(rules, options.mount())
                    .map(AccessRule::pattern)
                    .collect(toList()))
            : WebappPaths.NONE;
    this.gate =
        new Gate(
            options,
            Dispatch.contextPath(context),
            ownPaths,
            node.replica().declarations().apps(),
            node.clock());
    this.sessions = new SessionRules(this, context, options, gate.router(), node);
    this.lostPrefixes = new LostPrefixReport(node, context.getContextPath());
    this.point =
        mounted ? new MountPoint(context, webapp, options, gate, ownPaths, lostPrefixes) : null;
    this.check = point == null ? null : new MountCheck(point, rules, webapp.servlets);
    if (check != null) {
      check.refuseSkippedWithinApps();
    }
  }

  private static List<String> firstTwoLevels(ServletContext context) {
    List<String> paths = new ArrayList<>();
    for (String top : requireNonNullElse(context.getResourcePaths("/"), Set.<String>of())) {
      paths.add(top);
      if (top.endsWith("/")) {
        paths.addAll(requireNonNullElse(context.getResourcePaths(top), Set.of()));
      }
    }
    return paths;
  }

  public Gate gate() {
    return gate;
  }

  public WebappPaths ownPaths() {
    return ownPaths;
  }

  /**
   * Hooks into the container, if that is needed.
   *
   * @param filter the name of the gate's filter
   * @return what looks amiss
   */
  public List<String> start(String filter) {
    List<String> warnings =
        new ArrayList<>(check == null ? List.of() : check.refuseRulesOnSites(node.view()));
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
  public HookResult arrive(String path, String host, String uri) {
    View view = node.view();
    Decision decision = gate.decide(view, path, host, true);
    return new HookResult(
        this, view, decision, pathOf(decision, uri, null), sessions.ownerOf(view, decision, host));
  }

  /** The result in a request's {@link HookResult#ATTRIBUTE}, unless that is another webapp's. */
  public @Nullable HookResult hookResultIn(@Nullable Object attribute) {
    return attribute instanceof HookResult && ((HookResult) attribute).mount.equals(this)
        ? (HookResult) attribute
        : null;
  }

  /** As Set-Cookie headers, the cookies of this thread's response that are none yet. */
  public List<String> pendingCookies() {
    ContainerHook installed = hook;
    return installed == null ? List.of() : installed.pendingCookies();
  }

  /** Null if the hook has not seen the request. */
  public @Nullable HookResult hookResultOf(ServletRequest request) {
    ContainerHook installed = hook;
    return hookResultIn(
        installed == null
            ? request.getAttribute(HookResult.ATTRIBUTE)
            : installed.hookResultOf(request));
  }

  /**
   * Where a dispatch is served from. Null if its path is served as it is.
   *
   * @param within the mount that the request has entered by an earlier dispatch, if any
   */
  public @Nullable MountedPath pathOf(
      Decision decision, HttpServletRequest request, @Nullable MountedPath within) {
    boolean asked = point != null && request.getDispatcherType() == DispatcherType.REQUEST;
    return pathOf(decision, asked ? request.getRequestURI() : null, within);
  }

  private @Nullable MountedPath pathOf(
      Decision decision, @Nullable String uri, @Nullable MountedPath within) {
    if (point == null || decision.mountPrefix() == null) {
      return null;
    }
    return decision.staysInMount() ? within : new MountedPath(point, decision, uri, within);
  }

  /** The context path that the application sees for a decision, or null if it is not mounted. */
  @Nullable String contextPathOf(Decision decision) {
    String prefix = decision.mountPrefix();
    return point == null || prefix == null ? null : point.contextPathAt(prefix);
  }

  /** Looks at a refused request for a sign that the application's links leave their site. */
  public void noteRefusal(Decision decision, HttpServletRequest request) {
    if (point != null && options.mount().remaps() && decision.lacksSite()) {
      lostPrefixes.checkReferer(point, request);
    }
  }
}
