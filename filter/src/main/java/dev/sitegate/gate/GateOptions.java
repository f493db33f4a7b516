package dev.sitegate.gate;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.headers.Network;
import dev.sitegate.headers.Origins;
import dev.sitegate.headers.Proxies;
import dev.sitegate.text.Text;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the configuration of the gate, checked without a container. */
public final class GateOptions {
  private enum Sessions {
    PER_SITE,
    SHARED
  }

  /** Who installs the gate, and where. */
  private enum Host {
    FILTER,
    AGENT,
    BYSTANDER,
    /** The agent's empty root, which answers for the contexts that are not up. */
    STAND_IN,
    SHARED_CONTEXT,
    OWN_CONTEXT,
    /** A site's own context, whose sessions lie in a store that other contexts may read. */
    OWN_CONTEXT_WITH_STORE
  }

  private final Config config;
  private final Host host;

  private final Routes routes;

  private final List<String> virtualHost;
  private final MountMode mount;
  private final @Nullable Sessions sessions;
  private final List<String> bypassRoles;
  private final List<Network> bypassNetworks;
  private final Proxies proxies;
  private final int curtainStatus;
  private final Origins curtainOrigins;
  private final String baseTemplate;
  private final String readyPath;
  private final boolean setsMdc;

  /** The options of a filter. */
  public GateOptions(Config config) {
    this(config, Host.FILTER, new Routes(config, List.of(), false));
  }

  /**
   * The options of the agent.
   *
   * @param mounts the WARs that the agent deploys itself
   * @param allMounted whether there are no other apps, which leaves the default route nothing to do
   */
  public GateOptions(Config config, Collection<WarMount> mounts, boolean allMounted) {
    this(config, Host.AGENT, new Routes(config, mounts, allMounted));
  }

  private GateOptions(Config config, Host host, Routes routes) {
    this(config, host, routes, config.get(ConfigKey.SESSIONS, GateOptions::sessionsOf), List.of());
  }

  private static String readyPathOf(String path) {
    if (!path.matches("(/(?!\\.+(/|$))[\\w.~-]+)*")) {
      throw new IllegalArgumentException(
          Text.quote(path)
              + " is not a path of letters, digits and . _ - ~ that begins with /, as /ready is");
    }
    return path;
  }

  private static Optional<Sessions> sessionsOf(String word) {
    return word.isEmpty()
        ? Optional.empty()
        : Optional.of(Text.constant(Sessions.class, "a way to keep sessions", word));
  }

  private GateOptions(
      Config config,
      Host host,
      Routes routes,
      Optional<Sessions> sessions,
      List<String> virtualHost) {
    this.virtualHost = virtualHost;
    this.config = config;
    this.host = host;
    this.routes = routes;
    this.sessions = sessions.orElse(null);
    if (host == Host.FILTER || host == Host.AGENT) {
      this.mount =
          config.get(
              ConfigKey.MOUNT, word -> Text.constant(MountMode.class, "a way to mount", word));
    } else {
      this.mount = isHidden() ? MountMode.APP : MountMode.NONE;
    }
    this.bypassRoles = config.list(ConfigKey.BYPASS_ROLES, role -> role);
    this.bypassNetworks = config.list(ConfigKey.BYPASS_NETWORKS, Network::parse);
    this.proxies = new Proxies(config);
    this.curtainOrigins = new Origins(config, ConfigKey.CURTAIN_ORIGINS);
    this.curtainStatus =
        config.get(
            ConfigKey.CURTAIN_STATUS,
            code -> {
              if (!code.matches("200|[45]\\d\\d")) {
                throw new IllegalArgumentException(
                    Text.quote(code) + " is not 200 or a status from 400 to 599");
              }
              return Integer.parseInt(code);
            });
    this.setsMdc = config.flag(ConfigKey.MDC);
    this.readyPath = config.get(ConfigKey.READY_PATH, GateOptions::readyPathOf);
    this.baseTemplate =
        config.get(
            ConfigKey.BASE_TEMPLATE,
            path -> {
              if (!path.isEmpty() && !path.startsWith("/")) {
                throw new IllegalArgumentException(
                    Text.quote(path) + " must begin with /, as /WEB-INF/layout.jsp does");
              }
              return path;
            });
  }

  /** The options of the one context from which the agent serves an app to every site. */
  public GateOptions ofSharedContext(WarMount war) {
    return new GateOptions(config, Host.SHARED_CONTEXT, routes.ofContext(war, null));
  }

  /**
   * The options of a context that the agent runs for one site.
   *
   * @param storesSessions whether its sessions lie anywhere but in its own memory and work folder
   */
  public GateOptions ofOwnContext(WarMount war, String site, boolean storesSessions) {
    return new GateOptions(
        config,
        storesSessions ? Host.OWN_CONTEXT_WITH_STORE : Host.OWN_CONTEXT,
        routes.ofContext(war, site));
  }

  /** The options of the empty root context that the agent adds where Tomcat has none. */
  public GateOptions ofStandIn() {
    return new GateOptions(config, Host.STAND_IN, routes);
  }

  /** The options of a webapp that the agent has not deployed. */
  public GateOptions ofWebapp(String contextPath) {
    return new GateOptions(config, host, routes.ofWebapp(war -> war.concerns(contextPath)));
  }

  /** The same for one on another virtual host than the mounted WARs, which has these names. */
  public GateOptions ofWebapp(String contextPath, List<String> hostNames) {
    return new GateOptions(
        config,
        host,
        routes.ofWebapp(war -> !war.byHost() && war.concerns(contextPath)),
        Optional.ofNullable(sessions),
        hostNames);
  }

  /** The names of the webapp's virtual host, unless that is the default one or is not known. */
  public List<String> virtualHost() {
    return virtualHost;
  }

  /** The same for an application whose sessions are to be shared, unless the key says otherwise. */
  public GateOptions withCookieForAllHosts() {
    return sessions != null || mount.remaps()
        ? this
        : new GateOptions(config, host, routes, Optional.of(Sessions.SHARED), virtualHost);
  }

  /**
   * The options of a webapp that the routes {@link Routes#leadPast lead past}: it is not mounted.
   */
  public GateOptions ofBystander() {
    return new GateOptions(
        config, Host.BYSTANDER, routes, Optional.ofNullable(sessions), virtualHost);
  }

  /** Whether the agent installs the filters, and so has them in their right places. */
  public boolean isAgents() {
    return host != Host.FILTER;
  }

  public boolean isStandIn() {
    return host == Host.STAND_IN;
  }

  public boolean isSharedContext() {
    return host == Host.SHARED_CONTEXT;
  }

  public boolean isOwnContext() {
    return host == Host.OWN_CONTEXT || host == Host.OWN_CONTEXT_WITH_STORE;
  }

  /** Whether the context's real path is in no site's URL. */
  private boolean isHidden() {
    return isSharedContext() && !routes.mounts().get(0).byHost();
  }

  /** Where the paths that the gate decides begin. A hidden context answers for its whole host. */
  public String basePath(String contextPath) {
    return isHidden() ? "" : contextPath;
  }

  /** Whether an application in this webapp is given any request, and not just those of others. */
  public boolean servesApp(String basePath, List<String> apps) {
    return isSharedContext()
        || isOwnContext()
        || (host != Host.BYSTANDER && !isStandIn() && !routes.inUse(basePath, apps).isEmpty());
  }

  /** Whether the host picks among several sites that this webapp serves. */
  public boolean picksByHost(String basePath, List<String> apps) {
    return isSharedContext()
        ? !isHidden()
        : servesApp(basePath, apps) && routes.usesHosts(basePath, apps);
  }

  public Routes routes() {
    return routes;
  }

  /**
   * By app, the mounted WARs that the webapp at this path answers for only while they are not up.
   */
  public Map<String, WarMount> mountedElsewhere(String contextPath) {
    return routes.mounts().stream()
        .filter(war -> !isSharedContext() && !isOwnContext() && !war.isReplacedBy(contextPath))
        .collect(toMap(WarMount::app, war -> war));
  }

  /**
   * Whether somebody has deployed a webapp in the very place of a site's context of a mounted app.
   */
  public boolean replacesMount(String app, String contextPath) {
    return routes.mounts().stream()
        .anyMatch(war -> war.app().equals(app) && war.isReplacedBy(contextPath));
  }

  public MountMode mount() {
    return mount;
  }

  /** Whether each site must have its own sessions, so that a container which cannot is refused. */
  public boolean sessionsPerSite() {
    if (host == Host.OWN_CONTEXT || isStandIn() || sharesSessions()) {
      return false;
    }
    return sessions != null || mount.remaps() || host == Host.OWN_CONTEXT_WITH_STORE;
  }

  /** Whether the configuration says that one login is to work on all sites. */
  public boolean sharesSessions() {
    return sessions == Sessions.SHARED;
  }

  /** The keys that are set, but can have no effect on these routes, each as a sentence. */
  public List<String> idleKeys() {
    return Stream.of(ConfigKey.HOSTS, ConfigKey.FORWARDED_HOST)
        .filter(key -> key == ConfigKey.HOSTS ? config.has(key) : proxies.nameHosts())
        .filter(key -> !routes.anyByHost())
        .map(
            key ->
                key
                    + " has no effect, because every route takes the site from the path ("
                    + routes
                    + "). To have the host pick the site, set "
                    + (routes.mounts().isEmpty()
                        ? ConfigKey.ROUTES + "={context}/**=APP"
                        : ConfigKey.MOUNT_AT.with(routes.mounts().get(0).app()) + "=/"))
        .collect(toList());
  }

  public List<String> bypassRoles() {
    return bypassRoles;
  }

  public List<Network> bypassNetworks() {
    return bypassNetworks;
  }

  public Proxies proxies() {
    return proxies;
  }

  public int curtainStatus() {
    return curtainStatus;
  }

  public Origins curtainOrigins() {
    return curtainOrigins;
  }

  public String baseTemplate() {
    return baseTemplate;
  }

  /** Empty if there is none. */
  public String readyPath() {
    return readyPath;
  }

  public boolean setsMdc() {
    return setsMdc;
  }
}
