package dev.sitegate.agent.mount;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.sitegate.agent.home.Homes;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.Pair;
import dev.sitegate.model.Status;
import dev.sitegate.store.Threads;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the container's contexts in step with the store. Each site has a context of each mounted
 * app that is not disabled for it, unless the sites share one context of the app. With {@code
 * sitegate.mount.idle}, a site has its own only while it is in use.
 *
 * <p>All decisions are made on one thread, sitegate-mounts, which owns the {@link ManagedContexts}
 * and so needs no lock. Contexts start and stop on the {@link Workers}, which hand their outcome
 * back to that thread. Requests only leave their wishes in the {@link Demand}.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Each task reports its own failure.
public final class ContextReconciler implements SiteContexts {
  /** An idle site starts unattended, perhaps just when its database is away. */
  private static final Duration RETRY = Duration.ofSeconds(30);

  /** What the rest of the agent does for the sites' own contexts. */
  public interface Listener {
    /** One is about to start, on this thread. */
    void starting(Path catalinaBase) throws IOException;

    /** A site's folders have been set aside. */
    void removed(Path catalinaBase, String site);
  }

  private final MountOptions options;
  private final Node node;
  private final ScheduledExecutorService thread = Threads.named("sitegate-mounts").single();

  private final Workers workers = new Workers();
  private final Deployer deployer;

  private final ManagedContexts contexts = new ManagedContexts(this::inBackground);
  private final Overlays overlays = new Overlays(contexts);
  private final Demand demand = new Demand();
  private final RemovedSites removed;
  private final ContextReport report;
  private final AtomicBoolean begun = new AtomicBoolean();
  private final AtomicBoolean due = new AtomicBoolean();

  /**
   * The thread that starts the host writes it once. This one's own thread and {@link #begin} read
   * it.
   */
  private volatile @Nullable ContextHost host;

  /** Set for good by this one's own thread, and read by requests. */
  private volatile boolean haveStarted;

  public ContextReconciler(MountOptions options, Node node, Homes homes, Listener listener) {
    this.options = options;
    this.node = node;
    this.removed = new RemovedSites(options, node, homes, listener::removed);
    this.report = new ContextReport(options, contexts, node.report());
    this.deployer = new Deployer(removed, homes, listener);
  }

  @Override
  public boolean awaitStart(String site, String app) {
    return options.idle() != null
        && begun.get()
        && !options.isShared(app)
        && demand.await(MountedContext.id(site, app), this::reconcileSoon);
  }

  @Override
  public boolean isHeld(String site, String app) {
    return overlays.isHeld(site, app);
  }

  @Override
  public boolean haveStarted() {
    return haveStarted || options.mounts().isEmpty();
  }

  /** Takes the host for the contexts. Its root context is in place before a connector listens. */
  public void use(ContextHost chosen) {
    chosen.ensureRoot();
    chosen.beforeStop(workers::awaitRest);
    host = chosen;
  }

  /** Begins to follow the store: after each change, and each second for the sake of windows. */
  public void begin(Supplier<Node> started) {
    if (host != null && begun.compareAndSet(false, true)) {
      started
          .get()
          .replica()
          .observe(
              (before, after, step) -> {
                removed.note(before, after, step);
                reconcileSoon();
              });
      thread.scheduleWithFixedDelay(this::reconcileSoon, 0, 1, TimeUnit.SECONDS);
      thread.scheduleWithFixedDelay(overlays::follow, 2, 2, TimeUnit.SECONDS);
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
              report.failed(e);
            }
          });
    }
  }

  private void reconcile(ContextHost tomcat, View view) {
    if (!tomcat.isRunning() || !view.isLoaded()) {
      return;
    }
    tomcat.ensureRoot();
    removed.catchUp(tomcat);
    options.mounts().keySet().stream()
        .filter(options::isShared)
        .forEach(app -> reviewShared(tomcat, app, view));
    contexts
        .perSite()
        .forEach(
            mount ->
                review(
                    tomcat,
                    mount,
                    removed.pending().contains(mount.context.site())
                        ? null
                        : pairOf(view, mount.id())));
    List<String> problems = setAsideRemoved(tomcat);
    problems.addAll(tomcat.problems(view));

    List<MountedContext> waiting = new ArrayList<>();
    long live =
        contexts.perSite().stream()
            .filter(mount -> mount.state != ManagedContext.State.FAILED)
            .count();
    for (String id : options.idle() == null ? allIds(view) : demand.ids()) {
      ManagedContext known = contexts.get(id);
      PairView pair = pairOf(view, id);
      if (pair == null || (known != null && known.isSettled())) {
        demand.settle(id, false);
      } else if (known == null && !removed.pending().contains(pair.site().id())) {
        if (live++ < options.maxContexts()) {
          start(tomcat, pair);
        } else {
          waiting.add(contextOf(tomcat, pair.site().id(), pair.app().id()));
        }
      }
    }
    Duration idle = options.idle();
    if (idle != null) {
      new IdleContexts(contexts, idle).stop(tomcat, waiting.size());
    }
    report.publish(problems, waiting);
    if (contexts.in(ManagedContext.State.STARTING).isEmpty()) {
      haveStarted = true;
    }
  }

  /** The id of each site's own context of each app, sorted. */
  private Set<String> allIds(View view) {
    Set<String> ids = new TreeSet<>();
    options.mounts().keySet().stream()
        .filter(app -> !options.isShared(app))
        .forEach(
            app -> view.catalog().forEachSite(site -> ids.add(MountedContext.id(site.id(), app))));
    return ids;
  }

  private MountedContext contextOf(ContextHost tomcat, String site, String app) {
    return options.context(site, app, tomcat.catalinaBase(), node);
  }

  /** Null if the pair is to have no context. A curtained one has it, for those with a bypass. */
  private @Nullable PairView pairOf(View view, String id) {
    PairView pair =
        view.find(Paths.firstSegment(id), view.indexOf(Paths.afterFirstSegment(id).substring(1)));
    return pair == null || pair.status(node.clock()) == Status.DISABLED ? null : pair;
  }

  /** Gives what has gone wrong. Until a folder has moved, no site of its name starts. */
  private List<String> setAsideRemoved(ContextHost tomcat) {
    List<String> problems = new ArrayList<>();
    Set<String> inUse =
        contexts.perSite().stream().map(mount -> mount.context.site()).collect(toSet());
    for (String site : removed.pending()) {
      try {
        if (!inUse.contains(site)) {
          removed.setAside(tomcat, site);
        }
      } catch (IOException e) {
        problems.add(
            "The files of the removed site " + site + " cannot be set aside: " + Text.cause(e));
      }
    }
    return problems;
  }

  /** A shared context runs whatever the sites' statuses are, so that a new site costs nothing. */
  private void reviewShared(ContextHost tomcat, String app, View view) {
    ManagedContext fresh = new ManagedContext(contextOf(tomcat, "", app));
    ManagedContext known = contexts.get(fresh.id());
    if (known == null || known.state == ManagedContext.State.FAILED) {
      fresh.attempted =
          List.of(
              view.appWide(view.indexOf(app)).app().settings().app().values(),
              fresh.context.files().stamp());
      if (known == null || !known.attempted.equals(fresh.attempted)) {
        overlays.shared(fresh.context);
        start(tomcat, fresh);
      }
    }
  }

  /** A mount that is forgotten here starts afresh if it is still wanted. */
  private void review(ContextHost tomcat, ManagedContext mount, @Nullable PairView pair) {
    if (mount.state == ManagedContext.State.FAILED
        && (pair == null || isDueAgain(mount) || !mount.attempted.equals(inputs(mount, pair)))) {
      contexts.forget(mount);
    } else if (mount.state == ManagedContext.State.RUNNING
        && (pair == null || !mount.restart.equals(pair.site().pair(pair.app().id()).restart()))) {
      contexts.stop(tomcat, mount, () -> true);
    }
  }

  private boolean isDueAgain(ManagedContext failed) {
    Duration idle = options.idle();
    return idle != null
        && failed.use.idleFor().compareTo(Collections.min(List.of(idle, RETRY))) >= 0
        && demand.ids().contains(failed.id());
  }

  private static List<Object> inputs(ManagedContext mount, PairView pair) {
    Pair stored = pair.site().pair(pair.app().id());
    return List.of(
        stored.restart(),
        pair.site().name(),
        pair.app().settings().schema().toString(),
        stored.values(),
        pair.app().groups().stream()
            .map(group -> group.pair(pair.app().id()).values())
            .collect(toList()),
        pair.app().settings().app().values(),
        mount.context.files().stamp());
  }

  private void start(ContextHost tomcat, PairView pair) {
    ManagedContext mount = new ManagedContext(contextOf(tomcat, pair.site().id(), pair.app().id()));
    mount.restart = pair.site().pair(pair.app().id()).restart();
    mount.attempted = inputs(mount, pair);
    start(tomcat, mount);
  }

  private void start(ContextHost tomcat, ManagedContext mount) {
    contexts.start(
        mount,
        () -> deployer.deploy(tomcat, mount.context, options.idle() == null ? null : mount.use),
        up -> demand.settle(mount.id(), up));
  }

  /**
   * Runs slow work on a worker, and then {@code after} on our own thread, with the failure if any.
   */
  private void inBackground(Workers.Task work, Consumer<@Nullable Throwable> after) {
    workers.run(
        work,
        failure -> {
          thread.execute(() -> after.accept(failure));
          reconcileSoon();
        });
  }
}
