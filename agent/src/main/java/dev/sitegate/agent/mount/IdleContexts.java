package dev.sitegate.agent.mount;

import static java.util.stream.Collectors.toList;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * Stops the sites' contexts that nobody has used for a while, under {@code sitegate.mount.idle}.
 */
final class IdleContexts {
  /** A context makes room only after so long, or the request that started it might never get in. */
  private static final Duration LEAST_IDLE = Duration.ofSeconds(3);

  private final ManagedContexts contexts;
  private final Duration idle;

  IdleContexts(ManagedContexts contexts, Duration idle) {
    this.contexts = contexts;
    this.idle = idle;
  }

  /**
   * Stops those that have been idle for the whole time, and as many more as must make room for the
   * {@code waiting} ones, the longest idle first.
   */
  void stop(ContextHost host, int waiting) {
    Map<ManagedContext, Duration> running = new HashMap<>();
    for (ManagedContext mount : contexts.perSite()) {
      if (mount.state == ManagedContext.State.RUNNING) {
        if (host.hasAsyncRequests(mount.context)) {
          mount.use.touch();
        }
        running.put(mount, mount.use.idleFor());
      }
    }
    int needed = waiting - contexts.in(ManagedContext.State.STOPPING).size();
    for (Map.Entry<ManagedContext, Duration> each :
        running.entrySet().stream()
            .sorted(Map.Entry.<ManagedContext, Duration>comparingByValue().reversed())
            .collect(toList())) {
      Duration least = needed-- > 0 && LEAST_IDLE.compareTo(idle) < 0 ? LEAST_IDLE : idle;
      if (each.getValue().compareTo(least) >= 0) {
        ManagedContext mount = each.getKey();
        contexts.stop(
            host,
            mount,
            () -> !host.hasAsyncRequests(mount.context) && mount.use.closeIfIdleFor(least));
      }
    }
  }
}
