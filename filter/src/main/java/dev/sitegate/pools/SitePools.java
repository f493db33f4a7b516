package dev.sitegate.pools;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import com.zaxxer.hikari.HikariConfig;
import dev.sitegate.log.Log;
import dev.sitegate.store.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The sites' pools: opened at first use, bounded in number, and closed when idle.
 *
 * <p>Any thread may connect. It finds and reserves its pool within the cache's computation for that
 * site, and waits for its connection outside of that. A pool that is evicted or replaced is only
 * put on the retired list. One thread, {@code sitegate-site-pools}, closes those once they have
 * drained.
 */
public final class SitePools implements AutoCloseable {
  private static final int SWEEP_MILLIS = 250;
  private static final int WAIT_MILLIS = 10_000;

  private final int poolSize;
  private final Cache<String, SitePool> pools;
  private final Set<SitePool> retired = ConcurrentHashMap.newKeySet();
  private final @Nullable ClassLoader application = Thread.currentThread().getContextClassLoader();
  private final Threads threads = Threads.named("sitegate-site-pools");

  /** Also does the housekeeping of every pool, which would otherwise take a thread each. */
  private final ScheduledExecutorService sweeper = threads.single();

  private final AtomicBoolean sweeping = new AtomicBoolean();

  /** Set by {@link #close}, and read by requests. */
  private volatile boolean closed;

  /** Drivers are looked for in the context class loader of the thread that calls this. */
  public SitePools(int maxPools, int poolSize, Duration idle) {
    this.poolSize = poolSize;
    this.pools =
        Caffeine.newBuilder()
            .maximumSize(maxPools)
            .expireAfterAccess(idle)
            .executor(Runnable::run)
            .evictionListener(
                (@Nullable String site, @Nullable SitePool pool, RemovalCause cause) ->
                    retired.add(requireNonNull(pool)))
            .build();
  }

  /** A connection to the site's database. A pool that it has for another login is drained. */
  @SuppressWarnings("FutureReturnValueIgnored") // The sweep ends with its executor.
  public Connection connect(String site, Login login) throws SQLException {
    if (closed) {
      throw new SQLException("the DataSource has been closed");
    }
    if (!sweeping.get() && sweeping.compareAndSet(false, true)) {
      sweeper.scheduleWithFixedDelay(
          this::sweep, SWEEP_MILLIS, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
    }
    // Reserved within the computation, so that no eviction comes between finding and reserving.
    return requireNonNull(
            pools.asMap().compute(site, (same, present) -> poolFor(site, login, present).reserve()))
        .connect();
  }

  private SitePool poolFor(String site, Login login, @Nullable SitePool present) {
    if (present != null && present.login.equals(login)) {
      return present;
    }
    if (present != null) {
      retired.add(present);
    }
    HikariConfig settings = new HikariConfig();
    settings.setPoolName("sitegate-" + site);
    settings.setThreadFactory(threads);
    settings.setScheduledExecutor(sweeper);
    settings.setMaximumPoolSize(poolSize);
    settings.setMinimumIdle(0);
    settings.setIdleTimeout(60_000);
    settings.setKeepaliveTime(0);
    settings.setConnectionTimeout(WAIT_MILLIS);
    settings.setInitializationFailTimeout(-1);
    return new SitePool(login, settings, application);
  }

  private void sweep() {
    try {
      pools.cleanUp();
      retired.removeIf(SitePool::closeIfDrained);
    } catch (RuntimeException e) {
      Log.warn("A site's pool could not be closed", e);
    }
  }

  /** Ends every connection, also those in use. */
  @Override
  public void close() {
    closed = true;
    sweeper.shutdown();
    pools.asMap().values().forEach(SitePool::close);
    pools.invalidateAll();
    retired.forEach(SitePool::close);
    threads.awaitEnd();
  }
}
