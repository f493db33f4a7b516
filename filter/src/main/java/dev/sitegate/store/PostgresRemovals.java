package dev.sitegate.store;

import static java.util.stream.Collectors.toMap;

import dev.sitegate.model.Catalog;
import java.util.Map;
import java.util.Set;

/** Reads the table in which a trigger records each removal of a site. */
final class PostgresRemovals implements Removals {
  private final Database database;

  PostgresRemovals(Database database) {
    this.database = database;
  }

  @Override
  public boolean areRecorded() {
    return true;
  }

  @Override
  public Map<String, Removal> latestOf(Set<String> sites, Catalog catalog) {
    return database
        .list(
            row ->
                Map.entry(
                    row.getString(1), new Removal(row.getLong(2), row.getTimestamp(3).toInstant())),
            "select site, max(revision), max(at) from $ns.site_removal where site = any"
                + " (?) and revision <= ? group by site",
            sites,
            catalog.revision().number())
        .stream()
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
