package dev.sitegate.agent;

import dev.sitegate.agent.weave.BootstrapHooks;
import dev.sitegate.agent.weave.Weaver;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.config.ConfigSource;
import dev.sitegate.store.StoreException;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts the agent: checks the configuration, defines the hooks, and begins to weave. */
public final class Agent {
  private Agent() {}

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
      // No listener may have loaded yet, so neither Agent nor Installation names one. By now the
      // warm-up has loaded the classes that this needs.
      BootstrapHooks hooks = new BootstrapHooks(instrumentation);
      new Wiring(installation, hooks, weaver, instrumentation).start();
    } catch (ConfigException | IllegalArgumentException | StoreException e) {
      System.err.println("The Sitegate agent cannot start: " + e.getMessage());
      System.exit(1);
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
