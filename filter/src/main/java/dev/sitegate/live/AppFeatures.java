package dev.sitegate.live;

import dev.sitegate.model.App;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Pair;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.SmallMap;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.DeclaredFeature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The features of one app as requests see them: those in the store, and those that this node's
 * schema declares and the store does not define. Immutable.
 */
public final class AppFeatures {
  private final String prefix;
  private final List<App> all;

  /** By the whole name, and by the name within the app. */
  private final Map<String, App> byName = new HashMap<>();

  private AppFeatures(String app, List<App> all) {
    this.prefix = app + ":";
    this.all = all;
    for (App feature : all) {
      byName.put(feature.id(), feature);
      byName.put(Names.withinApp(feature.id()), feature);
    }
  }

  /** Null for an app that has none. */
  static @Nullable AppFeatures of(String app, List<App> stored, @Nullable Schema declared) {
    Map<String, App> all = new TreeMap<>();
    stored.forEach(feature -> all.put(feature.id(), feature));
    if (declared != null) {
      declared
          .features()
          .forEach(
              (id, feature) ->
                  all.put(id, all.getOrDefault(id, App.bare(id)).orDefinedAs(feature.definition)));
    }
    return all.isEmpty() ? null : new AppFeatures(app, List.copyOf(all.values()));
  }

  /** Sorted by name. */
  public List<App> all() {
    return all;
  }

  /** The feature {@code reports} or {@code shop:reports}, or null. */
  public @Nullable App get(String name) {
    return byName.get(name);
  }

  /** Whether a default, or a status on all sites, may curtain one of them at some time. */
  boolean mayBeCurtained() {
    return all.stream()
        .anyMatch(
            feature ->
                feature.definition().byDefault() == Status.CURTAINED
                    || mayCurtain(feature.schedule()));
  }

  /** Whether an entry of this site or group may. */
  boolean mayBeCurtainedBy(Owner owner) {
    SmallMap<Pair> pairs = owner.pairs();
    for (int i = 0; i < pairs.size(); i++) {
      if (pairs.nameAt(i).startsWith(prefix) && mayCurtain(pairs.valueAt(i).schedule())) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayCurtain(Schedule schedule) {
    return schedule.status() == Status.CURTAINED || !schedule.windows().isEmpty();
  }

  /** Those that nothing defines, and those that lack a path which the schema declares. */
  List<String> problems(Schema schema) {
    List<String> problems = new ArrayList<>();
    for (App feature : all) {
      DeclaredFeature declared = schema.features().get(feature.id());
      if (!feature.isDefined()) {
        problems.add(
            "The store names the feature "
                + feature.id()
                + ", but nothing gives it its paths and its default, so it closes no path");
      } else if (declared != null
          && !feature.definition().paths().containsAll(declared.definition.paths())) {
        problems.add(
            "The schema declares "
                + feature.id()
                + " on "
                + declared.definition.requests()
                + ", but the store has it on "
                + feature.definition().requests()
                + "; add the missing paths there");
      }
    }
    return problems;
  }
}
