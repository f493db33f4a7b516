package dev.sitegate.pools;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.store.Connector;
import dev.sitegate.store.FirstConnection;
import dev.sitegate.text.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Opens one pool's connections, one at a time, and knows whether its database answers. HikariCP
 * only takes them from here. Neither its thread nor a request's ever calls the driver, so a silent
 * database holds up nothing but a worker.
 *
 * <p>This object's lock guards its state, and is never held while connecting.
 */
final class ConnectionSupply extends Connector {
  /** A little less than a caller waits, so that the caller hears of the cause. */
  private static final int SILENT_SECONDS = 9;

  private static final long PROBE_ON_DEMAND_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long PROBE_UNASKED_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** A database that is back answers within this, so its first callers need not fail. */
  private static final long PROBE_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private static final int FULL_PAUSE_MILLIS = 50;

  private final DatabaseServer server;
  private final DatabaseServer.Client pool;
  private final BooleanSupplier isAwaited;
  private final PoolSetUp setUp;

  /** Connections that HikariCP has not taken yet. */
  @GuardedBy("this")
  private final Deque<Connection> ready = new ArrayDeque<>();

  @GuardedBy("this")
  private @Nullable Attempt current;

  /** Attempts that have been given up, and whose threads still wait for the database. */
  @GuardedBy("this")
  private int abandoned;

  @GuardedBy("this")
  private long endedAt;

  // Written under the lock or by the current attempt, and read without the lock.
  private volatile @Nullable SQLException failure;
  private volatile @Nullable SQLException full;
  private volatile @Nullable DataSource driver;
  private volatile @Nullable String isolation;
  private volatile boolean hasConnected;
  private volatile boolean closed;

  ConnectionSupply(
      DatabaseServer server,
      DatabaseServer.Client pool,
      BooleanSupplier isAwaited,
      PoolSetUp setUp) {
    this.server = server;
    this.pool = pool;
    this.isAwaited = isAwaited;
    this.setUp = setUp;
  }

  /** Why the last attempt has failed. Null once one has succeeded. */
  @Nullable SQLException failure() {
    return failure;
  }

  /** The server's refusal, if it was full at the last attempt. */
  @Nullable SQLException full() {
    return full;
  }

  boolean hasConnected() {
    return hasConnected;
  }

  /** That of the first connection, as {@link FirstConnection} gives it. */
  @Nullable String isolation() {
    return isolation;
  }

  /** Asks for the first connection, and waits up to so long for the outcome. */
  synchronized void awaitFirst(long millis) throws InterruptedException {
    if (!hasConnected && failure == null) {
      begin(0);
      TimeUnit.MILLISECONDS.timedWait(this, millis);
    }
  }

  /**
   * After a failure: tries again unless that has just been done, and waits a moment for the
   * outcome.
   */
  synchronized void probe() throws InterruptedException {
    begin(PROBE_ON_DEMAND_NANOS);
    Attempt probe = current;
    while (probe != null
        && probe.equals(current)
        && System.nanoTime() - probe.began < PROBE_WAIT_NANOS) {
      wait(10);
    }
  }

  /** For HikariCP's thread. It would pause for seconds after a failure, so this outlasts those. */
  @Override
  public synchronized Connection getConnection() throws SQLException {
    try {
      while (ready.isEmpty() && !closed && isAwaited.getAsBoolean()) {
        begin(PROBE_ON_DEMAND_NANOS);
        wait(20);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Connection next = ready.poll();
    if (next == null) {
      throw new SQLTransientConnectionException("nobody waits for a connection any more");
    }
    return next;
  }

  /**
   * Gives up on a silent attempt, probes a database that has failed, and closes what nobody has
   * taken.
   */
  void tend() {
    synchronized (this) {
      Attempt attempt = current;
      if (attempt != null && attempt.isSilent()) {
        abandoned++;
        Optional.ofNullable(attempt.place).ifPresent(DatabaseServer.Place::giveBack);
        failure =
            new SQLTransientConnectionException(
                "it does not answer within " + SILENT_SECONDS + " s", "08001");
        end();
      } else if (failure != null) {
        begin(PROBE_UNASKED_NANOS);
      }
    }
    if (!isAwaited.getAsBoolean()) {
      dropReady();
    }
  }

  private synchronized void dropReady() {
    ready.forEach(connection -> setUp.inBackground(() -> closeQuietly(connection)));
    ready.clear();
  }

  void close() {
    List<Connection> left;
    synchronized (this) {
      closed = true;
      left = List.copyOf(ready);
      ready.clear();
      notifyAll();
    }
    left.forEach(ConnectionSupply::closeQuietly);
  }

  private static void closeQuietly(Connection connection) {
    try {
      connection.close();
    } catch (SQLException broken) {
      // It has given its place back all the same.
    }
  }

  /** A driver may never return, so the more threads are lost in it, the longer the pause. */
  @GuardedBy("this")
  private void begin(long pauseNanos) {
    long pause =
        abandoned < 2 ? pauseNanos : TimeUnit.SECONDS.toNanos(1L << Math.min(abandoned, 6));
    if (current == null
        && ready.isEmpty()
        && !closed
        && (failure == null || System.nanoTime() - endedAt >= pause)) {
      current = new Attempt();
      setUp.inBackground(current);
    }
  }

  @GuardedBy("this")
  private void end() {
    current = null;
    endedAt = System.nanoTime();
    notifyAll();
  }

  /** A connection that comes after its attempt has been given up is as good as any. */
  private synchronized boolean finish(
      Attempt attempt, @Nullable Connection connection, @Nullable SQLException cause) {
    if (attempt.equals(current)) {
      failure = cause != null ? cause : failure;
      end();
    } else {
      abandoned--;
    }
    if (connection == null || closed) {
      return false;
    }
    requireNonNull(attempt.place).takeAgain();
    ready.add(connection);
    failure = null;
    full = null;
    hasConnected = true;
    notifyAll();
    return true;
  }

  /** The making of one connection, on a worker. */
  private final class Attempt implements Runnable {
    final long began = System.nanoTime();

    /** Null while it waits for a place, or has not begun. */
    private volatile @Nullable Long connectingSince;

    /**
     * Given back as the attempt is given up, or a driver that never returns would keep it for good.
     */
    volatile DatabaseServer.@Nullable Place place;

    boolean isSilent() {
      Long since = connectingSince;
      return since != null && System.nanoTime() - since > TimeUnit.SECONDS.toNanos(SILENT_SECONDS);
    }

    @Override
    public void run() {
      Connection connection = null;
      SQLException cause = null;
      try {
        connection = connectOnceThereIsRoom();
      } catch (SQLException e) {
        cause = e;
      } catch (RuntimeException | LinkageError e) {
        cause = new SQLException("its driver fails: " + Text.cause(e), "08001", e);
      } catch (InterruptedException stopping) {
        Thread.currentThread().interrupt();
      } finally {
        if (!finish(this, connection, cause) && connection != null) {
          closeQuietly(connection);
        }
      }
    }

    private @Nullable Connection connectOnceThereIsRoom()
        throws SQLException, InterruptedException {
      DataSource known = driver;
      DataSource database =
          known != null ? known : ApplicationDriver.find(pool.login(), setUp.application);
      driver = database;
      BooleanSupplier wanted = () -> !closed && (failure != null || isAwaited.getAsBoolean());
      for (DatabaseServer.Place taken = server.take(pool, wanted);
          taken != null;
          taken = server.take(pool, wanted)) {
        try {
          return connect(database, taken);
        } catch (SQLException e) {
          if (!DatabaseServer.isFull(e)) {
            throw e;
          }
          full = e;
          failure = null;
          server.makeRoom(pool, e);
          Thread.sleep(FULL_PAUSE_MILLIS);
        }
      }
      return null;
    }

    /** The connection keeps the place, or else that is given back. */
    private Connection connect(DataSource database, DatabaseServer.Place taken)
        throws SQLException {
      place = taken;
      Connection connection = null;
      boolean usable = false;
      connectingSince = System.nanoTime();
      try {
        connection = CountedConnection.of(database.getConnection(), taken);
        isolation = hasConnected ? isolation : FirstConnection.isolationOf(connection);
        usable = true;
        return connection;
      } finally {
        connectingSince = null;
        if (connection == null) {
          taken.giveBack();
        } else if (!usable) {
          closeQuietly(connection);
        }
      }
    }
  }
}
