package dev.sitegate.store;

import dev.sitegate.config.Config;
import dev.sitegate.model.Change;
import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Vault;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The PostgreSQL store. Triggers number the commits, write the history and send the notifications,
 * so a change in plain SQL counts just like one of ours.
 */
public final class PostgresStore implements Store {
  private final Database database;

  public PostgresStore(Database database) {
    this.database = database;
  }

  @Override
  public List<CatalogUpdate> fetch(Revision since) {
    return database.runApart(sql -> PostgresReader.fetch(sql, since, false));
  }

  @Override
  public @Nullable Revision commit(Author author, Function<Source, List<Change>> edit) {
    return commit(author, edit, sql -> true);
  }

  /**
   * Like {@link #commit(Author, Function)}, with more work in the same transaction, after the
   * changes.
   */
  public @Nullable Revision commit(
      Author author, Function<Source, List<Change>> edit, Database.Work<?> more) {
    return database
        .inTurn(
            author,
            sql -> {
              List<Change> changes =
                  edit.apply(
                      since -> {
                        try {
                          return PostgresReader.fetch(sql, since, true);
                        } catch (SQLException e) {
                          throw database.failure(e);
                        }
                      });
              Table.write(sql, changes);
              more.run(sql);
              if (changes.isEmpty()) {
                return Optional.<Revision>empty();
              }
              return sql.first(
                  row -> new Revision(row.getLong(1), row.getString(2)),
                  "select number, token from $ns.revision join $ns.installation on number ="
                      + " revision");
            })
        .orElse(null);
  }

  @Override
  public byte @Nullable [] content(String hash) {
    return database.run(sql -> FileContents.read(sql, List.of(hash))).get(hash);
  }

  @Override
  public Feed follow() {
    try {
      return new PostgresFeed(database);
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  @Override
  public boolean isRemote() {
    return true;
  }

  @Override
  public String identity(String node) {
    return database.identity(node);
  }

  @Override
  public Publisher publisher() {
    return (apps, catalog, commit) -> commit.get();
  }

  @Override
  public Reporter reporter() {
    return new PostgresReporter(database);
  }

  @Override
  public Removals removals() {
    return new PostgresRemovals(database);
  }

  @Override
  public Vault vault(Config config) {
    return new Vault(config, new DatabasePgcrypto(database));
  }

  /** For a reader that has no feed, such as the admin. */
  public Audits audits() {
    return new PostgresAudits(database, database);
  }

  /** For the admin, which keeps its own tables there. */
  public Database database() {
    return database;
  }

  @Override
  public void close() {
    database.close();
  }

  @Override
  public String toString() {
    return database.toString();
  }
}
