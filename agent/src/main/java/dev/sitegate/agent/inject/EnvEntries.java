package dev.sitegate.agent.inject;

import static java.util.Objects.requireNonNull;

import dev.sitegate.settings.schema.Injection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Function;
import javax.naming.Context;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of a webapp's {@code java:} contexts, and answers look-ups of bound env-entries.
 */
final class EnvEntries implements InvocationHandler {
  private static final String ENV = "java:comp/env/";
  private static final Map<Class<?>, Function<String, Object>> ENTRY_TYPES =
      Map.of(
          String.class,
          text -> text,
          Integer.class,
          Integer::valueOf,
          Long.class,
          Long::valueOf,
          Boolean.class,
          Boolean::valueOf,
          Double.class,
          Double::valueOf,
          Float.class,
          Float::valueOf,
          Short.class,
          Short::valueOf,
          Byte.class,
          Byte::valueOf,
          Character.class,
          text -> (text + "\0").charAt(0));

  private final Context context;
  private final String prefix;
  private final Injector injector;

  private EnvEntries(Context context, String prefix, Injector injector) {
    this.context = context;
    this.prefix = prefix;
    this.injector = injector;
  }

  /** {@code prefix} is the context's own name, up to and with its last slash. */
  static Object around(Context context, String prefix, Injector injector) {
    return Proxy.newProxyInstance(
        EnvEntries.class.getClassLoader(),
        new Class<?>[] {Context.class},
        new EnvEntries(context, prefix, injector));
  }

  /** An entry's name as web.xml has it. */
  static String shortName(String name) {
    return name.startsWith(ENV) ? name.substring(ENV.length()) : name;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    boolean lookUp = method.getName().equals("lookup") && arguments != null;
    String name =
        lookUp ? (prefix + requireNonNull(arguments)[0]).replace("java:/comp", "java:comp") : "";
    Object own;
    try {
      own = method.invoke(context, arguments);
    } catch (InvocationTargetException e) {
      Object injected =
          e.getCause() instanceof NameNotFoundException && name.startsWith(ENV)
              ? injector.read(Injection.Via.JNDI, shortName(name), false)
              : null;
      if (injected == null) {
        throw requireNonNull(e.getCause());
      }
      return ENTRY_TYPES.containsKey(injected.getClass())
          ? injected
          : injector.read(Injection.Via.JNDI, shortName(name), true);
    }
    if (lookUp && own instanceof Context && (ENV.startsWith(name) || name.startsWith(ENV))) {
      return around(
          (Context) own, name.endsWith("/") || name.endsWith(":") ? name : name + "/", injector);
    }
    Function<String, Object> convert =
        own == null || !name.startsWith(ENV) ? null : ENTRY_TYPES.get(own.getClass());
    Object injected =
        convert == null ? null : injector.read(Injection.Via.JNDI, shortName(name), true);
    try {
      return convert == null || injected == null ? own : convert.apply((String) injected);
    } catch (NumberFormatException e) {
      // Its message would quote the value, which may be a secret.
      throw new NamingException(
          "Sitegate's value for "
              + name
              + " is not a "
              + requireNonNull(own).getClass().getSimpleName()
              + ", as the env-entry is");
    }
  }
}
