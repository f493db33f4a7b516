package dev.sitegate.agent.container;

import dev.sitegate.agent.Alarm;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.hook.WebappListener;
import dev.sitegate.agent.mount.MountedContext;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.PathPattern;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Router;
import dev.sitegate.log.Log;
import dev.sitegate.text.Text;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Follows the containers' webapps through their start, and gates those that the routes cover. */
public final class WebappLifecycle implements WebappListener {
  private static final Set<String> OWN_FILTERS =
      Set.of("dev.sitegate.servlet.SiteGateFilter", "dev.sitegate.spring.boot.web.GateFilter");
  private static final String AGENTS_FILTER = "dev.sitegate.agent.servlet.AgentFilter";

  private final Installation installation;
  private final Mounts mounts;
  private final Consumer<Webapp> onStart;

  /** The context paths that a hook has seen begin to start. */
  private final Set<String> seen = ConcurrentHashMap.newKeySet();

  private final Bystanders bystanders;

  /** The threads that start webapps write it, and those that warn of an idle agent read it. */
  private volatile boolean coveredAny;

  /** {@code onStart} hears of each covered webapp before any of its code runs. */
  public WebappLifecycle(Installation installation, Mounts mounts, Consumer<Webapp> onStart) {
    this.onStart = onStart;
    this.installation = installation;
    this.bystanders = new Bystanders(installation, seen);
    this.mounts = mounts;
  }

  /** Whether the routes cover any of the webapps that have started. */
  public boolean coveredAny() {
    return coveredAny;
  }

  @Override
  public void started(Object subject) {
    webappOf(subject).ifPresent(Webapp::started);
  }

  @Override
  public void stopped(Object subject) {
    webappOf(subject).ifPresent(Webapp::stopped);
    mounts.stopped(subject);
  }

  @Override
  public void applicationStarted(Object springApplication) {
    Optional.ofNullable(installation.webapps().of(springApplication.getClass().getClassLoader()))
        .ifPresent(Webapp::started);
  }

  /** Spring Boot's embedded container comes later, and its class loader is below this one. */
  @Override
  public void applicationStarting() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    Router router = installation.routerOf("");
    if (router != null && seen.isEmpty() && installation.webapps().of(loader) == null) {
      installation.startedNode();
      Webapp webapp =
          new Webapp(
              router.apps(),
              null,
              new WebappResources(installation.containers(), loader, null, null));
      installation.webapps().add(loader, webapp);
      onStart.accept(webapp);
    }
  }

  @Override
  public void starting(Object subject) {
    ContainerWebapp deployed = installation.containers().webapp(subject);
    String path = Paths.contextPath(deployed.contextPath());
    GateOptions options = mounts.optionsOf(subject, path);
    MountedContext mounted = mounts.find(subject);
    Router router = installation.routerOf(options, deployed.contextPath());
    mounts.starting(subject, path, router != null);
    if (router == null) {
      reportUncovered(path);
    } else if (mounted != null || !bystanders.judge(deployed, path)) {
      // The webapp's first reads need their values, so it waits for the store here.
      boolean hasView = installation.startedNode().view().isLoaded();
      if (!hasView && router.ownSite() != null) {
        Alarm.raise(
            "the webapp at "
                + Text.quote(deployed.contextPath())
                + " starts before the store could be read, so keys that were adopted in the admin"
                + " keep its own values; restart it once the store answers");
      }
      coveredAny = true;
      Set<String> apps = new HashSet<>(router.apps());
      if (mounted == null) {
        apps.removeIf(
            app ->
                installation.mounts().mounts().containsKey(app)
                    && !options.replacesMount(app, path));
      }
      Webapp webapp =
          new Webapp(
              apps,
              router.ownSite(),
              new WebappResources(
                  installation.containers(),
                  deployed.classLoader(),
                  subject,
                  mounted == null ? null : mounted.home()),
              mounted);
      installation.webapps().add(deployed.classLoader(), webapp);
      onStart.accept(webapp);
    }
    if (seen.add(path) && mounted == null) {
      bystanders.reportMissed(path);
    }
  }

  /** A root context can serve any route, so it hides one that was meant for another webapp. */
  private void reportUncovered(String path) {
    String message = "no route covers the webapp at " + Text.quote(path) + ", so it is not gated";
    PathPattern near = installation.options().routes().nearMiss(path);
    if (near == null) {
      Log.info("Sitegate: " + message);
    } else {
      Alarm.raise(message + "; is " + near + " misspelt?");
    }
  }

  @Override
  public void filtersDeclared(Object subject) {
    ContainerWebapp deployed = installation.containers().webapp(subject);
    String path = Paths.contextPath(deployed.contextPath());
    GateOptions options = mounts.optionsOf(subject, path);
    MountedContext mounted = mounts.find(subject);
    if (installation.routerOf(options, deployed.contextPath()) == null
        || deployed.filterClasses().contains(AGENTS_FILTER)) {
      return;
    }
    if (deployed.filterClasses().stream().anyMatch(OWN_FILTERS::contains)) {
      if (mounted != null && mounted.isShared()) {
        throw new IllegalStateException(
            "its web.xml declares SiteGateFilter; remove that, or deploy it yourself with "
                + MountMode.APP);
      }
      Log.info(
          "The webapp at "
              + Text.quote(deployed.contextPath())
              + " has its own SiteGateFilter, so the agent leaves its gating to that");
    } else {
      boolean bystander = mounted == null && !options.isStandIn() && bystanders.contains(path);
      deployed.install(
          ServletApiLoader.filters(
              deployed.servletContext(),
              bystander ? options.ofBystander() : options,
              installation.startedNode(),
              mounts.contexts));
    }
  }

  private Optional<Webapp> webappOf(Object subject) {
    ContainerWebapp deployed = installation.containers().webapp(subject);
    GateOptions options = mounts.optionsOf(subject, Paths.contextPath(deployed.contextPath()));
    return installation.routerOf(options, deployed.contextPath()) == null
        ? Optional.empty()
        : Optional.ofNullable(installation.webapps().of(deployed.classLoader()));
  }

  /**
   * Refuses a servlet in a webapp that no hook has seen start, since that is in a container that
   * the agent cannot gate.
   */
  @Override
  public void servletStarting(Object servletConfig) {
    ContainerObject servletContext = new ContainerObject(servletConfig).get("getServletContext");
    String path = servletContext.text("getContextPath");
    if (!seen.contains(Paths.contextPath(path)) && installation.routerOf(path) != null) {
      String message =
          "the webapp at "
              + Text.quote(path)
              + " runs in "
              + servletContext.text("getServerInfo")
              + ", which the agent cannot gate, so its servlets may not start. Add the filters to"
              + " its web.xml instead";
      Alarm.raise(message);
      throw new IllegalStateException("Sitegate: " + message);
    }
  }
}
