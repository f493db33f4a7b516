package dev.sitegate.model;

import static java.util.stream.Collectors.toList;

import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The status of one level over time: a standing status, a curtain message and windows. */
public final class Schedule {
  public static final Schedule ENABLED = new Schedule(Status.ENABLED, "", List.of());
  public static final Schedule CURTAINED = new Schedule(Status.CURTAINED, "", List.of());
  public static final Schedule DISABLED = new Schedule(Status.DISABLED, "", List.of());

  private final Status status;
  private final String message;
  private final List<Window> windows;

  private Schedule(Status status, String message, List<Window> windows) {
    this.status = status;
    this.message = message;
    this.windows = List.copyOf(windows);
  }

  public static Schedule of(Status status, String message, List<Window> windows) {
    if (!message.isEmpty() || !windows.isEmpty()) {
      return new Schedule(status, message, windows);
    }
    return status == Status.ENABLED ? ENABLED : status == Status.CURTAINED ? CURTAINED : DISABLED;
  }

  /** Reads the columns that {@link #toRow} writes. */
  static Schedule fromRow(Map<String, ?> row) {
    Object status = row.get("status");
    List<?> windows = Json.items(row.get("windows"));
    return of(
        "enabled".equals(status) ? Status.ENABLED : Status.parse(String.valueOf(status)),
        Rows.text(row, "message"),
        windows.isEmpty() ? List.of() : JsonCursor.read(windows, Window::readAll));
  }

  public Map<String, Object> toRow() {
    return Json.object(
        "status",
        status.toString(),
        "message",
        message,
        "windows",
        windows.stream().map(Window::toJson).collect(toList()));
  }

  /** The status outside every window. */
  public Status status() {
    return status;
  }

  public String message() {
    return message;
  }

  public List<Window> windows() {
    return windows;
  }

  public Schedule withStatus(Status other) {
    return of(other, message, windows);
  }

  public Schedule withMessage(String other) {
    return of(status, other, windows);
  }

  public Schedule withWindows(List<Window> others) {
    return of(status, message, others);
  }

  public Status statusAt(long millis) {
    Window window = windowAt(millis);
    return window == null ? status : window.status();
  }

  /**
   * The window that decides at that time, if one does. Only an {@code enabled} window lifts the
   * standing status, so a maintenance window never opens a disabled site to those with a bypass.
   */
  public @Nullable Window windowAt(long millis) {
    Window strictest = null;
    boolean lifted = false;
    for (int i = 0; i < windows.size(); i++) {
      Window window = windows.get(i);
      if (window.covers(millis)) {
        lifted |= window.status() == Status.ENABLED;
        if (strictest == null || window.status().compareTo(strictest.status()) > 0) {
          strictest = window;
        }
      }
    }
    return strictest != null && (lifted || strictest.status().compareTo(status) >= 0)
        ? strictest
        : null;
  }

  String messageAt(long millis) {
    Window window = windowAt(millis);
    return window == null || window.message().isEmpty() ? message : window.message();
  }
}
