package dev.sitegate.agent.container;

import static java.util.stream.Collectors.toList;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.agent.Alarm;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.mount.ContextReconciler;
import dev.sitegate.agent.mount.MountedContext;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.PathPattern;
import dev.sitegate.gate.Routes;
import dev.sitegate.gate.WarMount;
import dev.sitegate.live.NodeReport;
import dev.sitegate.text.Text;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the mounted WARs to Tomcat, and tells what part each of its webapps has in serving them.
 */
final class Mounts {
  private final Installation installation;
  final ContextReconciler contexts;

  /** Null until Tomcat's default host has started, and where no WAR is mounted. */
  private volatile @Nullable TomcatContexts tomcat;

  private volatile boolean supported;

  /**
   * The paths of the webapps that others have deployed and a route covers, by the container's
   * object.
   */
  private final Map<Object, String> covered = Collections.synchronizedMap(new WeakHashMap<>());

  /** Those beside the mounted WARs that no route covers. */
  private final Map<Object, String> uncovered = Collections.synchronizedMap(new WeakHashMap<>());

  Mounts(Installation installation, ContextReconciler.Listener listener) {
    this.installation = installation;
    this.contexts =
        new ContextReconciler(
            installation.mounts(), installation.node(), installation.homes(), listener);
  }

  private static boolean isDefault(ContainerObject host) {
    return host.text("getName").equalsIgnoreCase(host.get("getParent").text("getDefaultHost"));
  }

  /** Takes the first engine's default host. */
  void hostStarted(ContainerObject host) {
    if (installation.mounts().mounts().isEmpty() || tomcat != null || !isDefault(host)) {
      return;
    }
    try {
      TomcatContexts found =
          ServletApiLoader.tomcat(host, installation.options(), installation.node());
      tomcat = found;
      contexts.use(found);
      if (host.has("getCatalinaBase")) {
        found.routeByHost();
        supported = true;
      } else {
        Alarm.raise(
            ConfigKey.MOUNT_WAR + " needs Tomcat 8.5 or later, so its sites stay curtained");
      }
    } catch (ReflectiveOperationException | LinkageError e) {
      Alarm.raise(
          ConfigKey.MOUNT_WAR
              + " does not work in this Tomcat, so its sites are not served: "
              + Text.cause(e));
    }
  }

  void serviceStarted() {
    if (supported) {
      contexts.begin(installation::startedNode);
      report();
    }
  }

  /** Null unless the agent has deployed the webapp. */
  @Nullable MountedContext find(Object webapp) {
    TomcatContexts known = tomcat;
    return known == null ? null : known.find(webapp);
  }

  /** The options of a webapp's gate. */
  GateOptions optionsOf(Object webapp, String path) {
    GateOptions all = installation.options();
    TomcatContexts known = tomcat;
    MountedContext mounted = find(webapp);
    if (known != null && mounted != null) {
      return mounted.isShared()
          ? all.ofSharedContext(mounted.war())
          : all.ofOwnContext(mounted.war(), mounted.site(), known.storesSessions(webapp));
    }
    if (isBeside(webapp)) {
      return isStandIn(webapp) ? all.ofStandIn() : all.ofWebapp(path);
    }
    ContainerObject host = new ContainerObject(webapp).get("getParent");
    return all.ofWebapp(
        path,
        Stream.concat(
                Stream.of(host.text("getName")),
                host.list("findAliases").stream().map(alias -> alias.raw().toString()))
            .collect(toList()));
  }

  private boolean isStandIn(Object webapp) {
    TomcatContexts known = tomcat;
    return known != null
        && Deployment.of(webapp) instanceof TomcatDeployment
        && known.isStandIn(webapp);
  }

  /** A host's own webapps start before we hear of the host. */
  private boolean isBeside(Object webapp) {
    TomcatContexts known = tomcat;
    if (!(Deployment.of(webapp) instanceof TomcatDeployment)) {
      return true;
    }
    return known != null
        ? known.holds(webapp)
        : isDefault(new ContainerObject(webapp).get("getParent"));
  }

  /** A webapp has begun to start. */
  void starting(Object webapp, String path, boolean isCovered) {
    if (find(webapp) == null && !isStandIn(webapp) && (isCovered || isBeside(webapp))) {
      (isCovered ? covered : uncovered).put(webapp, path);
      report();
    }
  }

  void stopped(Object webapp) {
    if (uncovered.remove(webapp) != null) {
      report();
    }
  }

  private synchronized void report() {
    NodeReport report = installation.node().report();
    report.setDetail("ungated", List.copyOf(new TreeSet<>(List.copyOf(uncovered.values()))));
    if (supported) {
      report.setProblems(
          "routes beside mounts",
          installation.options().routes().configured().stream()
              .map(this::faultOf)
              .filter(Objects::nonNull)
              .collect(toList()));
    }
  }

  /** Null if the route does what it seems to. */
  private @Nullable String faultOf(PathPattern route) {
    Routes routes = installation.options().routes();
    if (!installation.config().has(ConfigKey.ROUTES) || routes.isPartOfMount(route)) {
      return null;
    }
    List<String> apps = installation.node().replica().declarations().apps();
    List<String> users =
        List.copyOf(covered.values()).stream()
            .filter(
                path ->
                    installation
                        .options()
                        .ofWebapp(path)
                        .routes()
                        .inUse(path, apps)
                        .contains(route))
            .collect(toList());
    WarMount war = route.app() == null ? null : installation.mounts().mounts().get(route.app());
    String what = ConfigKey.ROUTES + ": " + route;
    String moved = routes.movedWithMount(route);
    // Tomcat's own /docs looks like a webapp of a site of that name, and so like a user of the
    // route.
    if (moved != null && users.stream().noneMatch(path -> path.lastIndexOf('/') > 0)) {
      return what + " closes nothing, since that WAR is served at another path. Write " + moved;
    }
    if (war != null && (users.isEmpty() || (users.contains("") && route.takesWholeRoot()))) {
      return what
          + " does not lead to the WAR of "
          + ConfigKey.MOUNT_WAR.with(war.app())
          + ", which is served at "
          + war
          + ". Remove the route"
          + (route.asMountPath().equals(war.toString())
              ? ""
              : ", and set " + ConfigKey.MOUNT_AT.with(war.app()) + "=" + route.asMountPath());
    }
    return users.isEmpty()
        ? what
            + " has no effect: it leads to no webapp, and to no part of a mounted WAR. Deploy its"
            + " webapp, or remove it"
        : null;
  }

  /**
   * What {@code ServletContext.getContext} is to give a mounted context in place of what Tomcat has
   * {@code found}. That is never another site's, unless the sites are meant to share their logins.
   */
  @Nullable Object contextAt(Object caller, String path, @Nullable Object found) {
    TomcatContexts known = tomcat;
    MountedContext mounted = find(caller);
    if (known == null || mounted == null || !path.startsWith("/")) {
      return found;
    }
    SiteApp bound = Binding.current();
    String site = mounted.isShared() && bound != null ? bound.siteId() : mounted.site();
    Object context = mounted.war().byHost() ? known.contextAt(caller, site, path, found) : found;
    if (context == null || site.isEmpty() || installation.options().sharesSessions()) {
      return context;
    }
    Webapp other =
        installation
            .webapps()
            .of((ClassLoader) new ContainerObject(context).call("getClassLoader"));
    String owner = other == null ? null : other.ownSite();
    // Beside /{site}/blog, a webapp at /static is taken for one of a site of that name.
    return owner == null
            || owner.equals(site)
            || installation.node().view().catalog().site(owner) == null
        ? context
        : null;
  }
}
