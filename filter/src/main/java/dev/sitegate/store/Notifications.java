package dev.sitegate.store;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/**
 * Waits for NOTIFY. It goes by reflection, because a JNDI connection comes from the container's
 * copy of the driver, whose classes are not ours.
 */
final class Notifications {
  /** Built at run time, so that relocation leaves it alone. */
  private static final String CONTAINERS_NAME =
      String.join(".", "org", "postgresql", "PGConnection");

  private final Object connection;
  private final Method getNotifications;

  private Notifications(Object connection, Method getNotifications) {
    this.connection = connection;
    this.getNotifications = getNotifications;
  }

  /** Null if the connection does not lead to pgjdbc; its node then only polls. */
  static @Nullable Notifications of(Connection connection) throws SQLException {
    Class<?> type = PGConnection.class;
    try {
      if (!connection.isWrapperFor(type)) {
        // Pools wrap the connection and its metadata, but seldom an array.
        ClassLoader driver =
            connection.createArrayOf("int4", new Object[0]).getClass().getClassLoader();
        type = Class.forName(CONTAINERS_NAME, false, driver);
      }
      return connection.isWrapperFor(type)
          ? new Notifications(
              connection.unwrap(type), type.getMethod("getNotifications", int.class))
          : null;
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  /** Takes all that have arrived, waiting up to so long for the first. False if none came. */
  boolean await(int millis) throws SQLException {
    try {
      Object[] arrived = (Object[]) getNotifications.invoke(connection, millis);
      return arrived != null && arrived.length > 0;
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof SQLException
          ? (SQLException) e.getCause()
          : new SQLException(e);
    }
  }
}
