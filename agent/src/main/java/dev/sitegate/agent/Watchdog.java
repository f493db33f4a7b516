package dev.sitegate.agent;

import dev.sitegate.agent.container.ContainerAdapter;
import dev.sitegate.agent.inject.Injector;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.live.NodeReport;
import dev.sitegate.store.Threads;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Starts the node once a container appears, and closes it with the JVM. It tells the operator which
 * container was hooked, and raises an alarm if nothing is gated after two minutes or at shutdown.
 */
final class Watchdog {
  private static final int PATIENCE_SECONDS = 120;

  private final Installation installation;
  private final Injector injector;
  private final BooleanSupplier coveredAny;
  private final AtomicBoolean hooked = new AtomicBoolean();
  private final AtomicBoolean warned = new AtomicBoolean();

  /** {@code coveredAny} tells whether the routes cover any of the webapps that have started. */
  Watchdog(Installation installation, Injector injector, BooleanSupplier coveredAny) {
    this.installation = installation;
    this.injector = injector;
    this.coveredAny = coveredAny;
  }

  /**
   * By now the container has set up its logging, and the store can be read while it goes on
   * starting.
   */
  void containerFound(ContainerAdapter container) {
    if (hooked.compareAndSet(false, true)) {
      installation.startInBackground();
      System.err.println(
          "Sitegate agent "
              + NodeReport.version()
              + " hooked "
              + container.name()
              + ": "
              + installation
              + "; "
              + injector);
    }
    if (!installation.mounts().mounts().isEmpty() && container.mounting() == null) {
      Alarm.raise(
          ConfigKey.MOUNT_WAR
              + " works on "
              + installation.containers().namesThatMount()
              + " only, so "
              + container.name()
              + " will not serve "
              + installation.mounts().mounts().keySet());
    }
  }

  void start() {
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
    if (!coveredAny.getAsBoolean() && warned.compareAndSet(false, true)) {
      Alarm.raise(
          (hooked.get()
                  ? "no webapp that has started is covered by the routes "
                      + installation.options().routes()
                  : "no " + installation.containers().names() + " has started in this JVM")
              + ", so NOTHING IS GATED");
    }
  }
}
