package dev.sitegate.agent.mount;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Counts the requests that are running in one context, and knows how long it has been idle.
 * Thread-safe, without a lock.
 */
public final class ContextUse {
  private static final int CLOSED = -1;

  private final AtomicInteger running = new AtomicInteger();

  /** Requests write it as they end, and so does the reconciler. That and its workers read it. */
  private volatile long lastNanos = System.nanoTime();

  /** False if the context is about to stop. Otherwise the caller must {@link #leave}. */
  public boolean enter() {
    return running.getAndUpdate(count -> count == CLOSED ? CLOSED : count + 1) != CLOSED;
  }

  public void leave() {
    touch();
    running.decrementAndGet();
  }

  void touch() {
    lastNanos = System.nanoTime();
  }

  /** Zero while a request is running. */
  Duration idleFor() {
    return running.get() > 0 ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - lastNanos);
  }

  /** Lets no more requests in, if there has been none for that long. */
  boolean closeIfIdleFor(Duration least) {
    if (idleFor().compareTo(least) < 0 || !running.compareAndSet(0, CLOSED)) {
      return false;
    }
    // One may have come and gone just now, and left asynchronous work behind.
    boolean stillIdle = idleFor().compareTo(least) >= 0;
    if (!stillIdle) {
      running.set(0);
    }
    return stillIdle;
  }
}
