package dev.sitegate.agent.inject;

import static java.util.Objects.requireNonNull;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.isolation.SiteProperties;
import dev.sitegate.settings.schema.Injection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.PropertyResourceBundle;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Answers the methods that list Properties, such as {@code keySet}, so that they show the same
 * values as a read by name. A missing key is added only where its binding says: to the system
 * properties, or to those that were loaded from the file that it names.
 */
final class PropertiesListing {
  private final Injector injector;
  private final LoadedFiles files;
  private final SecretCopies secrets;
  private final SiteProperties siteProperties;

  PropertiesListing(
      Injector injector, LoadedFiles files, SecretCopies secrets, SiteProperties siteProperties) {
    this.injector = injector;
    this.files = files;
    this.secrets = secrets;
    this.siteProperties = siteProperties;
  }

  /** Runs the action on the entries as the caller sees them, unless those are the real ones. */
  boolean forEach(Properties properties, BiConsumer<Object, Object> action) {
    Map<Object, Object> seen = seen(properties, "forEach", null);
    if (seen != null) {
      seen.forEach(action);
    }
    return seen != null;
  }

  /**
   * The entries as the caller is to see them, or null if those are the real ones.
   *
   * @param copy a copy of the real entries to change, if the JDK has made one
   */
  private @Nullable Map<Object, Object> seen(
      Properties properties, String method, @Nullable Properties copy) {
    Map<Object, @Nullable Object> changes =
        Callers.isBusy() ? Map.of() : changes(properties, method);
    // A bundle is made from Properties, but has bindings of its own.
    if (changes.isEmpty() || Callers.comesThrough(PropertyResourceBundle.class)) {
      return null;
    }
    Map<Object, Object> seen = copy != null ? copy : entries(properties);
    changes.forEach((key, value) -> seen.compute(key, (same, old) -> value));
    return seen;
  }

  /** What {@code method} is to return in place of {@code own}. */
  Object list(Properties properties, String method, Object own) {
    Map<Object, Object> seen =
        seen(properties, method, method.equals("clone") ? (Properties) own : null);
    if (seen == null) {
      return own;
    }
    Map<Object, Object> view = new ListedProperties(properties, seen);
    switch (method) {
      case "entrySet":
        return view.entrySet();
      case "keySet":
        return view.keySet();
      case "values":
        return view.values();
      case "keys":
        return Collections.enumeration(seen.keySet());
      case "elements":
        return Collections.enumeration(seen.values());
      case "size":
        return seen.size();
      case "isEmpty":
        return seen.isEmpty();
      default:
        return own;
    }
  }

  /**
   * A copy of the system properties is about to replace them, and would give one site's values to
   * the whole JVM.
   */
  void removeInjected(Properties copy) {
    Map<String, @Nullable Object> given = new HashMap<>(siteProperties.ofHome());
    for (String key : injector.offered(Injection.Via.SYSTEM_PROPERTY, Set.of(), any -> true)) {
      given.put(key, injector.peek(Injection.Via.SYSTEM_PROPERTY, key, Set.of(), true));
    }
    given.forEach(
        (key, own) ->
            Callers.unhooked(
                () -> {
                  Object real = System.getProperties().get(key);
                  return copy.computeIfPresent(
                      key, (same, value) -> value.equals(own) ? real : value);
                }));
  }

  private static Map<Object, Object> entries(Properties properties) {
    return requireNonNull(Callers.unhooked(() -> new LinkedHashMap<>(properties)));
  }

  /**
   * The keys whose values differ from the real ones. Null stands for a key that is to be left out.
   */
  private Map<Object, @Nullable Object> changes(Properties properties, String method) {
    Map<Object, @Nullable Object> changes = new LinkedHashMap<>();
    if (secrets.isWriting()) {
      entries(properties).forEach((key, value) -> changes.put(key, secrets.writable(key, value)));
      changes
          .entrySet()
          .removeIf(
              change ->
                  Objects.equals(
                      change.getValue(), Callers.unhooked(() -> properties.get(change.getKey()))));
      return changes;
    }
    boolean system = SiteProperties.areSystem(properties);
    boolean counts = method.equals("size") || method.equals("isEmpty");
    Set<String> loadedFrom = files.of(properties);
    if (!system && loadedFrom.isEmpty() && (counts || method.equals("clone"))) {
      return changes;
    }
    if (system) {
      changes.putAll(siteProperties.differences());
    } else if (injector.discovers()
        && !counts
        && injector.concerns(Injection.Via.PROPERTY)
        && !Callers.comesThrough(PropertyResourceBundle.class)) {
      entries(properties).keySet().stream()
          .filter(String.class::isInstance)
          .forEach(key -> injector.note(Injection.Via.PROPERTY, (String) key));
    }
    Injection.Via via = system ? Injection.Via.SYSTEM_PROPERTY : Injection.Via.PROPERTY;
    Set<String> lacking = new HashSet<>();
    for (String key : injector.bindings().keys(via)) {
      Object own = Callers.unhooked(() -> properties.get(key));
      Object value =
          own instanceof String ? injector.peek(via, key, files.of(properties, key), true) : null;
      if (value != null) {
        changes.put(key, secrets.handOut(key, (String) value, (String) own));
      } else if (own == null
          && (system || injector.bindings().namesFile(key, files.of(properties, key)))) {
        lacking.add(key);
      }
    }
    for (String key :
        lacking.isEmpty()
            ? List.<String>of()
            : injector.offered(via, loadedFrom, lacking::contains)) {
      Object value = injector.peek(via, key, loadedFrom, true);
      changes.put(key, value == null ? null : secrets.handOut(key, (String) value, null));
    }
    return changes;
  }
}
