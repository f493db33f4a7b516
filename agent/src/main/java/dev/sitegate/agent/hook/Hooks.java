package dev.sitegate.agent.hook;

import java.util.Collections;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the woven code calls. {@code BootstrapHooks} defines it anew as {@code
 * java.lang.SitegateHooks}, which every class loader can see. It must stay a single class that uses
 * nothing but java.base.
 */
@SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField"}) // BootstrapHooks sets the fields.
public final class Hooks {
  // The events of a container's start.
  public static final String STARTING = "starting";
  public static final String FILTERS_DECLARED = "filters declared";
  public static final String STARTED = "started";
  public static final String HOST_STARTED = "host started";
  public static final String SERVICE_STARTED = "service started";
  public static final String SERVLET_STARTING = "servlet starting";

  // The ways of reading.
  public static final String PROPERTIES = "properties";
  public static final String ENV = "env";
  public static final String WHOLE_ENV = "whole env";
  public static final String BUNDLE = "bundle";
  public static final String INIT_PARAM = "init-param";
  public static final String JNDI = "jndi";

  /** The keys worth a look. Null means all of them, while keys are being discovered. */
  private static volatile @Nullable Set<?> keys = Collections.emptySet();

  private static volatile @Nullable Function<@Nullable Object[], @Nullable Object> reads;
  private static volatile @Nullable BiConsumer<String, Object> events;

  private Hooks() {}

  /** A read is about to return {@code value}. Nearly all end at the look-up in the set. */
  public static @Nullable Object read(
      String way, @Nullable Object owner, @Nullable Object key, @Nullable Object value) {
    Set<?> watched = keys;
    return key instanceof String && (watched == null || watched.contains(key))
        ? wrap(way, owner, key, value)
        : value;
  }

  /** A test for a key is about to return. A key with an injected value is there. */
  public static boolean has(String way, Object owner, @Nullable Object key, boolean present) {
    return present || read(way, owner, key, null) != null;
  }

  /** Something is about to be returned through which keys are read later. */
  public static @Nullable Object wrap(
      String way, @Nullable Object owner, @Nullable Object key, @Nullable Object value) {
    Function<@Nullable Object[], @Nullable Object> handler = reads;
    return handler == null ? value : handler.apply(new Object[] {way, owner, key, value});
  }

  /**
   * A container has come to a step. An exception from here fails that step, so the gate fails
   * closed.
   */
  public static void event(String name, Object subject) {
    BiConsumer<String, Object> handler = events;
    if (handler != null) {
      handler.accept(name, subject);
    }
  }
}
