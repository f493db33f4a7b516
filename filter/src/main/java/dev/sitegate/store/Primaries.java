package dev.sitegate.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * Picks the server to connect to: the primary that takes writes, or failing that one that is
 * read-only. The driver cannot tell the latter from a standby. A standby is never taken, because
 * one that lags would look like a restore, and take sites back to an earlier status.
 */
final class Primaries {
  /** Connects to one of the URL's hosts, by its index. */
  interface Host {
    Connection open(int index) throws SQLException;
  }

  private Primaries() {}

  static Connection best(int hosts, Host host) throws SQLException {
    List<Connection> opened = new ArrayList<>();
    try {
      Connection best = choose(hosts, host, opened);
      opened.remove(best);
      return best;
    } finally {
      for (Connection other : opened) {
        try {
          other.close();
        } catch (SQLException alreadyGone) {
          // It was not going to be used.
        }
      }
    }
  }

  private static Connection choose(int hosts, Host host, List<Connection> opened)
      throws SQLException {
    Connection readOnly = null;
    SQLException failure = null;
    for (int index = 0; index < hosts; index++) {
      try {
        Connection connection = host.open(index);
        opened.add(connection);
        ServerRole role = ServerRole.of(connection);
        if (role == ServerRole.PRIMARY) {
          return connection;
        } else if (role == ServerRole.READ_ONLY
            && (readOnly == null || progress(connection).compareTo(progress(readOnly)) > 0)) {
          readOnly = connection;
        }
      } catch (SQLException e) {
        // A server that refuses the login has more to say than one that is down.
        failure =
            failure == null || !String.valueOf(e.getSQLState()).startsWith("08") ? e : failure;
      }
    }
    if (readOnly != null) {
      return readOnly;
    }
    throw failure != null
        ? failure
        : new SQLException(
            "the URL leads only to standbys, and Sitegate reads from a primary", "08001");
  }

  /** The name of its present log file. That begins with the timeline, which a promotion raises. */
  private static String progress(Connection primary) throws SQLException {
    try (Statement statement = primary.createStatement();
        ResultSet row = statement.executeQuery("select pg_walfile_name(pg_current_wal_lsn())")) {
      row.next();
      return row.getString(1);
    }
  }
}
