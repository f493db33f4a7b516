package dev.sitegate.agent;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the webapp that some code belongs to, by its class loader.
 *
 * <p>Its lock makes writers take turns. Reading takes none.
 */
public final class WebappRegistry {
  private static final class Entry extends WeakReference<ClassLoader> {
    final Webapp webapp;

    Entry(ClassLoader loader, Webapp webapp) {
      super(loader);
      this.webapp = webapp;
    }
  }

  /**
   * By identity hash. Threads that start a webapp replace it whole, and every hooked call reads it.
   */
  private volatile Map<Integer, List<Entry>> byHash = Map.of();

  public synchronized void add(ClassLoader loader, Webapp webapp) {
    Map<Integer, List<Entry>> next = new HashMap<>();
    byHash.forEach(
        (hash, entries) ->
            entries.stream()
                .filter(entry -> entry.get() != null && !loader.equals(entry.get()))
                .forEach(
                    entry -> next.computeIfAbsent(hash, none -> new ArrayList<>()).add(entry)));
    next.computeIfAbsent(System.identityHashCode(loader), none -> new ArrayList<>())
        .add(new Entry(loader, webapp));
    byHash = next;
  }

  /** The webapp of a loader, or of the nearest one above it: each JSP has a loader of its own. */
  public @Nullable Webapp of(@Nullable ClassLoader loader) {
    Map<Integer, List<Entry>> known = byHash;
    for (ClassLoader at = loader; at != null; at = at.getParent()) {
      for (Entry entry : known.getOrDefault(System.identityHashCode(at), List.of())) {
        if (at.equals(entry.get())) {
          return entry.webapp;
        }
      }
    }
    return null;
  }
}
