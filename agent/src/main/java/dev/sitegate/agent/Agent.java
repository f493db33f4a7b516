package dev.sitegate.agent;

import dev.sitegate.agent.container.WebappLifecycle;
import dev.sitegate.agent.inject.Injector;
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
import java.lang.instrument.UnmodifiableClassException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Checks the configuration, and wires the hooks to the parts that act on them. */
public final class Agent {
  private static final int PATIENCE_SECONDS = 120;

  private final Installation installation;
  private final Injector injector;
  private final WebappLifecycle containers;
  private final AtomicBoolean hooked = new AtomicBoolean();
  private final AtomicBoolean warned = new AtomicBoolean();

  private Agent(Installation installation, BootstrapHooks bridge) {
    this.installation = installation;
    this.injector = new Injector(installation, bridge::watch);
    this.containers = new WebappLifecycle(installation);
    bridge.connect(injector::onRead, containers::onEvent);
  }

  /** Runs before the container's main method, so it must not touch logging, JMX or the database. */
  public static void start(@Nullable String argument, Instrumentation instrumentation)
      throws ReflectiveOperationException, IOException, UnmodifiableClassException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    // The node's threads take this loader, and so never belong to a webapp.
    thread.setContextClassLoader(Agent.class.getClassLoader());
    try {
      Installation installation =
          new Installation(
              Config.load(
                  ConfigSource.of(
                      "the agent's argument",
                      argument == null || argument.isBlank()
                          ? Map.of()
                          : Map.of(ConfigKey.CONFIG.toString(), argument))));
      Agent agent = new Agent(installation, new BootstrapHooks(instrumentation));
      Weaver.install(instrumentation, agent::containerFound, agent.injector.mayBeNeeded());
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
    if (!container.equals("Tomcat") && !installation.options().mountedApps().isEmpty()) {
      Alarm.raise(
          ConfigKey.MOUNT_WAR
              + " works on Tomcat only, so "
              + container
              + " will not serve "
              + installation.options().mountedApps());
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
