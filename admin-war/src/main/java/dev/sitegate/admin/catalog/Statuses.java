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
import dev.sitegate.model.Revision;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.model.Window;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Changes statuses, curtain messages and windows. */
public final class Statuses {
  private static final int MOST_NAMED = 20;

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
        draft -> {
          for (Level level : levels) {
            change(draft, level, status, message, windows);
            if (status != null && level.isPair() && level.isOfGroup()) {
              GroupNotes.ofStatus(draft, level, status);
            }
          }
          if (status == Status.ENABLED) {
            noteThoseStillClosed(draft, levels);
          }
        };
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

  /**
   * Curtains those of the levels that are not disabled, since a curtain would open those to a
   * bypass, and its lifting to all.
   */
  public Result curtainUnlessDisabled(Actor actor, List<Level> levels) {
    levels.forEach(level -> actor.requireReach(level.scope()));
    return store.curtain(
        actor,
        draft -> {
          List<String> spared = new ArrayList<>();
          for (Level level : levels) {
            Schedule own = StatusEdits.schedule(draft, level.scope(), level.app());
            Status now =
                own.inherits()
                    ? Standing.apartFromApps(draft.base(), level, draft.now()).status()
                    : own.statusAt(draft.now().toEpochMilli());
            if (own.status() == Status.DISABLED && now == Status.DISABLED) {
              spared.add(level.scope().id());
            } else {
              change(draft, level, Status.CURTAINED, null, null);
            }
          }
          if (!spared.isEmpty()) {
            draft.note("Left disabled: " + Text.listed(spared, MOST_NAMED));
          }
        });
  }

  /**
   * Puts a curtain up that goes by itself, in place of any that is up, also one with no end. A
   * message that is null stays as it is.
   */
  public Result curtainUntil(Actor actor, Level level, Instant until, @Nullable String message) {
    actor.requireReach(level.scope());
    return store.write(
        actor,
        draft -> {
          Schedule old = StatusEdits.schedule(draft, level.scope(), level.app());
          List<Window> others =
              old.windows().stream()
                  .filter(
                      window ->
                          !window.isCurtainUntil() && !window.isOver(draft.now().toEpochMilli()))
                  .toList();
          // With opening hours, the standing curtain is what closes the nights.
          boolean lifts =
              old.status() == Status.CURTAINED
                  && others.stream().noneMatch(window -> window.status() == Status.ENABLED);
          StatusEdits.setSchedule(
              draft,
              level.scope(),
              level.app(),
              (lifts ? old.withStatus(Status.ENABLED) : old).withWindows(others));
          change(draft, level, null, message, null);
          StatusEdits.addWindow(
              draft, level.scope(), level.app(), new Window(Status.CURTAINED, null, until, ""));
          Standing then = Standing.apartFromApps(draft.result(Revision.NONE), level, until);
          if (level.scope().isSite() && !then.isSet()) {
            throw new InvalidInputException(
                "until", "the curtain can never apply, since " + level + " has not been enabled");
          } else if (then.isSet() && then.status() != Status.ENABLED) {
            draft.note(
                "At that time it stays "
                    + then.status()
                    + (then.why().isEmpty() ? "" : ": " + then.why()));
          } else if (lifts) {
            draft.note("The curtain had no end, and now goes by itself");
          }
        });
  }

  private static void noteThoseStillClosed(Draft draft, List<Level> levels) {
    Catalog after = draft.result(Revision.NONE);
    Map<String, List<String>> closed = new TreeMap<>();
    for (Level level : levels) {
      Standing standing = Standing.of(after, level, draft.now());
      if (standing.status() != Status.ENABLED) {
        closed
            .computeIfAbsent(
                standing.why().matches(".+ (is|are) \\w+")
                    ? "closed while " + standing.why()
                    : standing.status() + ", " + standing.why(),
                none -> new ArrayList<>())
            .add(level.scope().isSite() ? level.scope().id() : level.toString());
      }
    }
    closed.forEach(
        (why, names) ->
            draft.note(
                (levels.size() == 1
                        ? "It stays "
                        : Text.listed(names, MOST_NAMED)
                            + (names.size() == 1 ? " stays " : " stay "))
                    + why));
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
