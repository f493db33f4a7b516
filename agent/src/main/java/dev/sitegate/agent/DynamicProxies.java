package dev.sitegate.agent;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Passes the calls of the agent's dynamic proxies on to the objects that they stand in front of.
 */
public final class DynamicProxies {
  private DynamicProxies() {}

  /** Calls the method, and throws whatever that throws. */
  public static @Nullable Object forward(
      Object target, Method method, Object @Nullable [] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }
}
