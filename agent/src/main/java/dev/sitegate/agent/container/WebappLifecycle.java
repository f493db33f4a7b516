package dev.sitegate.agent.container;

import dev.sitegate.agent.Alarm;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.hook.Hooks;
import dev.sitegate.agent.mount.ContextReconciler;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.PathPattern;
import dev.sitegate.gate.Paths;
import dev.sitegate.log.Log;
import dev.sitegate.text.Text;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Follows the containers' webapps through their start, and gates those that the routes cover. */
public final class WebappLifecycle {
  private static final String OWN_FILTER = "dev.sitegate.servlet.SiteGateFilter";
  private static final String AGENTS_FILTER = "dev.sitegate.agent.servlet.AgentFilter";

  private final Installation installation;
  private final ContextReconciler mounts;

  /** The context paths that a hook has seen begin to start. */
  private final Set<String> seen = ConcurrentHashMap.newKeySet();

  private volatile boolean coveredAny;

  public WebappLifecycle(Installation installation) {
    this.installation = installation;
    this.mounts = new ContextReconciler(installation.mounts(), installation.node());
  }

  /** Whether the routes cover any of the webapps that have started. */
  public boolean coveredAny() {
    return coveredAny;
  }

  /** Handles an event that {@link Hooks} names. */
  public void onEvent(String event, Object subject) {
    switch (event) {
      case Hooks.STARTING:
        starting(deployment(subject));
        break;
      case Hooks.FILTERS_DECLARED:
        gate(deployment(subject));
        break;
      case Hooks.STARTED:
        started(subject);
        break;
      case Hooks.HOST_STARTED:
        mounts.hostStarted(new ContainerObject(subject));
        break;
      case Hooks.SERVICE_STARTED:
        mounts.begin(installation::startedNode);
        break;
      case Hooks.SERVLET_STARTING:
        refuseIfUngated(new ContainerObject(subject).get("getServletContext"));
        break;
      default:
        throw new IllegalArgumentException("No hook sends the event " + event);
    }
  }

  private static Deployment deployment(Object subject) {
    for (Class<?> type = subject.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().startsWith("org.apache.catalina.")) {
        return new TomcatDeployment(subject);
      } else if (type.getName().startsWith("io.undertow.")) {
        return new UndertowDeployment(subject);
      }
    }
    return new JettyDeployment(subject);
  }

  private void starting(Deployment deployment) {
    String path = Paths.contextPath(deployment.contextPath());
    Gate gate = installation.gateOf(deployment.contextPath());
    if (gate != null) {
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
      apps.removeAll(installation.optionsOf(path).mountedElsewhere(path));
      installation.webapps().add(deployment.classLoader(), new Webapp(apps, gate.ownSite()));
    } else {
      reportUncovered(path);
    }
    seen.add(path);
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

  private void gate(Deployment deployment) {
    if (installation.gateOf(deployment.contextPath()) == null
        || deployment.filterClasses().contains(AGENTS_FILTER)) {
      return;
    }
    if (deployment.filterClasses().contains(OWN_FILTER)) {
      if (installation.mounts().sharedAppAt(deployment.contextPath()) != null) {
        throw new IllegalStateException(
            "its web.xml declares SiteGateFilter; remove that, or deploy it yourself with "
                + MountMode.APP);
      }
      Log.info(
          "The webapp at "
              + Text.quote(deployment.contextPath())
              + " has its own SiteGateFilter, so the agent leaves its gating to that");
    } else {
      deployment.install(
          ServletApiLoader.filters(
              deployment.servletContext(),
              installation.optionsOf(deployment.contextPath()),
              installation.startedNode()));
    }
  }

  private void started(Object subject) {
    Deployment deployment = deployment(subject);
    Webapp webapp =
        installation.gateOf(deployment.contextPath()) == null
            ? null
            : installation.webapps().of(deployment.classLoader());
    if (webapp != null) {
      webapp.started();
    }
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
