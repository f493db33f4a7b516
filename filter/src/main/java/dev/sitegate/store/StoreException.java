package dev.sitegate.store;

import dev.sitegate.annotation.Internal;
import dev.sitegate.annotation.Supported;
import org.jspecify.annotations.Nullable;

/** The store could not be read or written. The message says why, and what to do. */
@Supported
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  @Internal
  public StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
