package dev.sitegate.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;

/** The sizes past which Sitegate refuses an input. */
public final class Limits {
  public static final int SITES = 100_000;
  public static final int APPS = 1_000;
  public static final int GROUPS = 1_000;
  public static final int GROUPS_A_SITE = 32;

  /** Of one site or group. */
  public static final int FILES = 1_000;

  public static final int FILE_BYTES = 2 * 1024 * 1024;
  public static final int FIELDS = 1_000;
  public static final int WINDOWS = 100;
  public static final int VALUE_BYTES = 64 * 1024;
  public static final int BODY_BYTES = 1024 * 1024;

  /** Of a file store, which each node reads whole at every change. An import may be larger. */
  public static final int FILE_STORE_BYTES = 64 * 1024 * 1024;

  public static final int JSON_DEPTH = 32;

  /** Of a table. It is the most that a spreadsheet has. */
  public static final int COLUMNS = 16_384;

  /** The problems that one refusal lists. The reading stops there. */
  public static final int PROBLEMS = 1_000;

  /** The values in one change that may take too long to match their patterns. */
  public static final int SLOW_VALUES = 3;

  /** Digits of a number, written out. Keeps 1e999999999 from filling the heap. */
  public static final int DIGITS = 1_000;

  private Limits() {}

  /** Whether a number is short enough to write without an exponent. */
  public static boolean fits(BigDecimal number) {
    return Math.abs((long) number.scale()) + number.precision() <= DIGITS;
  }

  /**
   * Returns text that every store can keep unchanged.
   *
   * @throws IllegalArgumentException with a phrase that does not repeat the text
   */
  public static String storable(String text) {
    if (text.length() > VALUE_BYTES / 3 && text.getBytes(UTF_8).length > VALUE_BYTES) {
      throw new IllegalArgumentException("is longer than the limit of 64 KiB");
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == 0) {
        throw new IllegalArgumentException("holds a NUL character, which cannot be stored");
      }
      if (Character.isSurrogate(c)) {
        i++;
        if (i == text.length() || !Character.isSurrogatePair(c, text.charAt(i))) {
          throw new IllegalArgumentException("holds half of a UTF-16 surrogate pair");
        }
      }
    }
    return text;
  }
}
