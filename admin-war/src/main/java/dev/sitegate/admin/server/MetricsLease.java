package dev.sitegate.admin.server;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.store.Database;
import dev.sitegate.store.StoreException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Picks the one admin that exports the counts of requests. They are the whole installation's, so
 * Prometheus would count them once for each admin. Any thread may ask.
 */
final class MetricsLease implements AutoCloseable {
  private static final Duration FIRST = Duration.ofSeconds(150);
  private static final Duration SHORTEST = Duration.ofSeconds(30);
  private static final Duration LONGEST = Duration.ofMinutes(15);

  private final Database database;

  /** Empty unless this admin has the lease. */
  @GuardedBy("this")
  private String holder = "";

  @GuardedBy("this")
  private @Nullable Instant scraped;

  MetricsLease(Database database) {
    this.database = database;
  }

  /**
   * Takes or renews the lease for long enough to miss one scrape, and says whether this admin has
   * it.
   *
   * @param name tells this admin from the others, and is the same after a restart
   */
  synchronized boolean renew(String name, Instant now) {
    long seconds =
        scraped == null ? FIRST.toSeconds() : Duration.between(scraped, now).toSeconds() * 5 / 2;
    scraped = now;
    String own = holder.isEmpty() ? name : holder;
    int taken =
        database.execute(
            """
            insert into $ns.metrics_lease as lease (holder, until) values (?, now() + make_interval(secs => ?))
            on conflict (only_row) do update set holder = excluded.holder, until = greatest(lease.until, excluded.until)
            where lease.holder = excluded.holder or lease.until < now()
            """,
            own,
            Math.max(SHORTEST.toSeconds(), Math.min(seconds, LONGEST.toSeconds())));
    holder = taken > 0 ? own : "";
    return taken > 0;
  }

  /** Lets another admin take over at its next scrape. */
  @Override
  public synchronized void close() {
    try {
      if (!holder.isEmpty()) {
        database.execute("delete from $ns.metrics_lease where holder = ?", holder);
      }
    } catch (StoreException away) {
      // The lease runs out by itself.
    }
  }
}
