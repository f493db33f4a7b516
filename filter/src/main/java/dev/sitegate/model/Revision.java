package dev.sitegate.model;

import org.jspecify.annotations.Nullable;

/**
 * A point in a store's history. The token tells two revisions with one number apart, as they arise
 * when a database is restored from a backup and written to again.
 */
public final class Revision {
  /** Before anything has been read. */
  public static final Revision NONE = new Revision(-1, "");

  private static final String OF_COPY = "copy";

  private final long number;
  private final String token;

  public Revision(long number, String token) {
    this.number = number;
    this.token = token;
  }

  /** The revision of a copy on disk, which keeps no token. A store answers it with a reload. */
  public static Revision ofCopy(long number) {
    return new Revision(number, OF_COPY);
  }

  public boolean isOfCopy() {
    return token.equals(OF_COPY);
  }

  public long number() {
    return number;
  }

  public String token() {
    return token;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Revision
        && number == ((Revision) other).number
        && token.equals(((Revision) other).token);
  }

  @Override
  public int hashCode() {
    return token.hashCode();
  }

  @Override
  public String toString() {
    return Long.toString(number);
  }
}
