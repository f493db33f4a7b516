package dev.sitegate.agent.inject;

import static java.util.stream.Collectors.joining;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.WebappRegistry;
import dev.sitegate.agent.hook.Hooks;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.json.Json;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.settings.schema.Injection;
import java.security.Provider;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.naming.Context;
import org.jspecify.annotations.Nullable;

/**
 * Answers the hooked reads: finds the webapp that is reading, and gives it its {@link Bindings}.
 */
public final class Injector {

  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** Our own work reads properties too. */
  private static final ThreadLocal<@Nullable Boolean> BUSY = new ThreadLocal<>();

  private final Node node;
  private final WebappRegistry webapps;
  private final @Nullable Discovery discovery;
  private final Consumer<@Nullable Set<String>> watch;
  private volatile Bindings bindings;

  /** {@code watch} is told which keys are worth a look; null for all. */
  public Injector(Installation installation, Consumer<@Nullable Set<String>> watch) {
    this.node = installation.node();
    this.webapps = installation.webapps();
    this.discovery =
        installation.config().flag(ConfigKey.DISCOVER) ? new Discovery(node, webapps) : null;
    this.watch = watch;
    this.bindings = new Bindings(node, node.view());
    watchKeys();
    node.replica()
        .observe(
            (before, after, step) -> {
              if (!after.catalog().apps().equals(before.catalog().apps())) {
                bindings = new Bindings(node, after);
                watchKeys();
              }
            });
  }

  /**
   * Whether reads are worth hooking: keys are bound or discovered, or the store could bind some
   * later.
   */
  public boolean mayBeNeeded() {
    return discovery != null
        || !bindings.keys().isEmpty()
        || node.view().catalog().everySite() == null;
  }

  private void watchKeys() {
    watch.accept(discovery != null ? null : new HashSet<>(bindings.keys()));
  }

  Bindings bindings() {
    return bindings;
  }

  /**
   * Takes the way of reading, the owner, the key and the value, and returns what the application is
   * to get.
   */
  public @Nullable Object onRead(@Nullable Object[] read) {
    Object value = read[3];
    String key = String.valueOf(read[2]);
    switch (String.valueOf(read[0])) {
      case Hooks.PROPERTIES:
        // Security providers are Properties too, and are asked all the time.
        return read[1] instanceof Provider
            ? value
            : text(
                value,
                read[1] == System.getProperties()
                    ? Injection.Via.SYSTEM_PROPERTY
                    : Injection.Via.PROPERTY,
                key);
      case Hooks.ENV:
        return text(value, Injection.Via.ENV, key);
      case Hooks.BUNDLE:
        return text(value, Injection.Via.BUNDLE, key);
      case Hooks.INIT_PARAM:
        return text(value, Injection.Via.INIT_PARAM, key);
      case Hooks.WHOLE_ENV:
        return value != null && concerns(Injection.Via.ENV)
            ? new Environment(Json.members(value), this)
            : value;
      case Hooks.JNDI:
        return value != null && key.startsWith("java:") && concerns(Injection.Via.JNDI)
            ? EnvEntries.around((Context) value, "", this)
            : value;
      default:
        throw new IllegalArgumentException("No hook reads at " + read[0]);
    }
  }

  private @Nullable Object text(@Nullable Object own, Injection.Via via, String key) {
    Object injected = own == null || own instanceof String ? read(via, key, true) : null;
    return injected != null ? injected : own;
  }

  /** Whether the calling webapp's reads in this way could be changed or discovered. */
  private boolean concerns(Injection.Via via) {
    boolean bound = !bindings.keys(via).isEmpty();
    return BUSY.get() == null && (bound || discovery != null) && caller(bound) != null;
  }

  /** The managed value of a key for the calling code, or null if the application's own stands. */
  @Nullable Object read(Injection.Via via, String key, boolean asText) {
    if (BUSY.get() != null) {
      return null;
    }
    BUSY.set(true);
    try {
      Webapp webapp = caller(bindings.keys().contains(key));
      if (webapp == null) {
        return null;
      }
      SiteApp current = Binding.current();
      PairView request =
          current == null || !webapp.apps().contains(current.app())
              ? null
              : Binding.pairOf(current);
      if (discovery != null) {
        discovery.note(webapp, request, via, key);
      }
      return bindings.valueFor(key, via, webapp, request, asText);
    } finally {
      BUSY.set(null);
    }
  }

  /** A shared pool's thread has no webapp's loader, but it may be running a webapp's code. */
  private @Nullable Webapp caller(boolean searchStack) {
    Webapp webapp = webapps.of(Thread.currentThread().getContextClassLoader());
    if (webapp != null || !searchStack) {
      return webapp;
    }
    return STACK.walk(
        frames ->
            frames
                .map(frame -> webapps.of(frame.getDeclaringClass().getClassLoader()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null));
  }

  @Override
  public String toString() {
    String ways =
        Arrays.stream(Injection.Via.values())
            .filter(via -> !bindings.keys(via).isEmpty())
            .map(Object::toString)
            .collect(joining(", "));
    return (ways.isEmpty() ? "binds no key yet" : "injects by " + ways)
        + (discovery != null ? "; discovers keys" : "");
  }
}
