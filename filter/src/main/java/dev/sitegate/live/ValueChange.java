package dev.sitegate.live;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.model.Kind;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.store.CatalogUpdate;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** One value that differs between two views, for a site or for a whole app. */
public final class ValueChange {
  private final Field field;
  private final PairView before;
  private final PairView after;

  private ValueChange(Field field, PairView before, PairView after) {
    this.field = field;
    this.before = before;
    this.after = after;
  }

  /**
   * Reports each value in force that a step changed, at the level where it changed: a new app-wide
   * value is one change, however many sites inherit it. A group's is a change for each site that it
   * reaches.
   */
  static void between(View before, View after, CatalogUpdate step, Consumer<ValueChange> receiver) {
    Set<String> sites = new TreeSet<>();
    // What an app declares or offers decides which of its sites' values are served.
    if (step.isReload()
        || step.changes().stream()
            .anyMatch(change -> change.key().kind().has(Kind.Trait.SHAPES_VALUES))) {
      after.catalog().forEachSite(site -> sites.add(site.id()));
    }
    sites.addAll(View.sitesReached(step, after.catalog()));
    for (int app = 0; app < after.appCount(); app++) {
      PairView appBefore = before.appWide(app);
      PairView appAfter = after.appWide(app);
      compare(appBefore, appAfter, appAfter.app().settings().schema().fields().keySet(), receiver);
      for (String site : sites) {
        PairView now = after.find(site, app);
        if (now != null) {
          PairView then = requireNonNullElse(before.find(site, app), appBefore);
          Set<String> own = new TreeSet<>(now.ownFields());
          own.addAll(then.ownFields());
          compare(then, now, own, receiver);
        }
      }
    }
  }

  private static void compare(
      PairView before, PairView after, Set<String> names, Consumer<ValueChange> receiver) {
    Map<String, Field> then = before.app().settings().schema().fields();
    Map<String, Field> now = after.app().settings().schema().fields();
    for (String name : names) {
      Field field = now.get(name);
      if (field != null
          && then.containsKey(name)
          && !Objects.equals(before.resolve(field).held(), after.resolve(field).held())) {
        receiver.accept(new ValueChange(field, before, after));
      }
    }
  }

  public Field field() {
    return field;
  }

  public PairView before() {
    return before;
  }

  public PairView after() {
    return after;
  }
}
