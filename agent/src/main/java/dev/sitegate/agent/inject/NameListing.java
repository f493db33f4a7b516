package dev.sitegate.agent.inject;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.container.Containers;
import dev.sitegate.settings.schema.Injection;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashSet;
import java.util.PropertyResourceBundle;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Adds the bound keys to the lists of names that bundles and init parameters give. Their values are
 * read by name.
 */
final class NameListing {
  private final Injector injector;
  private final Containers containers;

  NameListing(Injector injector, Containers containers) {
    this.injector = injector;
    this.containers = containers;
  }

  @Nullable Set<String> ofBundle(Object bundle, @Nullable Set<String> own) {
    return own != null && addsToBundle(bundle) ? withBundleKeys(own) : own;
  }

  @Nullable Enumeration<String> ofBundle(Object bundle, @Nullable Enumeration<String> own) {
    return own != null && addsToBundle(bundle)
        ? Collections.enumeration(withBundleKeys(Collections.list(own)))
        : own;
  }

  @Nullable Enumeration<String> ofInitParams(@Nullable Enumeration<String> own) {
    return own != null && addsTo(Injection.Via.INIT_PARAM)
        ? Collections.enumeration(
            with(Collections.list(own), Injection.Via.INIT_PARAM, key -> true))
        : own;
  }

  private boolean addsToBundle(Object bundle) {
    boolean jdks =
        bundle.getClass().getModule().isNamed()
            && bundle.getClass() != PropertyResourceBundle.class;
    return !jdks && addsTo(Injection.Via.BUNDLE);
  }

  /** Whether the code that is listing gets the bound keys too. */
  private boolean addsTo(Injection.Via via) {
    if (injector.bindings().keys(via).isEmpty() || !injector.concerns(via)) {
      return false;
    }
    Class<?> reader = Callers.direct();
    // Filters such as Tomcat's, and ours, refuse a parameter that they do not know.
    return injector.callers().of(reader) != null
        && !containers.isContainersClass(reader.getName())
        && !reader.getName().startsWith("dev.sitegate.servlet.");
  }

  /** Without the secrets that it lacks: a bundle of messages is often sent to the browser whole. */
  private Set<String> withBundleKeys(Collection<String> own) {
    return with(own, Injection.Via.BUNDLE, key -> !injector.bindings().isSecret(key));
  }

  private Set<String> with(Collection<String> own, Injection.Via via, Predicate<String> wanted) {
    Set<String> names = new LinkedHashSet<>(own);
    names.addAll(injector.offered(via, Set.of(), wanted));
    return names;
  }
}
