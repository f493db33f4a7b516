package dev.sitegate.pools;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import dev.sitegate.text.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sites' pools: opened at first use, bounded in number, and closed when idle.
 *
 * <p>Any thread may connect. It finds and reserves its pool within the cache's computation for that
 * site, and waits for its connection outside of that. A pool that is evicted or replaced is
 * retired. If its site returns before it has drained, it is taken up again, so that no site has
 * two. One thread, the sweeper, tends all pools and reports their problems. Whatever may wait for a
 * database runs on a worker.
 */
public final class SitePools implements AutoCloseable {
  private static final int SWEEP_MILLIS = 250;
  private static final int SWEEPS_A_REVIEW = 8;

  /** The data source that the pools belong to. */
  public interface Owner {
    /** Whether the site still exists, and has this login. It may block. */
    boolean stillUses(String site, Login login);

    /** Whether the URL's app is disabled on the site. */
    boolean isDisabled(String site);

    /** Replaces what has been said of the pools' problems. */
    void report(List<String> problems);
  }

  private final Owner owner;
  private final Duration idle;
  private final PoolSetUp setUp;
  private final Cache<String, SitePool> pools;
  private final Set<SitePool> unclosed = ConcurrentHashMap.newKeySet();

  /** By site, those that have left the cache and may be taken up again. */
  private final Map<String, SitePool> evicted = new ConcurrentHashMap<>();

  private final AtomicBoolean sweeping = new AtomicBoolean();
  private final AtomicBoolean reviewing = new AtomicBoolean();

  /** Set by {@link #close}, and read by requests. */
  private volatile boolean closed;

  /** The sweeper's own. */
  private long sweeps;

  /** Drivers are looked for in the context class loader of the thread that calls this. */
  public SitePools(int maxPools, int poolSize, Duration idle, Owner owner) {
    this.owner = owner;
    this.idle = idle;
    this.setUp = new PoolSetUp(poolSize);
    this.pools =
        Caffeine.newBuilder()
            .maximumSize(maxPools)
            .expireAfterAccess(idle)
            .executor(Runnable::run)
            .evictionListener(
                (@Nullable String site, @Nullable SitePool pool, RemovalCause cause) ->
                    evict(requireNonNull(pool)))
            .build();
  }

  private void evict(SitePool pool) {
    evicted.put(pool.site, pool);
    pool.retire();
  }

  /** A connection to the site's database. A pool that it has for another login is drained. */
  @SuppressWarnings("FutureReturnValueIgnored") // The sweep ends with its executor.
  public Connection connect(String site, Login login, DatabaseServers servers) throws SQLException {
    if (closed) {
      throw new SQLException("the DataSource has been closed");
    }
    if (!sweeping.get() && sweeping.compareAndSet(false, true)) {
      setUp.sweeper.scheduleWithFixedDelay(
          this::sweep, SWEEP_MILLIS, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
    }
    // Reserved within the computation, so that no eviction comes between finding and reserving.
    return requireNonNull(
            pools.asMap().compute(site, (same, present) -> reserve(site, login, servers, present)))
        .connect();
  }

  private SitePool reserve(
      String site, Login login, DatabaseServers servers, @Nullable SitePool present) {
    SitePool known = present != null ? present : evicted.remove(site);
    if (known != null && known.login().equals(login) && known.reserve()) {
      return known;
    } else if (known != null) {
      known.retire();
    }
    SitePool fresh = new SitePool(site, login, servers.of(login), setUp);
    fresh.reserve();
    unclosed.add(fresh);
    return fresh;
  }

  private void sweep() {
    pools.cleanUp();
    List<SitePool> troubled = new ArrayList<>();
    for (SitePool pool : List.copyOf(unclosed)) {
      // What a pool knows of its database's failure outlasts an eviction.
      boolean isTroubled =
          pool.problem() != null
              && isSitesOwn(pool)
              && System.nanoTime() - pool.lastUsed() < idle.toNanos();
      if (pool.tend(isTroubled)) {
        unclosed.remove(pool);
        evicted.remove(pool.site, pool);
        setUp.inBackground(pool::close);
      } else if (isTroubled) {
        troubled.add(pool);
      }
    }
    troubled.sort(Comparator.comparing(pool -> pool.site));
    owner.report(
        troubled.stream()
            .flatMap(
                pool ->
                    Stream.ofNullable(pool.problem())
                        .map(
                            problem ->
                                Text.oneLine("The database of " + pool.site + " " + problem)))
            .collect(toList()));
    if (++sweeps % SWEEPS_A_REVIEW == 0
        && !troubled.isEmpty()
        && reviewing.compareAndSet(false, true)) {
      setUp.inBackground(() -> dropUnused(troubled));
    }
  }

  private boolean isSitesOwn(SitePool pool) {
    return pool.equals(pools.policy().getIfPresentQuietly(pool.site))
        || pool.equals(evicted.get(pool.site));
  }

  /** A problem ends when its URL is mended or its site is removed, even if no request follows. */
  private void dropUnused(List<SitePool> troubled) {
    try {
      for (SitePool pool : troubled) {
        // A job may still be working for a site that is disabled.
        boolean unused =
            System.nanoTime() - pool.lastUsed()
                    > TimeUnit.SECONDS.toNanos(2L * Waiters.WAIT_SECONDS)
                && pool.connections() == 0;
        if ((unused && owner.isDisabled(pool.site)) || !owner.stillUses(pool.site, pool.login())) {
          pools.asMap().remove(pool.site, pool);
          evicted.remove(pool.site, pool);
          pool.retire();
        }
      }
    } finally {
      reviewing.set(false);
    }
  }

  /** Ends every connection, also those in use. */
  @Override
  public void close() {
    closed = true;
    setUp.sweeper.shutdown();
    unclosed.forEach(SitePool::close);
    pools.invalidateAll();
    setUp.stop();
    owner.report(List.of());
  }
}
