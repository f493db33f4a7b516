package dev.sitegate.admin.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The names and values of a query or a form. */
public final class Params {
  private static final int MOST_FIELDS = 10_000;

  private final Map<String, List<String>> values = new LinkedHashMap<>();

  /** The names that stand alone, with no equals sign. */
  private final Set<String> bare = new HashSet<>();

  /**
   * Reads URL-encoded text. It is UTF-8 whatever the container's settings, and line breaks become
   * LF.
   */
  public static Params parse(@Nullable String encoded) {
    Params params = new Params();
    String[] pairs = requireNonNullElse(encoded, "").split("&", MOST_FIELDS + 1);
    if (pairs.length > MOST_FIELDS) {
      throw new Refusal(Refusal.Why.TOO_LARGE, "The form has more than the limit of 10,000 fields");
    }
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      if (!parts[0].isEmpty()) {
        params.add(decode(parts[0]), parts.length == 1 ? "" : decode(parts[1]));
        if (parts.length == 1) {
          params.bare.add(decode(parts[0]));
        }
      }
    }
    return params;
  }

  private static String decode(String encoded) {
    try {
      return URLDecoder.decode(encoded, UTF_8);
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Why.MALFORMED, "The request has a broken percent escape");
    }
  }

  public Params add(String name, String value) {
    if (value.indexOf(0) >= 0) {
      throw new Refusal(
          Refusal.Why.MALFORMED, "The request holds a NUL character, which cannot be stored");
    }
    values.computeIfAbsent(name, none -> new ArrayList<>()).add(value.replace("\r\n", "\n"));
    return this;
  }

  /** A copy in which the name has this one value, or none if the value is empty. */
  public Params with(String name, Object value) {
    Params copy = new Params();
    copy.values.putAll(values);
    copy.values.remove(name);
    copy.bare.addAll(bare);
    copy.bare.remove(name);
    return value.toString().isEmpty() ? copy : copy.add(name, value.toString());
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** The first value, or the empty text. */
  public String get(String name) {
    return has(name) ? all(name).get(0) : "";
  }

  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  public Set<String> names() {
    return values.keySet();
  }

  /** The words of a value that commas or white space separate. */
  public List<String> words(String name) {
    return Arrays.stream(get(name).split("[,\\s]+")).filter(word -> !word.isEmpty()).toList();
  }

  /**
   * The value as {@code parser} reads it, or null if it is blank. A refusal is placed at the name.
   */
  public <T> @Nullable T parse(String name, Function<String, T> parser) {
    return get(name).isBlank()
        ? null
        : InvalidInputException.at(name, () -> parser.apply(get(name).strip()));
  }

  /** True if the name stands alone or has a value such as true. An empty value is neither. */
  public boolean flag(String name) {
    String word = get(name).toLowerCase(Locale.ROOT);
    if (has(name)
        && !bare.contains(name)
        && !List.of("true", "on", "1", "false", "0").contains(word)) {
      throw new InvalidInputException(name, "must be true or false");
    }
    return has(name) && !word.equals("false") && !word.equals("0");
  }

  public long number(String name, long fallback, long least, long most) {
    String text = get(name).strip();
    if (!text.isEmpty()
        && (!text.matches("\\d{1,18}")
            || Long.parseLong(text) < least
            || Long.parseLong(text) > most)) {
      throw new InvalidInputException(name, "must be a whole number from " + least + " to " + most);
    }
    return text.isEmpty() ? fallback : Long.parseLong(text);
  }

  public int offset() {
    return (int) number("offset", 0, 0, 1_000_000_000);
  }

  /** The search for sites that {@code q}, {@code app}, {@code status} and {@code group} make. */
  public Sites.Search siteSearch() {
    return new Sites.Search(get("q"), get("app"), parse("status", Status::parse), get("group"));
  }

  /** The site or group that the parameters of those names give, or else the whole app. */
  public Scope scope() {
    return scope(get("site").strip(), get("group").strip());
  }

  /** A site or a group, of which one at most is named, or else the whole app. */
  public static Scope scope(String site, String group) {
    if (!site.isEmpty() && !group.isEmpty()) {
      throw new InvalidInputException("group", "name a site or a group, not both");
    }
    return group.isEmpty() ? Scope.siteOrAppWide(site) : Scope.group(group);
  }

  /** As a query with its question mark, or the empty text. */
  @Override
  public String toString() {
    String query =
        values.entrySet().stream()
            .flatMap(
                entry ->
                    entry.getValue().stream()
                        .map(
                            value ->
                                URLEncoder.encode(entry.getKey(), UTF_8)
                                    + (value.isEmpty() && bare.contains(entry.getKey()) ? "" : "=")
                                    + URLEncoder.encode(value, UTF_8)))
            .collect(joining("&"));
    return query.isEmpty() ? "" : "?" + query;
  }
}
