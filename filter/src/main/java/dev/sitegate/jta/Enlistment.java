package dev.sitegate.jta;

import static java.util.Objects.requireNonNull;

import dev.sitegate.pools.Forwarding;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.jspecify.annotations.Nullable;

/**
 * One connection's local transaction, as a resource of a JTA transaction. It commits in one phase.
 * Beside other resources that works only with a manager that takes a last resource, as Narayana and
 * WildFly do. Any other is told to roll everything back.
 *
 * <p>A manager may roll back on a thread of its own, when the transaction times out.
 */
final class Enlistment implements XAResource {
  private static final List<String> LAST_RESOURCE =
      List.of(
          "org.jboss.tm.LastResource",
          "com.arjuna.ats.jta.resources.LastResourceCommitOptimisation");

  private final Connection connection;
  private final Runnable ended;
  private final Thread user = Thread.currentThread();

  Enlistment(Connection connection, Runnable ended) {
    this.connection = connection;
    this.ended = ended;
  }

  /** If this fails, the connection has gone back to its pool. */
  void enlistIn(Object transaction) throws SQLException, ReflectiveOperationException {
    boolean joined = false;
    try {
      connection.setAutoCommit(false);
      Class<?> face =
          requireNonNull(TransactionManagers.faceOf(transaction.getClass(), "Transaction"));
      joined =
          Objects.equals(
              face.getMethod("enlistResource", XAResource.class)
                  .invoke(transaction, markedAsLast(transaction.getClass().getClassLoader())),
              true);
      if (!joined) {
        throw new ReflectiveOperationException("its manager declines");
      }
    } finally {
      if (!joined) {
        ended.run();
        connection.close();
      }
    }
  }

  private Object markedAsLast(@Nullable ClassLoader manager) {
    Class<?>[] faces =
        Stream.concat(
                Stream.of(XAResource.class),
                LAST_RESOURCE.stream()
                    .flatMap(name -> Stream.ofNullable(TransactionManagers.load(name, manager))))
            .toArray(Class<?>[]::new);
    return faces.length == 1
        ? this
        : Proxy.newProxyInstance(
            manager,
            faces,
            (proxy, method, arguments) -> Forwarding.forward(proxy, this, method, arguments));
  }

  /** What the application gets. Closing it leaves the connection to the transaction. */
  Connection handle() {
    AtomicBoolean closed = new AtomicBoolean();
    return Forwarding.of(
        Connection.class,
        (proxy, method, arguments) -> {
          String name = method.getName();
          if (name.equals("close")) {
            closed.set(true);
            return null;
          } else if (name.equals("isClosed") && closed.get()) {
            return true;
          } else if (((name.equals("commit") || name.equals("rollback")) && arguments == null)
              || (name.equals("setAutoCommit") && Objects.equals(arguments[0], true))) {
            throw new SQLException(
                "This connection is part of a JTA transaction, so " + name + " is for that to do",
                "2D000");
          }
          return Forwarding.forward(proxy, connection, method, arguments);
        });
  }

  @Override
  public void commit(Xid xid, boolean onePhase) throws XAException {
    ended.run();
    try (connection) {
      connection.commit();
    } catch (SQLException e) {
      // If the link has broken, nobody knows whether the commit has arrived.
      throw failure(
          String.valueOf(e.getSQLState()).startsWith("08")
              ? XAException.XAER_RMFAIL
              : XAException.XA_RBROLLBACK,
          e);
    }
  }

  @Override
  public void rollback(Xid xid) {
    ended.run();
    try (connection) {
      if (Thread.currentThread().equals(user)) {
        connection.rollback();
      } else {
        cutOff();
      }
    } catch (SQLException gone) {
      // A server rolls back for a connection that has ended.
    }
  }

  /**
   * The application may be in the middle of its statements. One that came between a rollback and
   * the return to the pool would be committed there, so the driver's connection must end first.
   */
  private void cutOff() throws SQLException {
    try (Connection own = connection.unwrap(Connection.class)) {
      try {
        own.abort(Runnable::run);
      } catch (SQLException | AbstractMethodError olderDriver) {
        // It is rolled back and closed all the same.
      }
      own.rollback();
    }
  }

  @Override
  public int prepare(Xid xid) throws XAException {
    rollback(xid);
    throw failure(
        XAException.XA_RBROLLBACK,
        new SQLException(
            "A site's connection cannot do XA, so it must be its JTA transaction's only resource"));
  }

  private static XAException failure(int code, SQLException cause) {
    XAException failure = new XAException(cause.getMessage());
    failure.errorCode = code;
    failure.initCause(cause);
    return failure;
  }

  @Override
  public void start(Xid xid, int flags) {}

  @Override
  public void end(Xid xid, int flags) {}

  @Override
  public void forget(Xid xid) {}

  @Override
  public Xid[] recover(int flag) {
    return new Xid[0];
  }

  @Override
  public boolean isSameRM(XAResource other) {
    return equals(other);
  }

  @Override
  public int getTransactionTimeout() {
    return 0;
  }

  @Override
  public boolean setTransactionTimeout(int seconds) {
    return false;
  }
}
