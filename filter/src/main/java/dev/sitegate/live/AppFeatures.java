package dev.sitegate.live;

import static java.util.stream.Collectors.toList;

import dev.sitegate.model.App;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Pair;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.SmallMap;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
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

  /** Those that nothing defines, in words. */
  List<String> problems() {
    return all.stream()
        .filter(feature -> !feature.isDefined())
        .map(
            feature ->
                "The store names the feature "
                    + feature.id()
                    + ", but nothing gives it its paths and its default, so it closes no path")
        .collect(toList());
  }
}
