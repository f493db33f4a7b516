package dev.sitegate.settings.schema;

/**
 * A value as somebody typed it. It differs from a String only for a JSON setting, where the text
 * {@code [1]} is a list and the String is a string.
 */
public final class Typed {
  private final String text;

  public Typed(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }
}
