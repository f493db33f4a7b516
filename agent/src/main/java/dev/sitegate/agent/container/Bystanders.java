package dev.sitegate.agent.container;

import dev.sitegate.agent.Alarm;
import dev.sitegate.agent.Installation;
import dev.sitegate.log.Log;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * Finds the webapps that a route covers although it is meant for another. For example, {@code
 * /store/**} could mean a folder of the root webapp, but not while a webapp is deployed at {@code
 * /store}. The root is then a bystander: it gets no mount and no injected values. It keeps its
 * gate, for the time that the other webapp is away.
 *
 * <p>On Tomcat the agent knows all webapps before any starts, so their order does not matter.
 * Elsewhere it knows only those that have started, and raises an alarm if it has judged too early.
 */
final class Bystanders {
  private final Installation installation;
  private final Set<String> started;

  /** By the context path of each covered webapp. */
  private final Map<String, Boolean> verdicts = new ConcurrentHashMap<>();

  /** {@code started} has the context paths of all webapps that have begun to start. */
  Bystanders(Installation installation, Set<String> started) {
    this.installation = installation;
    this.started = started;
  }

  /** Decides for a covered webapp, as it starts. */
  boolean judge(ContainerWebapp webapp, String path) {
    boolean bystander = isLedPast(path, other -> webapp.hasNeighbour(other, started));
    verdicts.put(path, bystander);
    if (bystander) {
      Log.info(
          "Sitegate: the routes lead past the webapp at "
              + Text.quote(path)
              + " to another, so it is not mounted, and keeps its own values");
    }
    return bystander;
  }

  boolean contains(String path) {
    return verdicts.getOrDefault(path, false);
  }

  /** Tells of each webapp that turns out to be one, now that another has started. */
  void reportMissed(String latest) {
    verdicts.forEach(
        (path, bystander) -> {
          if (!bystander
              && latest.startsWith(path + "/")
              && isLedPast(path, started::contains)
              && !isLedPast(path, other -> !other.equals(latest) && started.contains(other))) {
            Alarm.raise(
                "the webapp at "
                    + Text.quote(path)
                    + " started before the one at "
                    + Text.quote(latest)
                    + ", and was taken for its app, with that app's mount and values; restart it");
          }
        });
  }

  private boolean isLedPast(String path, Predicate<String> isWebapp) {
    List<String> apps = installation.node().replica().declarations().apps();
    return installation.options().ofWebapp(path).routes().leadPast(path, apps, isWebapp);
  }
}
