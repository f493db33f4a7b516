package dev.sitegate.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The writers of one process, in the order in which they came. Only the first few may go on to wait
 * for the store itself, where each holds a connection. This object's lock guards the queue, and
 * nothing else is done under it.
 */
final class WritersQueue {
  /**
   * How long a writer waits for its turn. A proxy in front of the admin often gives up after 60 s.
   */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  /** One writer's place. Closing it lets the next one move up. */
  final class Place implements AutoCloseable {
    private final long deadline = System.nanoTime() + patience.toNanos();

    /**
     * Call it with the store's turn. True if every writer that came earlier has had that, or has
     * left. One that has had it may still be reading the answer to its commit.
     */
    boolean takeTurn() {
      return serve(this);
    }

    /**
     * The time that is left to wait.
     *
     * @throws StoreException if there is none
     */
    long millisLeft() {
      long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
      if (left <= 0) {
        throw tooLate(null);
      }
      return left;
    }

    @Override
    public void close() {
      leave(this);
    }
  }

  private final Duration patience;

  @GuardedBy("this")
  private final List<Place> places = new ArrayList<>();

  @GuardedBy("this")
  private final Set<Place> served = new HashSet<>();

  WritersQueue(Duration patience) {
    this.patience = patience;
  }

  /**
   * Joins the queue, and waits to be among its first {@code front}.
   *
   * @throws StoreException if that takes too long
   */
  synchronized Place join(int front) {
    Place place = new Place();
    places.add(place);
    boolean arrived = false;
    try {
      while (places.indexOf(place) >= front) {
        wait(place.millisLeft());
      }
      arrived = true;
      return place;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StoreException(
          "The wait for the writers' turn was interrupted, and nothing was changed", e);
    } finally {
      if (!arrived) {
        leave(place);
      }
    }
  }

  private synchronized boolean serve(Place place) {
    return served.containsAll(places.subList(0, places.indexOf(place))) && served.add(place);
  }

  private synchronized void leave(Place place) {
    places.remove(place);
    served.remove(place);
    notifyAll();
  }

  StoreException tooLate(@Nullable Throwable cause) {
    return new StoreException(
        "Another writer, or a restore, has kept this one waiting for "
            + patience.toSeconds()
            + " s. Nothing was changed; try again",
        cause);
  }
}
