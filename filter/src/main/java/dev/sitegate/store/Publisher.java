package dev.sitegate.store;

import dev.sitegate.model.Catalog;
import java.util.List;
import java.util.function.Supplier;

/** What a store does with the apps and schemas that a node declares. */
public interface Publisher {
  /**
   * Makes them known, if the store takes them from nodes.
   *
   * @param catalog what the store holds now
   * @param commit writes them in the node's name, and gives the notes on that
   * @return what the node's operator should know, each as a sentence
   */
  List<String> publish(List<String> apps, Catalog catalog, Supplier<List<String>> commit);

  /**
   * Whether to publish again after this step. A reload may follow a restore that has taken the
   * schemas away.
   */
  default boolean isDueAfter(CatalogUpdate step) {
    return step.isReload();
  }
}
