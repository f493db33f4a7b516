package dev.sitegate.admin.testing;

import dev.sitegate.admin.Launcher;
import dev.sitegate.admin.http.Bundled;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Migrations;
import dev.sitegate.config.Config;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.util.List;
import java.util.Map;

/**
 * Migrates a new namespace of the shared PostgreSQL in half the time. The first goes through
 * Flyway. The others get the same scripts, each as one statement, and a copy of the history that
 * Flyway wrote.
 */
final class QuickMigration {
  private static final String MODEL = "model";
  private static List<String> scripts;

  private QuickMigration() {}

  /** Says whether it has, which it does not if the namespace is there already. */
  static boolean migrate(String url, String namespace) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(url + "?preferQueryMode=simple", "postgres", "");
        Statement sql = connection.createStatement()) {
      try (ResultSet found =
          sql.executeQuery("select from pg_namespace where nspname = '" + namespace + "'")) {
        if (found.next()) {
          return false;
        }
      }
      List<String> all = scripts(url);
      sql.execute("begin; create schema %1$s; set local search_path = %1$s".formatted(namespace));
      sql.execute(
          "create table flyway_schema_history (like %1$s.flyway_schema_history including all); insert into flyway_schema_history table %1$s.flyway_schema_history"
              .formatted(MODEL));
      for (String script : all) {
        sql.execute(script.replace("${namespace}", namespace));
      }
      sql.execute("commit");
      return true;
    }
  }

  private static synchronized List<String> scripts(String url) {
    if (scripts == null) {
      try (Services model =
          new Services(
              Config.of(
                  Map.of(
                      "sitegate.store",
                      url,
                      "sitegate.store.user",
                      "postgres",
                      "sitegate.namespace",
                      MODEL)),
              Clock.systemUTC())) {
        new Migrations(model.store.database()).migrate();
        scripts =
            model
                .store
                .database()
                .list(
                    row -> Bundled.text(Launcher.class, "migrations/" + row.getString(1)),
                    "select script from $ns.flyway_schema_history where type = 'SQL' order by"
                        + " installed_rank");
      }
    }
    return scripts;
  }
}
