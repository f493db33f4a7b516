package dev.sitegate.agent.container;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls an object of the container's by reflection, since the agent cannot see its class. */
public final class ContainerObject {
  private final Object target;

  public ContainerObject(Object target) {
    this.target = target;
  }

  /** The object itself. */
  public Object raw() {
    return target;
  }

  /** A class that the object's own loader knows. */
  public Class<?> type(String className) {
    try {
      return Class.forName(className, false, target.getClass().getClassLoader());
    } catch (ClassNotFoundException e) {
      throw failure(className, e);
    }
  }

  public boolean has(String method) {
    return Arrays.stream(target.getClass().getMethods())
        .anyMatch(each -> each.getName().equals(method));
  }

  /** The class of the elements of the array that a getter returns. */
  public Class<?> elementOf(String getter) {
    try {
      return target.getClass().getMethod(getter).getReturnType().getComponentType();
    } catch (NoSuchMethodException e) {
      throw failure(getter, e);
    }
  }

  /** A new object of such a class. */
  public ContainerObject create(String className, Object... arguments) {
    try {
      return new ContainerObject(
          choose(type(className).getConstructors(), className, arguments)
              .newInstance(unwrap(arguments)));
    } catch (ReflectiveOperationException e) {
      throw failure(className, e);
    }
  }

  /** Calls a public method. An argument may itself be foreign. */
  public @Nullable Object call(String method, Object... arguments) {
    try {
      Method chosen =
          choose(
              Arrays.stream(target.getClass().getMethods())
                  .filter(candidate -> candidate.getName().equals(method))
                  .toArray(Method[]::new),
              method,
              arguments);
      chosen.trySetAccessible();
      return chosen.invoke(target, unwrap(arguments));
    } catch (ReflectiveOperationException e) {
      throw failure(method, e);
    }
  }

  /** Like {@link #call}, for a method that returns an object. */
  public ContainerObject get(String method, Object... arguments) {
    return new ContainerObject(requireNonNull(call(method, arguments), method));
  }

  public String text(String method) {
    return Objects.toString(call(method), "");
  }

  /** Like {@link #call}, for a method that returns an array, a collection or null. */
  public List<ContainerObject> list(String method) {
    Object items = call(method);
    Stream<?> stream =
        items instanceof Collection
            ? ((Collection<?>) items).stream()
            : items == null ? Stream.empty() : Arrays.stream((Object[]) items);
    return stream.map(ContainerObject::new).collect(toList());
  }

  /** A field that the object's own class declares. */
  public ContainerObject field(String name) {
    try {
      Field field = target.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return new ContainerObject(field.get(target));
    } catch (ReflectiveOperationException e) {
      throw failure(name, e);
    }
  }

  private static Object[] unwrap(Object[] arguments) {
    return Arrays.stream(arguments)
        .map(
            argument ->
                argument instanceof ContainerObject
                    ? ((ContainerObject) argument).target
                    : argument)
        .toArray();
  }

  private static <T extends Executable> T choose(T[] candidates, String name, Object[] arguments)
      throws NoSuchMethodException {
    Object[] values = unwrap(arguments);
    for (T candidate : candidates) {
      Class<?>[] types = candidate.getParameterTypes();
      if (types.length == values.length
          && IntStream.range(0, types.length)
              .allMatch(
                  i -> MethodType.methodType(types[i]).wrap().returnType().isInstance(values[i]))) {
        return candidate;
      }
    }
    throw new NoSuchMethodException(name);
  }

  private RuntimeException failure(String what, ReflectiveOperationException cause) {
    if (cause.getCause() instanceof RuntimeException) {
      return (RuntimeException) cause.getCause();
    }
    return new IllegalStateException(
        "Sitegate cannot use " + what + " of " + target.getClass().getName(),
        requireNonNullElse(cause.getCause(), cause));
  }
}
