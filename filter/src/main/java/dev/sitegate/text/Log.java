package dev.sitegate.text;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import java.lang.System.Logger;

/**
 * Sitegate's log: the {@link System.Logger} named {@code dev.sitegate}. It is looked up at each
 * use, because an agent that starts java.util.logging before the container does keeps WildFly from
 * booting.
 */
public final class Log {
  private Log() {}

  public static void info(String message) {
    logger().log(INFO, message);
  }

  public static void warn(String message) {
    logger().log(WARNING, message);
  }

  public static void warn(String message, Throwable cause) {
    logger().log(WARNING, message, cause);
  }

  private static Logger logger() {
    return System.getLogger("dev.sitegate");
  }
}
