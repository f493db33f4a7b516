package dev.sitegate.agent.mount;

import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The contexts that requests are asking for, under {@code sitegate.mount.idle}. Thread-safe. */
final class Demand {
  private static final int WAIT_SECONDS = 3;

  /**
   * Further requests get the curtain at once, so that a slow start cannot take all of Tomcat's
   * threads.
   */
  private static final int MOST_WAITING = 32;

  /** A context that has found no room by then is no longer wanted, unless it is asked for again. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

  private static final class Asked {
    final CompletableFuture<Boolean> up = new CompletableFuture<>();
    final long since = System.nanoTime();
  }

  private final Map<String, Asked> byId = new ConcurrentHashMap<>();
  private final Semaphore waiting = new Semaphore(MOST_WAITING);

  /** Asks for a context, and says whether it has come up within a few seconds. */
  boolean await(String id, Runnable notify) {
    Asked asked = byId.computeIfAbsent(id, same -> new Asked());
    notify.run();
    if (!waiting.tryAcquire()) {
      return false;
    }
    try {
      return asked.up.get(WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | TimeoutException notYet) {
      return false;
    } finally {
      waiting.release();
    }
  }

  /** Their ids, first the one that has waited longest. */
  List<String> ids() {
    long now = System.nanoTime();
    byId.values().removeIf(asked -> now - asked.since > PATIENCE_NANOS);
    return byId.entrySet().stream()
        .sorted(Comparator.comparingLong(asked -> asked.getValue().since - now))
        .map(Map.Entry::getKey)
        .collect(toList());
  }

  void settle(String id, boolean up) {
    Asked asked = byId.remove(id);
    if (asked != null) {
      asked.up.complete(up);
    }
  }
}
