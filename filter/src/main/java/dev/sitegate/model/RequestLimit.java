package dev.sitegate.model;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.text.Text;
import java.util.stream.Stream;

/** What one entry allows a site on each node: so many requests at once, and so many a second. */
public final class RequestLimit {
  /** A measure of which the entry says nothing, so that it is inherited. */
  public static final int UNSET = 0;

  /** A measure that has no limit here, whatever would be inherited. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  public static final RequestLimit NONE = new RequestLimit(UNSET, UNSET);

  private static final int MOST = 1_000_000;

  private final int concurrent;
  private final int rate;

  public RequestLimit(int concurrent, int rate) {
    this.concurrent = concurrent;
    this.rate = rate;
  }

  /** Reads a number, {@code unlimited} or {@code none}. */
  public static int parseConcurrent(String text) {
    return parse(text, text.strip(), "20");
  }

  /** The same, where a number may be followed by {@code /s}. */
  public static int parseRate(String text) {
    return parse(text, text.strip().replaceFirst("(?i)(?<=\\d) */ *s$", ""), "50/s");
  }

  private static int parse(String typed, String word, String example) {
    if (word.equalsIgnoreCase("none")) {
      return UNSET;
    } else if (word.equalsIgnoreCase("unlimited")) {
      return UNLIMITED;
    } else if (word.matches("[0-9]{1,7}")
        && Integer.parseInt(word) >= 1
        && Integer.parseInt(word) <= MOST) {
      return Integer.parseInt(word);
    }
    throw new IllegalArgumentException(
        Text.quote(typed)
            + " is no limit; give a whole number from 1 to 1000000, as in "
            + example
            + ", or none, or unlimited"
            + (word.equals("0") ? ". To let nobody in, curtain the site" : ""));
  }

  /** Lays the members {@code concurrent} and {@code rate} over this. A null lifts one. */
  public RequestLimit with(JsonCursor json) {
    return new RequestLimit(
        json.has("concurrent")
            ? requireNonNullElse(json.get("concurrent").parse(RequestLimit::parseConcurrent), UNSET)
            : concurrent,
        json.has("rate")
            ? requireNonNullElse(json.get("rate").parse(RequestLimit::parseRate), UNSET)
            : rate);
  }

  /** The table has checked it. */
  static RequestLimit ofStored(Object json) {
    return JsonCursor.read(json, NONE::with);
  }

  /** Such as {@code {"concurrent": 20, "rate": "50/s"}}. */
  public JsonObject toJson() {
    return new JsonObject()
        .with(
            "concurrent",
            concurrent == UNSET
                ? null
                : concurrent == UNLIMITED ? (Object) "unlimited" : Long.valueOf(concurrent))
        .withAny("rate", rateText());
  }

  public int concurrent() {
    return concurrent;
  }

  public int rate() {
    return rate;
  }

  /** As it would be typed, and empty if it is unset. */
  public String concurrentText() {
    return text(concurrent, "");
  }

  public String rateText() {
    return text(rate, "/s");
  }

  private static String text(int number, String unit) {
    return number == UNSET ? "" : number == UNLIMITED ? "unlimited" : number + unit;
  }

  public boolean isEmpty() {
    return concurrent == UNSET && rate == UNSET;
  }

  /** Such as "20 at once, 50/s". */
  @Override
  public String toString() {
    return Stream.of(
            concurrent == UNSET
                ? ""
                : concurrent == UNLIMITED ? "any number at once" : concurrent + " at once",
            rate == UNLIMITED ? "any rate" : rateText())
        .filter(part -> !part.isEmpty())
        .collect(joining(", "));
  }
}
