package dev.sitegate.pools;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.sitegate.store.FirstConnection;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * One site's pool for one login. Once retired, it closes when its last connection is back.
 *
 * <p>Requests connect, and the sweeper closes. This object's lock covers only the making and the
 * closing of the HikariCP pool. The trial connection is made before it, so a silent database holds
 * up no close.
 */
final class SitePool {
  final Login login;
  private final HikariConfig settings;
  private final @Nullable ClassLoader application;

  /** Callers who have been given this pool, and have no connection from it yet. */
  private final AtomicInteger waiting = new AtomicInteger();

  /** Written under this object's lock, and read without it. */
  private volatile @Nullable HikariDataSource pool;

  @GuardedBy("this")
  private boolean closed;

  SitePool(Login login, HikariConfig settings, @Nullable ClassLoader application) {
    this.login = login;
    this.settings = settings;
    this.application = application;
  }

  /** Keeps the pool open for one call of {@link #connect}. */
  SitePool reserve() {
    waiting.incrementAndGet();
    return this;
  }

  Connection connect() throws SQLException {
    try {
      HikariDataSource open = pool;
      return (open != null ? open : open()).getConnection();
    } finally {
      waiting.decrementAndGet();
    }
  }

  private HikariDataSource open() throws SQLException {
    DataSource database = ApplicationDriver.find(login, application);
    String isolation = FirstConnection.isolationOf(database);
    synchronized (this) {
      if (closed) {
        throw new SQLException("the DataSource has been closed");
      }
      HikariDataSource open = pool;
      if (open == null) {
        settings.setDataSource(database);
        settings.setTransactionIsolation(isolation);
        open = new HikariDataSource(settings);
        pool = open;
      }
      return open;
    }
  }

  /**
   * For a retired pool, which nobody reserves any more. Until then it lets its idle connections go.
   */
  boolean closeIfDrained() {
    if (waiting.get() > 0) {
      return false;
    }
    HikariDataSource open = pool;
    if (open != null && open.getHikariPoolMXBean().getActiveConnections() > 0) {
      open.getHikariPoolMXBean().softEvictConnections();
      return false;
    }
    close();
    return true;
  }

  synchronized void close() {
    closed = true;
    HikariDataSource open = pool;
    if (open != null) {
      open.close();
    }
  }
}
