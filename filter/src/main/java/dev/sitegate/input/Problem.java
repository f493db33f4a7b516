package dev.sitegate.input;

import dev.sitegate.text.Text;

/** One thing that is wrong with an input, and where. */
public final class Problem {
  private final String place;
  private final String message;
  private final int line;

  public Problem(String place, String message) {
    this(place, message, 0);
  }

  public Problem(String place, String message, int line) {
    this.place = place;
    this.message = message;
    this.line = line;
  }

  /** A field's name or a path into a document. Empty when the whole input is meant. */
  public String place() {
    return place;
  }

  public String message() {
    return message;
  }

  /** The line in the input, counted from 1, or 0 where there is none. */
  public int line() {
    return line;
  }

  @Override
  public String toString() {
    String where = line == 0 ? place : "line " + line + (place.isEmpty() ? "" : ", " + place);
    return Text.oneLine(where.isEmpty() ? message : where + ": " + message);
  }
}
