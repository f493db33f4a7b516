package dev.sitegate.config;

import dev.sitegate.annotation.Internal;
import dev.sitegate.annotation.Supported;

/** The configuration cannot be used. The message names the key and what to do. */
@Supported
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  @Internal
  public ConfigException(String message) {
    super(message);
  }
}
