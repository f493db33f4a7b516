package dev.sitegate.store;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Revision;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a reader one step on: to the next commit, or straight to a whole new catalog. */
public final class CatalogUpdate {
  private final Revision revision;
  private final @Nullable Catalog whole;
  private final List<Change> changes;
  private final boolean quiet;

  private CatalogUpdate(
      Revision revision, @Nullable Catalog whole, List<Change> changes, boolean quiet) {
    this.revision = revision;
    this.whole = whole;
    this.changes = changes;
    this.quiet = quiet;
  }

  public static CatalogUpdate commit(Revision revision, List<Change> changes, boolean quiet) {
    return new CatalogUpdate(revision, null, changes, quiet);
  }

  public static CatalogUpdate reload(Catalog whole, boolean quiet) {
    return new CatalogUpdate(whole.revision(), whole, List.of(), quiet);
  }

  public boolean isReload() {
    return whole != null;
  }

  /** What the commit changed; nothing for a reload. */
  public List<Change> changes() {
    return changes;
  }

  /** Whether listeners are to be left out. */
  public boolean isQuiet() {
    return quiet;
  }

  public Catalog applyTo(Catalog catalog) {
    return whole != null ? whole : catalog.after(changes, revision);
  }
}
