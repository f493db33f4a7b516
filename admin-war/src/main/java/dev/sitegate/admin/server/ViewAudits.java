package dev.sitegate.admin.server;

import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.live.Auditor;
import dev.sitegate.log.Log;
import dev.sitegate.store.StoreException;
import dev.sitegate.store.Threads;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** Has a running admin take part in the audits, as a node does: it keeps a view too. */
final class ViewAudits implements AutoCloseable {
  private static final Duration LONGEST_POLL = Duration.ofSeconds(5);

  private final Threads threads = Threads.named("sitegate-audit");
  private final ScheduledExecutorService thread = threads.single();

  @SuppressWarnings("FutureReturnValueIgnored") // It goes on until it is closed.
  ViewAudits(Services services) {
    Duration poll =
        Collections.min(
            List.of(services.config.duration(ConfigKey.POLL, Duration.ofMillis(10)), LONGEST_POLL));
    AtomicReference<List<String>> told = new AtomicReference<>(List.of());
    Auditor auditor =
        services.store.auditor(
            poll,
            problems -> {
              if (!problems.equals(told.getAndSet(problems))) {
                problems.forEach(Log::warn);
              }
            });
    thread.scheduleWithFixedDelay(
        () -> step(auditor, services.store),
        poll.toMillis(),
        poll.toMillis(),
        TimeUnit.MILLISECONDS);
  }

  private static void step(Auditor auditor, CatalogStore store) {
    try {
      if (auditor.isDue()) {
        store.read();
        auditor.step(store.postgres().audits());
      }
    } catch (StoreException e) {
      // Each request tells of a database that is away or not yet migrated.
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
    threads.awaitEnd();
  }
}
