package dev.sitegate.agent.inject;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.agent.DynamicProxies;
import dev.sitegate.agent.container.ResourceLookup;
import dev.sitegate.settings.schema.Injection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Function;
import javax.naming.Context;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.NoInitialContextException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of a webapp's {@code java:} contexts, and answers look-ups of bound env-entries
 * and data sources.
 */
final class EnvEntries implements InvocationHandler, ResourceLookup {
  static final String ENV = "java:comp/env/";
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

  private final Injector injector;
  private final BoundDataSources dataSources;

  /** Null where the container has no context of this name. */
  private final @Nullable Context context;

  private final String prefix;

  /** {@code prefix} is the context's own name, up to and with its last slash. */
  EnvEntries(
      Injector injector, BoundDataSources dataSources, @Nullable Context context, String prefix) {
    this.injector = injector;
    this.dataSources = dataSources;
    this.context = context;
    this.prefix = prefix;
  }

  Object proxy() {
    return Proxy.newProxyInstance(
        EnvEntries.class.getClassLoader(), new Class<?>[] {Context.class}, this);
  }

  /** An entry's name as web.xml has it. */
  static String shortName(String name) {
    return name.replaceFirst("^java:/?comp/env(/+|$)", "");
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (!method.getName().equals("lookup") || arguments == null) {
      return context == null && method.getName().equals("close") ? null : call(method, arguments);
    }
    return lookUp(
        (prefix + arguments[0]).replace("java:/comp", "java:comp"), () -> call(method, arguments));
  }

  @Override
  public boolean concernsCaller() {
    return injector.concernsNaming();
  }

  @Override
  public @Nullable Object lookUp(String name, OwnValue container) throws Throwable {
    // Before the container is asked, which would open its own pool.
    DataSource bound = dataSources.find(shortName(name));
    if (bound != null) {
      return bound;
    }
    Object own;
    try {
      own = container.get();
    } catch (NameNotFoundException | NoInitialContextException missing) {
      return inPlaceOf(missing, name);
    }
    if (own instanceof DataSource) {
      injector.note(Injection.Via.DATASOURCE, shortName(name));
    }
    boolean leadsOn =
        ENV.startsWith(name) || name.startsWith(ENV) || dataSources.isOnTheWayTo(name);
    return own instanceof Context && leadsOn ? below((Context) own, name) : converted(own, name);
  }

  private @Nullable Object call(Method method, Object @Nullable [] arguments) throws Throwable {
    if (context == null && method.getDeclaringClass() != Object.class) {
      throw new NameNotFoundException(prefix + (arguments == null ? "" : arguments[0]));
    }
    return DynamicProxies.forward(requireNonNullElse(context, this), method, arguments);
  }

  private Object below(@Nullable Context own, String name) {
    return new EnvEntries(
            injector,
            dataSources,
            own,
            name.endsWith("/") || name.endsWith(":") ? name : name + "/")
        .proxy();
  }

  private @Nullable Object inPlaceOf(NamingException missing, String name) throws NamingException {
    if (dataSources.isOnTheWayTo(shortName(name))) {
      return below(null, name);
    }
    Object injected =
        name.startsWith(ENV) ? injector.read(Injection.Via.JNDI, shortName(name), false) : null;
    if (injected == null) {
      throw missing;
    }
    return ENTRY_TYPES.containsKey(injected.getClass())
        ? injected
        : injector.read(Injection.Via.JNDI, shortName(name), true);
  }

  /** The managed value, as the type that the env-entry has. */
  private @Nullable Object converted(@Nullable Object own, String name) throws NamingException {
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
