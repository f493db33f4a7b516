package dev.sitegate.agent.container;

import dev.sitegate.agent.Alarm;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.hook.Hooks;
import dev.sitegate.agent.mount.ContextReconciler;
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
import org.jspecify.annotations.Nullable;

/** Follows the containers' webapps through their start, and gates those that the routes cover. */
public final class WebappLifecycle {
  private static final Set<String> OWN_FILTERS =
      Set.of("dev.sitegate.servlet.SiteGateFilter", "dev.sitegate.spring.boot.web.GateFilter");
  private static final String AGENTS_FILTER = "dev.sitegate.agent.servlet.AgentFilter";

  private final Installation installation;
  private final Mounts mounts;
  private final Consumer<Webapp> onStart;

  /** The context paths that a hook has seen begin to start. */
  private final Set<String> seen = ConcurrentHashMap.newKeySet();

  private final Bystanders bystanders;

  private volatile boolean coveredAny;

  /** {@code onStart} hears of each covered webapp before any of its code runs. */
  public WebappLifecycle(
      Installation installation, Consumer<Webapp> onStart, ContextReconciler.Listener ownContexts) {
    this.onStart = onStart;
    this.installation = installation;
    this.bystanders = new Bystanders(installation, seen);
    this.mounts = new Mounts(installation, ownContexts);
  }

  /** Whether the routes cover any of the webapps that have started. */
  public boolean coveredAny() {
    return coveredAny;
  }

  /** Handles an event that {@link Hooks} names. */
  public void onEvent(String event, Object subject) {
    switch (event) {
      case Hooks.STARTING:
        starting(subject);
        break;
      case Hooks.FILTERS_DECLARED:
        gate(subject);
        break;
      case Hooks.STARTED:
        webappOf(subject).ifPresent(Webapp::started);
        break;
      case Hooks.STOPPED:
        webappOf(subject).ifPresent(Webapp::stopped);
        mounts.stopped(subject);
        break;
      case Hooks.APPLICATION_STARTING:
        applicationStarting();
        break;
      case Hooks.APPLICATION_STARTED:
        Optional.ofNullable(installation.webapps().of(subject.getClass().getClassLoader()))
            .ifPresent(Webapp::started);
        break;
      case Hooks.HOST_STARTED:
        mounts.hostStarted(new ContainerObject(subject));
        break;
      case Hooks.SERVICE_STARTED:
        mounts.serviceStarted();
        break;
      case Hooks.SERVLET_STARTING:
        refuseIfUngated(new ContainerObject(subject).get("getServletContext"));
        break;
      default:
        throw new IllegalArgumentException("No hook sends the event " + event);
    }
  }

  /** What a Tomcat context is to get from {@code ServletContext.getContext}. */
  public @Nullable Object contextAt(Object caller, String path, @Nullable Object found) {
    return mounts.contextAt(caller, path, found);
  }

  /**
   * What a Tomcat context is to get from {@code getVirtualServerName}. With its path, that names it
   * to the JVM's one registry of authentication modules, in which sites must not replace each
   * other's.
   */
  public String serverNameOf(Object context, String name) {
    MountedContext mounted = mounts.find(context);
    return mounted == null || mounted.isShared() || !mounted.war().byHost()
        ? name
        : name + "/" + mounted.site();
  }

  /** Spring Boot's embedded container comes later, and its class loader is below this one. */
  private void applicationStarting() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    Router gate = installation.gateOf("");
    if (gate != null && seen.isEmpty() && installation.webapps().of(loader) == null) {
      installation.startedNode();
      Webapp webapp = new Webapp(gate.apps(), null, new WebappResources(loader, null, null));
      installation.webapps().add(loader, webapp);
      onStart.accept(webapp);
    }
  }

  private void starting(Object subject) {
    Deployment deployment = Deployment.of(subject);
    String path = Paths.contextPath(deployment.contextPath());
    GateOptions options = mounts.optionsOf(subject, path);
    MountedContext mounted = mounts.find(subject);
    Router gate = installation.gateOf(options, deployment.contextPath());
    mounts.starting(subject, path, gate != null);
    if (gate == null) {
      reportUncovered(path);
    } else if (mounted != null || !bystanders.judge(deployment, path)) {
      // The webapp's first reads need their values, so it waits for the store here.
      boolean hasView = installation.startedNode().view().isLoaded();
      if (!hasView && gate.ownSite() != null) {
        Alarm.raise(
            "the webapp at "
                + Text.quote(deployment.contextPath())
                + " starts before the store could be read, so keys that were adopted in the admin"
                + " keep its own values; restart it once the store answers");
      }
      coveredAny = true;
      Set<String> apps = new HashSet<>(gate.apps());
      if (mounted == null) {
        apps.removeIf(
            app ->
                installation.mounts().mounts().containsKey(app)
                    && !options.replacesMount(app, path));
      }
      Webapp webapp =
          new Webapp(
              apps,
              gate.ownSite(),
              new WebappResources(
                  deployment.classLoader(), subject, mounted == null ? null : mounted.home()),
              mounted);
      installation.webapps().add(deployment.classLoader(), webapp);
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

  private void gate(Object subject) {
    Deployment deployment = Deployment.of(subject);
    String path = Paths.contextPath(deployment.contextPath());
    GateOptions options = mounts.optionsOf(subject, path);
    MountedContext mounted = mounts.find(subject);
    if (installation.gateOf(options, deployment.contextPath()) == null
        || deployment.filterClasses().contains(AGENTS_FILTER)) {
      return;
    }
    if (deployment.filterClasses().stream().anyMatch(OWN_FILTERS::contains)) {
      if (mounted != null && mounted.isShared()) {
        throw new IllegalStateException(
            "its web.xml declares SiteGateFilter; remove that, or deploy it yourself with "
                + MountMode.APP);
      }
      Log.info(
          "The webapp at "
              + Text.quote(deployment.contextPath())
              + " has its own SiteGateFilter, so the agent leaves its gating to that");
    } else {
      boolean bystander = mounted == null && !options.isStandIn() && bystanders.contains(path);
      deployment.install(
          ServletApiLoader.filters(
              deployment.servletContext(),
              bystander ? options.ofBystander() : options,
              installation.startedNode(),
              mounts.contexts));
    }
  }

  private Optional<Webapp> webappOf(Object subject) {
    Deployment deployment = Deployment.of(subject);
    GateOptions options = mounts.optionsOf(subject, Paths.contextPath(deployment.contextPath()));
    return installation.gateOf(options, deployment.contextPath()) == null
        ? Optional.empty()
        : Optional.ofNullable(installation.webapps().of(deployment.classLoader()));
  }

  /**
   * A servlet is starting in a webapp that no hook has seen: this is a container that we cannot
   * gate.
   */
  private void refuseIfUngated(ContainerObject servletContext) {
    String path = servletContext.text("getContextPath");
    if (!seen.contains(Paths.contextPath(path)) && installation.gateOf(path) != null) {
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
