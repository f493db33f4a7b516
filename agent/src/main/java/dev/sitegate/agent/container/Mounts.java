package dev.sitegate.agent.container;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.agent.Alarm;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.hook.HostListener;
import dev.sitegate.agent.mount.ContextReconciler;
import dev.sitegate.agent.mount.MountedContext;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Connects the mounted WARs to the container's default host, and tells what part each webapp has in
 * serving them: a context of the agent's own, the agent's empty root, or somebody else's webapp.
 */
public final class Mounts implements HostListener {
  private final Installation installation;
  private final RouteDiagnosis diagnosis;
  final ContextReconciler contexts;

  /**
   * Null until the default host has started, and where no WAR is mounted. The thread that starts
   * the host writes it once. Requests and the threads that start webapps read it.
   */
  private volatile @Nullable MountHost host;

  /**
   * Whether that host can run the WARs. The thread that starts the host writes it, and the one that
   * starts the service reads it.
   */
  private volatile boolean supported;

  public Mounts(Installation installation, ContextReconciler.Listener listener) {
    this.installation = installation;
    this.diagnosis = new RouteDiagnosis(installation);
    this.contexts =
        new ContextReconciler(
            installation.mounts(), installation.node(), installation.homes(), listener);
  }

  /** Takes the first default host that starts. */
  @Override
  public void hostStarted(Object started) {
    if (installation.mounts().mounts().isEmpty() || host != null) {
      return;
    }
    ContainerAdapter container = installation.containers().of(started);
    WarMounting mounting = container.mounting();
    ContainerObject candidate = new ContainerObject(started);
    if (mounting == null || !mounting.isDefault(candidate)) {
      return;
    }
    try {
      MountHost found = mounting.open(candidate, installation.options(), installation.node());
      host = found;
      contexts.use(found);
      String needed = mounting.unmetRequirement(candidate);
      if (needed == null) {
        found.routeByHost();
        supported = true;
        diagnosis.hostFound();
      } else {
        Alarm.raise(ConfigKey.MOUNT_WAR + " needs " + needed + ", so its sites stay curtained");
      }
    } catch (ReflectiveOperationException | LinkageError e) {
      Alarm.raise(
          ConfigKey.MOUNT_WAR
              + " does not work in this "
              + container.name()
              + ", so its sites are not served: "
              + Text.cause(e));
    }
  }

  @Override
  public void serviceStarted() {
    if (supported) {
      contexts.begin(installation::startedNode);
      diagnosis.report();
    }
  }

  /** Null unless the agent has deployed the webapp. */
  @Nullable MountedContext find(Object webapp) {
    MountHost known = host;
    return known == null ? null : known.find(webapp);
  }

  /** The options of a webapp's gate. */
  GateOptions optionsOf(Object webapp, String path) {
    GateOptions all = installation.options();
    MountHost known = host;
    MountedContext mounted = find(webapp);
    if (known != null && mounted != null) {
      return mounted.isShared()
          ? all.ofSharedContext(mounted.war())
          : all.ofOwnContext(mounted.war(), mounted.site(), known.storesSessions(webapp));
    }
    if (isBeside(webapp)) {
      return isStandIn(webapp) ? all.ofStandIn() : all.ofWebapp(path);
    }
    return all.ofWebapp(path, installation.containers().webapp(webapp).hostNames());
  }

  private boolean isStandIn(Object webapp) {
    MountHost known = host;
    return known != null && known.recognises(webapp) && known.isStandIn(webapp);
  }

  /** Whether it shares its host with the mounted WARs. It may start before we hear of that host. */
  private boolean isBeside(Object webapp) {
    MountHost known = host;
    if (known != null && known.recognises(webapp)) {
      return known.holds(webapp);
    }
    return installation.containers().webapp(webapp).isOnDefaultHost();
  }

  /** A webapp has begun to start. */
  void starting(Object webapp, String path, boolean isCovered) {
    if (find(webapp) == null && !isStandIn(webapp) && (isCovered || isBeside(webapp))) {
      diagnosis.starting(webapp, path, isCovered);
    }
  }

  void stopped(Object webapp) {
    diagnosis.stopped(webapp);
  }

  /**
   * The server's name and a context's path name it to the JVM's one registry of authentication
   * modules. Sites that their host picks have the same path, and must not replace each other's.
   */
  @Override
  public String serverNameOf(Object context, String name) {
    MountedContext mounted = find(context);
    return mounted == null || mounted.isShared() || !mounted.war().byHost()
        ? name
        : name + "/" + mounted.site();
  }

  /**
   * A mounted context never gets another site's, unless the sites are meant to share their logins.
   */
  @Override
  public @Nullable Object contextAt(Object caller, String path, @Nullable Object found) {
    MountHost known = host;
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
