package dev.sitegate.model;

import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.text.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A span of time with its own status. It includes its start but not its end; either may be open.
 */
public final class Window {
  private final Status status;
  private final @Nullable Instant from;
  private final @Nullable Instant until;
  private final String message;
  private final long fromMillis;
  private final long untilMillis;

  public Window(Status status, @Nullable Instant from, @Nullable Instant until, String message) {
    if (from == null && until == null) {
      throw new IllegalArgumentException("a window needs a start (from), an end (until) or both");
    }
    if (from != null && until != null && !from.isBefore(until)) {
      throw new IllegalArgumentException(
          "the window ends at " + until + ", which is not after its start, " + from);
    }
    this.status = status;
    this.from = from;
    this.until = until;
    this.message = Limits.storable(message);
    this.fromMillis = from == null ? Long.MIN_VALUE : from.toEpochMilli();
    this.untilMillis = until == null ? Long.MAX_VALUE : until.toEpochMilli();
  }

  /** Reads a list of windows, noting what is wrong with it. */
  public static List<Window> readAll(JsonCursor list) {
    List<Window> windows = new ArrayList<>();
    for (JsonCursor item : list.items()) {
      item.object("status", "from", "until", "message");
      Status status = item.get("status").required().parse(Status::parse);
      Instant from = item.get("from").parse(Times::instant);
      Instant until = item.get("until").parse(Times::instant);
      String message = item.get("message").text("");
      boolean timesRead =
          (from != null) == item.get("from").isPresent()
              && (until != null) == item.get("until").isPresent();
      if (status != null && timesRead) {
        item.check(() -> windows.add(new Window(status, from, until, message)));
      }
    }
    return windows;
  }

  public Status status() {
    return status;
  }

  public @Nullable Instant from() {
    return from;
  }

  public @Nullable Instant until() {
    return until;
  }

  public String message() {
    return message;
  }

  public boolean covers(long millis) {
    return fromMillis <= millis && millis < untilMillis;
  }

  public boolean isOver(long millis) {
    return untilMillis <= millis;
  }

  public Map<String, Object> toJson() {
    return Json.object(
        "status",
        status.toString(),
        "from",
        Objects.toString(from, null),
        "until",
        Objects.toString(until, null),
        "message",
        Json.unlessEmpty(message));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Window && toJson().equals(((Window) other).toJson());
  }

  @Override
  public int hashCode() {
    return toJson().hashCode();
  }

  @Override
  public String toString() {
    return status
        + (from == null ? "" : " from " + from)
        + (until == null ? "" : " until " + until);
  }
}
