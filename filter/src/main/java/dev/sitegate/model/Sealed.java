package dev.sitegate.model;

import org.jspecify.annotations.Nullable;

/** A secret as it is stored: {@code scheme:keyset:key:ciphertext}. */
public final class Sealed {
  private final String text;

  public Sealed(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sealed && text.equals(((Sealed) other).text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return "(secret)";
  }
}
