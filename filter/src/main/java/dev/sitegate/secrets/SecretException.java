package dev.sitegate.secrets;

import dev.sitegate.text.Internal;
import dev.sitegate.text.Supported;

/** One secret cannot be sealed or opened. The message says why, and never holds the secret. */
@Supported
public final class SecretException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  @Internal
  public SecretException(String message) {
    super(message);
  }
}
