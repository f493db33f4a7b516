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
  public static final String STOPPED = "stopped";
  public static final String APPLICATION_STARTING = "application starting";
  public static final String APPLICATION_STARTED = "application started";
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
  public static final String RESOURCE = "resource";
  public static final String RESOURCE_TARGET = "resource target";
  public static final String REALM = "realm";

  // The ways of listing. For Properties, the key is the name of the method.
  public static final String PROPERTIES_LISTED = "properties listed";
  public static final String PROPERTIES_LOADING = "properties loading";
  public static final String PROPERTIES_LOADED = "properties loaded";
  public static final String PROPERTIES_REMOVED = "properties removed";
  public static final String PROPERTIES_CLEARED = "properties cleared";
  public static final String SYSTEM_PROPERTIES_REPLACED = "system properties replaced";
  public static final String PROPERTIES_WRITING = "properties writing";
  public static final String BUNDLE_LISTED = "bundle listed";
  public static final String INIT_PARAMS_LISTED = "init-params listed";

  /** Work that a request hands to another thread, on which keys are read later. */
  public static final String ASYNC_WORK = "async work";

  // What sites contend for in one JVM.
  public static final String SYSTEM_PROPERTY_SET = "system property set";
  public static final String MBEAN_SERVER = "mbean server";
  public static final String FILE_USED = "file used";
  public static final String TAKEN = "taken";
  public static final String OTHER_CONTEXT = "other context";
  public static final String SERVER_NAME = "server name";

  // What a site with a folder of its own does there.
  public static final String RELATIVE_FILE = "relative file";
  public static final String TEMPORARY_FOLDER = "temporary folder";
  public static final String PROCESS = "process";
  public static final String PREFERENCES = "preferences";

  // What the sites of one WAR need to do only once.
  public static final String PAGE_WANTED = "page wanted";
  public static final String PAGE_COMPILED = "page compiled";

  // How a file is used, as the key of FILE_USED.
  public static final String READ = "READ";
  public static final String WRITE = "WRITE";
  public static final String LIST = "LIST";
  public static final String MAKE = "MAKE";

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

  /**
   * A test for a key is about to return. One with an injected value is there, and another site's is
   * not.
   */
  public static boolean has(String way, Object owner, @Nullable Object key, boolean present) {
    return read(way, owner, key, present ? Boolean.TRUE : null) != null;
  }

  /** Like {@link #wrap}, for what matters only once some key is watched. */
  public static @Nullable Object list(
      String way, Object owner, @Nullable Object key, @Nullable Object value) {
    Set<?> watched = keys;
    return watched == null || !watched.isEmpty() ? wrap(way, owner, key, value) : value;
  }

  /**
   * A method is about to change some Properties. The value of one that takes a whole map is that
   * map.
   */
  @SuppressWarnings("ReferenceEquality") // There is one table of system properties.
  public static void change(
      Object properties, String method, @Nullable Object key, @Nullable Object value) {
    if (properties == System.getProperties()) {
      wrap(SYSTEM_PROPERTY_SET, method, key, value);
    }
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
