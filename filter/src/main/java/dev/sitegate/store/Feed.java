package dev.sitegate.store;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thread's own line to a store, for following it. After a failure, open a new one. */
public interface Feed extends Source, AutoCloseable {
  /** Blocks until the store may have changed, and for no longer than {@code poll}. */
  void await(Duration poll) throws InterruptedException;

  /** Whether the store announces its changes on this line. */
  default boolean pushWorks() {
    return false;
  }

  /** Tells the admin how a node is doing, or with no report that it has gone. */
  default void report(String nodeId, @Nullable Map<String, ?> report) {}

  /** Makes a call that blocks in another thread fail soon. */
  default void abort() {}

  @Override
  default void close() {}
}
