package dev.sitegate.agent.mount;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sitegate.agent.container.ContainerObject;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.Pair;
import dev.sitegate.model.Status;
import dev.sitegate.store.Threads;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Tomcat's contexts in step with the store: one for each pair of a mounted app that is not
 * disabled, or one for the whole app where the sites share it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Each task reports its own failure.
public final class ContextReconciler {

  private final MountOptions options;
  private final Node node;
  private final ScheduledExecutorService thread = Threads.named("sitegate-mounts").single();

  /** More than one, so that a site which hangs while starting does not hold up the others. */
  private final ExecutorService workers =
      Executors.newFixedThreadPool(4, Threads.named("sitegate-mount"));

  private final Map<String, ManagedContext> mounts = new TreeMap<>();
  private final AtomicBoolean begun = new AtomicBoolean();
  private final AtomicBoolean due = new AtomicBoolean();
  private volatile @Nullable ContextHost host;

  public ContextReconciler(MountOptions options, Node node) {
    this.options = options;
    this.node = node;
  }

  /**
   * Takes the first engine's default host. Its root context is in place before a connector listens.
   */
  public void hostStarted(ContainerObject started) {
    if (!options.wars().isEmpty()
        && host == null
        && started
            .text("getName")
            .equalsIgnoreCase(started.get("getParent").text("getDefaultHost"))) {
      use(new TomcatHost(started));
    }
  }

  void use(ContextHost chosen) {
    chosen.ensureRoot();
    host = chosen;
  }

  /** Begins to follow the store: after each change, and each second for the sake of windows. */
  public void begin(Supplier<Node> started) {
    if (host != null && begun.compareAndSet(false, true)) {
      started.get().replica().observe((before, after, step) -> reconcileSoon());
      thread.scheduleWithFixedDelay(this::reconcileSoon, 0, 1, TimeUnit.SECONDS);
      thread.scheduleWithFixedDelay(this::followOverlays, 2, 2, TimeUnit.SECONDS);
    }
  }

  private void followOverlays() {
    for (ManagedContext mount : mounts.values()) {
      if (mount.state == ManagedContext.State.RUNNING) {
        try {
          mount.files.followOverlay();
          mount.problem = "";
        } catch (IOException | RuntimeException e) {
          mount.problem = "Its templates cannot be copied: " + Text.cause(e);
        }
      }
    }
  }

  private void reconcileSoon() {
    if (due.compareAndSet(false, true)) {
      thread.execute(
          () -> {
            due.set(false);
            try {
              reconcile(requireNonNull(host), node.view());
            } catch (RuntimeException e) {
              node.report()
                  .setProblems(
                      "mounts",
                      List.of("The sites' contexts cannot be kept in step: " + Text.cause(e)));
            }
          });
    }
  }

  private void reconcile(ContextHost tomcat, View view) {
    if (!tomcat.isRunning() || !view.isLoaded()) {
      return;
    }
    tomcat.ensureRoot();
    Map<String, PairView> wanted = wanted(view);
    options.wars().keySet().stream()
        .filter(options::isShared)
        .forEach(app -> reviewShared(tomcat, app, view));
    List<ManagedContext> perSite =
        mounts.values().stream().filter(mount -> !mount.shared).collect(toList());
    perSite.forEach(mount -> review(tomcat, mount, wanted.get(mount.path())));
    List<String> waiting = new ArrayList<>();
    long live =
        mounts.values().stream()
            .filter(mount -> !mount.shared && mount.state != ManagedContext.State.FAILED)
            .count();
    for (Map.Entry<String, PairView> pair : wanted.entrySet()) {
      if (mounts.containsKey(pair.getKey())) {
        continue;
      }
      if (live++ < options.maxContexts()) {
        start(tomcat, pair.getValue());
      } else {
        waiting.add(pair.getKey());
      }
    }
    List<String> problems =
        mounts.values().stream()
            .filter(mount -> mount.state == ManagedContext.State.FAILED)
            .map(mount -> mount.path() + " failed to start: " + mount.problem)
            .collect(toList());
    if (!waiting.isEmpty()) {
      problems.add(
          ConfigKey.MOUNT_MAX_CONTEXTS
              + " is "
              + options.maxContexts()
              + ", which leaves "
              + Text.count(waiting.size(), "site")
              + " behind a curtain, the first at "
              + waiting.get(0));
    }
    node.report().setProblems("mounts", problems);
    node.report()
        .setDetail(
            "contexts", mounts.values().stream().map(ManagedContext::toJson).collect(toList()));
  }

  /**
   * The pairs that are to have a context, by its path. A curtained one has it, for those with a
   * bypass.
   */
  private Map<String, PairView> wanted(View view) {
    Map<String, PairView> wanted = new TreeMap<>();
    for (String app : options.wars().keySet()) {
      if (options.isShared(app)) {
        continue;
      }
      int index = view.indexOf(app);
      view.catalog()
          .forEachSite(
              site -> {
                PairView pair = view.find(site.id(), index);
                if (pair != null && pair.status(node.clock()) != Status.DISABLED) {
                  wanted.put("/" + site.id() + "/" + app, pair);
                }
              });
    }
    return wanted;
  }

  /** A shared context runs whatever the sites' statuses are, so that a new site costs nothing. */
  private void reviewShared(ContextHost tomcat, String app, View view) {
    ManagedContext fresh = options.shared(app, tomcat.catalinaBase());
    ManagedContext known = mounts.get(fresh.path());
    if (known == null || known.state == ManagedContext.State.FAILED) {
      fresh.attempted =
          List.of(
              view.appWide(view.indexOf(app)).app().settings().app().values(), fresh.files.stamp());
      if (known == null || !known.attempted.equals(fresh.attempted)) {
        start(tomcat, fresh);
      }
    }
  }

  /** A mount that is forgotten here starts afresh if it is still wanted. */
  private void review(ContextHost tomcat, ManagedContext mount, @Nullable PairView pair) {
    if (mount.state == ManagedContext.State.FAILED
        && (pair == null || !mount.attempted.equals(inputs(mount, pair)))) {
      mounts.remove(mount.path());
    } else if (mount.state == ManagedContext.State.RUNNING
        && (pair == null || !mount.restart.equals(pair.site().pair(mount.app).restart()))) {
      mount.state = ManagedContext.State.STOPPING;
      inBackground(
          () -> {
            tomcat.remove(mount.path());
            return null;
          },
          failure -> mounts.remove(mount.path()));
    }
  }

  private static List<Object> inputs(ManagedContext mount, PairView pair) {
    Pair stored = pair.site().pair(pair.app().id());
    return List.of(
        stored.restart(),
        stored.values(),
        pair.app().settings().app().values(),
        mount.files.stamp());
  }

  private void start(ContextHost tomcat, PairView pair) {
    ManagedContext mount =
        options.perSite(pair.site().id(), pair.app().id(), tomcat.catalinaBase());
    mount.restart = pair.site().pair(mount.app).restart();
    mount.attempted = inputs(mount, pair);
    start(tomcat, mount);
  }

  private void start(ContextHost tomcat, ManagedContext mount) {
    mounts.put(mount.path(), mount);
    inBackground(
        () -> {
          mount.files.prepare();
          tomcat.add(mount.path(), mount.files.folder(), mount.shared);
          return null;
        },
        failure -> {
          mount.state =
              failure == null ? ManagedContext.State.RUNNING : ManagedContext.State.FAILED;
          mount.problem = failure == null ? "" : Text.cause(failure);
        });
  }

  /**
   * Runs slow work on a worker, and then {@code after} on our own thread, with the failure if any.
   */
  private void inBackground(Callable<@Nullable Void> work, Consumer<@Nullable Throwable> after) {
    workers.execute(
        () -> {
          Throwable failure = null;
          try {
            work.call();
          } catch (Exception | LinkageError | VirtualMachineError e) {
            failure = e;
          }
          Throwable outcome = failure;
          thread.execute(() -> after.accept(outcome));
          reconcileSoon();
        });
  }
}
