package dev.sitegate.meter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to time the requests of the pairs that are in use. There are only so many, and an
 * idle pair gives its own back, so their memory does not grow with the number of sites.
 *
 * <p>They also tell which requests hang, with no list of requests. Those that begin in one round
 * count themselves in a cohort, and whatever is left of an old cohort is at least that old.
 */
public final class Timers {
  /** A request that has held its thread for so long is hanging. */
  public static final int HANGING_SECONDS = 4;

  static final int MOST = 20_000;

  /** One pair's. Requests use the first two fields, and the rest is the collector's. */
  static final class Timer {
    final Latencies latencies = new Latencies();
    volatile AtomicInteger cohort = new AtomicInteger();
    final Deque<Map.Entry<AtomicInteger, Long>> older = new ArrayDeque<>(0);
  }

  private final AtomicInteger inUse = new AtomicInteger();

  /** Null if there is none to spare. */
  @Nullable Timer of(PairMeter meter) {
    Timer known = meter.timer;
    if (known != null || inUse.get() >= MOST) {
      return known;
    }
    if (meter.swapTimer(null, new Timer())) {
      inUse.incrementAndGet();
    }
    return meter.timer;
  }

  /** Takes back the timer of a pair that is idle, or whose site has gone. */
  public void release(PairMeter meter) {
    Timer timer = meter.timer;
    if (timer != null && meter.swapTimer(timer, null)) {
      inUse.decrementAndGet();
    }
  }

  /**
   * Begins a new round for a pair, and gives how many of its requests hang. One thread at a time
   * may call it.
   */
  public int age(PairMeter meter, long nanos) {
    Timer timer = meter.timer;
    if (timer == null) {
      return 0;
    }
    timer.older.removeIf(cohort -> cohort.getKey().get() == 0);
    if (timer.cohort.get() > 0) {
      timer.older.add(Map.entry(timer.cohort, nanos));
      timer.cohort = new AtomicInteger();
    }
    return timer.older.stream()
        .filter(cohort -> nanos - cohort.getValue() >= TimeUnit.SECONDS.toNanos(HANGING_SECONDS))
        .mapToInt(cohort -> cohort.getKey().get())
        .sum();
  }
}
