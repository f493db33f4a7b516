package dev.sitegate.store;

import static java.util.stream.Collectors.toList;

import dev.sitegate.model.Catalog;
import dev.sitegate.text.Spelling;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The publisher of a store that only people write. It commits nothing, and names the node's apps
 * that the store lacks: a misspelt app is never in a file, and leaves the one that was meant
 * ungated.
 */
final class UnlistedApps implements Publisher {
  private final Store store;

  UnlistedApps(Store store) {
    this.store = store;
  }

  /** The node's own write may add an app, too. */
  @Override
  public boolean isDueAfter(CatalogUpdate step) {
    return true;
  }

  @Override
  public List<String> publish(List<String> apps, Catalog catalog, Supplier<List<String>> commit) {
    Set<String> listed = catalog.apps().keySet();
    return apps.stream()
        .filter(app -> !listed.isEmpty() && !listed.contains(app))
        .map(
            app ->
                "The app "
                    + app
                    + " is declared here, but "
                    + store
                    + " does not have it"
                    + Spelling.hint(app, listed))
        .collect(toList());
  }
}
