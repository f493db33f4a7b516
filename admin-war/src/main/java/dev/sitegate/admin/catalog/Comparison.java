package dev.sitegate.admin.catalog;

import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sets two sites side by side: their statuses in force, the windows that lie ahead, and their
 * values.
 */
public final class Comparison {
  /** One row. Its app is empty for the whole site. */
  public record Difference(String app, String what, String left, String right, boolean differs) {}

  private Comparison() {}

  /** Secrets stay closed, so two that are each a site's own count as different. */
  public static List<Difference> of(
      Actor actor, Catalog catalog, String leftId, String rightId, Instant now) {
    Site left = CatalogStore.site(actor, catalog, leftId);
    Site right = CatalogStore.site(actor, catalog, rightId);
    List<Difference> rows = new ArrayList<>(windows(catalog, left, right, "", now));
    for (String app : catalog.apps().keySet()) {
      Status leftStatus = catalog.statusOf(leftId, app, now).status();
      Status rightStatus = catalog.statusOf(rightId, app, now).status();
      rows.add(
          new Difference(
              app,
              "status",
              leftStatus.toString(),
              rightStatus.toString(),
              leftStatus != rightStatus));
      rows.addAll(windows(catalog, left, right, app, now));
      Iterator<SettingState> others =
          Settings.states(actor, catalog, right.scope(), app).iterator();
      for (SettingState one : Settings.states(actor, catalog, left.scope(), app)) {
        SettingState other = others.next();
        boolean differs =
            one.field().isSecret()
                ? !one.version().equals(other.version()) || !one.group().equals(other.group())
                : !areAlike(one.value(), other.value());
        rows.add(new Difference(app, one.name(), one.shown(), other.shown(), differs));
      }
    }
    return rows;
  }

  /** 0.2 is 0.20, also within JSON. */
  private static boolean areAlike(@Nullable Object one, @Nullable Object other) {
    if (one instanceof Number && other instanceof Number) {
      return new BigDecimal(one.toString()).compareTo(new BigDecimal(other.toString())) == 0;
    } else if (one instanceof List<?> list && other instanceof List<?> items) {
      return list.size() == items.size()
          && IntStream.range(0, list.size()).allMatch(i -> areAlike(list.get(i), items.get(i)));
    } else if (one instanceof Map<?, ?> map && other instanceof Map<?, ?> members) {
      return map.keySet().equals(members.keySet())
          && map.keySet().stream().allMatch(name -> areAlike(map.get(name), members.get(name)));
    }
    return Objects.equals(one, other);
  }

  /** No row where neither has any. */
  private static List<Difference> windows(
      Catalog catalog, Site left, Site right, String app, Instant now) {
    String ofLeft = windowsOf(catalog, left, app, now);
    String ofRight = windowsOf(catalog, right, app, now);
    return ofLeft.isEmpty() && ofRight.isEmpty()
        ? List.of()
        : List.of(
            new Difference(
                app,
                "windows",
                ofLeft.isEmpty() ? "(none)" : ofLeft,
                ofRight.isEmpty() ? "(none)" : ofRight,
                !ofLeft.equals(ofRight)));
  }

  private static String windowsOf(Catalog catalog, Site site, String app, Instant now) {
    return CatalogStore.withGroups(catalog, site).stream()
        .flatMap(
            owner ->
                (app.isEmpty() ? owner.schedule() : owner.pair(app).schedule()).windows().stream())
        .filter(window -> !window.isOver(now.toEpochMilli()))
        .map(Window::toString)
        .distinct()
        .sorted()
        .collect(joining("\n"));
  }
}
