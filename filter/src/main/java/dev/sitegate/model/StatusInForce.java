package dev.sitegate.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The status that the three levels give together at one moment, and why. */
public final class StatusInForce {
  /** Where a status is set, from the most specific level to the least. */
  public enum Level {
    PAIR,
    SITE,
    APP
  }

  private final Map<Level, Schedule> levels = new EnumMap<>(Level.class);
  private final long now;

  public StatusInForce(Schedule site, Schedule app, Schedule pair, Instant now) {
    levels.put(Level.PAIR, pair);
    levels.put(Level.SITE, site);
    levels.put(Level.APP, app);
    this.now = now.toEpochMilli();
  }

  public Status status() {
    return statusAt(now);
  }

  private Status statusAt(long millis) {
    return levels.values().stream()
        .map(level -> level.statusAt(millis))
        .reduce(Status.ENABLED, Status::strictest);
  }

  /** The most specific level that has the status in force. */
  public Level level() {
    Status status = status();
    return levels.entrySet().stream()
        .filter(level -> level.getValue().statusAt(now) == status)
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  /** The window that gives that level its status, if one does. */
  public @Nullable Window window() {
    return requireNonNull(levels.get(level())).windowAt(now);
  }

  /** The most specific curtain message, or the empty text. */
  public String message() {
    return levels.values().stream()
        .map(level -> level.messageAt(now))
        .filter(message -> !message.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** When a window next changes the status, or null if none will. */
  public @Nullable Instant nextChange() {
    Status status = status();
    return levels.values().stream()
        .flatMap(level -> level.windows().stream())
        .flatMap(window -> Stream.of(window.from(), window.until()))
        .filter(
            edge ->
                edge != null
                    && edge.toEpochMilli() > now
                    && statusAt(edge.toEpochMilli()) != status)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** The status that {@link #nextChange} brings; the present one if there is no change. */
  public Status nextStatus() {
    Instant change = nextChange();
    return statusAt(change == null ? now : change.toEpochMilli());
  }
}
