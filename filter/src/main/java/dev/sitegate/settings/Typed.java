package dev.sitegate.settings;

import dev.sitegate.text.Internal;

/**
 * A value as somebody typed it. It differs from a String only for a JSON setting, where the text
 * {@code [1]} is a list and the String is a string.
 */
@Internal
public final class Typed {
  private final String text;

  public Typed(String text) {
    this.text = text;
  }

  String text() {
    return text;
  }
}
