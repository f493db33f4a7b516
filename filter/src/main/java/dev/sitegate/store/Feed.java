package dev.sitegate.store;

import java.time.Duration;
import java.util.Collection;
import java.util.Map;

/**
 * One thread's own line to a store, for following it. After a failure, open a new one. Its methods
 * block on I/O, and fail with {@link StoreException}.
 */
public interface Feed extends Source, AutoCloseable {
  /** Blocks until the store may have changed, and for no longer than {@code poll}. */
  void await(Duration poll) throws InterruptedException;

  /** Whether the store announces its changes on this line. */
  default boolean pushWorks() {
    return false;
  }

  /**
   * Whether the line leads to a server that takes no writes, so that the changes may be going to
   * another. A new line would find that one.
   */
  default boolean isReadOnly() {
    return false;
  }

  /** The bytes of stored files by their hash, as far as the store has them. */
  default Map<String, byte[]> contents(Collection<String> hashes) {
    return Map.of();
  }

  /** Reports on this line, so that a node needs only the one connection. */
  default Reporter ownReporter() {
    return Reporter.TO_LOG;
  }

  default Audits audits() {
    return Audits.NONE;
  }

  /** Makes a call that blocks in another thread fail soon. */
  default void abort() {}

  @Override
  default void close() {}
}
