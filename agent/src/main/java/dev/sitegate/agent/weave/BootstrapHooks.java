package dev.sitegate.agent.weave;

import dev.sitegate.agent.hook.Hooks;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Defines {@link Hooks} in java.lang and connects it to the agent. Adding a jar to the boot class
 * path would do too, but that turns class data sharing off and prints a warning.
 *
 * <p>The boot loader cannot see the agent's interfaces, so each listener is defined twice. For
 * example, {@code FileListener} becomes {@code java.lang.SitegateFileListener}, which the hooks
 * call, and the agent's own {@code FileListener} is made to extend that. Any class of the agent can
 * then implement a listener in the ordinary way, but none may load before this has been
 * constructed.
 */
public final class BootstrapHooks {
  /** How the names of the hooks and their listeners begin, with slashes. */
  static final String PACKAGE = Hooks.class.getPackageName().replace('.', '/').concat("/");

  private static final String HOOKS = Hooks.class.getName().replace('.', '/');

  private final Class<?> hooks;

  /** Opens java.lang to the agent's own loader alone. */
  public BootstrapHooks(Instrumentation instrumentation)
      throws IOException, IllegalAccessException {
    instrumentation.redefineModule(
        Object.class.getModule(),
        Set.of(),
        Map.of(),
        Map.of("java.lang", Set.of(BootstrapHooks.class.getModule())),
        Set.of(),
        Map.of());
    MethodHandles.Lookup boot = MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup());
    MethodHandles.Lookup own = MethodHandles.privateLookupIn(Hooks.class, MethodHandles.lookup());

    Set<String> listeners = new TreeSet<>();
    byte[] renamed =
        ClassRenamer.read(
            HOOKS,
            PACKAGE,
            name -> {
              if (name.startsWith(PACKAGE) && !name.equals(HOOKS)) {
                listeners.add(name);
              }
              return rename(name);
            });
    for (String listener : listeners) {
      boot.defineClass(ClassRenamer.read(listener, PACKAGE, BootstrapHooks::rename));
      own.defineClass(ClassRenamer.extending(listener, rename(listener)));
    }
    this.hooks = boot.defineClass(renamed);
  }

  /** A class name, with slashes, as woven code must have it. */
  static String rename(String name) {
    return name.startsWith(PACKAGE)
        ? "java/lang/Sitegate".concat(name.substring(PACKAGE.length()))
        : name;
  }

  /** Passes the calls of one kind to a listener. Do so before weaving advice that makes them. */
  public <T> void connect(Class<T> kind, T listener) {
    for (Field field : hooks.getDeclaredFields()) {
      if (field.getType().isAssignableFrom(kind)) {
        set(field, listener);
        return;
      }
    }
    throw new IllegalArgumentException("No hook calls a " + kind.getName());
  }

  /** Sets the keys whose reads reach the agent; null for all. */
  public void watch(@Nullable Set<String> keys) {
    try {
      set(hooks.getDeclaredField("keys"), keys);
    } catch (NoSuchFieldException e) {
      throw new LinkageError("Hooks has no field for the keys", e);
    }
  }

  /** The fields are private, so that no application can put itself in the agent's place. */
  private static void set(Field field, @Nullable Object value) {
    try {
      field.setAccessible(true);
      field.set(null, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError("The field was made accessible", e);
    }
  }
}
