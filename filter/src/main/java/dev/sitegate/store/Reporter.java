package dev.sitegate.store;

import dev.sitegate.json.Json;
import dev.sitegate.log.Log;
import dev.sitegate.model.Catalog;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes what a node tells the admin. Its methods block on I/O, and fail with {@link
 * StoreException}.
 */
public interface Reporter {
  /** For a store that no admin reads. Discovered keys go to the log, and the rest nowhere. */
  Reporter TO_LOG =
      new Reporter() {
        @Override
        public void node(String nodeId, @Nullable Map<String, ?> report) {}

        @Override
        public void traffic(String nodeId, long batch, List<List<Object>> rows) {}

        @Override
        public boolean takesKeysOf(String app, Catalog catalog) {
          return true;
        }

        @Override
        public void discovered(Collection<? extends Map<String, ?>> keys) {
          keys.forEach(key -> Log.info("Discovered " + Json.write(key)));
        }
      };

  /** Says how a node is doing, or with no report that it has gone. */
  void node(String nodeId, @Nullable Map<String, ?> report);

  /**
   * Adds to the counts of requests. A batch that is sent twice counts once.
   *
   * @param rows each has the minute, the site, the app, the counts by answer, the two peaks and the
   *     latencies
   */
  void traffic(String nodeId, long batch, List<List<Object>> rows);

  /**
   * Whether {@link #discovered} takes an app's keys yet. A node may still have to publish the app.
   */
  boolean takesKeysOf(String app, Catalog catalog);

  /**
   * Replaces the list of an app's own files, and gives the hashes whose content the store lacks.
   *
   * @param files each has a path, and a size and a hash if its content is on offer
   */
  default List<String> files(String app, Collection<? extends Map<String, ?>> files) {
    return List.of();
  }

  /** Gives the content of a file that {@link #files} has asked for. */
  default void fileContent(byte[] content) {}

  /** Records keys that the applications have been seen to read. */
  void discovered(Collection<? extends Map<String, ?>> keys);
}
