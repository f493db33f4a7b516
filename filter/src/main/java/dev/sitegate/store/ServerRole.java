package dev.sitegate.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** What the server at the other end of a connection is at present. */
enum ServerRole {
  PRIMARY,
  /**
   * A primary that takes no writes. Its disk may be nearly full. Or a switchover has fenced it off,
   * and then it keeps its clients while the changes go to another server.
   */
  READ_ONLY,
  STANDBY;

  /**
   * A setting of the database or the role reaches only new sessions, so the catalog is asked too.
   */
  private static final String QUERY =
      "select pg_is_in_recovery(), current_setting('transaction_read_only')::boolean or"
          + " coalesce((select split_part(setting, '=', 2)::boolean from pg_db_role_setting,"
          + " unnest(setconfig) setting where setting like 'default_transaction_read_only=%' and"
          + " setdatabase in (0, (select oid from pg_database where datname = current_database()))"
          + " and setrole in (0, (select oid from pg_roles where rolname = session_user)) order by"
          + " setrole desc, setdatabase desc limit 1), false)";

  /** Asks the server. The connection must not be in a read-only transaction of its own. */
  static ServerRole of(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(QUERY)) {
      row.next();
      return row.getBoolean(1) ? STANDBY : row.getBoolean(2) ? READ_ONLY : PRIMARY;
    }
  }
}
