package dev.sitegate.agent;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the webapp and the class that a hooked call comes from, by the thread's class loader or its
 * stack. It also marks the agent's own calls, which the hooks must leave alone.
 */
public final class Callers {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** The frames between a hook and the code that wanted the call. */
  private static final Pattern PLUMBING =
      Pattern.compile(
          "dev\\.sitegate\\.agent\\..*|java\\.lang\\.(SitegateHooks|System|Integer|Long|Boolean|management\\.ManagementFactory)|java\\.util\\.(concurrent\\.)?[\\w$]+|javax\\.(naming\\.InitialContext|management\\.MBeanServerFactory)|.*\\.\\$Proxy\\d+");

  /** Our own work reads properties and opens files too. */
  private static final ThreadLocal<@Nullable Boolean> BUSY = new ThreadLocal<>();

  private final WebappRegistry webapps;

  public Callers(WebappRegistry webapps) {
    this.webapps = webapps;
  }

  /** Runs work whose own calls no hook is to change. Null if this is one of those calls. */
  public static <T> @Nullable T unhooked(Supplier<@Nullable T> work) {
    if (isBusy()) {
      return null;
    }
    BUSY.set(true);
    try {
      return work.get();
    } finally {
      BUSY.set(null);
    }
  }

  /** Like {@link #unhooked}, for work that has no result. */
  public static void runUnhooked(Runnable work) {
    if (!isBusy()) {
      BUSY.set(true);
      try {
        work.run();
      } finally {
        BUSY.set(null);
      }
    }
  }

  public static boolean isBusy() {
    return BUSY.get() != null;
  }

  /**
   * The webapp that this thread works for. A shared pool's has no webapp's loader, but may be
   * running a webapp's code.
   */
  public @Nullable Webapp ofThread(boolean searchStack) {
    Webapp webapp = webapps.of(Thread.currentThread().getContextClassLoader());
    if (webapp != null || !searchStack) {
      return webapp;
    }
    return STACK.walk(
        frames ->
            frames
                .map(frame -> of(frame.getDeclaringClass()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null));
  }

  /** Null for a class of the JDK's or the container's. */
  public @Nullable Webapp of(Class<?> type) {
    return webapps.of(type.getClassLoader());
  }

  /** The class that has made the hooked call. */
  public static Class<?> direct() {
    return STACK
        .walk(frames -> frames.dropWhile(Callers::isPlumbing).findFirst())
        .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
        .orElse(Object.class);
  }

  /** Whether a class of the JDK's has made it, for the class that {@link #direct} gives. */
  public static boolean comesThrough(Class<?> type) {
    return STACK.walk(
        frames ->
            frames
                .takeWhile(Callers::isPlumbing)
                .anyMatch(frame -> frame.getDeclaringClass() == type));
  }

  private static boolean isPlumbing(StackWalker.StackFrame frame) {
    return PLUMBING.matcher(frame.getClassName()).matches()
        || frame.getMethodName().startsWith("getInitParameter");
  }
}
