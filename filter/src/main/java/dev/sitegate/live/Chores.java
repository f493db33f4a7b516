package dev.sitegate.live;

import dev.sitegate.store.Threads;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The thread for a node's slow work. A chore that fails is reported until it succeeds again. */
@SuppressWarnings("FutureReturnValueIgnored") // guarded() reports what a future would hold.
final class Chores {
  private static final long ROUND_SECONDS = 2;

  private final NodeReport report;
  private final Threads threads = Threads.named("sitegate-housekeeper");
  private final ScheduledExecutorService thread = threads.single();
  private final AtomicInteger count = new AtomicInteger();

  Chores(NodeReport report) {
    this.report = report;
  }

  /** Runs a chore every few seconds. */
  Future<?> repeat(Runnable chore) {
    return thread.scheduleWithFixedDelay(
        guarded("chore " + count.incrementAndGet(), chore),
        ROUND_SECONDS,
        ROUND_SECONDS,
        TimeUnit.SECONDS);
  }

  /** Runs a chore once. Its outcome replaces that of the last one under the same topic. */
  void after(long millis, String topic, Runnable chore) {
    thread.schedule(guarded(topic, chore), millis, TimeUnit.MILLISECONDS);
  }

  /** An executor would keep the failure to itself. */
  private Runnable guarded(String topic, Runnable chore) {
    return () -> {
      try {
        chore.run();
        report.setProblems(topic, List.of());
      } catch (RuntimeException | Error e) {
        report.setProblems(topic, List.of("A background chore failed: " + Text.cause(e)));
      }
    };
  }

  /** Runs one more chore, and ends the thread. */
  void stopAfter(Runnable last) {
    thread.execute(last);
    thread.shutdown();
    threads.awaitEnd();
  }
}
