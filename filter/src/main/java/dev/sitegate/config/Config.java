package dev.sitegate.config;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.log.Log;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import dev.sitegate.text.Times;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The configuration of one filter, agent or admin: checked once, then fixed. The first source wins.
 */
public final class Config {

  /** The keys that would let more through if they fell back to their defaults. */
  private static final List<ConfigKey> NEVER_BLANKED =
      List.of(
          ConfigKey.STORE,
          ConfigKey.NAMESPACE,
          ConfigKey.STATUS,
          ConfigKey.CONFIG,
          ConfigKey.APPS,
          ConfigKey.SCHEMAS,
          ConfigKey.ROUTES,
          ConfigKey.MOUNT,
          ConfigKey.SESSIONS,
          ConfigKey.PROXIES);

  private final List<ConfigSource> sources;
  private final Set<String> warnings = new CopyOnWriteArraySet<>();

  private Config(List<ConfigSource> sources) {
    this.sources = List.copyOf(sources);
    sources.forEach(Config::refuseUnknownKeys);
    NEVER_BLANKED.forEach(this::refuseBlanking);
  }

  /** System properties, the environment, then {@code own}, then the file that any of them names. */
  public static Config load(ConfigSource... own) {
    return load(System.getProperties(), System.getenv(), own);
  }

  static Config load(Properties system, Map<String, String> environment, ConfigSource... own) {
    List<ConfigSource> sources = new ArrayList<>();
    sources.add(ConfigSource.systemProperties(system));
    sources.add(ConfigSource.environment(environment));
    sources.addAll(Arrays.asList(own));
    return of(sources);
  }

  /** These sources, then the file that any of them names. */
  public static Config of(List<ConfigSource> given) {
    List<ConfigSource> sources = new ArrayList<>(given);
    Config withoutFile = new Config(sources);
    if (withoutFile.has(ConfigKey.CONFIG)) {
      sources.add(ConfigSource.file(withoutFile.path(ConfigKey.CONFIG, "")));
    }
    return new Config(sources);
  }

  /** Just these keys, whatever the JVM's properties and environment say. */
  public static Config of(Map<String, String> values) {
    return new Config(List.of(ConfigSource.of("the configuration", values)));
  }

  private static void refuseUnknownKeys(ConfigSource source) {
    for (String written : source.writtenKeys()) {
      if (Arrays.stream(ConfigKey.values())
          .allMatch(key -> key.match(written, source::spell) == null)) {
        throw unknownKey(
            source,
            written,
            Arrays.stream(ConfigKey.values()).map(ConfigKey::toString).collect(toList()));
      }
    }
  }

  /** A script that passes on a variable which is not set would otherwise open the gate. */
  private void refuseBlanking(ConfigKey key) {
    if (has(key)) {
      return;
    }
    String name = key.toString();
    for (ConfigSource source : sources) {
      if (!requireNonNullElse(source.get(name), "").isEmpty()) {
        throw new ConfigException(
            name
                + " is empty in "
                + sourceOf(name)
                + ", which would hide its value in "
                + source
                + "; remove one of the two");
      }
    }
  }

  private static ConfigException unknownKey(
      ConfigSource source, String written, Collection<String> valid) {
    List<String> spelled = valid.stream().map(source::spell).collect(toList());
    return new ConfigException(
        "Unknown key " + Text.quote(written) + " in " + source + Spelling.hint(written, spelled));
  }

  /** Refuses a key that two sources set differently, where it would be no good to let one win. */
  public void refuseRivals(ConfigKey key) {
    String name = key.toString();
    for (ConfigSource source : sources) {
      String value = source.get(name);
      if (value != null && !value.equals(find(key, ""))) {
        throw new ConfigException(
            name
                + " differs between "
                + sourceOf(name)
                + " and "
                + source
                + "; remove one of the two");
      }
    }
  }

  /** Whether the key is set to anything but the empty text. */
  public boolean has(ConfigKey key) {
    return !requireNonNullElse(find(key, ""), "").isEmpty();
  }

  /** The value of a key with a name in it, just as it is set, or null. */
  public @Nullable String find(ConfigKey key, String name) {
    ConfigSource source = sourceOf(key.with(name));
    return source == null ? null : source.get(key.with(name));
  }

  public String get(ConfigKey key) {
    return get(key, text -> text);
  }

  public <T> T get(ConfigKey key, Function<String, T> parser) {
    return get(key, "", parser);
  }

  /**
   * The value, or the default, as {@code parser} reads it.
   *
   * @throws ConfigException naming the key and its source, if the parser refuses the value
   */
  public <T> T get(ConfigKey key, String name, Function<String, T> parser) {
    String text = find(key, name);
    try {
      return parser.apply(text == null || text.isEmpty() ? key.fallback() : text);
    } catch (IllegalArgumentException e) {
      ConfigSource source = sourceOf(key.with(name));
      throw new ConfigException(
          key.with(name) + (source == null ? "" : " in " + source) + ": " + e.getMessage());
    }
  }

  /** The file or folder that a key names. */
  public Path path(ConfigKey key, String name) {
    return get(key, name, text -> resolve(key, name, text));
  }

  /** A path from the key's value. A relative one in a properties file starts beside that file. */
  public Path resolve(ConfigKey key, String name, String path) {
    ConfigSource source = sourceOf(key.with(name));
    return (source == null ? Path.of(path) : source.folder().resolve(path)).toAbsolutePath();
  }

  /** True or false, in any letter case. */
  public boolean flag(ConfigKey key) {
    return get(
        key,
        text -> {
          if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException(Text.quote(text) + " is not true or false");
          }
          return Boolean.parseBoolean(text);
        });
  }

  /** The items of a value that commas or line breaks separate. */
  public <T> List<T> list(ConfigKey key, Function<String, T> parser) {
    return get(
        key,
        text ->
            Arrays.stream(text.split("[,\\n]"))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .map(parser)
                .collect(Collectors.toUnmodifiableList()));
  }

  /** A duration of at least {@code least}. */
  public Duration duration(ConfigKey key, Duration least) {
    return get(
        key,
        text -> {
          Duration duration = Times.duration(text);
          if (duration.compareTo(least) < 0 || duration.toDays() > 365) {
            throw new IllegalArgumentException(
                Text.quote(text) + " is not between " + least.toMillis() + "ms and 365d");
          }
          return duration;
        });
  }

  /** A whole number in a range. */
  public int integer(ConfigKey key, int least, int most) {
    return get(
        key,
        text -> {
          if (!text.matches("\\d{1,9}")
              || Integer.parseInt(text) < least
              || Integer.parseInt(text) > most) {
            throw new IllegalArgumentException(
                Text.quote(text) + " is not a whole number from " + least + " to " + most);
          }
          return Integer.parseInt(text);
        });
  }

  /** The names that fill the key's angle brackets. Those from the environment are in lower case. */
  public Set<String> names(ConfigKey key) {
    Set<String> names = new TreeSet<>();
    for (ConfigSource source : sources) {
      for (String written : source.writtenKeys()) {
        String name = key.match(written, source::spell);
        if (name != null) {
          names.add(source.isEnvironment() ? name.toLowerCase(Locale.ROOT) : name);
        }
      }
    }
    return names;
  }

  /**
   * Refuses a name in the key's angle brackets that is not {@code valid}. A name that the whole JVM
   * sees and that is {@code foreign} may be meant for another webapp, and draws only a warning.
   */
  public void refuseOtherNames(ConfigKey key, Collection<String> valid, Predicate<String> foreign) {
    List<String> validKeys = valid.stream().map(key::with).collect(toList());
    for (ConfigSource source : sources) {
      for (String written : source.writtenKeys()) {
        String name = key.match(written, source::spell);
        if (name == null || validKeys.stream().map(source::spell).anyMatch(written::equals)) {
          continue;
        }
        if (!source.isWholeJvm() || !foreign.test(name)) {
          throw unknownKey(source, written, validKeys);
        }
        warn(
            "Ignoring "
                + Text.quote(written)
                + " in "
                + source
                + ": it is for no app that is declared here");
      }
    }
  }

  /** Logs what looks amiss but need not stop start-up, and keeps it for the node to report. */
  public void warn(String warning) {
    if (warnings.add(warning)) {
      Log.warn(warning);
    }
  }

  public Set<String> warnings() {
    return Collections.unmodifiableSet(warnings);
  }

  private @Nullable ConfigSource sourceOf(String key) {
    return sources.stream().filter(source -> source.get(key) != null).findFirst().orElse(null);
  }
}
