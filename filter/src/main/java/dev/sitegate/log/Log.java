package dev.sitegate.log;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import java.lang.System.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sitegate's log: the {@link System.Logger} named {@code dev.sitegate}. It is looked up at each
 * use, because an agent that starts java.util.logging before the container does keeps WildFly from
 * booting.
 */
public final class Log {
  /** The name of the agent's class loader. */
  public static final String AGENTS_LOADER = "sitegate-agent";

  private Log() {}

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
