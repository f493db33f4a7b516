package dev.sitegate.store;

import static java.util.stream.Collectors.toMap;

import dev.sitegate.model.Catalog;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which sites have been removed, so that a node can set their folders aside. */
public interface Removals {
  /** For a store that keeps no history. It knows only that a site is not there now. */
  Removals UNRECORDED =
      new Removals() {
        @Override
        public boolean areRecorded() {
          return false;
        }

        @Override
        public Map<String, Removal> latestOf(Set<String> sites, Catalog catalog) {
          return sites.stream()
              .filter(site -> catalog.site(site) == null)
              .collect(toMap(site -> site, site -> new Removal(Removal.JUST_NOW, Instant.MAX)));
        }
      };

  /** The latest removal of a site's name. */
  final class Removal {
    /** Stands for the revision where the store has none that last. */
    public static final long JUST_NOW = Long.MAX_VALUE;

    public final long revision;

    /** Null if this node has seen it happen. */
    public final @Nullable Instant at;

    public Removal(long revision, @Nullable Instant at) {
      this.revision = revision;
      this.at = at;
    }
  }

  /**
   * Whether the store keeps each removal for good, also of a name that has been given out again.
   */
  boolean areRecorded();

  /**
   * By site, the latest removal up to the catalog's revision. It may block on I/O.
   *
   * @throws StoreException if the store cannot be read
   */
  Map<String, Removal> latestOf(Set<String> sites, Catalog catalog);
}
