package dev.sitegate.admin.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.live.Replica;
import dev.sitegate.model.Catalog;
import dev.sitegate.store.StoreException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Brings the admin's view up to date for many readers. Those who ask at once share one fetch, or
 * each would load all the tables after a large import. The fetch runs under this object's lock.
 */
final class CatchUps {
  private final Replica replica;

  /** Written under the lock, and read by those who are about to wait for it. */
  private final AtomicLong begun = new AtomicLong();

  /** Null if the last fetch has succeeded. */
  @GuardedBy("this")
  private @Nullable StoreException failure;

  @GuardedBy("this")
  private long ended;

  CatchUps(Replica replica) {
    this.replica = replica;
  }

  /** The catalog by a fetch that began after this call did. */
  Catalog latest() {
    return after(begun.get());
  }

  private synchronized Catalog after(long earlier) {
    if (ended <= earlier) {
      long own = begun.incrementAndGet();
      try {
        replica.catchUp(replica.store());
        failure = null;
      } catch (StoreException e) {
        failure = e;
      }
      ended = own;
    }
    if (failure != null) {
      throw new StoreException(String.valueOf(failure.getMessage()), failure.getCause());
    }
    return replica.view().catalog();
  }
}
