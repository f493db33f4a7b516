package dev.sitegate.agent.mount;

import static java.util.stream.Collectors.toList;

import dev.sitegate.text.Text;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The contexts that the agent is running, starting or stopping, or has failed to start. It moves
 * each from one state to the next. Only the thread of {@link ContextReconciler} may use it.
 */
final class ManagedContexts {
  /** Runs slow work on another thread, and then {@code after} on ours, with the failure if any. */
  interface Background {
    void run(Workers.Task work, Consumer<@Nullable Throwable> after);
  }

  private final Background background;
  private final Map<String, ManagedContext> byId = new TreeMap<>();

  ManagedContexts(Background background) {
    this.background = background;
  }

  @Nullable ManagedContext get(String id) {
    return byId.get(id);
  }

  /** In the order of their ids. */
  Collection<ManagedContext> all() {
    return byId.values();
  }

  /** A copy of those that belong to one site each. */
  List<ManagedContext> perSite() {
    return all().stream().filter(mount -> !mount.context.isShared()).collect(toList());
  }

  List<ManagedContext> in(ManagedContext.State state) {
    return all().stream().filter(mount -> mount.state == state).collect(toList());
  }

  void forget(ManagedContext mount) {
    byId.remove(mount.id());
  }

  /** Runs {@code deploy} in the background, and tells {@code settled} whether the context is up. */
  void start(ManagedContext mount, Workers.Task deploy, Consumer<Boolean> settled) {
    byId.put(mount.id(), mount);
    background.run(
        deploy,
        failure -> {
          mount.state =
              failure == null ? ManagedContext.State.RUNNING : ManagedContext.State.FAILED;
          mount.problem = failure == null ? "" : Text.cause(failure);
          mount.use.touch();
          settled.accept(failure == null);
        });
  }

  /** Stops a context in the background, unless {@code may} says no at the last moment. */
  void stop(ContextHost host, ManagedContext mount, BooleanSupplier may) {
    AtomicBoolean goes = new AtomicBoolean();
    mount.state = ManagedContext.State.STOPPING;
    background.run(
        () -> {
          goes.set(may.getAsBoolean());
          if (goes.get()) {
            host.remove(mount.context);
          }
        },
        failure -> {
          if (goes.get()) {
            forget(mount);
          } else {
            mount.state = ManagedContext.State.RUNNING;
          }
        });
  }
}
