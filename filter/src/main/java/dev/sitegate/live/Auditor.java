package dev.sitegate.live;

import dev.sitegate.model.Catalog;
import dev.sitegate.store.Audit;
import dev.sitegate.store.Audits;
import dev.sitegate.store.StoreException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds out when a view differs from the tables, as it does after a write with the triggers
 * disabled. One reader at a time loads the tables, so the cost does not grow with their number.
 */
public final class Auditor {
  /** An audit comes after so many polls, and readers look for it three times as often. */
  private static final int POLLS_A_PAUSE = 15;

  private static final Duration REPORTED_FOR = Duration.ofHours(1);

  private final Replica replica;
  private final Ticker ticker;
  private final Duration pause;
  private final Executor slowWork;
  private final Consumer<List<String>> report;
  private final AtomicInteger loads = new AtomicInteger();
  private final AtomicReference<@Nullable Audit> differing = new AtomicReference<>();

  /** The stepping thread sets it, and slow work that has ended brings it forward. */
  private volatile long dueNanos;

  private int loadsSeen = -1;

  /** The last audit that has been compared, or that began before the view was loaded. */
  private long settled;

  private @Nullable Instant differed;

  /**
   * {@code report} takes the problems that stand, and {@code slowWork} all that reads a catalog.
   */
  public Auditor(
      Replica replica,
      Duration poll,
      Ticker ticker,
      Executor slowWork,
      Consumer<List<String>> report) {
    this.replica = replica;
    this.ticker = ticker;
    this.pause = poll.multipliedBy(POLLS_A_PAUSE);
    this.slowWork = slowWork;
    this.report = report;
    this.dueNanos = ticker.nanos() + pause.toNanos() / 3;
    replica.observe((before, after, step) -> loads.addAndGet(step.isReload() ? 1 : 0));
  }

  public boolean isDue() {
    return ticker.nanos() - dueNanos >= 0;
  }

  /**
   * Takes the next step if one is due, with a small query or two. One thread calls this, just after
   * it has brought the view up to date.
   */
  public void step(Audits audits) {
    if (!isDue()) {
      return;
    }
    dueNanos = ticker.nanos() + pause.toNanos() / 3;
    Audit failed = differing.getAndSet(null);
    if (failed != null) {
      differed = replica.clock().instant();
      audits.announceDifference(failed);
    }
    reportLastDifference();
    Catalog view = replica.view().catalog();
    int loaded = loads.get();
    Audit audit = audits.latest(pause);
    if (loaded != loadsSeen) {
      loadsSeen = loaded;
      settled = audit.isYours() ? audit.number() - 1 : audit.number();
    }
    if (audit.isYours()) {
      slowWork.execute(() -> carryOut(audits, audit));
    } else if (audit.hasEnded() && audit.number() != settled) {
      compare(audit, audits.rewind(audit, view));
    }
  }

  private void carryOut(Audits audits, Audit audit) {
    try {
      audits.carryOut(audit);
      dueNanos = ticker.nanos();
    } catch (StoreException e) {
      // An outage is told elsewhere. A role with one connection leaves the audits to others.
    }
  }

  private void compare(Audit audit, Optional<Catalog> view) {
    view.ifPresent(
        then -> {
          settled = audit.number();
          slowWork.execute(
              () -> {
                if (!audit.confirms(then)) {
                  differing.set(audit);
                  dueNanos = ticker.nanos();
                }
              });
        });
  }

  private void reportLastDifference() {
    Instant at = differed;
    report.accept(
        at == null || at.plus(REPORTED_FOR).isBefore(replica.clock().instant())
            ? List.of()
            : List.of(
                "At "
                    + at.truncatedTo(ChronoUnit.SECONDS)
                    + " the view differed from the tables, and was loaded afresh. They were"
                    + " probably written with their triggers disabled, so the history lacks that"
                    + " change"));
  }
}
