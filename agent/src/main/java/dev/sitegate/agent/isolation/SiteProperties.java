package dev.sitegate.agent.isolation;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.agent.Callers;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.home.Homes;
import dev.sitegate.agent.home.SiteHome;
import dev.sitegate.text.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps apart the system properties that sites' own contexts set, such as {@code webapp.root}. A
 * site reads back its own value, and never another's. The JVM's real property has the latest, for
 * the JDK's sake.
 *
 * <p>Its lock guards only the count of running contexts. Reading and setting a property take none.
 */
public final class SiteProperties {
  /**
   * The JDK reads these once, or on threads of its own. One such as {@code file.upload.dir} is the
   * application's.
   */
  private static final Pattern JVMS =
      Pattern.compile(
          "(java|javax|jdk|sun|com\\.sun)\\..*|file\\.(encoding|separator)"
              + "|user\\.(dir|home|name|timezone|language|country|region|script|variant|extensions)(\\..*)?"
              + "|https?\\.(proxy.*|nonProxyHosts|agent|keepAlive.*|maxConnections|maxRedirects|strictPostRedirect|auth\\..*|protocols|cipherSuites)");

  /** A property that some site has set. An empty value is one that is not set. */
  private static final class Contended {
    /**
     * The value for sites that have set none. A thread that sets the property outside any site
     * writes it, and the sites' threads read it.
     */
    volatile Optional<Object> others;

    final Map<String, Optional<Object>> bySite = new ConcurrentHashMap<>();

    Contended(@Nullable Object before) {
      this.others = Optional.ofNullable(before);
    }
  }

  private final Callers callers;
  private final Homes homes;
  private final Clashes clashes;
  private final Runnable keysChanged;
  private final Map<String, Contended> contended = new ConcurrentHashMap<>();

  /** How many contexts each site has running. */
  @GuardedBy("this")
  private final Map<String, Integer> running = new HashMap<>();

  /** After {@code keysChanged}, the reads of all {@link #keys} must come to {@link #read}. */
  public SiteProperties(Callers callers, Homes homes, Clashes clashes, Runnable keysChanged) {
    this.callers = callers;
    this.homes = homes;
    this.clashes = clashes;
    this.keysChanged = keysChanged;
  }

  @SuppressWarnings("ReferenceEquality") // There is one table of them.
  public static boolean areSystem(Properties properties) {
    return properties == System.getProperties();
  }

  public Set<String> keys() {
    Set<String> keys = new HashSet<>(contended.keySet());
    keys.addAll(homes.roots().isEmpty() ? Set.of() : SiteHome.PROPERTIES);
    return keys;
  }

  /**
   * A site's own context starts. If the agent has {@code mounted} it and it is the site's last to
   * stop, the site's properties go with it, since the next start may be another site's of that
   * name.
   */
  public synchronized void starting(Webapp webapp, String site, boolean mounted) {
    running.merge(site, 1, Integer::sum);
    webapp.keep(this, AutoCloseable.class, () -> () -> stopped(site, mounted));
  }

  private synchronized void stopped(String site, boolean mounted) {
    if (running.computeIfPresent(site, (same, count) -> count > 1 ? count - 1 : null) == null
        && mounted) {
      contended.values().forEach(property -> property.bySite.remove(site));
    }
  }

  /** The calling code is about to set a system property, or with null to remove it. */
  void put(String key, @Nullable Object value) {
    set(callers.of(Callers.direct()), key, value);
  }

  void putIfAbsent(String key, @Nullable Object value) {
    Webapp webapp = callers.of(Callers.direct());
    if (seenBy(webapp, key) == null) {
      set(webapp, key, value);
    }
  }

  /** The entries are often a copy of them all, of which only what differs is the site's doing. */
  void putAll(Map<?, ?> entries) {
    Webapp webapp = callers.of(Callers.direct());
    entries.forEach(
        (key, value) -> {
          if (key instanceof String && !Objects.equals(value, seenBy(webapp, (String) key))) {
            set(webapp, (String) key, value);
          }
        });
  }

  private @Nullable Object seenBy(@Nullable Webapp webapp, String key) {
    String own = homes.property(key);
    if (own != null) {
      return own;
    }
    Contended property = contended.get(key);
    String site = webapp == null ? null : webapp.ownSite();
    Object real = realValue(key);
    return property == null || site == null ? real : valueOf(key, property, site, real);
  }

  /** After {@code System.setProperties}, it may be among the defaults. */
  private static @Nullable Object realValue(String key) {
    Object own = System.getProperties().get(key);
    return own != null ? own : System.getProperty(key);
  }

  private void set(@Nullable Webapp webapp, String key, @Nullable Object value) {
    String site = webapp == null ? null : webapp.ownSite();
    if (webapp == null || site == null) {
      Contended known = contended.get(key);
      if (known != null) {
        known.others = Optional.ofNullable(value);
      }
      return;
    }
    Contended property = contended.computeIfAbsent(key, same -> new Contended(realValue(key)));
    if (property.bySite.put(site, Optional.ofNullable(value)) == null) {
      keysChanged.run();
    }
    if (JVMS.matcher(key).matches()) {
      property.bySite.entrySet().stream()
          .filter(
              other ->
                  other.getValue().isPresent()
                      && value != null
                      && !other.getValue().get().equals(value))
          .findFirst()
          .ifPresent(
              other ->
                  clashes.report(
                      webapp,
                      "property " + key,
                      site
                          + " and "
                          + other.getKey()
                          + " set the system property "
                          + Text.quote(key)
                          + " differently, and the JDK has only one. Give them the same value, or"
                          + " run them in separate JVMs"));
    }
  }

  /** What the calling code gets in place of the real value. */
  public @Nullable Object read(String key, @Nullable Object real) {
    String own = Callers.isBusy() ? null : homes.property(key);
    if (own != null) {
      return own;
    }
    Contended property = contended.get(key);
    String site = property == null || Callers.isBusy() ? null : site();
    return property == null || site == null ? real : valueOf(key, property, site, real);
  }

  /** The JDK's own must show what is in force, whichever site has set it. */
  private static @Nullable Object valueOf(
      String key, Contended property, String site, @Nullable Object real) {
    return JVMS.matcher(key).matches()
        ? real
        : property.bySite.getOrDefault(site, property.others).orElse(null);
  }

  /** The calling code's value of each property that it may not read as it really is. */
  public Map<String, @Nullable Object> differences() {
    Map<String, @Nullable Object> values = new HashMap<>();
    String site = contended.isEmpty() ? null : site();
    if (site != null) {
      contended.forEach(
          (key, property) ->
              values.put(
                  key, valueOf(key, property, site, Callers.unhooked(() -> realValue(key)))));
    }
    values.putAll(ofHome());
    return values;
  }

  /** The properties that name the calling site's own folder, if it has one. */
  public Map<String, String> ofHome() {
    Map<String, String> values = new HashMap<>();
    for (String key : SiteHome.PROPERTIES) {
      values.compute(key, (same, none) -> homes.property(key));
    }
    return values;
  }

  private @Nullable String site() {
    Webapp webapp = Callers.unhooked(() -> callers.ofThread(true));
    return webapp == null ? null : webapp.ownSite();
  }
}
