package dev.sitegate.meter;

import static java.util.Objects.requireNonNull;

import dev.sitegate.model.LimitInForce;
import dev.sitegate.model.RequestLimit;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one app on one site: how many are running, and what has become of those since the
 * last round. Requests write it without a lock, and one thread takes a {@link Reading} each round.
 *
 * <p>A request that {@link #enter} admits must call {@link #leaveThread} as its dispatch returns,
 * and {@link #end} once it is over, which for an async one is later.
 */
public final class PairMeter {
  /**
   * Reading the clock twice costs a fifth of all that the filter does, so a very busy pair is
   * sampled.
   */
  private static final int ALL_TIMED = 1_000;

  private static final int SAMPLED_ONE_IN = 16;

  private static final long ONE_PASSED = 1L << Integer.SIZE;
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
  private static final long ORIGIN = System.nanoTime();

  private static final AtomicLongFieldUpdater<PairMeter> STATE =
      AtomicLongFieldUpdater.newUpdater(PairMeter.class, "state");
  private static final AtomicLongFieldUpdater<PairMeter> BOOKED =
      AtomicLongFieldUpdater.newUpdater(PairMeter.class, "bookedUntil");
  private static final AtomicReferenceFieldUpdater<PairMeter, Timers.@Nullable Timer> TIMER =
      AtomicReferenceFieldUpdater.newUpdater(PairMeter.class, Timers.Timer.class, "timer");
  private static final Map<Counted, AtomicIntegerFieldUpdater<PairMeter>> OTHERS =
      new EnumMap<>(
          Map.of(
              Counted.CURTAINED, AtomicIntegerFieldUpdater.newUpdater(PairMeter.class, "curtained"),
              Counted.REFUSED, AtomicIntegerFieldUpdater.newUpdater(PairMeter.class, "refused"),
              Counted.FAILED, AtomicIntegerFieldUpdater.newUpdater(PairMeter.class, "failed"),
              Counted.LIMITED, AtomicIntegerFieldUpdater.newUpdater(PairMeter.class, "limited")));

  private final SiteMeter site;

  /** The running in the low half and the passed in the high, so that one step ends a request. */
  private volatile long state;

  /** Each request books its part of a second, and no more than a second is booked ahead. */
  private volatile long bookedUntil;

  // There may be a million meters, so these are fields rather than objects.
  private volatile int curtained;
  private volatile int refused;
  private volatile int failed;
  private volatile int limited;

  /** The most that have run at once in this round. A race may leave it one too low. */
  private int peak;

  /** Null while the pair is idle, and while the node has no timer to spare. */
  volatile Timers.@Nullable Timer timer;

  PairMeter(SiteMeter site) {
    this.site = site;
  }

  /**
   * Whether the limit and the fair share, where there are any, admit one more request. It never
   * waits.
   */
  public boolean enter(@Nullable LimitInForce limit, @Nullable FairShare share) {
    if (share != null && !share.enter(site)) {
      return false;
    }
    if (limit == null) {
      notePeak((int) STATE.incrementAndGet(this));
      return true;
    }
    boolean admitted = enterWithin(limit);
    if (!admitted && share != null) {
      share.leave(site);
    }
    return admitted;
  }

  private boolean enterWithin(LimitInForce limit) {
    // Looked at first, so that a request which must be refused takes no place even for a moment.
    if ((limit.isConcurrentOfAllApps() ? site.running() : running()) >= limit.concurrent()) {
      return false;
    }
    int running = (int) STATE.incrementAndGet(this);
    if ((limit.isConcurrentOfAllApps() ? site.running() : running) > limit.concurrent()
        || (limit.rate() != RequestLimit.UNLIMITED
            && !(limit.isRateOfAllApps() ? site.allApps() : this).book(limit.rate()))) {
      STATE.decrementAndGet(this);
      return false;
    }
    notePeak(running);
    return true;
  }

  private void notePeak(int running) {
    if (running > peak) {
      peak = running;
    }
  }

  private boolean book(int rate) {
    long now = System.nanoTime() - ORIGIN;
    while (true) {
      long booked = bookedUntil;
      long next = Math.max(booked, now) + SECOND / rate;
      if (next - now > SECOND) {
        return false;
      } else if (BOOKED.compareAndSet(this, booked, next)) {
        return true;
      }
    }
  }

  /** Begins to time a request that has entered. Null if this one is not timed. */
  public @Nullable Stopwatch time(Timers timers) {
    boolean sampled = state >>> Integer.SIZE >= ALL_TIMED;
    if (sampled && ThreadLocalRandom.current().nextInt(SAMPLED_ONE_IN) != 0) {
      return null;
    }
    Timers.Timer own = timers.of(this);
    return own == null ? null : new Stopwatch(sampled ? SAMPLED_ONE_IN : 1, own.cohort);
  }

  boolean swapTimer(Timers.@Nullable Timer expected, Timers.@Nullable Timer next) {
    return TIMER.compareAndSet(this, expected, next);
  }

  public void leaveThread(@Nullable FairShare share, @Nullable Stopwatch watch) {
    if (share != null) {
      share.leave(site);
    }
    if (watch != null) {
      watch.cohort.decrementAndGet();
    }
  }

  public void end(Counted answer, @Nullable Stopwatch watch) {
    Timers.Timer own = watch == null ? null : timer;
    if (watch != null && own != null) {
      own.latencies.add(System.nanoTime() - watch.began, watch.weight);
    }
    if (answer == Counted.PASSED) {
      STATE.addAndGet(this, ONE_PASSED - 1);
    } else {
      count(answer);
      STATE.decrementAndGet(this);
    }
  }

  /** Counts a request that has not entered. */
  public void count(Counted answer) {
    if (answer == Counted.PASSED) {
      STATE.addAndGet(this, ONE_PASSED);
    } else {
      requireNonNull(OTHERS.get(answer)).incrementAndGet(this);
    }
  }

  public int running() {
    return (int) state;
  }

  /**
   * Ends a round of so many nanoseconds. Null if nothing has happened in it, and nothing is
   * running.
   */
  @SuppressWarnings("EnumOrdinal") // The counts are an array, in the order of the table's columns.
  public @Nullable Reading read(long nanos) {
    if (state == 0 && (curtained | refused | failed | limited) == 0) {
      return null;
    }
    long[] counts = new long[Counted.values().length];
    long before = STATE.getAndUpdate(this, both -> both & (ONE_PASSED - 1));
    counts[Counted.PASSED.ordinal()] = before >>> Integer.SIZE;
    OTHERS.forEach((answer, counter) -> counts[answer.ordinal()] = counter.getAndSet(this, 0));
    int most = Math.max(peak, (int) before);
    peak = 0;
    long served = counts[Counted.PASSED.ordinal()] + counts[Counted.FAILED.ordinal()];
    long length = Math.max(nanos, SECOND);
    Timers.Timer own = timer;
    return new Reading(
        counts,
        most,
        (served * SECOND + length - 1) / length,
        own == null ? new long[0] : own.latencies.drain());
  }
}
