package dev.sitegate.agent.container;

import static java.util.stream.Collectors.toList;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.agent.Installation;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.PathPattern;
import dev.sitegate.gate.Routes;
import dev.sitegate.gate.WarMount;
import dev.sitegate.live.NodeReport;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells the operator, on the page of nodes, where the routes do not fit the webapps that run: which
 * webapps no route covers, and which routes beside a mounted WAR do not do what they seem to.
 *
 * <p>Webapps start and stop on several threads, so all its state is guarded by its own lock.
 */
final class RouteDiagnosis {
  private final Installation installation;

  /**
   * The paths of the webapps that others have deployed and a route covers, by the container's
   * object.
   */
  @GuardedBy("this")
  private final Map<Object, String> covered = new WeakHashMap<>();

  /** Those beside the mounted WARs that no route covers. */
  @GuardedBy("this")
  private final Map<Object, String> uncovered = new WeakHashMap<>();

  @GuardedBy("this")
  private boolean mounting;

  RouteDiagnosis(Installation installation) {
    this.installation = installation;
  }

  /** A webapp that the agent has not deployed has begun to start. */
  synchronized void starting(Object webapp, String path, boolean isCovered) {
    (isCovered ? covered : uncovered).put(webapp, path);
    report();
  }

  synchronized void stopped(Object webapp) {
    if (uncovered.remove(webapp) != null) {
      report();
    }
  }

  /** A host has been found for the mounted WARs, so from now on the routes are judged too. */
  synchronized void hostFound() {
    mounting = true;
  }

  synchronized void report() {
    NodeReport report = installation.node().report();
    report.setDetail("ungated", List.copyOf(new TreeSet<>(uncovered.values())));
    if (mounting) {
      List<String> paths = List.copyOf(covered.values());
      report.setProblems(
          "routes beside mounts",
          installation.options().routes().configured().stream()
              .map(route -> faultOf(route, paths))
              .filter(Objects::nonNull)
              .collect(toList()));
    }
  }

  /** Null if the route does what it seems to. */
  private @Nullable String faultOf(PathPattern route, List<String> coveredPaths) {
    Routes routes = installation.options().routes();
    if (!installation.config().has(ConfigKey.ROUTES) || routes.isPartOfMount(route)) {
      return null;
    }
    List<String> apps = installation.node().replica().declarations().apps();
    List<String> users =
        coveredPaths.stream()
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
}
