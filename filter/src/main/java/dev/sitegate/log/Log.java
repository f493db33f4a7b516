package dev.sitegate.log;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import java.lang.System.Logger;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sitegate's log: the {@link System.Logger} named {@code dev.sitegate}. It is looked up at each
 * use, because an agent that starts java.util.logging before the container does keeps WildFly from
 * booting.
 */
public final class Log {
  /** The name of the agent's class loader. */
  public static final String AGENTS_LOADER = "sitegate-agent";

  private static final List<Consumer<String>> SET_UP_LISTENERS = new CopyOnWriteArrayList<>();

  private Log() {}

  /** Warns of a fault in the set-up, from code that knows no node. Each running node reports it. */
  public static void warnOfSetUp(String message) {
    warn(message);
    SET_UP_LISTENERS.forEach(listener -> listener.accept(message));
  }

  public static void addSetUpListener(Consumer<String> listener) {
    SET_UP_LISTENERS.add(listener);
  }

  public static void removeSetUpListener(Consumer<String> listener) {
    SET_UP_LISTENERS.remove(listener);
  }

  public static void info(String message) {
    log(INFO, message, null);
  }

  public static void warn(String message) {
    log(WARNING, message, null);
  }

  public static void warn(String message, Throwable cause) {
    log(WARNING, message, cause);
  }

  /**
   * Tomcat picks its log by the thread's class loader, and drops what comes from one outside its
   * own tree, as the agent's is.
   */
  private static void log(Logger.Level level, String message, @Nullable Throwable cause) {
    Thread thread = Thread.currentThread();
    ClassLoader loader = thread.getContextClassLoader();
    boolean agents = loader != null && AGENTS_LOADER.equals(loader.getName());
    if (agents) {
      thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
    }
    try {
      System.getLogger("dev.sitegate").log(level, message, cause);
    } finally {
      if (agents) {
        thread.setContextClassLoader(loader);
      }
    }
  }
}
