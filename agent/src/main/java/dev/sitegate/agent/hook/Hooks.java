package dev.sitegate.agent.hook;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The methods that woven code calls. Each passes the call on to one of the listeners in this
 * package, which say what the calls mean. A read of a key that is not watched ends here, at one
 * look-up in a set.
 *
 * <p>{@code BootstrapHooks} defines this class as {@code java.lang.SitegateHooks}, which every
 * class loader can see. So it and its listeners may name no types but those of java.base, and it
 * may have no nested class or lambda. That is why a container's or JNDI's objects pass as Object.
 */
@SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField", "NullAway.Init"}) // See the fields.
public final class Hooks {
  /**
   * The keys whose reads reach the agent, or null for all while keys are being discovered. The
   * thread that changes the bindings or sets a site's system property writes it, through {@code
   * BootstrapHooks}. Every thread that reads a key reads it.
   */
  private static volatile @Nullable Set<?> keys = Collections.emptySet();

  // BootstrapHooks writes each listener once, before any advice that needs it is woven. Every
  // thread that runs woven code reads them.
  private static volatile WebappListener webapps;
  private static volatile HostListener hosts;
  private static volatile PropertiesListener properties;
  private static volatile ReadListener reads;
  private static volatile IsolationListener isolation;
  private static volatile FileListener files;
  private static volatile PageListener pages;

  private Hooks() {}

  private static boolean isWatched(@Nullable Object key) {
    Set<?> watched = keys;
    return key instanceof String && (watched == null || watched.contains(key));
  }

  private static boolean watchesAny() {
    Set<?> watched = keys;
    return watched == null || !watched.isEmpty();
  }

  @SuppressWarnings("ReferenceEquality") // There is one table of system properties.
  private static boolean areSystem(Properties table) {
    return table == System.getProperties();
  }

  // The life of a webapp.

  public static void webappStarting(Object webapp) {
    webapps.starting(webapp);
  }

  public static void filtersDeclared(Object webapp) {
    webapps.filtersDeclared(webapp);
  }

  public static void webappStarted(Object webapp) {
    webapps.started(webapp);
  }

  public static void webappStopped(Object webapp) {
    webapps.stopped(webapp);
  }

  public static void applicationStarting() {
    webapps.applicationStarting();
  }

  public static void applicationStarted(Object springApplication) {
    webapps.applicationStarted(springApplication);
  }

  public static void servletStarting(Object servletConfig) {
    webapps.servletStarting(servletConfig);
  }

  // The hosts on which WARs are mounted.

  public static void hostStarted(Object host) {
    hosts.hostStarted(host);
  }

  public static void serviceStarted() {
    hosts.serviceStarted();
  }

  public static @Nullable Object contextAt(
      Object caller, @Nullable String path, @Nullable Object found) {
    return path == null ? found : hosts.contextAt(caller, path, found);
  }

  public static String serverName(Object context, @Nullable String name) {
    return hosts.serverNameOf(context, String.valueOf(name));
  }

  // Properties.

  public static @Nullable Object property(Properties table, Object key, @Nullable Object own) {
    return isWatched(key) ? properties.read(table, (String) key, own) : own;
  }

  /** A key with an injected value is there, and another site's is not. */
  public static boolean hasProperty(Properties table, Object key, boolean present) {
    return property(table, key, present ? Boolean.TRUE : null) != null;
  }

  public static Object propertiesListed(Properties table, String method, Object own) {
    return watchesAny() ? properties.listed(table, method, own) : own;
  }

  public static boolean forEachProperty(
      Properties table, @Nullable BiConsumer<Object, Object> action) {
    return action != null && watchesAny() && properties.forEach(table, action);
  }

  public static @Nullable Map<Object, Object> propertiesLoading(Properties table) {
    return watchesAny() ? properties.loading(table) : null;
  }

  public static void propertiesLoaded(Properties table, @Nullable Map<Object, Object> before) {
    if (watchesAny()) {
      properties.loaded(table, before);
    }
  }

  public static @Nullable Object propertyRemoved(
      Properties table, Object key, @Nullable Object own) {
    return isWatched(key) ? properties.removed(table, (String) key, own) : own;
  }

  public static void propertiesCleared(Properties table) {
    if (watchesAny()) {
      properties.cleared(table);
    }
  }

  public static boolean writingProperties(boolean now) {
    return properties.writing(now);
  }

  public static void replacingSystemProperties(@Nullable Properties replacement) {
    if (replacement != null) {
      properties.replacingSystemProperties(replacement);
      isolation.settingProperties(replacement);
    }
  }

  // The other ways of reading.

  public static @Nullable String variable(String name, @Nullable String own) {
    return isWatched(name) ? reads.variable(name, own) : own;
  }

  public static Map<String, String> variables(Map<String, String> own) {
    return reads.variables(own);
  }

  public static @Nullable Object bundleValue(String key, @Nullable Object own) {
    return isWatched(key) ? reads.bundleValue(key, own) : own;
  }

  public static boolean hasBundleKey(String key, boolean present) {
    return bundleValue(key, present ? Boolean.TRUE : null) != null;
  }

  public static @Nullable Set<String> bundleKeySet(Object bundle, @Nullable Set<String> own) {
    return watchesAny() ? reads.bundleKeySet(bundle, own) : own;
  }

  public static @Nullable Enumeration<String> bundleKeys(
      Object bundle, @Nullable Enumeration<String> own) {
    return watchesAny() ? reads.bundleKeys(bundle, own) : own;
  }

  public static @Nullable String initParameter(String name, @Nullable String own) {
    return isWatched(name) ? reads.initParameter(name, own) : own;
  }

  public static @Nullable Enumeration<String> initParameterNames(
      @Nullable Enumeration<String> own) {
    return watchesAny() ? reads.initParameterNames(own) : own;
  }

  /** The name is a String or JNDI's {@code Name}. */
  public static @Nullable Object namingContext(
      @Nullable Object name, @Nullable Object own, boolean hasJndi) {
    return reads.namingContext(String.valueOf(name), own, hasJndi);
  }

  public static @Nullable Object resourceContext(@Nullable Object own) {
    return own == null ? null : reads.resourceContext(own);
  }

  public static Object resourceTarget(Object name, Object own) {
    return reads.resourceTarget(name, own);
  }

  public static @Nullable Object realmConnection(@Nullable String dataSource) {
    return reads.realmConnection(String.valueOf(dataSource));
  }

  public static @Nullable Runnable asyncWork(@Nullable Runnable own) {
    return own == null ? null : reads.asyncWork(own);
  }

  // What sites contend for in one JVM.

  public static void settingProperty(Properties table, Object key, @Nullable Object value) {
    if (areSystem(table) && key instanceof String) {
      isolation.settingProperty((String) key, value);
    }
  }

  public static void settingPropertyIfAbsent(Properties table, Object key, Object value) {
    if (areSystem(table) && key instanceof String) {
      isolation.settingPropertyIfAbsent((String) key, value);
    }
  }

  public static void settingProperties(Properties table, @Nullable Map<?, ?> entries) {
    if (areSystem(table) && entries != null) {
      isolation.settingProperties(entries);
    }
  }

  public static @Nullable Object mbeanServers(@Nullable Object found) {
    return found == null ? null : isolation.mbeanServers(found);
  }

  public static void taken(Throwable failure) {
    isolation.taken(failure);
  }

  // Files. The JDK is left to refuse a null.

  public static void readingFile(@Nullable Object file) {
    if (file != null) {
      files.reading(file);
    }
  }

  public static void writingFile(@Nullable Object file) {
    if (file != null) {
      files.writing(file);
    }
  }

  public static void listingFolder(@Nullable Object folder) {
    if (folder != null) {
      files.listing(folder);
    }
  }

  public static void makingFolder(@Nullable Object folder) {
    if (folder != null) {
      files.making(folder);
    }
  }

  public static Object resolve(Object relative) {
    return files.resolve(relative);
  }

  public static @Nullable Path temporaryFolder() {
    return files.temporaryFolder();
  }

  public static ProcessBuilder process(ProcessBuilder asked) {
    return files.process(asked);
  }

  public static void openingPreferences() {
    files.openingPreferences();
  }

  // JSPs.

  public static void pageWanted(Object compilation) {
    pages.wanted(compilation);
  }

  public static void pageCompiled(Object compilation) {
    pages.compiled(compilation);
  }
}
