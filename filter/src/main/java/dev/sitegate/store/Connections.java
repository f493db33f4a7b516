package dev.sitegate.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Lends connections to the primary: from the container's pool, or else from one of our own.
 *
 * <p>This object's lock guards only the starting and the closing of that pool, and no statement
 * runs under it. HikariCP has threads of its own, named {@code sitegate-pool}.
 */
final class Connections implements AutoCloseable {
  static final int POOL_SIZE = 16;
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final long CHECKED_FOR_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final DataSource direct;
  private final String namespace;
  private final Threads threads = Threads.named("sitegate-pool");

  /** When each connection of our own pool was last asked for its server's role. */
  private final Map<Connection, Long> checked = Collections.synchronizedMap(new WeakHashMap<>());

  @GuardedBy("this")
  private @Nullable HikariDataSource pool;

  @GuardedBy("this")
  private boolean closed;

  Connections(DataSource direct, String namespace) {
    this.direct = direct;
    this.namespace = namespace;
  }

  /** Whether the connections come from the container, which then also pools them. */
  boolean areBorrowed() {
    return !(direct instanceof DriverSource);
  }

  /**
   * A pool keeps its connections to a primary that has been made read-only. Those are replaced, so
   * that a promoted standby is found within a second, and by a writer at once.
   */
  Sql lend(boolean toWrite) throws SQLException {
    Sql sql = lendUnlessReadOnly(toWrite);
    if (sql == null && toWrite) {
      sql = lendUnlessReadOnly(true);
      if (sql == null) {
        throw new SQLException("the server takes no writes", Database.READ_ONLY);
      }
    } else if (sql == null) {
      sql = lendAny();
      noteChecked(sql);
    }
    return sql;
  }

  private Sql lendAny() throws SQLException {
    HikariDataSource own = pool();
    return new Sql((own != null ? own : direct).getConnection(), namespace, TIMEOUT_MILLIS);
  }

  private @Nullable Sql lendUnlessReadOnly(boolean askAnyway) throws SQLException {
    Sql sql = lendAny();
    boolean usable = false;
    try {
      if (!askAnyway && wasJustChecked(sql)) {
        usable = true;
      } else if (ServerRole.of(sql.connection()) != ServerRole.READ_ONLY) {
        noteChecked(sql);
        usable = true;
      } else {
        discard(sql);
      }
      return usable ? sql : null;
    } finally {
      if (!usable) {
        sql.close();
      }
    }
  }

  private boolean wasJustChecked(Sql sql) throws SQLException {
    Long at = areBorrowed() ? null : checked.get(sql.connection().unwrap(Connection.class));
    return at != null && System.nanoTime() - at < CHECKED_FOR_NANOS;
  }

  private void noteChecked(Sql sql) throws SQLException {
    if (!areBorrowed()) {
      checked.put(sql.connection().unwrap(Connection.class), System.nanoTime());
    }
  }

  private void discard(Sql sql) throws SQLException {
    HikariDataSource own = pool();
    if (own == null) {
      sql.abort();
    } else {
      own.getHikariPoolMXBean().softEvictConnections();
      own.evictConnection(sql.connection());
    }
  }

  /** Null where the container pools. A node that only reads never starts the pool. */
  private synchronized @Nullable HikariDataSource pool() throws SQLException {
    if (closed) {
      throw new SQLException("Sitegate has been stopped");
    }
    if (pool == null && !areBorrowed()) {
      HikariConfig settings = new HikariConfig();
      settings.setTransactionIsolation(FirstConnection.isolationOf(direct));
      settings.setPoolName("sitegate-pool");
      settings.setThreadFactory(threads);
      settings.setDataSource(direct);
      settings.setMaximumPoolSize(POOL_SIZE);
      settings.setMinimumIdle(0);
      settings.setIdleTimeout(30_000);
      settings.setConnectionTimeout(5_000);
      settings.setValidationTimeout(2_000);
      settings.setInitializationFailTimeout(-1);
      pool = new HikariDataSource(settings);
    }
    return pool;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (pool != null) {
      pool.close();
      threads.awaitEnd();
    }
  }
}
