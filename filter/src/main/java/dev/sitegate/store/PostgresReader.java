package dev.sitegate.store;

import static java.util.stream.Collectors.toList;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.CatalogBuilder;
import dev.sitegate.model.Change;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Revision;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what changed from the history, or else everything from the tables. */
final class PostgresReader {
  /**
   * The database layout that this version reads. The database raises {@code oldest_reader} while it
   * holds what older ones would misread.
   */
  private static final int LAYOUT = 3;

  /** Past this many changed rows, loading everything is quicker. */
  private static final int MOST_CHANGES = 20_000;

  private PostgresReader() {}

  /** With {@code locked}, the caller's transaction already keeps all writers out. */
  static List<CatalogUpdate> fetch(Sql sql, Revision since, boolean locked) throws SQLException {
    List<CatalogUpdate> steps =
        since.equals(Revision.NONE) || since.isOfCopy() ? null : commitsSince(sql, since);
    if (steps != null) {
      return steps;
    }
    if (locked) {
      return List.of(load(sql, since));
    }
    if (!since.equals(Revision.NONE)) {
      refuseToGoBack(sql, since);
    }
    return List.of(loadSnapshot(sql, since));
  }

  /**
   * A writable server that lacks the reader's revision has been restored. A read-only one has been
   * left behind by a switchover, and would open what has been closed on its successor.
   */
  private static void refuseToGoBack(Sql sql, Revision since) throws SQLException {
    String lacksIt =
        "select from $ns.installation where revision < ? or not ? and exists (select from"
            + " $ns.revision where number = ? and token <> ?)";
    if (ServerRole.of(sql.connection()) == ServerRole.READ_ONLY
        && sql.first(
                row -> true,
                lacksIt,
                since.number(),
                since.isOfCopy(),
                since.number(),
                since.token())
            .isPresent()) {
      throw new SQLException(
          "the only server that answers is read-only, and lacks revision " + since);
    }
  }

  private static CatalogUpdate loadSnapshot(Sql sql, Revision since) throws SQLException {
    return sql.transaction(
        "repeatable read, read only",
        same -> {
          // The server would go on waiting behind a restore after we had hung up.
          same.execute("set local lock_timeout = '5s'");
          return load(same, since);
        });
  }

  /** One statement, so one snapshot and one round trip. Null if the history does not join up. */
  private static @Nullable List<CatalogUpdate> commitsSince(Sql sql, Revision since)
      throws SQLException {
    History history = new History(since);
    sql.forEach(
        history::add,
        "select * from $ns.changes_following(?, ?)",
        since.number(),
        MOST_CHANGES + 1);
    return history.joinsUp && history.rows > 0 && history.rows <= MOST_CHANGES
        ? history.steps
        : null;
  }

  /** The first row is the reader's own revision; the rest are the changes of those after it. */
  private static final class History {
    final List<CatalogUpdate> steps = new ArrayList<>();
    Revision last;
    List<Change> changes = new ArrayList<>();
    boolean joinsUp = true;
    int rows;

    History(Revision since) {
      this.last = since;
    }

    void add(ResultSet row) throws SQLException {
      Revision revision = new Revision(row.getLong(1), row.getString(2));
      if (rows++ == 0) {
        joinsUp = revision.equals(last);
        return;
      }
      String table = row.getString(4);
      if (!revision.equals(last)) {
        // A revision with no changes was pruned, or is a migration's call to reload.
        joinsUp &= revision.number() == last.number() + 1 && table != null;
        last = revision;
        changes = new ArrayList<>();
        steps.add(CatalogUpdate.commit(revision, changes, row.getBoolean(3)));
      }
      if (table != null && joinsUp) {
        ChangeRows.readWithoutBefore(row, 4).ifPresent(changes::add);
      }
    }
  }

  private static CatalogUpdate load(Sql sql, Revision since) throws SQLException {
    String state =
        "select i.salt, r.number, r.token, i.oldest_reader, (select count(distinct tgrelid) from"
            + " pg_trigger where tgfoid = '$ns.record_changes'::regproc), (select bool_and(quiet)"
            + " from $ns.revision where number > ?) from $ns.installation i join $ns.revision r on"
            + " r.number = i.revision";
    return sql.first(
            row -> {
              if (row.getInt(4) > LAYOUT) {
                throw new SQLException(
                    "the database was migrated to layout "
                        + row.getInt(4)
                        + ", and this version of Sitegate reads layout "
                        + LAYOUT
                        + "; upgrade it");
              }
              // A restore creates triggers last. Until then the tables may be half full.
              if (row.getInt(5) < Table.ALL.size()) {
                throw isOlder(sql) ? notMigrated() : beingRestored();
              }
              CatalogBuilder builder = Catalog.empty(row.getString(1), null).edit();
              for (Table table : Table.ALL) {
                table.load(sql, builder);
              }
              return CatalogUpdate.reload(
                  builder.build(new Revision(row.getLong(2), row.getString(3))), row.getBoolean(6));
            },
            state,
            since.number())
        .orElseThrow(PostgresReader::beingRestored);
  }

  /** A restore creates all tables before it fills any, so one that is missing never was there. */
  private static boolean isOlder(Sql sql) throws SQLException {
    List<String> tables = Stream.of(Kind.values()).map(Kind::table).collect(toList());
    return sql.first(
            row -> true,
            "select from unnest(?) name where to_regclass('$ns.' || quote_ident(name)) is null",
            tables)
        .isPresent();
  }

  private static SQLException notMigrated() {
    return new SQLException(
        "the tables are those of an earlier version of Sitegate; run the admin's migrate command");
  }

  private static SQLException beingRestored() {
    return new SQLException(
        "the tables lack their triggers or their revision, as they do while a restore is under"
            + " way");
  }
}
