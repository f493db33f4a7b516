package dev.sitegate.secrets;

import dev.sitegate.annotation.Internal;
import dev.sitegate.annotation.Supported;

/** One secret cannot be sealed or opened. The message says why, and never holds the secret. */
@Supported
public final class SecretException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  @Internal
  public SecretException(String message) {
    super(message);
  }
}
