package dev.sitegate.model;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.sitegate.log.Log;
import dev.sitegate.text.Text;
import dev.sitegate.text.Zones;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A span of the clock on certain days of the week, such as {@code sun 02:00-04:00 Europe/Berlin}.
 */
public final class Recurrence {
  private static final Pattern FORM =
      Pattern.compile(
          "([a-z,\\s-]+?)\\s+(\\d\\d?):([0-5]\\d)\\s*-\\s*(\\d\\d?):([0-5]\\d)(?:\\s+(\\S+))?",
          Pattern.CASE_INSENSITIVE);
  private static final String EXAMPLE =
      "write it like \"sun 02:00-04:00 Europe/Berlin\", or with daily or mon-fri";
  private static final int DAY_MINUTES = 24 * 60;
  private static final int LONGEST = 200;
  private static final AtomicBoolean TOLD = new AtomicBoolean();

  private final String text;
  private final Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
  private final int startMinute;

  /** Counted from the same midnight as the start. */
  private final int endMinute;

  private final @Nullable ZoneId zone;

  /** Spares a request the calendar, and any allocation. */
  private volatile Occurrence upcoming = new Occurrence(0, 0, 0);

  /** The first occurrence that ends after {@code asked}, in milliseconds. */
  private static final class Occurrence {
    final long asked;
    final long start;
    final long end;

    Occurrence(long asked, long start, long end) {
      this.asked = asked;
      this.start = start;
      this.end = end;
    }
  }

  private Recurrence(String written, boolean stored) {
    Matcher parts = FORM.matcher(written.strip().replace('–', '-'));
    if (written.length() > LONGEST || !parts.matches()) {
      throw new IllegalArgumentException("is not days, two times and a zone; " + EXAMPLE);
    } else if (parts.group(6) == null) {
      throw new IllegalArgumentException("has no time zone; " + EXAMPLE);
    }
    String dayWords =
        Arrays.stream(parts.group(1).split(",", -1)).map(this::addDays).collect(joining(","));
    this.startMinute = Integer.parseInt(parts.group(2)) * 60 + Integer.parseInt(parts.group(3));
    int end = Integer.parseInt(parts.group(4)) * 60 + Integer.parseInt(parts.group(5));
    if (startMinute >= DAY_MINUTES || end > DAY_MINUTES) {
      throw new IllegalArgumentException("has a time that no clock shows; the day ends at 24:00");
    } else if (end == startMinute) {
      throw new IllegalArgumentException("ends when it starts; a whole day is 00:00-24:00");
    }
    this.endMinute = end < startMinute ? end + DAY_MINUTES : end;
    this.zone = Zones.ofPlace(parts.group(6)).orElse(null);
    if (zone == null && !stored) {
      throw new IllegalArgumentException(
          "has the unknown time zone "
              + Text.quote(parts.group(6))
              + "; use UTC, or a name such as Europe/Berlin");
    }
    if (zone == null && TOLD.compareAndSet(false, true)) {
      Log.warnOfSetUp(
          "This Java does not know the time zone "
              + Text.quote(parts.group(6))
              + ", so a recurring window that has it keeps its sites closed; update Java");
    }
    this.text =
        dayWords
            + " "
            + clock(startMinute)
            + "-"
            + clock(end)
            + " "
            + (zone == null ? parts.group(6) : zone.getId());
  }

  /**
   * Reads one as users write it.
   *
   * @throws IllegalArgumentException with a phrase
   */
  public static Recurrence parse(String written) {
    return new Recurrence(written, false);
  }

  /** Like {@link #parse}, but takes a zone that only a newer Java knows. */
  static Recurrence stored(String written) {
    return new Recurrence(written, true);
  }

  /** Takes {@code daily}, a day or a range of days, and gives its usual spelling. */
  private String addDays(String written) {
    if (written.strip().equalsIgnoreCase("daily")) {
      days.addAll(EnumSet.allOf(DayOfWeek.class));
      return "daily";
    }
    List<DayOfWeek> ends =
        Arrays.stream(written.split("-", 2)).map(Recurrence::dayNamed).collect(toList());
    DayOfWeek last = ends.get(ends.size() - 1);
    for (DayOfWeek day = ends.get(0); day != last; day = day.plus(1)) {
      days.add(day);
    }
    days.add(last);
    return ends.stream().map(day -> Text.word(day).substring(0, 3)).collect(joining("-"));
  }

  private static DayOfWeek dayNamed(String written) {
    String word = written.strip().toLowerCase(Locale.ROOT);
    return Arrays.stream(DayOfWeek.values())
        .filter(day -> word.length() >= 3 && Text.word(day).startsWith(word))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "has " + Text.quote(word) + ", which is no day; " + EXAMPLE));
  }

  private static String clock(int minute) {
    return String.format(Locale.ROOT, "%02d:%02d", minute / 60, minute % 60);
  }

  /** False if this Java does not know its zone. It then never occurs. */
  public boolean hasKnownZone() {
    return zone != null;
  }

  boolean covers(long millis) {
    return endingAfter(millis).start <= millis;
  }

  /** When it next starts or ends. */
  long edgeAfter(long millis) {
    Occurrence next = endingAfter(millis);
    return next.start > millis ? next.start : next.end;
  }

  private Occurrence endingAfter(long millis) {
    Occurrence known = upcoming;
    if (millis < known.asked || millis >= known.end) {
      known = find(millis);
      upcoming = known;
    }
    return known;
  }

  private Occurrence find(long millis) {
    if (zone == null) {
      return new Occurrence(Long.MIN_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
    }
    for (LocalDate day = LocalDate.ofInstant(Instant.ofEpochMilli(millis), zone).minusDays(2);
        ;
        day = day.plusDays(1)) {
      if (days.contains(day.getDayOfWeek())) {
        long start = reached(day.atStartOfDay().plusMinutes(startMinute), zone);
        long end = reached(day.atStartOfDay().plusMinutes(endMinute), zone);
        if (end > millis && end > start) {
          return new Occurrence(millis, start, end);
        }
      }
    }
  }

  /** When the zone's clocks first show that time, or jump past it. */
  private static long reached(LocalDateTime time, ZoneId zone) {
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    return (change != null && change.isGap() ? change.getInstant() : time.atZone(zone).toInstant())
        .toEpochMilli();
  }

  @Override
  public String toString() {
    return text;
  }
}
