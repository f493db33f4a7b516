package dev.sitegate.agent.hook;

import java.util.Collections;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the woven code calls. {@link Bridge} defines it anew as {@code java.lang.SitegateHooks},
 * which every class loader can see. It must stay a single class that uses nothing but java.base.
 */
@SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField"}) // Bridge sets the fields.
public final class Hooks {
  /** The keys worth a look. Null means all of them, while keys are being discovered. */
  private static volatile @Nullable Set<?> keys = Collections.emptySet();

  private static volatile @Nullable Function<@Nullable Object[], @Nullable Object> reads;
  private static volatile @Nullable BiConsumer<String, Object> events;

  private Hooks() {}

  /** A read is about to return {@code value}. Nearly all end at the look-up in the set. */
  public static @Nullable Object read(
      @Nullable Object value, @Nullable Object owner, @Nullable Object key, String point) {
    Set<?> watched = keys;
    return key instanceof String && (watched == null || watched.contains(key))
        ? wrap(value, owner, key, point)
        : value;
  }

  /** A test for a key is about to return. A key with an injected value is there. */
  public static boolean has(boolean present, Object owner, @Nullable Object key, String point) {
    return present || read(null, owner, key, point) != null;
  }

  /** Something is about to be returned through which keys are read later. */
  public static @Nullable Object wrap(
      @Nullable Object value, @Nullable Object owner, @Nullable Object key, String point) {
    Function<@Nullable Object[], @Nullable Object> handler = reads;
    return handler == null ? value : handler.apply(new Object[] {value, owner, key, point});
  }

  /**
   * A container has come to a step. An exception from here fails that step, so the gate fails
   * closed.
   */
  public static void event(Object subject, String name) {
    BiConsumer<String, Object> handler = events;
    if (handler != null) {
      handler.accept(name, subject);
    }
  }
}
