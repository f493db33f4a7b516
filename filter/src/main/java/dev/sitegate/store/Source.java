package dev.sitegate.store;

import dev.sitegate.model.Revision;
import java.util.List;

/** Something to read a store through. */
public interface Source {
  /**
   * The steps from a revision to the latest one; none if that is the latest. Blocks on I/O.
   *
   * @throws StoreException if the store cannot be read
   */
  List<CatalogUpdate> fetch(Revision since);
}
