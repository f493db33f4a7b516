package dev.sitegate.admin.store;

import dev.sitegate.store.Database;
import dev.sitegate.store.StoreException;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.util.Map;
import java.util.function.IntSupplier;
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
  private final Flyway flyway;
  private volatile boolean migrated;

  public Migrations(Database database) {
    FLYWAY_LOG.setLevel(java.util.logging.Level.SEVERE);
    this.database = database;
    this.flyway =
        Flyway.configure(Migrations.class.getClassLoader())
            .dataSource(database.direct())
            .schemas(database.namespace())
            .placeholders(Map.of("namespace", database.namespace()))
            .locations("classpath:dev/sitegate/admin/migrations")
            .failOnMissingLocations(true)
            .load();
  }

  /** Applies the migrations that are due, and returns how many there were. */
  public int migrate() {
    // Flyway's own lock lives in the schema, so it cannot cover the making of that schema.
    return run(
        () ->
            database.transaction(
                sql -> {
                  sql.execute(
                      "select pg_advisory_xact_lock(hashtext(?))",
                      "sitegate " + database.namespace());
                  return flyway.migrate().migrationsExecuted;
                }));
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
    return run(() -> database.run(sql -> flyway.info().pending().length));
  }

  private int run(IntSupplier work) {
    try {
      return work.getAsInt();
    } catch (FlywayException e) {
      boolean denied =
          e.getCause() instanceof SQLException refusal && "42501".equals(refusal.getSQLState());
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
