package dev.sitegate.admin.store;

import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.store.ChangeRows;
import dev.sitegate.store.Database;
import dev.sitegate.store.JsonRows;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which levels have been curtained or disabled lately, whether or not that changed them. */
final class Closings {
  private Closings() {}

  /** The database's present time, for {@link #since}. */
  static Instant now(Database database) {
    return database
        .first(row -> row.getTimestamp(1).toInstant(), "select clock_timestamp()")
        .orElseThrow();
  }

  /** In the writers' turn. */
  static void note(Database database, Set<Key> levels) {
    if (levels.isEmpty()) {
      return;
    }
    database.run(
        sql -> {
          JsonRows rows =
              new JsonRows(
                  sql,
                  "insert into $ns.closing select kind, site, app from"
                      + " jsonb_populate_recordset(null::$ns.closing, ?::jsonb)");
          for (Key level : levels) {
            rows.add(
                Map.of("kind", level.kind().table(), "site", level.ownerId(), "app", level.app()));
          }
          rows.flush();
          return sql.execute("delete from $ns.closing where at < now() - interval '1 day'");
        });
  }

  static Set<Key> since(Database database, Instant start) {
    return Set.copyOf(
        database
            .list(
                row -> ChangeRows.read(row, 1),
                "select distinct kind, site, app, '', null, null from $ns.closing where at > ?",
                start)
            .stream()
            .flatMap(Optional::stream)
            .map(Change::key)
            .toList());
  }
}
