package dev.sitegate.system.rig;

import dev.sitegate.admin.testing.Rig;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** A new database on the shared PostgreSQL, as one site would have. */
public record SiteDatabase(String name) {
  private static final AtomicInteger MADE = new AtomicInteger();

  public static SiteDatabase with(String statements) throws SQLException {
    SiteDatabase database = new SiteDatabase("site" + MADE.incrementAndGet());
    new SiteDatabase("postgres").run("create database " + database.name);
    database.run(statements);
    return database;
  }

  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + Rig.sharedPort() + "/" + name;
  }

  /** Gives the first column of what the statements find, if they find anything. */
  public List<String> run(String statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url(), "postgres", "")) {
      return run(connection, statements);
    }
  }

  public static List<String> run(Connection connection, String statements) throws SQLException {
    List<String> found = new ArrayList<>();
    try (Statement sql = connection.createStatement()) {
      ResultSet rows = sql.execute(statements) ? sql.getResultSet() : null;
      while (rows != null && rows.next()) {
        found.add(rows.getString(1));
      }
    }
    return found;
  }

  /** How many connections others hold to it. */
  public int connections() throws SQLException {
    return new SiteDatabase("postgres")
        .run(
            "select pid from pg_stat_activity where backend_type = 'client backend' and datname = '"
                + name
                + "'")
        .size();
  }
}
