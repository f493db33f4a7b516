package dev.sitegate.json;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.input.Problem;
import dev.sitegate.text.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A place in parsed JSON. Asking it for the wrong kind of value notes a problem and carries on, so
 * that one reading finds every error.
 */
public final class JsonCursor {

  private final @Nullable JsonCursor parent;
  private final Object step;
  private final @Nullable Object value;
  private final List<Problem> problems;
  private String subject;

  private JsonCursor(
      @Nullable JsonCursor parent, Object step, @Nullable Object value, List<Problem> problems) {
    this.parent = parent;
    this.step = step;
    this.value = value;
    this.problems = problems;
    this.subject = parent == null ? "" : parent.subject;
  }

  /** Runs {@code reader} over the value, and fails with all the problems that it noted. */
  public static <T> T read(@Nullable Object value, Function<JsonCursor, T> reader) {
    List<Problem> problems = new ArrayList<>();
    T result = reader.apply(new JsonCursor(null, "", value, problems));
    if (!problems.isEmpty()) {
      throw new InvalidInputException("", problems);
    }
    return result;
  }

  static String place(String parent, Object step) {
    if (step instanceof Integer) {
      return parent + "[" + step + "]";
    }
    return parent.isEmpty() ? String.valueOf(step) : parent + "." + step;
  }

  public String place() {
    return parent == null ? "" : place(parent.place(), step);
  }

  /** The name under which this value stands in its object. */
  public String name() {
    return step.toString();
  }

  public @Nullable Object value() {
    return value;
  }

  /** False for a missing member and for null. */
  public boolean isPresent() {
    return value != null;
  }

  /** Whether this object names the member at all, even as null. */
  public boolean has(String name) {
    return Json.members(value).containsKey(name);
  }

  public JsonCursor get(String name) {
    return new JsonCursor(this, name, Json.members(value).get(name), problems);
  }

  /** This place with another value, such as the JSON that its text holds. */
  public JsonCursor with(@Nullable Object other) {
    return new JsonCursor(parent, step, other, problems);
  }

  /** This place, with {@code name} in front of each problem that is noted here or below. */
  public JsonCursor about(String name) {
    JsonCursor named = with(value);
    named.subject = name + ": ";
    return named;
  }

  /** Notes a problem if the value is missing. */
  public JsonCursor required() {
    if (value == null) {
      problem("is required");
    }
    return this;
  }

  /** Notes a problem unless this is absent or an object with no other members than these. */
  public JsonCursor object(String... known) {
    List<String> names = Arrays.asList(known);
    for (JsonCursor member : members()) {
      if (!names.contains(member.name()) && !hasStopped()) {
        member.problem("is not a known key" + Spelling.hint(member.name(), names));
      }
    }
    return this;
  }

  public List<JsonCursor> members() {
    if (value != null && !(value instanceof Map)) {
      problem("must be an object: {...}");
    }
    return Json.members(value).keySet().stream().map(this::get).collect(toList());
  }

  public List<JsonCursor> items() {
    if (value != null && !(value instanceof List)) {
      problem("must be a list: [...]");
    }
    List<JsonCursor> items = new ArrayList<>();
    for (Object item : Json.items(value)) {
      items.add(new JsonCursor(this, items.size(), item, problems));
    }
    return items;
  }

  /** The text here, or {@code fallback} if it is absent. A number counts as its digits. */
  public String text(String fallback) {
    return requireNonNullElse(parse(text -> text), fallback);
  }

  /** True or false, also in quotes and in any letter case. */
  public boolean flag(boolean fallback) {
    String word = value == null ? String.valueOf(fallback) : value.toString().strip();
    if (!word.equalsIgnoreCase("true") && !word.equalsIgnoreCase("false")) {
      problem("must be true or false");
    }
    return Boolean.parseBoolean(word);
  }

  /** A whole number, also in quotes. */
  public int integer(int fallback) {
    try {
      return value == null ? fallback : new BigDecimal(value.toString().strip()).intValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      problem("must be a whole number, without separators");
      return fallback;
    }
  }

  /** The text here as {@code parser} reads it, or null if it is absent or refused. */
  public <T> @Nullable T parse(Function<String, T> parser) {
    if (value == null) {
      return null;
    }
    if (!(value instanceof String || value instanceof Number)) {
      problem("must be text in double quotes");
      return null;
    }
    String text = value.toString();
    return attempt(() -> parser.apply(Limits.storable(text)));
  }

  /** The result of {@code work}, or null if it refuses its input, which is then noted here. */
  public <T> @Nullable T attempt(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      e.problems().forEach(problem -> problem(problem.message()));
    } catch (IllegalArgumentException e) {
      problem(String.valueOf(e.getMessage()));
    }
    return null;
  }

  /** Runs {@code work} and says whether it accepted its input. A refusal is noted here. */
  public boolean check(Runnable work) {
    return attempt(
            () -> {
              work.run();
              return true;
            })
        != null;
  }

  /** Whether the list of problems is full, so that looking for more is of no use. */
  public boolean hasStopped() {
    return problems.size() > Limits.PROBLEMS;
  }

  public void problem(String message) {
    if (problems.size() < Limits.PROBLEMS) {
      problems.add(new Problem(place(), subject + message));
    } else if (problems.size() == Limits.PROBLEMS) {
      problems.add(new Problem(place(), "the list of problems stops here, at 1,000"));
    }
  }
}
