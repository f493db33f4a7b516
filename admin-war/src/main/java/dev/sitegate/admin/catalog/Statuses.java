package dev.sitegate.admin.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.model.Window;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Changes statuses, curtain messages and windows. */
public final class Statuses {
  private final CatalogStore store;

  public Statuses(CatalogStore store) {
    this.store = store;
  }

  /** A level's own schedule. A pair with no entry inherits. */
  public static Schedule schedule(Actor actor, Catalog catalog, Level level) {
    if (level.scope().isAppWide()) {
      return CatalogStore.app(catalog, level.app()).schedule();
    }
    Owner site = CatalogStore.owner(actor, catalog, level.scope());
    return level.app().isEmpty()
        ? site.schedule()
        : site.pair(CatalogStore.app(catalog, level.app()).id()).schedule();
  }

  /** Why a pair has its status, in a few words; empty if it is simply enabled. */
  public static String why(StatusInForce inForce) {
    StatusInForce cause = inForce.cause();
    if (!cause.equals(inForce)) {
      return "as its app is";
    } else if (inForce.isByDefault()) {
      return "by default";
    }
    Key level = inForce.level();
    String whose =
        level.kind().isOfGroup()
            ? "group " + level.ownerId()
            : inForce.feature() != null && level.kind() == Kind.APP
                ? "feature"
                : level.kind().table();
    if (inForce.window() != null) {
      return level.kind() == Kind.SITE_APP ? "by a window" : "by a window of the " + whose;
    } else if (!inForce.isDecided()) {
      return "never enabled here";
    }
    return switch (level.kind()) {
      case SITE_APP -> inForce.status() == Status.ENABLED ? "" : "set here";
      case GROUP_APP -> "set in the " + whose;
      default -> "the whole " + whose + " is " + inForce.status();
    };
  }

  /**
   * Takes the pairs' own statuses away, so that their groups decide. A part that is null stays as
   * it is.
   */
  public Result inherit(
      Actor actor, List<Level> levels, @Nullable String message, @Nullable List<Window> windows) {
    levels.forEach(level -> actor.requireReach(level.scope()));
    return store.write(
        actor,
        draft ->
            levels.forEach(
                level -> {
                  StatusEdits.inherit(draft, level.scope(), level.app());
                  change(draft, level, null, message, windows);
                }));
  }

  /** Changes the levels in one commit. A part that is null stays as it is. */
  public Result set(
      Actor actor,
      List<Level> levels,
      @Nullable Status status,
      @Nullable String message,
      @Nullable List<Window> windows) {
    levels.forEach(level -> actor.requireReach(level.scope()));
    Consumer<Draft> edit =
        draft ->
            levels.forEach(
                level -> {
                  change(draft, level, status, message, windows);
                  if (status == Status.ENABLED && levels.size() == 1 && level.isPair()) {
                    noteIfHeldClosed(draft, level);
                  }
                  if (status != null && level.isPair() && level.isOfGroup()) {
                    GroupNotes.ofStatus(draft, level, status);
                  }
                });
    return status == Status.CURTAINED && windows == null
        ? store.curtain(actor, edit)
        : store.write(actor, edit);
  }

  private static void change(
      Draft draft,
      Level level,
      @Nullable Status status,
      @Nullable String message,
      @Nullable List<Window> windows) {
    Schedule old = StatusEdits.schedule(draft, level.scope(), level.app());
    if (status != null && windows == null) {
      StatusEdits.setStatus(draft, level.scope(), level.app(), status);
    } else if (windows != null) {
      StatusEdits.setSchedule(
          draft,
          level.scope(),
          level.app(),
          (status == null ? old : old.withStatus(status)).withWindows(windows));
      StatusEdits.noteOverrulingWindow(draft, level.scope(), level.app());
    }
    if (message != null) {
      StatusEdits.setMessage(draft, level.scope(), level.app(), message);
    }
  }

  private static void noteIfHeldClosed(Draft draft, Level pair) {
    Map<Level, String> above = new LinkedHashMap<>();
    above.put(new Level(pair.scope(), ""), pair.isOfGroup() ? "the whole group" : "the whole site");
    String app = Names.appOf(pair.app());
    above.put(new Level(Scope.APP_WIDE, app), "the whole app");
    if (Names.isFeature(pair.app())) {
      above.put(new Level(Scope.APP_WIDE, pair.app()), "the whole feature");
      if (!pair.isOfGroup()
          && draft.base().statusOf(pair.scope().id(), app, draft.now()).status()
              != Status.ENABLED) {
        draft.note("It stays closed while " + app + " is closed for " + pair.scope());
      }
    }
    for (String group :
        pair.isOfGroup() ? List.<String>of() : draft.site(pair.scope().id()).groups()) {
      above.put(new Level(Scope.group(group), ""), "the whole group " + group);
      above.put(new Level(Scope.group(group), pair.app()), pair.app() + " in the group " + group);
    }
    above.forEach(
        (level, words) -> {
          Schedule schedule = StatusEdits.schedule(draft, level.scope(), level.app());
          Status status = schedule.statusAt(draft.now().toEpochMilli());
          if (status != Status.ENABLED && !schedule.inherits()) {
            draft.note("It stays closed while " + words + " is " + status);
          }
        });
  }

  public Result addWindow(Actor actor, Level level, Window window) {
    actor.requireReach(level.scope());
    return store.write(
        actor, draft -> StatusEdits.addWindow(draft, level.scope(), level.app(), window));
  }

  /** Removes the windows that {@code chosen} accepts. */
  public Result removeWindows(Actor actor, Level level, Predicate<Window> chosen) {
    actor.requireReach(level.scope());
    return store.write(
        actor,
        draft -> {
          Schedule old = StatusEdits.schedule(draft, level.scope(), level.app());
          if (old.windows().stream().anyMatch(chosen)) {
            StatusEdits.setSchedule(
                draft,
                level.scope(),
                level.app(),
                old.withWindows(old.windows().stream().filter(chosen.negate()).toList()));
          }
        });
  }

  /** Asks the agent to restart a site's own context, so that it reads its start-up values again. */
  public Result restart(Actor actor, String site, String app) {
    actor.requireReach(Scope.site(site));
    return store.write(
        actor,
        draft -> {
          String id = draft.site(site).id();
          if (Names.isFeature(app)) {
            throw new InvalidInputException(
                "app", "a feature has no context of its own; restart " + Names.appOf(app));
          }
          if (draft.base().statusOf(id, draft.app(app).id(), draft.now()).status()
              == Status.DISABLED) {
            throw new Refusal(
                Refusal.Why.CONFLICT,
                app + " is disabled for " + site + ", so there is nothing to restart");
          }
          if (draft.row(Key.level(Scope.site(site), app)) == null) {
            StatusEdits.setSchedule(draft, Scope.site(site), app, Schedule.INHERITED);
          }
          draft.put(
              new Key(Kind.RESTART, site, app, ""), Codec.RESTART.write(draft.now().toString()));
        });
  }
}
