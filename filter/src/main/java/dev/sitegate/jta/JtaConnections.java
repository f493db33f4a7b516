package dev.sitegate.jta;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.pools.Forwarding;
import dev.sitegate.text.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lends connections to an application that may use JTA. Within a transaction each site has one
 * connection, which commits and rolls back with that. Where that cannot be had, the connection is
 * refused, since its writes would outlast a rollback. Thread-safe.
 */
public final class JtaConnections {
  private static final String WAY_OUT =
      ". To do without JTA's rollback, set " + ConfigKey.DATASOURCE_JTA + "=false";

  /** Borrows from a site's pool. */
  public interface Pool {
    Connection connect() throws SQLException;
  }

  private final TransactionManagers managers =
      new TransactionManagers(Thread.currentThread().getContextClassLoader());

  /** By transaction and site. */
  private final Map<List<Object>, Enlistment> enlisted = new ConcurrentHashMap<>();

  public Connection connect(String site, Pool pool) throws SQLException {
    managers.lookAgainNowAndThen();
    TransactionManagers.Transaction transaction = managers.current();
    if (transaction == null) {
      Connection plain = pool.connect();
      return managers.areAbsent() ? plain : watched(Connection.class, plain);
    }
    if (transaction.object == null) {
      throw new SQLException(
          "this thread is in a JTA transaction, whose manager Sitegate cannot find, so the"
              + " connection cannot join it"
              + WAY_OUT,
          "25000");
    }
    List<Object> key = List.of(transaction.object, site);
    Enlistment joined = enlisted.get(key);
    if (joined == null) {
      if (transaction.status != TransactionManagers.ACTIVE) {
        throw new SQLException(
            "this thread's JTA transaction has timed out, or is being rolled back", "25000");
      }
      joined = new Enlistment(pool.connect(), () -> enlisted.remove(key));
      enlisted.put(key, joined);
      try {
        joined.enlistIn(transaction.object);
      } catch (ReflectiveOperationException e) {
        throw new SQLException(
            "the JTA transaction does not take its connection, which cannot do XA: "
                + Text.cause(e)
                + WAY_OUT,
            "25000",
            e);
      }
    }
    return joined.handle();
  }

  /**
   * A connection from before a transaction must not seem to be part of it, nor must its statements.
   */
  private <T> T watched(Class<T> type, Object target) {
    return Forwarding.of(
        type,
        (proxy, method, arguments) -> {
          if (method.getName().startsWith("execute") && managers.current() != null) {
            throw new SQLException(
                "This connection was taken before the JTA transaction began, and so is no part of"
                    + " it. Take it after begin()"
                    + WAY_OUT,
                "25000");
          }
          Object result = Forwarding.forward(proxy, target, method, arguments);
          return result != null && Statement.class.isAssignableFrom(method.getReturnType())
              ? watched(method.getReturnType(), result)
              : result;
        });
  }
}
