package dev.sitegate.admin.traffic;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Some of the traffic's rows.
 *
 * @param minutes the length of each
 * @param sites null for all
 * @param app an app or a feature; empty for all apps, whose counts include their features'
 */
record Rows(int minutes, Instant since, @Nullable Collection<String> sites, String app) {
  Rows {
    sites = sites == null ? null : Set.copyOf(sites);
  }

  Rows of(Collection<String> only) {
    return new Rows(minutes, since, only, app);
  }

  boolean covers(String site, String name) {
    return (sites == null || sites.contains(site)) && (app.isEmpty() || app.equals(name));
  }

  /** The condition of a query, which takes the {@link #parameters}. */
  String condition() {
    return "minutes = ? and at >= ?::timestamptz and "
        + (app.isEmpty() ? "app not like ?" : "app = ?")
        + (sites == null ? "" : " and site in (select unnest(?))");
  }

  /** Those of the condition, after those that the query has before it. */
  Object[] parameters(Object... before) {
    List<Object> all = new ArrayList<>(List.of(before));
    all.addAll(List.of(minutes, since, app.isEmpty() ? "%:%" : app));
    Optional.ofNullable(sites).ifPresent(all::add);
    return all.toArray();
  }
}
