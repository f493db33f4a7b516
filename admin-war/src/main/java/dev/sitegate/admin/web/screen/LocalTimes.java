package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.http.Params;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.text.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The times that a form gives in a zone of the user's choice. */
public final class LocalTimes {
  /** UTC first, then the zones that are named for a place. */
  public static final List<String> ZONES =
      Stream.concat(
              Stream.of("UTC"),
              ZoneId.getAvailableZoneIds().stream()
                  .filter(zone -> zone.contains("/") && !zone.matches("(Etc|SystemV)/.*"))
                  .sorted())
          .toList();

  private LocalTimes() {}

  /** The form's field {@code zone}. */
  public static ZoneId zone(Params form) {
    return zone(form, "zone");
  }

  private static ZoneId zone(Params form, String name) {
    if (!ZONES.contains(form.get(name))) {
      throw new InvalidInputException(name, "choose the time zone that these times are in");
    }
    return ZoneId.of(form.get(name));
  }

  /** A field's time in that zone, or null if it is empty. */
  public static @Nullable Instant read(Params form, String name) {
    return read(form, name, "zone");
  }

  /** The same in the zone of another field. */
  public static @Nullable Instant read(Params form, String name, String zoneName) {
    if (form.get(name).isBlank()) {
      return null;
    }
    ZoneId zone = zone(form, zoneName);
    return form.parse(name, text -> instant(text, zone));
  }

  private static Instant instant(String text, ZoneId zone) {
    try {
      LocalDateTime local = LocalDateTime.parse(text.replace(' ', 'T'));
      List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
      if (offsets.size() != 1) {
        throw new IllegalArgumentException(
            "this time "
                + (offsets.isEmpty() ? "does not exist" : "occurs twice")
                + " in "
                + zone
                + ", where the clocks change that night; give it in UTC");
      }
      return Times.inRange(local.toInstant(offsets.get(0)));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("is not a time such as 2031-03-01 22:00", e);
    }
  }
}
