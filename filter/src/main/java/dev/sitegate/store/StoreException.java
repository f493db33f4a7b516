package dev.sitegate.store;

import dev.sitegate.annotation.Internal;
import dev.sitegate.annotation.Supported;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The store could not be read or written. The message says why, and what to do. */
@Supported
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  @Internal
  public StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Whether the work gave up waiting for a lock. */
  @Internal
  public boolean isLockTimeout() {
    return hasState(Database.LOCK_TIMED_OUT);
  }

  /** Whether the work failed because the store takes no writes. */
  @Internal
  public boolean isReadOnly() {
    return hasState(Database.READ_ONLY);
  }

  private boolean hasState(String state) {
    return getCause() instanceof SQLException
        && state.equals(((SQLException) getCause()).getSQLState());
  }
}
