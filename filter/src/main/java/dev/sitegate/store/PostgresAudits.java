package dev.sitegate.store;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.CatalogDigest;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Revision;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The audits of PostgreSQL's tables, which plain SQL can write with the triggers disabled. */
final class PostgresAudits implements Audits {
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final int MOST_UNDONE = 20_000;

  private final Database database;

  /** For the small queries. Loading the tables takes a connection of its own. */
  private final SqlRunner line;

  PostgresAudits(Database database, SqlRunner line) {
    this.database = database;
    this.line = line;
  }

  @Override
  public Audit latest(Duration pause) {
    return line.run(
            sql ->
                sql.first(
                    row ->
                        new Audit(
                            row.getLong(1),
                            row.getBoolean(2),
                            row.getString(4) == null
                                ? null
                                : new Revision(row.getLong(3), row.getString(4)),
                            row.getLong(5)),
                    "select * from $ns.latest_audit(?, ?::interval)",
                    CatalogDigest.METHOD,
                    pause.toMillis() + " ms"))
        .orElseThrow();
  }

  @Override
  public void carryOut(Audit audit) {
    try (Sql sql = database.connect(TIMEOUT_MILLIS)) {
      Catalog tables =
          PostgresReader.fetch(sql, Revision.NONE, false).get(0).applyTo(Catalog.EMPTY);
      sql.execute(
          "select $ns.end_audit(?, ?, ?, ?, ?)",
          CatalogDigest.METHOD,
          audit.number(),
          tables.revision().number(),
          tables.revision().token(),
          tables.digest());
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  @Override
  public Optional<Catalog> rewind(Audit audit, Catalog view) {
    return line.run(sql -> Optional.ofNullable(rewind(sql, view, audit.revision())));
  }

  private static @Nullable Catalog rewind(Sql sql, Catalog view, Revision then)
      throws SQLException {
    long now = view.revision().number();
    if (now <= then.number()) {
      return then.equals(view.revision()) ? view : null;
    }
    String joinsUp =
        "select from $ns.revision r where number between ? and ? and case when number = ? then"
            + " token = ? else not quiet and exists (select from $ns.change where revision ="
            + " r.number) end";
    if (now - then.number() > MOST_UNDONE
        || sql.list(row -> true, joinsUp, then.number(), now, then.number(), then.token()).size()
            <= now - then.number()) {
      return null;
    }
    Map<Key, Change> undoing = new HashMap<>();
    List<Optional<Change>> rows =
        sql.list(
            row -> ChangeRows.read(row, 1),
            "select kind, site, app, name, before, null from $ns.change where revision > ? and"
                + " revision <= ? order by revision limit ?",
            then.number(),
            now,
            MOST_UNDONE);
    rows.stream()
        .flatMap(Optional::stream)
        .forEach(change -> undoing.putIfAbsent(change.key(), change.reversed()));
    return rows.size() < MOST_UNDONE ? view.after(undoing.values(), then) : null;
  }

  @Override
  public void announceDifference(Audit audit) {
    line.run(
        sql ->
            sql.execute(
                "select $ns.announce_difference(?, ?)", CatalogDigest.METHOD, audit.number()));
  }
}
