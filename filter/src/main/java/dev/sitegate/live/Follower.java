package dev.sitegate.live;

import dev.sitegate.model.Revision;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Feed;
import dev.sitegate.store.StoreException;
import dev.sitegate.store.Threads;
import dev.sitegate.text.Text;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a replica current: fetches each change, then the stored files, and then reports. After a
 * failure it opens a new feed, and it never gives up. No request ever waits for it.
 *
 * <p>All of that runs on one thread, {@code sitegate-follower}, which alone uses the feed and the
 * fields that are not volatile. It takes no lock of its own. Loading the tables for an audit goes
 * to the executor for slow work. Other threads only read its state, or call {@link #stop}, which
 * interrupts the thread and then aborts its feed.
 */
final class Follower {
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long LONGEST_PAUSE_MILLIS = 2_000;
  private static final long STOP_MILLIS = 1_000;
  private static final String READ_ONLY =
      "The database takes no writes. This node serves what that has, and looks for a primary that"
          + " does";

  private final Replica replica;
  private final Duration poll;
  private final NodeReport report;
  private final FileCache files;
  private final Traffic traffic;
  private final Auditor auditor;
  private final Ticker ticker;

  private final Thread thread;
  private final Trouble outage = new Trouble();
  private final Trouble unaudited = new Trouble();
  private final Trouble unreported = new Trouble();
  private final CountDownLatch firstAttempt = new CountDownLatch(1);

  /** Set by {@link #stop}, on whichever thread. */
  private volatile boolean stopped;

  // The follower's thread writes these, and any thread reads them.
  private volatile @Nullable Feed feed;
  private volatile boolean pushWorks;
  private volatile long confirmations;
  private volatile long confirmedNanos;

  /** Set before the thread starts. */
  private Revision onDisk = Revision.NONE;

  private String lastReported = "";
  private long lastReportNanos;

  Follower(
      Replica replica,
      Duration poll,
      NodeReport report,
      FileCache files,
      Traffic traffic,
      Ticker ticker,
      Executor slowWork) {
    this.ticker = ticker;

    this.replica = replica;
    this.files = files;
    this.traffic = traffic;
    this.poll = poll.toNanos() < HEARTBEAT_NANOS ? poll : Duration.ofNanos(HEARTBEAT_NANOS);
    this.auditor =
        new Auditor(
            replica,
            this.poll,
            ticker,
            slowWork,
            problems -> report.setProblems("audit", problems));
    this.report = report;
    this.thread = Threads.named("sitegate-follower").newThread(this::run);
  }

  /**
   * Starts the thread, and waits up to so long for its first read to succeed or fail.
   *
   * @param ofCopy the revision of the copy on disk, behind which a read-only server must not be
   */
  void start(Duration patience, Revision ofCopy) {
    onDisk = ofCopy;
    thread.start();
    try {
      firstAttempt.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    long pause = 0;
    try {
      while (!stopped) {
        long confirmed = confirmations;
        try (Feed opened = replica.store().follow()) {
          feed = opened;
          follow(opened);
        } catch (RuntimeException | Error e) {
          pushWorks = false;
          noteOutage(e);
          firstAttempt.countDown();
          pause =
              confirmed != confirmations
                  ? 50
                  : Math.min(2 * pause + 50, Math.min(poll.toMillis(), LONGEST_PAUSE_MILLIS));
          // Spread out, so that a thousand nodes do not all return in the same instant.
          ticker.sleep(pause / 2 + ThreadLocalRandom.current().nextLong(pause / 2 + 1));
        }
      }
    } catch (InterruptedException stopping) {
      // Only stop() interrupts this thread.
    }
  }

  private void noteOutage(Throwable failure) {
    try {
      if (!stopped) {
        // Each broken edit of a file is news; each refused connection is not.
        outage.begin(
            "Sitegate cannot read its store, and keeps any view that it has: "
                + Text.cause(failure),
            !replica.store().isRemote());
      }
    } catch (OutOfMemoryError stillFull) {
      // The application has filled the heap. This thread must outlast that, and the next try tells.
    }
  }

  /** Returns when the node stops, or to look for a server that takes writes. */
  private void follow(Feed opened) throws InterruptedException {
    lastReported = "";
    try {
      while (!stopped) {
        View view = replica.catchUp(since -> fetchWithFiles(opened, since));
        confirm();
        boolean readOnly = opened.isReadOnly();
        report.setProblems("read-only", readOnly ? List.of(READ_ONLY) : List.of());
        pushWorks = opened.pushWorks();
        outage.end("Sitegate reads its store again, at revision " + view.catalog().revision());
        boolean filesMissing = files.fetchSome(opened);
        if (!filesMissing) {
          firstAttempt.countDown();
        }
        if (!readOnly) {
          reportIfDue(opened, view);
          audit(opened);
        }
        if (!filesMissing) {
          opened.await(poll);
          if (readOnly) {
            return;
          }
        }
      }
    } finally {
      if (stopped) {
        signOff(opened);
      }
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes it.
  private void confirm() {
    confirmedNanos = ticker.nanos();
    confirmations++;
  }

  private List<CatalogUpdate> fetchWithFiles(Feed opened, Revision since) {
    List<CatalogUpdate> steps = opened.fetch(since.equals(Revision.NONE) ? onDisk : since);
    files.fetchAhead(steps, opened);
    return steps;
  }

  private void signOff(Feed opened) {
    try {
      traffic.collect();
      traffic.send(opened.ownReporter(), report.id());
    } finally {
      opened.ownReporter().node(report.id(), null);
    }
  }

  private void reportIfDue(Feed opened, View view) {
    String state = view.catalog().revision() + " " + pushWorks + " " + report.edition();
    if (state.equals(lastReported) && ticker.nanos() - lastReportNanos < HEARTBEAT_NANOS) {
      return;
    }
    lastReported = state;
    lastReportNanos = ticker.nanos();
    try {
      opened.ownReporter().node(report.id(), report.describe(view, pushWorks));
      traffic.send(opened.ownReporter(), report.id());
      unreported.end("This node reports to the admin again");
    } catch (StoreException e) {
      if (e.isLockTimeout()) {
        // A report gives way at once rather than hold up a change, and goes with the next round.
        lastReported = "";
        return;
      }
      // If the line itself is gone, this throws, and it is an outage rather than a missing grant.
      replica.catchUp(opened);
      unreported.begin(
          "This node follows the store, but cannot report to the admin: " + e.getMessage(), false);
    }
  }

  private void audit(Feed opened) {
    try {
      auditor.step(opened.audits());
    } catch (StoreException e) {
      if (!e.isLockTimeout()) {
        replica.catchUp(opened);
        unaudited.begin(
            "This node cannot compare its view with the tables: " + e.getMessage(), false);
      }
    }
  }

  boolean pushWorks() {
    return pushWorks;
  }

  /** How long ago the store last confirmed the view, or -1 if it never has. */
  long viewAgeMillis() {
    return confirmations == 0 ? -1 : TimeUnit.NANOSECONDS.toMillis(ticker.nanos() - confirmedNanos);
  }

  /** Why the store cannot be read, or null. */
  @Nullable String outage() {
    return outage.cause();
  }

  void stop() {
    stopped = true;
    thread.interrupt();
    try {
      thread.join(STOP_MILLIS);
      Feed blocked = feed;
      if (thread.isAlive() && blocked != null) {
        blocked.abort();
        thread.join(STOP_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
