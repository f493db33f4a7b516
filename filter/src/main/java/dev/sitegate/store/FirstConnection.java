package dev.sitegate.store;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The connection that is made before a HikariCP pool starts. */
public final class FirstConnection {
  private FirstConnection() {}

  /**
   * Connects once, which shows a fault at once where Hikari would wait out its timeout, and gives
   * the isolation level to configure the pool with. Hikari would ask for that itself, but if the
   * link breaks just then, it gives every later connection the level -1, and so never has one
   * again.
   *
   * @return null for a level of the driver's own, which Hikari would refuse
   */
  public static @Nullable String isolationOf(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection()) {
      return isolationOf(connection);
    }
  }

  /** The same of a connection that the caller keeps. */
  public static @Nullable String isolationOf(Connection connection) throws SQLException {
    switch (connection.getTransactionIsolation()) {
      case Connection.TRANSACTION_READ_UNCOMMITTED:
        return "TRANSACTION_READ_UNCOMMITTED";
      case Connection.TRANSACTION_READ_COMMITTED:
        return "TRANSACTION_READ_COMMITTED";
      case Connection.TRANSACTION_REPEATABLE_READ:
        return "TRANSACTION_REPEATABLE_READ";
      case Connection.TRANSACTION_SERIALIZABLE:
        return "TRANSACTION_SERIALIZABLE";
      default:
        return null;
    }
  }
}
