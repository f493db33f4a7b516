package dev.sitegate.pools;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import com.zaxxer.hikari.pool.HikariPool;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.text.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One site's pool for one login. Once retired, it keeps no idle connection, and closes when the
 * last one is back.
 *
 * <p>Requests connect, and the sweeper closes. This object's lock covers the making of the HikariCP
 * pool and the decision to close, and nothing waits for a database under it. A caller waits for
 * HikariCP in short spells, and between them looks whether there is still hope.
 */
final class SitePool implements DatabaseServer.Client {
  private static final int SPELL_MILLIS = 50;

  /**
   * While all connections are in use none can fail to open, and a longer spell keeps the callers'
   * order.
   */
  private static final int BUSY_SPELL_MILLIS = 500;

  /** A pool that has lent a connection so lately works, even if it can open no further one. */
  private static final long ALIVE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final long SHORTAGE_SHOWN_NANOS = TimeUnit.SECONDS.toNanos(30);

  final String site;
  private final Login login;
  private final DatabaseServer server;
  private final PoolSetUp setUp;
  private final ConnectionSupply supply;
  private final Waiters waiters;

  /** Callers who have been given this pool, and have no answer from it yet. */
  @GuardedBy("this")
  private int reserved;

  // Written under this object's lock, and read without it.
  private volatile @Nullable HikariPool pool;
  private volatile boolean closed;

  private volatile boolean retired;
  private volatile long askedAt = System.nanoTime();
  private volatile long lentAt = askedAt - ALIVE_NANOS;
  private volatile long shortAt;
  private volatile @Nullable String shortage;

  SitePool(String site, Login login, DatabaseServer server, PoolSetUp setUp) {
    this.site = site;
    this.login = login;
    this.server = server;
    this.setUp = setUp;
    this.waiters = new Waiters(2 * setUp.poolSize, System::nanoTime);
    this.supply = new ConnectionSupply(server, this, waiters::any, setUp);
    server.add(this);
  }

  /** Keeps the pool open for one call of {@link #connect}, unless it has closed already. */
  synchronized boolean reserve() {
    if (!closed) {
      reserved++;
      retired = false;
    }
    return !closed;
  }

  Connection connect() throws SQLException {
    askedAt = System.nanoTime();
    try {
      if (!waiters.enter()) {
        throw shortage("too many callers are waiting already");
      }
      return waitForOne();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SQLException("the thread was interrupted while it waited for a connection", e);
    } finally {
      synchronized (this) {
        reserved--;
      }
      letGoIfRetired();
    }
  }

  private Connection waitForOne() throws SQLException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Waiters.WAIT_SECONDS);
    Connection connection = null;
    boolean turnedAway = false;
    try {
      for (connection = tryOnce(); connection == null; connection = tryOnce()) {
        turnedAway = waiters.turnAway();
        if (turnedAway) {
          throw shortage("too many callers are waiting already");
        } else if (System.nanoTime() - deadline > 0) {
          throw shortage("no connection has come within " + Waiters.WAIT_SECONDS + " s");
        }
      }
      lentAt = System.nanoTime();
      return connection;
    } finally {
      if (!turnedAway) {
        waiters.leave(connection != null);
      }
    }
  }

  /** Null if one spell has passed with no connection. */
  private @Nullable Connection tryOnce() throws SQLException, InterruptedException {
    HikariPool open = open();
    if (supply.failure() != null && System.nanoTime() - lentAt > ALIVE_NANOS) {
      Connection idle = open != null && open.getIdleConnections() > 0 ? borrow(open, 0) : null;
      if (idle == null) {
        supply.probe();
        failIfDown();
      }
      return idle;
    }
    if (open == null) {
      supply.awaitFirst(SPELL_MILLIS);
      return null;
    }
    return borrow(
        open, open.getActiveConnections() < setUp.poolSize ? SPELL_MILLIS : BUSY_SPELL_MILLIS);
  }

  private void failIfDown() throws SQLException {
    SQLException failure = supply.failure();
    if (failure != null) {
      throw new SQLException(
          failure.getMessage(), failure.getSQLState(), failure.getErrorCode(), failure);
    }
  }

  private static @Nullable Connection borrow(HikariPool open, int millis) throws SQLException {
    try {
      return open.getConnection(millis);
    } catch (SQLTransientConnectionException timedOut) {
      return null;
    }
  }

  /** Null until the database has answered once. */
  private @Nullable HikariPool open() throws SQLException {
    if (pool == null && supply.hasConnected()) {
      synchronized (this) {
        if (pool == null && !closed) {
          pool = new HikariPool(setUp.settings(site, supply));
        }
      }
    }
    if (closed) {
      throw new SQLException("the DataSource has been closed");
    }
    return pool;
  }

  private SQLException shortage(String what) {
    SQLException full = supply.full();
    String why =
        connections() >= setUp.poolSize
            ? "its " + Text.count(setUp.poolSize, "connection") + " stay in use"
            : full != null
                ? "its server is full: " + full.getMessage()
                : server.isAtLimit()
                    ? "all connections that "
                        + ConfigKey.DATASOURCE_MAX_CONNECTIONS
                        + " allows to its server stay in use"
                    : "it is slow to answer";
    shortAt = System.nanoTime();
    shortage = why;
    return new SQLTransientConnectionException(what + ", because " + why, "08001");
  }

  /**
   * What is wrong with it, as the end of a sentence that begins with the database. Null if nothing
   * is.
   */
  @Nullable String problem() {
    SQLException failure = supply.failure();
    String why = shortage;
    if (failure != null) {
      return "cannot be reached: " + login.hiddenIn(String.valueOf(failure.getMessage()));
    }
    return why != null && System.nanoTime() - shortAt < SHORTAGE_SHOWN_NANOS
        ? "turns callers away, because " + why
        : null;
  }

  @Override
  public Login login() {
    return login;
  }

  @Override
  public int connections() {
    HikariPool open = pool;
    return open == null ? 0 : open.getTotalConnections();
  }

  @Override
  public boolean hasSpare() {
    HikariPool open = pool;
    return open != null && !waiters.any() && open.getIdleConnections() > 0;
  }

  @Override
  public long lastUsed() {
    return askedAt;
  }

  @Override
  public void letGo() {
    HikariPool open = pool;
    if (open != null) {
      open.softEvictConnections();
    }
  }

  /** Its idle connections close at once. Those who are waiting still get theirs. */
  void retire() {
    retired = true;
    letGoIfRetired();
  }

  private void letGoIfRetired() {
    if (retired && !waiters.any()) {
      letGo();
    }
  }

  /**
   * The sweeper's round. Says whether the pool is done with, and must now be closed.
   *
   * @param keep whether it is to stay even if it is retired and has drained
   */
  boolean tend(boolean keep) {
    supply.tend();
    letGoIfRetired();
    synchronized (this) {
      closed |= retired && !keep && reserved == 0 && connections() == 0;
      return closed;
    }
  }

  /** Ends its connections, also those in use. It may block for a moment. */
  void close() {
    synchronized (this) {
      closed = true;
    }
    server.remove(this);
    supply.close();
    HikariPool open = pool;
    try {
      if (open != null) {
        open.shutdown();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
