package dev.sitegate.live;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.log.Log;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Logs a lasting fault, such as a database that is down, once when it begins and once when it ends.
 */
final class Trouble {
  /** Written under this object's lock, and read without it. */
  private volatile @Nullable String cause;

  @GuardedBy("this")
  private long since;

  /**
   * Notes the fault. With {@code againIfOther}, another cause within the same spell is logged too.
   */
  synchronized void begin(String message, boolean againIfOther) {
    if (cause == null) {
      since = System.nanoTime();
    }
    if (cause == null || (againIfOther && !message.equals(cause))) {
      Log.warn(message);
    }
    cause = message;
  }

  synchronized void end(String message) {
    if (cause != null) {
      cause = null;
      Log.info(
          message + ", after " + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - since) + " s");
    }
  }

  /** The present fault, or null. */
  @Nullable String cause() {
    return cause;
  }
}
