package dev.sitegate.pools;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * The callers who wait for one pool. Any number may queue while the queue moves, as it does after a
 * burst. Once it is so slow that its end would wait in vain, only a few may stay, so that the
 * site's database cannot take all of the container's threads.
 */
final class Waiters {
  static final int WAIT_SECONDS = 10;

  /** The queue's pace is judged over so long. */
  private static final int SPELL_SECONDS = 2;

  private final int few;
  private final LongSupplier nanos;

  /** Written under this object's lock, and read without it. */
  private volatile int count;

  @GuardedBy("this")
  private long spellBegan;

  @GuardedBy("this")
  private long served;

  @GuardedBy("this")
  private boolean jammed;

  Waiters(int few, LongSupplier nanos) {
    this.few = few;
    this.nanos = nanos;
  }

  boolean any() {
    return count > 0;
  }

  /** Whether one more may wait. If so, the caller must leave in one of the two ways below. */
  synchronized boolean enter() {
    review();
    return (!jammed || count < few) && add(1);
  }

  /** Whether a caller is one too many, in which case it has now left. */
  synchronized boolean turnAway() {
    review();
    return jammed && count > few && add(-1);
  }

  synchronized void leave(boolean withConnection) {
    add(-1);
    served += withConnection ? 1 : 0;
    jammed &= count > 0;
  }

  @GuardedBy("this")
  @SuppressWarnings("NonAtomicVolatileUpdate") // The lock is held.
  private boolean add(int callers) {
    count += callers;
    return true;
  }

  @GuardedBy("this")
  private void review() {
    long now = nanos.getAsLong();
    boolean watching = jammed || count > few;
    if (watching && now - spellBegan < TimeUnit.SECONDS.toNanos(SPELL_SECONDS)) {
      return;
    }
    jammed = watching && served * WAIT_SECONDS / SPELL_SECONDS < count;
    spellBegan = now;
    served = 0;
  }
}
