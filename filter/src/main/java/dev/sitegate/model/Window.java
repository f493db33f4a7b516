package dev.sitegate.model;

import static java.util.stream.Collectors.toList;

import dev.sitegate.input.Limits;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.text.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A span of time with its own status. It includes its start but not its end; either may be open.
 * One that recurs applies only at its hours within that span.
 */
public final class Window {
  private final Status status;
  private final @Nullable Instant from;
  private final @Nullable Instant until;
  private final @Nullable Recurrence every;
  private final String message;
  private final long fromMillis;
  private final long untilMillis;

  public Window(Status status, @Nullable Instant from, @Nullable Instant until, String message) {
    this(status, from, until, null, message);
  }

  public Window(
      Status status,
      @Nullable Instant from,
      @Nullable Instant until,
      @Nullable Recurrence every,
      String message) {
    if (from == null && until == null && every == null) {
      throw new IllegalArgumentException(
          "a window needs a start (from), an end (until) or both, unless it recurs (every)");
    }
    if (from != null && until != null && !from.isBefore(until)) {
      throw new IllegalArgumentException(
          "the window ends at " + until + ", which is not after its start, " + from);
    }
    this.status = status;
    this.from = from;
    this.until = until;
    this.every = every;
    this.message = Limits.storable(message);
    this.fromMillis = from == null ? Long.MIN_VALUE : from.toEpochMilli();
    this.untilMillis = until == null ? Long.MAX_VALUE : until.toEpochMilli();
  }

  /** Reads a list of windows, noting what is wrong with it. */
  public static List<Window> readAll(JsonCursor list) {
    return readAll(list, Recurrence::parse);
  }

  /** Reads the column of a row that a store has accepted. */
  public static List<Window> readStored(@Nullable Object column) {
    return JsonCursor.read(column, list -> readAll(list, Recurrence::stored));
  }

  private static List<Window> readAll(JsonCursor list, Function<String, Recurrence> recurrences) {
    List<Window> windows = new ArrayList<>();
    for (JsonCursor item : list.items()) {
      item.object("status", "from", "until", "every", "message");
      Status status = item.get("status").required().parse(Status::parse);
      Instant from = item.get("from").parse(Times::instant);
      Instant until = item.get("until").parse(Times::instant);
      Recurrence every = item.get("every").parse(recurrences);
      String message = item.get("message").text("");
      boolean timesRead =
          (from != null) == item.get("from").isPresent()
              && (until != null) == item.get("until").isPresent()
              && (every != null) == item.get("every").isPresent();
      if (status != null && timesRead) {
        item.check(() -> windows.add(new Window(status, from, until, every, message)));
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

  public @Nullable Recurrence every() {
    return every;
  }

  /**
   * Where this Java does not know its zone, a window that closes always applies, and one that opens
   * never.
   */
  public boolean covers(long millis) {
    return fromMillis <= millis
        && millis < untilMillis
        && (every == null
            || (every.hasKnownZone() ? every.covers(millis) : status != Status.ENABLED));
  }

  /** The next of its start and end, or {@link Long#MAX_VALUE}. */
  long boundAfter(long millis) {
    return fromMillis > millis ? fromMillis : untilMillis > millis ? untilMillis : Long.MAX_VALUE;
  }

  /** When it may next begin or cease to apply, or {@link Long#MAX_VALUE}. */
  long edgeAfter(long millis) {
    boolean recurring = fromMillis <= millis && millis < untilMillis;
    return Math.min(
        boundAfter(millis), every != null && recurring ? every.edgeAfter(millis) : Long.MAX_VALUE);
  }

  /** When it next begins to apply. Null if it has no start, or recurs and applies now. */
  public @Nullable Instant nextStart(Instant now) {
    long first = Math.max(now.toEpochMilli(), fromMillis);
    if (every == null || every.covers(first)) {
      return every != null && first != fromMillis ? null : from;
    }
    return Instant.ofEpochMilli(every.edgeAfter(first));
  }

  /** The next two times at which it may begin or cease to apply, and its end. */
  public List<Instant> nextEdges(Instant now) {
    long first = edgeAfter(now.toEpochMilli());
    return LongStream.of(first, first == Long.MAX_VALUE ? first : edgeAfter(first), untilMillis)
        .filter(edge -> edge != Long.MAX_VALUE && edge > now.toEpochMilli())
        .mapToObj(Instant::ofEpochMilli)
        .collect(toList());
  }

  /** Whether it starts no later than the other, and ends no earlier. */
  public boolean spans(Window other) {
    return fromMillis <= other.fromMillis && untilMillis >= other.untilMillis;
  }

  /** Whether it applies at that time or any later one. Its hours may all lie outside its span. */
  public boolean isAhead(long millis) {
    long first = Math.max(millis, fromMillis);
    return first < untilMillis
        && (every == null || covers(first) || every.edgeAfter(first) < untilMillis);
  }

  /** Whether it is a curtain that has only an end. */
  public boolean isCurtainUntil() {
    return status == Status.CURTAINED && from == null && every == null;
  }

  public boolean isOver(long millis) {
    return untilMillis <= millis;
  }

  public Map<String, Object> toJson() {
    return new JsonObject()
        .with("status", status.toString())
        .with("from", Objects.toString(from, null))
        .with("until", Objects.toString(until, null))
        .with("every", Objects.toString(every, null))
        .withAny("message", message);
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
        + (every == null ? "" : " every " + every)
        + (from == null ? "" : " from " + from)
        + (until == null ? "" : " until " + until);
  }
}
