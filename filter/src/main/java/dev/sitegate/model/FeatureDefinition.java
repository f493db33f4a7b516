package dev.sitegate.model;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toUnmodifiableList;

import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which requests belong to a feature, and its status where nobody has set one. */
public final class FeatureDefinition {
  /** Stands in where a store names a feature, but does not say what it is. */
  public static final FeatureDefinition MISSING =
      new FeatureDefinition(List.of(), List.of(), List.of(), Status.DISABLED);

  private static final int MOST_IN_LIST = 100;
  private static final int LONGEST_PATH = 255;
  private static final Pattern ODD_LETTER = Pattern.compile("[\\\\;#\\p{C}\\p{Zl}\\p{Zp}]");
  private static final Pattern TWO_PATHS = Pattern.compile("[,\\s]/");
  private static final List<String> METHODS =
      List.of(
          "GET",
          "HEAD",
          "POST",
          "PUT",
          "PATCH",
          "DELETE",
          "OPTIONS",
          "TRACE",
          "QUERY",
          "COPY",
          "MOVE",
          "LOCK",
          "UNLOCK",
          "MKCOL",
          "PROPFIND",
          "PROPPATCH",
          "REPORT",
          "SEARCH");

  private final List<String> paths;
  private final List<String> except;
  private final List<String> methods;
  private final Status byDefault;

  private FeatureDefinition(
      List<String> paths, List<String> except, List<String> methods, Status byDefault) {
    this.paths = paths;
    this.except = except;
    this.methods = methods;
    this.byDefault = byDefault;
  }

  /**
   * Reads the members {@code paths}, {@code except}, {@code methods} and {@code default}, noting
   * what is wrong with them.
   *
   * @param old what stays where a member is left out; null for a new feature
   */
  public static FeatureDefinition read(JsonCursor json, @Nullable FeatureDefinition old) {
    if (!json.get("default").isPresent() && (old == null || json.has("default"))) {
      json.get("default")
          .problem(
              "is required: disabled closes the feature wherever it is not given, enabled opens it"
                  + " wherever it is not taken away, and curtained shows an offer");
    }
    FeatureDefinition base = requireNonNullElse(old, MISSING);
    FeatureDefinition read =
        new FeatureDefinition(
            list(json, "paths", base.paths, FeatureDefinition::checkPath),
            list(json, "except", base.except, FeatureDefinition::checkPath),
            list(json, "methods", base.methods, FeatureDefinition::checkMethod),
            requireNonNullElse(json.get("default").parse(Status::parse), base.byDefault));
    boolean hasPaths =
        json.has("paths") ? !Json.isEmpty(json.get("paths").value()) : !base.paths.isEmpty();
    if (!hasPaths && !(read.except.isEmpty() && read.methods.isEmpty())) {
      json.get("paths")
          .problem(
              "is empty, so exceptions and methods would have no effect; /** is the whole app");
    }
    return read;
  }

  private static List<String> list(
      JsonCursor json, String member, List<String> old, UnaryOperator<String> check) {
    if (!json.has(member)) {
      return old;
    }
    List<JsonCursor> items = json.get(member).items();
    if (items.size() > MOST_IN_LIST) {
      json.get(member).problem("has more than the limit of 100 items");
      return old;
    }
    return items.stream()
        .map(item -> item.required().parse(text -> check.apply(text.strip())))
        .filter(Objects::nonNull)
        .distinct()
        .collect(toUnmodifiableList());
  }

  private static String checkPath(String path) {
    String fault = faultOf(path);
    if (fault != null) {
      throw new IllegalArgumentException(Text.quote(path) + " " + fault);
    }
    return path;
  }

  private static @Nullable String faultOf(String path) {
    if (path.contains("{") || path.contains("}")) {
      return "has a placeholder; a feature's path lies within its app, as /report/** does, and *"
          + " stands for any segment";
    } else if (!path.startsWith("/")) {
      return "must begin with /, as /report/** does";
    } else if (path.contains("?")) {
      return "has a query; parameters cannot be gated, since a form can carry them in its body";
    } else if (path.contains("%")) {
      return "has a percent escape; write the letter itself";
    } else if (ODD_LETTER.matcher(path).find()) {
      return "holds a control character or one of \\ ; #, which containers read in different ways";
    } else if (TWO_PATHS.matcher(path).find()) {
      return "looks like several paths; give each by itself";
    }
    return path.length() > LONGEST_PATH
        ? "is longer than the limit of 255 characters"
        : new PathGlob(path).fault();
  }

  /** A misspelt method would close nothing, so only known ones are taken. */
  private static String checkMethod(String written) {
    String method = written.toUpperCase(Locale.ROOT);
    if (!METHODS.contains(method)) {
      throw new IllegalArgumentException(
          Text.quote(written) + " is not an HTTP method" + Spelling.hint(method, METHODS));
    }
    return method.equals("HEAD") ? "GET" : method;
  }

  /** Reads what {@link #toJson} has written, or what the table's constraint has let in. */
  static FeatureDefinition ofStored(Object stored) {
    Map<String, ?> json = Json.members(stored);
    return new FeatureDefinition(
        texts(json.get("paths")),
        texts(json.get("except")),
        texts(json.get("methods")),
        Status.parse(String.valueOf(json.get("default"))));
  }

  private static List<String> texts(@Nullable Object list) {
    return Json.items(list).stream().map(String::valueOf).collect(toUnmodifiableList());
  }

  public JsonObject toJson() {
    return new JsonObject()
        .with("paths", paths)
        .withAny("except", except)
        .withAny("methods", methods)
        .with("default", byDefault.toString());
  }

  /** Patterns within the app. With none, it is a plain switch for code. */
  public List<String> paths() {
    return paths;
  }

  /** The patterns that are left out of its paths. */
  public List<String> except() {
    return except;
  }

  /** In capitals, with GET for HEAD too. With none, every method belongs to it. */
  public List<String> methods() {
    return methods;
  }

  /** Its status where neither the site nor a group has one. */
  public Status byDefault() {
    return byDefault;
  }

  /** Whether it closes all that the other does, as far as their words tell. */
  public boolean closesAllOf(FeatureDefinition other) {
    return byDefault.compareTo(other.byDefault) >= 0
        && paths.containsAll(other.paths)
        && (other.paths.isEmpty()
            || (other.except.containsAll(except)
                && (methods.isEmpty()
                    || (!other.methods.isEmpty() && methods.containsAll(other.methods)))));
  }

  /** Its requests in words, such as "POST /report/** except /report/login". */
  public String requests() {
    return paths.isEmpty()
        ? "no path"
        : (methods.isEmpty() ? "" : String.join(",", methods) + " ")
            + String.join(", ", paths)
            + (except.isEmpty() ? "" : " except " + String.join(", ", except));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FeatureDefinition
        && toJson().equals(((FeatureDefinition) other).toJson());
  }

  @Override
  public int hashCode() {
    return toJson().hashCode();
  }

  @Override
  public String toString() {
    return requests() + "; " + byDefault + " by default";
  }
}
