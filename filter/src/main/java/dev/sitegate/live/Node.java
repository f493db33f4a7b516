package dev.sitegate.live;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.edit.Draft;
import dev.sitegate.input.Limits;
import dev.sitegate.log.Log;
import dev.sitegate.meter.FairShare;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Revision;
import dev.sitegate.pools.DatabaseServers;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Store;
import dev.sitegate.store.StoreException;
import dev.sitegate.store.Threads;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running Sitegate: a replica of one store, with the threads that keep it current. */
public final class Node implements AutoCloseable {
  /** How long start-up waits for a database that neither answers nor refuses. */
  private static final Duration PATIENCE = Duration.ofSeconds(8);

  private final Replica replica;
  private final NodeReport report;
  private final Follower follower;
  private final Chores chores;
  private final Housekeeper housekeeper;
  private final NodeStats stats;
  private final FileCache files;
  private final AppFiles appFiles;
  private final Traffic traffic;
  private final FeatureLookups features;
  private final LoginCookies loginCookies;
  private final DatabaseServers databaseServers;
  private final boolean joinsTransactions;
  private final @Nullable DiskCopy copy;
  private final Threads threads = Threads.named("sitegate-listeners");
  private final ExecutorService listenerThread = threads.single();
  private final List<Consumer<ValueChange>> listeners = new CopyOnWriteArrayList<>();
  private final String label;
  private final Consumer<String> keepWarning;

  /**
   * Checks the configuration. Nothing is read or started before {@link #start}.
   *
   * @param label tells this node from others in its JVM, such as by its context path
   */
  public Node(Config config, Declarations declarations, Clock clock, String label) {
    this(config, Store.open(config), declarations, clock, label);
  }

  /** A node on a store of the caller's making. */
  public Node(Config config, Store store, Declarations declarations, Clock clock, String label) {
    this.label = label;
    this.databaseServers = new DatabaseServers(config);
    this.joinsTransactions = config.flag(ConfigKey.DATASOURCE_JTA);
    this.replica = new Replica(store, declarations, store.vault(config), clock);
    this.report =
        new NodeReport(
            config.has(ConfigKey.NODE_NAME)
                ? config.get(ConfigKey.NODE_NAME, Limits::storable)
                : hostName() + " " + label,
            declarations);
    this.copy = store.isRemote() ? new DiskCopy(cacheFolder(config), store.identity(label)) : null;
    config.warnings().forEach(report::keep);
    this.chores = new Chores(report);
    this.keepWarning = report::keep;
    this.loginCookies = new LoginCookies(report, clock);
    this.files = new FileCache(replica, report, copy, config.flag(ConfigKey.FILES_TEMPLATES));
    this.appFiles =
        new AppFiles(replica, config.flag(ConfigKey.FILES_REPORT), files.runsTemplates());
    this.traffic =
        new Traffic(
            declarations.apps(),
            clock,
            config.has(ConfigKey.FAIR_SHARE_THREADS)
                ? new FairShare(config.integer(ConfigKey.FAIR_SHARE_THREADS, 4, 1_000_000))
                : null,
            report);
    this.features = new FeatureLookups(replica, report);
    this.follower =
        new Follower(
            replica,
            config.duration(ConfigKey.POLL, Duration.ofMillis(10)),
            report,
            files,
            traffic,
            Ticker.SYSTEM,
            work -> chores.after(0, "auditing", work));
    this.housekeeper = new Housekeeper(replica, report, copy, files, chores);
    this.stats = new NodeStats(replica, follower, report);
    replica.observe(traffic);
    replica.observe(files);
    replica.observe(housekeeper);
    replica.observe(this::tellListeners);
  }

  private static Path cacheFolder(Config config) {
    if (config.has(ConfigKey.CACHE_DIR)) {
      return config.path(ConfigKey.CACHE_DIR, "");
    }
    return Path.of(
        System.getProperty("java.io.tmpdir"),
        "sitegate-" + System.getProperty("user.name", "").replaceAll("[^\\w-]", "_"));
  }

  /** This machine's name. It asks no name server, which could hold start-up for seconds. */
  public static String hostName() {
    try {
      return Files.readString(Path.of("/etc/hostname")).strip();
    } catch (IOException e) {
      return requireNonNullElse(
          System.getenv("COMPUTERNAME"), requireNonNullElse(System.getenv("HOSTNAME"), "node"));
    }
  }

  /**
   * Reads the store and starts to follow it. A database that is away is no error: the copy on disk
   * stands in, or the node has no view until the database returns.
   *
   * @throws StoreException if the store is a file that cannot be used
   */
  public Node start() {
    Log.addSetUpListener(keepWarning);
    if (copy == null) {
      housekeeper.publishIfDue(replica.catchUp(replica.store()));
    }
    follower.start(PATIENCE, copy == null ? Revision.NONE : copy.revision());
    if (copy != null && !replica.view().isLoaded()) {
      standIn(copy);
    }
    housekeeper.start();
    repeat(loginCookies::expire);
    repeat(traffic::collect);
    repeat(features::review);
    repeat(appFiles::send);
    stats.register(label);
    return this;
  }

  private void standIn(DiskCopy onDisk) {
    View empty = replica.view();
    try {
      Catalog catalog = onDisk.read();
      if (!empty.isLoaded()
          && replica.advance(empty, List.of(CatalogUpdate.reload(catalog, true)))) {
        Log.warn(
            "Sitegate serves revision "
                + catalog.revision()
                + " from "
                + onDisk
                + " until the database answers");
      }
    } catch (IOException e) {
      Log.warn(
          "Gated routes answer 503 until the database answers. The copy on disk, "
              + onDisk
              + ", is of no help: "
              + TextFiles.reason(e));
    }
  }

  /** The current view: one volatile read. */
  public View view() {
    return replica.view();
  }

  public Replica replica() {
    return replica;
  }

  public Clock clock() {
    return replica.clock();
  }

  public NodeReport report() {
    return report;
  }

  public NodeStats stats() {
    return stats;
  }

  public FileCache files() {
    return files;
  }

  public AppFiles appFiles() {
    return appFiles;
  }

  public LoginCookies loginCookies() {
    return loginCookies;
  }

  public FeatureLookups features() {
    return features;
  }

  public DatabaseServers databaseServers() {
    return databaseServers;
  }

  /** Whether the sites' connections take part in JTA transactions. */
  public boolean joinsTransactions() {
    return joinsTransactions;
  }

  public Traffic traffic() {
    return traffic;
  }

  /**
   * Calls the listener for each changed value, in commit order, on a thread that serves no
   * requests.
   */
  public void addListener(Consumer<ValueChange> listener) {
    listeners.add(listener);
  }

  public void removeListener(Consumer<ValueChange> listener) {
    listeners.remove(listener);
  }

  /** Commits an edit in this node's name. The view has it when this returns. */
  public Written write(Consumer<Draft> edit) {
    return replica.write(report.author(), edit);
  }

  /** Runs a chore every few seconds, until the result is run or the node is closed. */
  public Runnable repeat(Runnable chore) {
    Future<?> repeating = chores.repeat(chore);
    return () -> repeating.cancel(false);
  }

  /** Runs a task on the listeners' thread, where application code may take its time. */
  public void runLater(Runnable task) {
    listenerThread.execute(task);
  }

  private void tellListeners(View before, View after, CatalogUpdate step) {
    if (before.isLoaded() && !step.isQuiet() && !listeners.isEmpty()) {
      runLater(
          () ->
              ValueChange.between(
                  before,
                  after,
                  step,
                  change -> listeners.forEach(listener -> tell(listener, change))));
    }
  }

  private static void tell(Consumer<ValueChange> listener, ValueChange change) {
    try {
      listener.accept(change);
    } catch (Throwable failure) {
      // A listener that has opened a secret may have put it into its exception.
      String message = "A listener failed on the change of " + change.field();
      if (change.field().isSecret()) {
        Log.warn(
            message
                + " with a "
                + failure.getClass().getName()
                + " at "
                + Arrays.stream(failure.getStackTrace())
                    .findFirst()
                    .map(Object::toString)
                    .orElse("an unknown place"));
      } else {
        Log.warn(message, failure);
      }
    }
  }

  /** Ends every thread and connection. */
  @Override
  public void close() {
    Log.removeSetUpListener(keepWarning);
    stats.unregister();
    follower.stop();
    housekeeper.stop();
    listenerThread.shutdown();
    threads.awaitEnd();
    replica.store().close();
  }
}
