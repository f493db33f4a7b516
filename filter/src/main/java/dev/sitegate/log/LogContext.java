package dev.sitegate.log;

import static java.util.stream.Collectors.toList;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Puts {@code site} and {@code app} into the MDC of an application's own SLF4J, Log4j 2 or Log4j 1.
 * Thread-safe.
 */
public final class LogContext {
  /** For an application that is not to be told. */
  public static final LogContext NONE = new LogContext(null);

  public static final Runnable NOTHING = () -> {};

  /** Built at run time, so that relocation leaves it alone. */
  private static final String SLF4J = String.join(".", "org", "slf4j", "MDC");

  private static final List<String> CLASSES =
      List.of(SLF4J, "org.apache.logging.log4j.ThreadContext", "org.apache.log4j.MDC");

  private final @Nullable ClassLoader application;

  /**
   * Null until the first request, since loading a library starts it, and the application may first
   * set it up.
   */
  private volatile @Nullable List<Library> libraries;

  public LogContext(@Nullable ClassLoader application) {
    this.application = application;
  }

  /** Whether the application has any of them. */
  public boolean isUsed() {
    return !libraries().isEmpty();
  }

  /** Running the result, on this thread, puts back what was there. */
  public Runnable enter(String site, String app) {
    Runnable undo = NOTHING;
    for (Library library : libraries()) {
      undo = library.replace("app", app, library.replace("site", site, undo));
    }
    return undo;
  }

  private List<Library> libraries() {
    List<Library> known = libraries;
    if (known == null) {
      known =
          application == null
              ? List.of()
              : CLASSES.stream().flatMap(name -> find(name).stream()).collect(toList());
      libraries = known;
    }
    return known;
  }

  private Optional<Library> find(String name) {
    try {
      Class<?> type = Class.forName(name, true, application);
      boolean logsNothing =
          name.equals(SLF4J)
              && String.valueOf(type.getMethod("getMDCAdapter").invoke(null))
                  .contains("NOPMDCAdapter");
      return logsNothing ? Optional.empty() : Optional.of(new Library(type));
    } catch (ReflectiveOperationException | LinkageError absent) {
      return Optional.empty();
    }
  }

  /** All three have the same static methods, but for the type of a value. */
  private static final class Library {
    private final MethodHandle get;
    private final MethodHandle put;
    private final MethodHandle remove;

    Library(Class<?> type) throws ReflectiveOperationException {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodHandle typed = lookup.unreflect(type.getMethod("get", String.class));
      this.get = typed.asType(MethodType.methodType(Object.class, String.class));
      this.put =
          lookup
              .unreflect(type.getMethod("put", String.class, typed.type().returnType()))
              .asType(MethodType.methodType(void.class, String.class, Object.class));
      this.remove = lookup.unreflect(type.getMethod("remove", String.class));
    }

    /** One library may be a bridge to another, and then has the value already. */
    Runnable replace(String key, String value, Runnable undoRest) {
      try {
        Object former = (Object) get.invokeExact(key);
        if (value.equals(former)) {
          return undoRest;
        }
        put.invokeExact(key, (Object) value);
        return () -> {
          restore(key, former);
          undoRest.run();
        };
      } catch (Throwable broken) {
        // A request must not fail for the sake of its log.
        return undoRest;
      }
    }

    private void restore(String key, @Nullable Object former) {
      try {
        if (former == null) {
          remove.invokeExact(key);
        } else {
          put.invokeExact(key, former);
        }
      } catch (Throwable broken) {
        // As above.
      }
    }
  }
}
