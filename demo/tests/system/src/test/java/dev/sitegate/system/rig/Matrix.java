package dev.sitegate.system.rig;

import java.util.stream.Stream;

/** Whether the profile {@code matrix} is on, which adds the slower variants of the tests. */
public final class Matrix {
  private Matrix() {}

  public static boolean isOn() {
    return Boolean.getBoolean("matrix");
  }

  /** All of the variants under the profile, and otherwise only the first few. */
  public static <T> Stream<T> allOrFirst(int few, Stream<T> variants) {
    return isOn() ? variants : variants.limit(few);
  }
}
