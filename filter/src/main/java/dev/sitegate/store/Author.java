package dev.sitegate.store;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;

/** Who makes a change and why, for the history. */
public final class Author {
  private final String name;
  private final String reason;
  private final boolean quiet;

  public Author(String name, String reason) {
    this(name, reason, false);
  }

  private Author(String name, String reason, boolean quiet) {
    this.name = name;
    this.reason = InvalidInputException.at("reason", () -> Limits.storable(reason.strip()));
    this.quiet = quiet;
  }

  /** This author, for a change that calls no listeners. */
  public Author quietly() {
    return new Author(name, reason, true);
  }

  public String name() {
    return name;
  }

  public String reason() {
    return reason;
  }

  public boolean isQuiet() {
    return quiet;
  }
}
