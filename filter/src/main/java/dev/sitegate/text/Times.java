package dev.sitegate.text;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads instants and durations. Failures are an {@link IllegalArgumentException} with a phrase that
 * does not repeat the text, which may be a secret.
 */
public final class Times {
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?))?"
              + " ?(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern AMOUNT = Pattern.compile("\\G\\s*(\\d{1,18})\\s*(ms|s|m|h|d)");
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "ms",
          ChronoUnit.MILLIS,
          "s",
          ChronoUnit.SECONDS,
          "m",
          ChronoUnit.MINUTES,
          "h",
          ChronoUnit.HOURS,
          "d",
          ChronoUnit.DAYS);
  private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999999Z");

  private Times() {}

  /** An ISO 8601 time. It must carry its zone: nodes may stand in different ones. */
  public static Instant instant(String text) {
    Matcher parts = DATE_TIME.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException("is not a time such as 2031-03-01T22:00:00Z");
    }
    if (parts.group(2) == null || parts.group(3) == null) {
      throw new IllegalArgumentException(
          "has no "
              + (parts.group(2) == null ? "time of day and no " : "")
              + "time zone; write it like 2031-03-01T22:00:00Z or 2031-03-01T22:00:00+01:00");
    }
    try {
      ZoneId zone = ZoneId.of(parts.group(3).toUpperCase(Locale.ROOT));
      return inRange(
          LocalDateTime.parse(parts.group(1) + "T" + parts.group(2)).atZone(zone).toInstant());
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("is not a time that exists");
    }
  }

  /** Returns the instant if its year has four digits. */
  public static Instant inRange(Instant instant) {
    if (instant.isBefore(EARLIEST) || instant.isAfter(LATEST)) {
      throw new IllegalArgumentException("is outside the years 1 to 9999");
    }
    return instant;
  }

  /** A duration such as {@code 500ms}, {@code 1h 30m} or {@code PT90M}. */
  public static Duration duration(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    String expected = "is not a duration with a unit, such as 500ms, 30s, 1h 30m, 2d or PT90M";
    try {
      if (plain.startsWith("p") || plain.startsWith("-p")) {
        return Duration.parse(plain);
      }
      Matcher amount = AMOUNT.matcher(plain);
      Duration total = Duration.ZERO;
      int end = 0;
      while (amount.find()) {
        total = total.plus(Long.parseLong(amount.group(1)), UNITS.get(amount.group(2)));
        end = amount.end();
      }
      if (end == 0 || end < plain.length()) {
        throw new IllegalArgumentException(expected);
      }
      return total;
    } catch (DateTimeException | ArithmeticException e) {
      throw new IllegalArgumentException(expected);
    }
  }
}
