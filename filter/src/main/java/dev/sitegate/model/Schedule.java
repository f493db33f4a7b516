package dev.sitegate.model;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.sitegate.json.Json;
import dev.sitegate.json.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The status of one level over time: a standing status, a curtain message and windows. */
public final class Schedule {
  public static final Schedule ENABLED = new Schedule(Status.ENABLED, false, "", List.of());
  public static final Schedule CURTAINED = new Schedule(Status.CURTAINED, false, "", List.of());
  public static final Schedule DISABLED = new Schedule(Status.DISABLED, false, "", List.of());

  /** Of a pair that leaves its status to the groups. */
  public static final Schedule INHERITED = new Schedule(Status.DISABLED, true, "", List.of());

  /** What users write in place of a status, to have a pair {@link #inherit} it. */
  public static final String INHERITED_WORD = "inherited";

  /** As stores write them. A load reads one for each row, and parsing allows for much more. */
  private static final Map<String, Status> BY_WORD =
      Arrays.stream(Status.values()).collect(toMap(Status::toString, status -> status));

  private final Status status;
  private final boolean inherits;
  private final String message;
  private final List<Window> windows;

  private Schedule(Status status, boolean inherits, String message, List<Window> windows) {
    this.status = status;
    this.inherits = inherits;
    this.message = message;
    this.windows = List.copyOf(windows);
  }

  public static Schedule of(Status status, String message, List<Window> windows) {
    return of(status, false, message, windows);
  }

  private static Schedule of(
      Status status, boolean inherits, String message, List<Window> windows) {
    if (!message.isEmpty() || !windows.isEmpty()) {
      return new Schedule(status, inherits, message, windows);
    } else if (inherits) {
      return INHERITED;
    }
    return status == Status.ENABLED ? ENABLED : status == Status.CURTAINED ? CURTAINED : DISABLED;
  }

  /** Reads the columns that {@link #toRow} writes. */
  static Schedule fromRow(Map<String, ?> row) {
    Object word = row.get("status");
    Status status = word instanceof String ? BY_WORD.get(word) : null;
    status = status != null ? status : Status.parse(String.valueOf(word));
    List<?> windows = Json.items(row.get("windows"));
    return of(
        status,
        status == Status.DISABLED && row.get("inherits") != null,
        Column.MESSAGE.text(row),
        windows.isEmpty() ? List.of() : Window.readStored(windows));
  }

  public Map<String, Object> toRow() {
    return new JsonObject()
        .with("status", status.toString())
        .with("inherits", inherits ? true : null)
        .with("message", message)
        .with("windows", windows.stream().map(Window::toJson).collect(toList()));
  }

  /**
   * Whether this is a pair's with no standing status of its own. It then closes nothing that a
   * group opens. With no such group it is disabled, which is what {@link #status} says.
   */
  public boolean inherits() {
    return inherits;
  }

  /** The standing status as users write it. */
  public String word() {
    return inherits ? INHERITED_WORD : status.toString();
  }

  public Schedule inherit() {
    return of(Status.DISABLED, true, message, windows);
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
    return of(status, inherits, other, windows);
  }

  public Schedule withWindows(List<Window> others) {
    return of(status, inherits, message, others);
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
    return windowOver(status, millis);
  }

  /** Whether it gives a pair a status at that time, rather than leave that to others. */
  boolean decidesAt(long millis) {
    return !inherits || statusAt(millis) != Status.DISABLED;
  }

  /** Like {@link #windowAt}, where some entry of the pair decides. */
  @Nullable Window windowBeside(long millis) {
    return windowOver(inherits ? Status.ENABLED : status, millis);
  }

  /** Like {@link #statusAt}, where some entry of the pair decides. */
  Status statusBeside(long millis) {
    Window window = windowBeside(millis);
    return window != null ? window.status() : inherits ? Status.ENABLED : status;
  }

  private @Nullable Window windowOver(Status standing, long millis) {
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
    return strictest != null && (lifted || strictest.status().compareTo(standing) >= 0)
        ? strictest
        : null;
  }

  String messageAt(long millis) {
    Window window = windowBeside(millis);
    return window == null || window.message().isEmpty() ? message : window.message();
  }
}
