package dev.sitegate.live;

import static java.util.stream.Collectors.toList;

import dev.sitegate.model.App;
import dev.sitegate.model.Names;
import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the features that application code names. One that does not exist counts as disabled, since
 * code may be deployed before its feature is added. A misspelt name would stay closed for good, so
 * the node's report names it.
 */
public final class FeatureLookups {
  private static final int MOST_MISSING = 20;

  private final Replica replica;
  private final NodeReport report;
  private final Set<String> missing = ConcurrentHashMap.newKeySet();

  FeatureLookups(Replica replica, NodeReport report) {
    this.replica = replica;
    this.report = report;
  }

  /** The feature of the pair's app that has this name, with or without the app's, or null. */
  public @Nullable App find(PairView pair, String name) {
    AppFeatures features = pair.app().features();
    App feature = features == null ? null : features.get(name);
    if (feature == null && missing.size() < MOST_MISSING) {
      missing.add(pair.app().id() + ":" + Names.withinApp(name));
    }
    return feature;
  }

  /** The feature's status in force, which is at least as strict as its app's. */
  public Status status(PairView pair, String name) {
    App feature = find(pair, name);
    return feature == null
        ? Status.DISABLED
        : pair.status(replica.clock()).strictest(pair.statusOf(feature, replica.clock()));
  }

  /** Reports those that are still missing. */
  void review() {
    missing.removeIf(id -> replica.view().feature(id) != null);
    report.setProblems(
        "features",
        missing.stream()
            .sorted()
            .map(
                id ->
                    "The application asks for the feature "
                        + Text.quote(id)
                        + ", which does not exist and so counts as disabled; add it, or declare it"
                        + " in the schema")
            .collect(toList()));
  }
}
