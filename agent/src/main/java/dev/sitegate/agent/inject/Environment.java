package dev.sitegate.agent.inject;

import dev.sitegate.settings.schema.Injection;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The map that {@code System.getenv()} gives a webapp with bound variables. Spring reads through
 * it.
 */
final class Environment extends AbstractMap<String, String> {
  private final Map<String, String> real;
  private final Injector injector;

  Environment(Map<String, String> real, Injector injector) {
    this.real = real;
    this.injector = injector;
  }

  @Override
  public @Nullable String get(@Nullable Object name) {
    Object injected =
        name instanceof String ? injector.read(Injection.Via.ENV, (String) name, true) : null;
    return injected != null ? (String) injected : real.get(name);
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return get(name) != null;
  }

  /** Without the secrets: such a list is often logged, or handed to a child process. */
  @Override
  public Set<Map.Entry<String, String>> entrySet() {
    Map<String, String> all = new LinkedHashMap<>(real);
    injector
        .offered(Injection.Via.ENV, Set.of(), name -> !injector.bindings().isSecret(name))
        .forEach(name -> all.compute(name, (same, real) -> get(name)));
    return Collections.unmodifiableMap(all).entrySet();
  }
}
