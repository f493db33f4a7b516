package dev.sitegate.admin.traffic;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.store.Database;
import dev.sitegate.store.StoreException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way to the table of the traffic. */
final class TrafficTable {
  private static final int BATCHES_A_TALLY = 200;

  private final CatalogStore store;

  TrafficTable(CatalogStore store) {
    this.store = store;
  }

  /** The sites of a scope. Null stands for all, and for the requests that named none. */
  @Nullable Collection<String> sitesOf(Actor actor, Scope owner, String app) {
    Catalog catalog = store.read();
    if (!app.isEmpty()) {
      CatalogStore.app(catalog, app);
    }
    if (owner.isAppWide()) {
      return actor.grant().sites();
    }
    return CatalogStore.owner(actor, catalog, owner) instanceof Group
        ? catalog.sitesIn(owner.id()).stream().map(Site::id).toList()
        : List.of(owner.id());
  }

  /**
   * Reads, once what nodes have left in the inbox is added up. Readers who waited for a locked
   * table would use up the connections that a change needs.
   */
  <T> T whenTallied(Database.Work<T> reading) {
    try {
      int tallied;
      do {
        tallied =
            briefly(
                sql ->
                    sql.first(row -> row.getInt(1), "select $ns.tally_traffic(?)", BATCHES_A_TALLY)
                        .orElseThrow());
      } while (tallied == BATCHES_A_TALLY);
    } catch (StoreException e) {
      if (!e.isReadOnly()) {
        throw e;
      }
    }
    return briefly(reading);
  }

  private <T> T briefly(Database.Work<T> work) {
    try {
      return store
          .database()
          .transaction(
              sql -> {
                sql.execute("set local lock_timeout = '1s'; set local jit = off");
                return work.run(sql);
              });
    } catch (StoreException e) {
      throw e.isLockTimeout()
          ? new Refusal(
              Refusal.Why.BUSY, "The traffic cannot be read just now, because its table is locked")
          : e;
    }
  }
}
