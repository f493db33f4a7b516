package dev.sitegate.admin.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.StatusEdits;
import org.jspecify.annotations.Nullable;

/** Protects sites, groups and apps, and lifts that. */
public final class Protections {
  private final CatalogStore store;

  public Protections(CatalogStore store) {
    this.store = store;
  }

  public Result set(Actor actor, Level level, boolean isProtected) {
    actor.requireReach(level.scope());
    return store.write(actor, draft -> apply(draft, level, isProtected));
  }

  /** Null leaves it as it is. */
  static void apply(Draft draft, Level level, @Nullable Boolean isProtected) {
    if (isProtected != null) {
      StatusEdits.setProtected(draft, level.scope(), level.app(), isProtected);
    }
  }
}
