package dev.sitegate.edit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Column;
import dev.sitegate.model.Key;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Changes the status, message and windows of a level: a site, a group, an app, or an app on a site
 * or in a group.
 */
public final class StatusEdits {
  private StatusEdits() {}

  /** The level's schedule. A pair with no entry inherits. */
  public static Schedule schedule(Draft draft, Scope scope, String app) {
    if (scope.isAppWide()) {
      return draft.app(app).schedule();
    }
    Owner found = draft.owner(scope);
    return app.isEmpty() ? found.schedule() : found.pair(draft.app(app).id()).schedule();
  }

  public static void setSchedule(Draft draft, Scope scope, String app, Schedule schedule) {
    int windowsBefore = schedule(draft, scope, app).windows().size();
    InvalidInputException.at("message", () -> Limits.storable(schedule.message()));
    // Plain SQL may have stored more, and such a level must still close.
    if (schedule.windows().size() > Math.max(Limits.WINDOWS, windowsBefore)) {
      throw new InvalidInputException(
          "windows",
          "there would be more than the limit of 100 windows; remove some that are over");
    }
    Key key = Key.level(scope, app);
    Map<String, Object> row =
        new HashMap<>(requireNonNullElse(draft.row(key), Map.<String, Object>of()));
    row.remove(Column.INHERITS.toString());
    row.putAll(schedule.toRow());
    draft.put(key, row);
  }

  /**
   * Sets the standing status. Whoever closes a level means now, so that also ends a window which is
   * holding it open. Any other window that overrules it stays, with a note.
   */
  public static void setStatus(Draft draft, Scope scope, String app, Status status) {
    Schedule old = schedule(draft, scope, app);
    long now = draft.now().toEpochMilli();
    List<Window> windows = new ArrayList<>();
    for (Window window : old.windows()) {
      if (status != Status.ENABLED && window.status() == Status.ENABLED && window.covers(now)) {
        draft.note("Removed the window that held " + Key.level(scope, app) + " open: " + window);
      } else {
        windows.add(window);
      }
    }
    setSchedule(draft, scope, app, old.withStatus(status).withWindows(windows));
    if (status != Status.ENABLED) {
      draft.closed().add(Key.level(scope, app));
    }
    noteKeptWindows(draft, scope, app);
  }

  /** Takes a pair's own standing status away, which leaves it to the groups. */
  public static void inherit(Draft draft, Scope scope, String app) {
    if (scope.isAppWide() || app.isEmpty()) {
      throw new InvalidInputException(
          "status", "only an app on a site or in a group can inherit its status");
    }
    Schedule old = schedule(draft, scope, app);
    if (!old.inherits()) {
      setSchedule(draft, scope, app, old.inherit());
    }
  }

  /** Tells whoever has just set a level's status that a window gives it another one now. */
  public static void noteOverrulingWindow(Draft draft, Scope scope, String app) {
    Schedule schedule = schedule(draft, scope, app);
    long now = draft.now().toEpochMilli();
    if (schedule.statusAt(now) != schedule.status()) {
      draft.note(
          "A window is in force for " + Key.level(scope, app) + ": " + schedule.windowAt(now));
    }
  }

  /**
   * For whoever has set a level's status and left its windows alone: tells of the one that
   * overrules it now, and of each that will open it later.
   */
  public static void noteKeptWindows(Draft draft, Scope scope, String app) {
    noteOverrulingWindow(draft, scope, app);
    Schedule schedule = schedule(draft, scope, app);
    long now = draft.now().toEpochMilli();
    for (Window window : schedule.windows()) {
      if (schedule.status() != Status.ENABLED
          && window.status() == Status.ENABLED
          && !window.isOver(now)
          && !window.covers(now)) {
        draft.note("A window will open " + Key.level(scope, app) + " again: " + window);
      }
    }
  }

  public static void setMessage(Draft draft, Scope scope, String app, String message) {
    setSchedule(draft, scope, app, schedule(draft, scope, app).withMessage(message));
  }

  /**
   * Adds a window that is still to come or in force, and refuses one that can never apply. Those
   * that are over make room for it.
   */
  public static void addWindow(Draft draft, Scope scope, String app, Window window) {
    long now = draft.now().toEpochMilli();
    if (window.isOver(now)) {
      throw new InvalidInputException(
          "until", "the window would end in the past, at " + window.until());
    } else if (!window.isAhead(now)) {
      throw new InvalidInputException(
          "until",
          "the window can never apply: its hours do not occur between its start and its end");
    }
    Key level = Key.level(scope, app);
    Schedule old = schedule(draft, scope, app);
    List<Window> windows = new ArrayList<>(old.windows());
    windows.removeIf(other -> other.isOver(now) || other.equals(window));

    if (isIdle(window, old.withWindows(windows))) {
      if (window.every() == null && window.covers(now)) {
        throw idle(level, old);
      }
      draft.note(
          "The window has no effect unless "
              + level
              + " stops being "
              + old.status()
              + " before then");
    } else if (window.status() == Status.CURTAINED && old.status() == Status.CURTAINED) {
      draft.note("The window's end does not open " + level + ", which is curtained outside it too");
    }
    windows.add(window);
    setSchedule(draft, scope, app, old.withWindows(windows));
  }

  /**
   * Whether it would change neither the status nor the message. What a pair inherits may still
   * change.
   */
  public static boolean isIdle(Window window, Schedule level) {
    if (level.inherits() || window.status().compareTo(level.status()) > 0) {
      return false;
    } else if (window.status() == Status.ENABLED) {
      return level.status() == Status.ENABLED;
    }
    return level.windows().stream().noneMatch(other -> other.status() == Status.ENABLED)
        && (level.status() == Status.DISABLED || window.message().isEmpty());
  }

  /** The refusal of a window that {@link #isIdle}. */
  public static InvalidInputException idle(Key level, Schedule schedule) {
    return new InvalidInputException(
        "status",
        "the window can never apply while "
            + level
            + " is "
            + schedule.status()
            + ". Change that status first"
            + (schedule.status() == Status.CURTAINED
                ? ", or give the curtain an end: with Curtain until on its page, or --reopen"
                : ""));
  }

  /** Protects a site or group, or in the app-wide scope an app, or lifts that. */
  public static void setProtected(Draft draft, Scope scope, String app, boolean isProtected) {
    Key key =
        scope.isAppWide()
            ? Key.app(draft.app(app).id())
            : Key.level(draft.owner(scope).scope(), "");
    Map<String, Object> row = new HashMap<>(requireNonNull(draft.row(key)));
    row.compute(Column.PROTECTED.toString(), (column, old) -> isProtected ? true : null);
    draft.put(key, row);
  }
}
