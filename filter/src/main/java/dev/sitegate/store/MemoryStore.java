package dev.sitegate.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Revision;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A store that begins empty and has a single reader, who keeps what it commits. For unit tests. */
public final class MemoryStore implements Store {
  @GuardedBy("this")
  private long revision;

  @Override
  public List<CatalogUpdate> fetch(Revision since) {
    return since.equals(Revision.NONE)
        ? List.of(CatalogUpdate.reload(Catalog.EMPTY.edit().build(new Revision(0, "memory")), true))
        : List.of();
  }

  @Override
  public synchronized @Nullable Revision commit(
      Author author, Function<Source, List<Change>> edit) {
    return edit.apply(this).isEmpty() ? null : new Revision(++revision, "memory");
  }

  @Override
  public Feed follow() {
    throw new StoreException("A store in memory has no other writer to follow", null);
  }

  @Override
  public String toString() {
    return "memory";
  }
}
