package dev.sitegate.agent;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.agent.container.Containers;
import dev.sitegate.agent.home.Homes;
import dev.sitegate.agent.mount.MountOptions;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Router;
import dev.sitegate.gate.Routes;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.model.Names;
import dev.sitegate.settings.schema.SchemaFinder;
import dev.sitegate.store.Threads;
import dev.sitegate.text.Text;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The agent's configuration, and the one node that all webapps of the JVM share.
 *
 * <p>Its lock only makes sure that the thread which starts the node is started once.
 */
public final class Installation {
  private final Config config;
  private final MountOptions mounts;
  private final GateOptions options;
  private final Node node;
  private final WebappRegistry webapps = new WebappRegistry();
  private final Containers containers = Containers.supported();
  private final Homes homes;
  private final FutureTask<Node> starting;

  @GuardedBy("this")
  private final Thread starter;

  Installation(Config config) {
    if (config.get(ConfigKey.STORE).startsWith("jndi:")) {
      throw new ConfigException(
          ConfigKey.STORE
              + ": the agent serves all webapps, so it cannot use one's JNDI; give it a"
              + " jdbc:postgresql: URL");
    }
    this.config = config;
    SchemaFinder schemas = new SchemaFinder();
    Set<String> known =
        new TreeSet<>(
            config.has(ConfigKey.SCHEMAS)
                ? schemas.folder(config.path(ConfigKey.SCHEMAS, "")).found().keySet()
                : Set.of());
    known.addAll(config.list(ConfigKey.APPS, app -> Names.check("app", app)));
    this.mounts = new MountOptions(config, known);
    this.homes = new Homes(webapps, mounts.homes());
    this.options =
        new GateOptions(
            config,
            mounts.mounts().values(),
            !mounts.mounts().isEmpty() && mounts.mounts().keySet().containsAll(known));
    Declarations declarations =
        Declarations.read(config, schemas, null, options.routes().namedApps());
    Routes.requireApps(declarations.apps());
    this.node = new Node(config, declarations, Clock.systemUTC(), "agent");
    mounts.offerFiles(node);
    if (!node.replica().store().isRemote()) {
      node.replica().catchUp(node.replica().store());
    }
    if (!mounts.mounts().isEmpty() && node.view().catalog().everySite() != null) {
      throw new ConfigException(
          ConfigKey.STORE
              + ": the static store lists no sites, so no WAR would be mounted; use PostgreSQL or a"
              + " file");
    }
    this.starting = new FutureTask<>(this::start);
    this.starter = Threads.named("sitegate-start").newThread(starting);
  }

  /** Warnings wait until now, since nothing may log before the container has set its logging up. */
  private Node start() {
    Stream.concat(options.idleKeys().stream(), mounts.warnings().stream())
        .forEach(node.report()::warn);
    return node.start();
  }

  public Homes homes() {
    return homes;
  }

  public Containers containers() {
    return containers;
  }

  public Config config() {
    return config;
  }

  public MountOptions mounts() {
    return mounts;
  }

  public GateOptions options() {
    return options;
  }

  public WebappRegistry webapps() {
    return webapps;
  }

  /** The node, which may not have started yet. */
  public Node node() {
    return node;
  }

  synchronized void startInBackground() {
    if (starter.getState() == Thread.State.NEW) {
      starter.start();
    }
  }

  /** Waits until the node has read its store, or has failed to. */
  public Node startedNode() {
    startInBackground();
    try {
      return starting.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Sitegate was interrupted while it started", e);
    } catch (ExecutionException e) {
      throw new IllegalStateException("Sitegate cannot start: " + Text.cause(e), e);
    }
  }

  /** The router of a webapp, or null if no route covers it. */
  public @Nullable Router routerOf(String contextPath) {
    return routerOf(options.ofWebapp(Paths.contextPath(contextPath)), contextPath);
  }

  /** The same for a webapp with options of its own. */
  public @Nullable Router routerOf(GateOptions own, String contextPath) {
    List<String> apps = node.replica().declarations().apps();
    String base = own.basePath(Paths.contextPath(contextPath));
    return own.routes().cover(base, apps) ? own.routes().router(base, apps, node.clock()) : null;
  }

  void close() {
    if (starting.isDone()) {
      node.close();
    }
  }

  @Override
  public String toString() {
    String mounted =
        mounts.mounts().isEmpty() ? "" : "; mounts " + String.join(", ", mounts.mounts().keySet());
    return "gates "
        + String.join(", ", node.replica().declarations().apps())
        + " at "
        + options.routes()
        + ", from "
        + node.replica().store()
        + mounted;
  }
}
