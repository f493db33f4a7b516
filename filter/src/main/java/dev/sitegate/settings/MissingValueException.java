package dev.sitegate.settings;

import dev.sitegate.annotation.Internal;
import dev.sitegate.model.Scope;
import java.util.NoSuchElementException;

/** The setting has no value at any level, and no default. */
public final class MissingValueException extends NoSuchElementException {
  private static final long serialVersionUID = 1L;

  @Internal
  public MissingValueException(String path, Scope scope) {
    super(
        path
            + (scope.isAppWide() ? "" : " for " + scope)
            + " has no value and no default; set one, or read it with a fallback");
  }
}
