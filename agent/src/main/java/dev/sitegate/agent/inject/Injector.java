package dev.sitegate.agent.inject;

import static java.util.stream.Collectors.joining;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.live.Node;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.settings.schema.Injection;
import dev.sitegate.store.StoreException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the webapp that is reading a key, and gives it the value of its {@link Bindings}. */
public final class Injector {
  private final Node node;
  private final Callers callers;
  private final @Nullable Discovery discovery;

  /**
   * The thread that brings the node a new view writes it. Every thread that reads a key reads it.
   */
  private volatile Bindings bindings;

  public Injector(Installation installation) {
    this.node = installation.node();
    this.callers = new Callers(installation.webapps());
    this.discovery =
        installation.config().flag(ConfigKey.DISCOVER)
            ? new Discovery(node, callers, installation.containers())
            : null;
    this.bindings = new Bindings(node, node.view());
  }

  /** Follows the bindings, and runs {@code changed} now and whenever they may have. */
  public void start(Runnable changed) {
    changed.run();
    node.replica()
        .observe(
            (before, after, step) -> {
              if (!after.catalog().apps().equals(before.catalog().apps())) {
                bindings = new Bindings(node, after);
                changed.run();
              }
            });
  }

  /** The ways of reading that need their hooks. */
  public Stream<Injection.Via> ways() {
    return Arrays.stream(Injection.Via.values())
        .filter(via -> discovery != null || !bindings.keys(via).isEmpty());
  }

  /** The keys whose reads are worth a look; null for all. */
  public @Nullable Set<String> keys() {
    return discovery != null ? null : bindings.keys();
  }

  Bindings bindings() {
    return bindings;
  }

  Callers callers() {
    return callers;
  }

  boolean discovers() {
    return discovery != null;
  }

  /** Whether the calling webapp's reads in this way could be changed or discovered. */
  boolean concerns(Injection.Via via) {
    boolean bound = !bindings.keys(via).isEmpty();
    return !Callers.isBusy() && (bound || discovery != null) && callers.ofThread(bound) != null;
  }

  /** The same for its JNDI look-ups. */
  boolean concernsNaming() {
    return concerns(Injection.Via.JNDI) || concerns(Injection.Via.DATASOURCE);
  }

  /** The managed value of a key for the calling code, or null if the application's own stands. */
  @Nullable Object read(Injection.Via via, String key, boolean asText) {
    return read(via, key, Set.of(), asText);
  }

  @Nullable Object read(Injection.Via via, String key, Set<String> loadedFrom, boolean asText) {
    note(via, key);
    return peek(via, key, loadedFrom, asText);
  }

  /** Like {@link #read}, for a key that the application has not asked for. */
  @Nullable Object peek(Injection.Via via, String key, Set<String> loadedFrom, boolean asText) {
    return Callers.unhooked(
        () -> {
          Webapp webapp = bindings.keys().contains(key) ? callers.ofThread(true) : null;
          return webapp == null
              ? null
              : bindings.valueFor(key, via, loadedFrom, webapp, webapp.request(), asText);
        });
  }

  /**
   * The bound keys that have a value for the calling code. One that cannot be read fails only a
   * read by its name.
   */
  List<String> offered(Injection.Via via, Set<String> loadedFrom, Predicate<String> wanted) {
    List<String> keys = new ArrayList<>();
    for (String key : bindings.keys(via)) {
      try {
        if (wanted.test(key) && peek(via, key, loadedFrom, true) != null) {
          keys.add(key);
        }
      } catch (IllegalStateException | StoreException | SecretException unreadable) {
        // The application may be listing for another reason, and never want this key.
      }
    }
    return keys;
  }

  /** Tells discovery, if that is on, that the calling code reads a key. */
  void note(Injection.Via via, String key) {
    Discovery noting = discovery;
    if (noting != null) {
      Callers.unhooked(
          () -> {
            Webapp webapp = callers.ofThread(bindings.keys().contains(key));
            if (webapp != null) {
              noting.note(webapp, webapp.request(), via, key);
            }
            return null;
          });
    }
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
