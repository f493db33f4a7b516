package dev.sitegate.text;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;

/** Reads the names of time zones. */
public final class Zones {
  private Zones() {}

  /** The zone that Java knows by this very text, which may be an offset or an abbreviation. */
  public static Optional<ZoneId> named(String name) {
    try {
      return Optional.of(ZoneId.of(name));
    } catch (DateTimeException unknown) {
      return Optional.empty();
    }
  }

  /**
   * UTC, or a zone that is named for a place, in any letter case. Abbreviations are left out: Java
   * and PostgreSQL take CET or EST for different things.
   */
  public static Optional<ZoneId> ofPlace(String name) {
    if (name.equalsIgnoreCase("UTC")) {
      return named("UTC");
    }
    return name.contains("/")
        ? named(name)
            .or(
                () ->
                    ZoneId.getAvailableZoneIds().stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .flatMap(Zones::named))
        : Optional.empty();
  }
}
