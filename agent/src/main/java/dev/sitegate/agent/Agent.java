package dev.sitegate.agent;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.sitegate.agent.advice.Advised;
import dev.sitegate.agent.container.JasperPages;
import dev.sitegate.agent.container.WebappLifecycle;
import dev.sitegate.agent.home.Relocation;
import dev.sitegate.agent.hook.Hooks;
import dev.sitegate.agent.inject.HookedReads;
import dev.sitegate.agent.inject.Injector;
import dev.sitegate.agent.isolation.Clashes;
import dev.sitegate.agent.isolation.FileUses;
import dev.sitegate.agent.isolation.SiteMBeans;
import dev.sitegate.agent.isolation.SiteProperties;
import dev.sitegate.agent.mount.ContextReconciler;
import dev.sitegate.agent.weave.BootstrapHooks;
import dev.sitegate.agent.weave.Weaver;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.config.ConfigSource;
import dev.sitegate.live.NodeReport;
import dev.sitegate.store.StoreException;
import dev.sitegate.store.Threads;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the configuration, and wires the hooks to the parts that act on them. */
public final class Agent implements ContextReconciler.Listener {
  private static final int PATIENCE_SECONDS = 120;

  private final Installation installation;
  private final Injector injector;
  private final HookedReads reads;
  private final Clashes clashes;
  private final SiteProperties siteProperties;
  private final SiteMBeans siteMBeans;
  private final WebappLifecycle containers;
  private final Callers callers;
  private final JasperPages pages;
  private final BootstrapHooks bridge;
  private final Weaver weaver;
  private final Instrumentation instrumentation;
  private final AtomicBoolean hooked = new AtomicBoolean();
  private final AtomicBoolean warned = new AtomicBoolean();
  private volatile boolean anyWebapp;

  /** Null until the agent first starts or removes a site's own context. */
  private volatile @Nullable FileUses files;

  private Agent(Installation installation, Weaver weaver, Instrumentation instrumentation)
      throws IOException, IllegalAccessException {
    this.callers = new Callers(installation.webapps());
    this.pages = new JasperPages(callers);
    Alarm.reportTo(installation.node().report());
    this.installation = installation;
    this.bridge = new BootstrapHooks(instrumentation);
    this.weaver = weaver;
    this.instrumentation = instrumentation;
    this.injector = new Injector(installation);
    this.clashes = new Clashes(callers, installation.node().report());
    this.siteProperties =
        new SiteProperties(callers, installation.homes(), clashes, this::watchKeys);
    this.siteMBeans = new SiteMBeans(callers);
    this.reads = new HookedReads(installation, injector, siteProperties);
    this.containers = new WebappLifecycle(installation, this::webappStarting, this);
    bridge.connect(this::answer, containers::onEvent);
  }

  /** Takes a hook's way, owner, key and value, and returns what the application is to get. */
  private @Nullable Object answer(@Nullable Object[] call) {
    String way = String.valueOf(call[0]);
    String key = String.valueOf(call[2]);
    Object value = call[3];
    switch (way) {
      case Hooks.SYSTEM_PROPERTY_SET:
        return quietly(() -> siteProperties.change(String.valueOf(call[1]), call[2], value));
      case Hooks.MBEAN_SERVER:
        return value == null ? null : siteMBeans.viewOf(value);
      case Hooks.FILE_USED:
        return value == null ? null : quietly(() -> requireNonNull(files).used(key, value));
      case Hooks.RELATIVE_FILE:
        return relocation().resolve(requireNonNull(value));
      case Hooks.TEMPORARY_FOLDER:
        return relocation().temporary();
      case Hooks.PROCESS:
        return relocation().process((ProcessBuilder) requireNonNull(value));
      case Hooks.PREFERENCES:
        relocation().refusePreferences();
        return null;
      case Hooks.OTHER_CONTEXT:
        return containers.contextAt(requireNonNull(call[1]), key, value);
      case Hooks.SERVER_NAME:
        return containers.serverNameOf(requireNonNull(call[1]), String.valueOf(value));
      case Hooks.PAGE_WANTED:
      case Hooks.PAGE_COMPILED:
        return quietly(() -> pages.share(requireNonNull(value), way.equals(Hooks.PAGE_COMPILED)));
      case Hooks.TAKEN:
        return quietly(() -> clashes.refused((Throwable) requireNonNull(value)));
      default:
        return reads.answer(way, call[1], key, value);
    }
  }

  private Relocation relocation() {
    return requireNonNull(files).relocation();
  }

  private static @Nullable Object quietly(Runnable work) {
    return Callers.unhooked(
        () -> {
          work.run();
          return null;
        });
  }

  /** Only webapps get other answers, so the JDK's classes can wait for the first of them. */
  private void bindingsChanged() {
    injector.ways().map(Advised::inJdk).forEach(weaver::register);
    if (injector.ways().findAny().isPresent()) {
      weaver.register(Advised.forAsyncWork());
    }
    if (anyWebapp) {
      weaver.catchUp(instrumentation);
    }
    watchKeys();
  }

  private synchronized void watchKeys() {
    Set<String> bound = injector.keys();
    bridge.watch(
        bound == null
            ? null
            : Stream.concat(bound.stream(), siteProperties.keys().stream()).collect(toSet()));
  }

  private void webappStarting(Webapp webapp) {
    anyWebapp = true;
    String site = webapp.ownSite();
    if (site != null) {
      siteProperties.starting(webapp, site, webapp.mounted() != null);
      weaver.register(Advised.forOwnContexts());
    }
    weaver.catchUp(instrumentation);
    if (site != null) {
      clashes.starting(webapp);
    }
  }

  /** The JDK's classes are woven only now, and not on the thread that starts Tomcat. */
  @Override
  public void starting(Path catalinaBase) throws IOException {
    boolean withHomes = !installation.homes().roots().isEmpty();
    filesIn(catalinaBase);
    weaver.register(Advised.forMountedContexts(withHomes));
    weaver.catchUp(instrumentation);
    if (withHomes && weaver.hasFailed(Advised.forMountedContexts(true))) {
      throw new IOException(
          ConfigKey.MOUNT_HOME
              + " does not work in this JDK, so the sites would share their files");
    }
  }

  @Override
  public void removed(Path catalinaBase, String site) {
    filesIn(catalinaBase).removed(site);
  }

  private synchronized FileUses filesIn(Path catalinaBase) {
    FileUses known = files;
    if (known == null) {
      known = new FileUses(installation, callers, clashes, catalinaBase);
      files = known;
    }
    return known;
  }

  /** Runs before the container's main method, so it must not touch logging, JMX or the database. */
  public static void start(@Nullable String argument, Instrumentation instrumentation)
      throws ReflectiveOperationException, IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    // The node's threads take this loader, and so never belong to a webapp.
    thread.setContextClassLoader(Agent.class.getClassLoader());
    try {
      Weaver weaver = Weaver.warmingUp();
      Installation installation =
          new Installation(
              Config.load(
                  ConfigSource.of(
                      "the agent's argument",
                      argument == null || argument.isBlank()
                          ? Map.of()
                          : Map.of(ConfigKey.CONFIG.toString(), argument))));
      Agent agent = new Agent(installation, weaver, instrumentation);
      weaver.install(instrumentation, agent::containerFound);
      agent.injector.start(agent::bindingsChanged);
      agent.watchOver();
    } catch (ConfigException | IllegalArgumentException | StoreException e) {
      System.err.println("The Sitegate agent cannot start: " + e.getMessage());
      System.exit(1);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /**
   * By now the container has set up its logging, and the store can be read while it goes on
   * starting.
   */
  private void containerFound(String container) {
    if (hooked.compareAndSet(false, true)) {
      installation.startInBackground();
      System.err.println(
          "Sitegate agent "
              + NodeReport.version()
              + " hooked "
              + container
              + ": "
              + installation
              + "; "
              + injector);
    }
    if (!container.equals("Tomcat") && !installation.mounts().mounts().isEmpty()) {
      Alarm.raise(
          ConfigKey.MOUNT_WAR
              + " works on Tomcat only, so "
              + container
              + " will not serve "
              + installation.mounts().mounts().keySet());
    }
  }

  private void watchOver() {
    Runtime.getRuntime()
        .addShutdownHook(
            Threads.named("sitegate-shutdown")
                .newThread(
                    () -> {
                      warnUnlessGating();
                      installation.close();
                    }));
    Threads.named("sitegate-watch")
        .newThread(
            () -> {
              try {
                Thread.sleep(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
                warnUnlessGating();
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            })
        .start();
  }

  private void warnUnlessGating() {
    if (!containers.coveredAny() && warned.compareAndSet(false, true)) {
      Alarm.raise(
          (hooked.get()
                  ? "no webapp that has started is covered by the routes "
                      + installation.options().routes()
                  : "no Tomcat, Jetty or Undertow has started in this JVM")
              + ", so NOTHING IS GATED");
    }
  }
}
