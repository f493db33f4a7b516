package dev.sitegate.admin.store;

import dev.sitegate.store.Database;
import dev.sitegate.store.StoreException;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Creates and upgrades the database's tables. Several admins may do so at once. */
public final class Migrations {
  /**
   * Flyway's own messages are many, and {@code migrate} says what it did. Kept so the level lasts.
   */
  private static final java.util.logging.Logger FLYWAY_LOG =
      java.util.logging.Logger.getLogger("org.flywaydb");

  private final Database database;

  /** Written under this object's lock, so that one thread migrates, and read without it. */
  private volatile boolean migrated;

  public Migrations(Database database) {
    FLYWAY_LOG.setLevel(java.util.logging.Level.SEVERE);
    this.database = database;
  }

  private Flyway flyway(DataSource connections) {
    return Flyway.configure(Migrations.class.getClassLoader())
        .dataSource(connections)
        .schemas(database.namespace())
        .placeholders(Map.of("namespace", database.namespace()))
        .locations("classpath:dev/sitegate/admin/migrations")
        .failOnMissingLocations(true)
        .load();
  }

  /** Applies the migrations that are due, all or none, and returns how many there were. */
  public int migrate() {
    // Flyway's own lock lives in the schema, so it cannot cover the making of that schema.
    return run(
        sql -> {
          sql.execute(
              "select pg_advisory_xact_lock(hashtext(?))", "sitegate " + database.namespace());
          return OneTransaction.lend(sql, one -> flyway(one).migrate().migrationsExecuted);
        });
  }

  /** Migrates, unless an earlier call has. After that it costs nothing, so each request may ask. */
  public void ensure() {
    if (!migrated) {
      synchronized (this) {
        if (!migrated) {
          migrate();
          migrated = true;
        }
      }
    }
  }

  /** How many migrations are due. */
  public int pending() {
    return run(sql -> OneTransaction.lend(sql, one -> flyway(one).info().pending().length));
  }

  private int run(Database.Work<Integer> work) {
    try {
      return database.transaction(work);
    } catch (FlywayException e) {
      boolean denied =
          Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
              .anyMatch(
                  cause ->
                      cause instanceof SQLException refusal
                          && "42501".equals(refusal.getSQLState()));
      throw new StoreException(
          "The tables in "
              + database
              + " cannot be migrated: "
              + (denied
                  ? "this user must own the namespace, or have been granted create on the database"
                  : Text.cause(e)),
          e);
    }
  }
}
