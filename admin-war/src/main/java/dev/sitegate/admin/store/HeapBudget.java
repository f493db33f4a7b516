package dev.sitegate.admin.store;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Pair;
import dev.sitegate.text.Text;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/**
 * The heap that large inputs may take between them. Each reserves what it is going to need before
 * it needs it, so that one too many is refused while the admin can still answer.
 */
public final class HeapBudget {
  private static final long MIB = 1024 * 1024;

  private static final long FOR_LIBRARIES = 14 * MIB;

  /** For the container, two password hashes and all the small requests. */
  private static final long FOR_SERVING = 44 * MIB;

  /** So much is not worth counting the catalog for, and never has to wait for others. */
  private static final long TRIFLE = MIB / 4;

  private static final int BYTES_AN_ENTRY = 100;

  /**
   * What one request or import has reserved. One thread uses it, and closes it to give all back.
   */
  public final class Share implements AutoCloseable {
    private long bytes;
    private long room = -1;

    /**
     * Reserves more, or with a negative number gives some back.
     *
     * @throws Refusal if the heap is too small for it, or others have taken the room
     */
    public void reserve(long more) {
      bytes += more;
      long together = taken.addAndGet(more);
      if (bytes <= TRIFLE) {
        return;
      }
      // A collector needs a tenth of the heap to work in.
      room =
          room >= 0 ? room : Math.max(heap / 4, heap * 9 / 10 - keptFree - sizeOf(catalog.get()));
      if (bytes > room) {
        throw new Refusal(
            Refusal.Why.TOO_LARGE,
            "This does not fit into the admin's heap of "
                + Text.count(heap / MIB, "megabyte")
                + "; give it more with java -Xmx");
      } else if (together > room) {
        // At once, so that those who are still growing can go on.
        close();
        throw new Refusal(
            Refusal.Why.BUSY,
            "Other large requests have taken the admin's memory. Nothing was changed; try again");
      }
    }

    public long reserved() {
      return bytes;
    }

    @Override
    public void close() {
      taken.addAndGet(-bytes);
      bytes = 0;
    }
  }

  private final long heap;
  private final Supplier<Catalog> catalog;
  private final AtomicLong taken = new AtomicLong();
  private volatile long keptFree = FOR_LIBRARIES;

  /** {@code catalog} gives what the admin holds in memory all the time. */
  public HeapBudget(long heap, Supplier<Catalog> catalog) {
    this.heap = heap;
    this.catalog = catalog;
  }

  /** Keeps room for others to sign in and work, which a command need not. */
  public void keepRoomForServing() {
    keptFree = FOR_LIBRARIES + FOR_SERVING;
  }

  public Share open() {
    return new Share();
  }

  private static long sizeOf(Catalog catalog) {
    LongAdder bytes = new LongAdder();
    catalog.forEachOwner(
        owner -> {
          bytes.add(
              BYTES_AN_ENTRY * (3L + owner.pairs().size() + owner.fileCount())
                  + owner.description().length());
          for (Pair pair : owner.pairs().values()) {
            pair.values()
                .values()
                .forEach(
                    value ->
                        bytes.add(
                            BYTES_AN_ENTRY / 2
                                + (value instanceof String text ? text.length() : 0)));
          }
        });
    return bytes.sum();
  }
}
