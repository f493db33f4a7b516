package dev.sitegate.model;

import dev.sitegate.annotation.Internal;
import dev.sitegate.annotation.Supported;
import dev.sitegate.text.Text;

/** Whether visitors reach an app. The constants run from the most open to the strictest. */
@Supported
public enum Status {
  /** Requests go on to the application. */
  ENABLED,
  /** Visitors get a maintenance page; those with a bypass get the application. */
  CURTAINED,
  /** Everybody gets the application's 404. */
  DISABLED;

  /** The status with this name, in any letter case. */
  @Internal
  public static Status parse(String word) {
    return Text.constant(Status.class, "a status", word);
  }

  /** The stricter of the two. */
  @Internal
  public Status strictest(Status other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The name in lower case, as documents and the database write it. */
  @Override
  public String toString() {
    return Text.word(this);
  }
}
