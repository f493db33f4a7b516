package dev.sitegate.admin.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.model.Window;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Changes statuses, curtain messages and windows. */
public final class Statuses {
  private final CatalogStore store;

  public Statuses(CatalogStore store) {
    this.store = store;
  }

  /** A level's own schedule. A pair with no entry is disabled. */
  public static Schedule schedule(Actor actor, Catalog catalog, Level level) {
    if (level.site().isEmpty()) {
      return CatalogStore.app(catalog, level.app()).schedule();
    }
    Site site = CatalogStore.site(actor, catalog, level.site());
    return level.app().isEmpty()
        ? site.schedule()
        : site.pair(CatalogStore.app(catalog, level.app()).id()).schedule();
  }

  /** Why a pair has its status, in a few words; empty if it is simply enabled. */
  public static String why(Catalog catalog, Site site, String app, StatusInForce inForce) {
    if (inForce.window() != null) {
      return inForce.level() == StatusInForce.Level.PAIR
          ? "by a window"
          : "by a window of the " + Text.word(inForce.level());
    }
    if (inForce.status() == Status.ENABLED) {
      return "";
    }
    if (inForce.level() == StatusInForce.Level.PAIR) {
      return catalog.row(Key.level(site.id(), app)) == null ? "never enabled here" : "set here";
    }
    return "the whole " + Text.word(inForce.level()) + " is " + inForce.status();
  }

  /** Changes the levels in one commit. A part that is null stays as it is. */
  public Result set(
      Actor actor,
      List<Level> levels,
      @Nullable Status status,
      @Nullable String message,
      @Nullable List<Window> windows) {
    levels.forEach(level -> actor.requireEdit(level.site()));
    return store.write(
        actor,
        draft ->
            levels.forEach(
                level -> {
                  Schedule old = StatusEdits.schedule(draft, level.site(), level.app());
                  if (status != null && windows == null) {
                    StatusEdits.setStatus(draft, level.site(), level.app(), status);
                  } else if (windows != null) {
                    StatusEdits.setSchedule(
                        draft,
                        level.site(),
                        level.app(),
                        old.withStatus(requireNonNullElse(status, old.status()))
                            .withWindows(windows));
                    StatusEdits.noteOverrulingWindow(draft, level.site(), level.app());
                  }
                  if (message != null) {
                    StatusEdits.setMessage(draft, level.site(), level.app(), message);
                  }
                  if (status == Status.ENABLED && levels.size() == 1) {
                    noteIfHeldClosed(draft, level);
                  }
                }));
  }

  private static void noteIfHeldClosed(Draft draft, Level pair) {
    if (!pair.isPair()) {
      return;
    }
    for (Level above : List.of(new Level(pair.site(), ""), new Level("", pair.app()))) {
      Status status =
          StatusEdits.schedule(draft, above.site(), above.app())
              .statusAt(draft.now().toEpochMilli());
      if (status != Status.ENABLED) {
        draft.note(
            "It stays closed while the whole "
                + (above.app().isEmpty() ? "site" : "app")
                + " is "
                + status);
      }
    }
  }

  public Result addWindow(Actor actor, Level level, Window window) {
    actor.requireEdit(level.site());
    return store.write(
        actor, draft -> StatusEdits.addWindow(draft, level.site(), level.app(), window));
  }

  /** Removes the windows that {@code chosen} accepts. */
  public Result removeWindows(Actor actor, Level level, Predicate<Window> chosen) {
    actor.requireEdit(level.site());
    return store.write(
        actor,
        draft -> {
          Schedule old = StatusEdits.schedule(draft, level.site(), level.app());
          if (old.windows().stream().anyMatch(chosen)) {
            StatusEdits.setSchedule(
                draft,
                level.site(),
                level.app(),
                old.withWindows(old.windows().stream().filter(chosen.negate()).toList()));
          }
        });
  }

  /** Asks the agent to restart a site's own context, so that it reads its start-up values again. */
  public Result restart(Actor actor, String site, String app) {
    actor.requireEdit(site);
    return store.write(
        actor,
        draft -> {
          String id = draft.site(site).id();
          if (draft.base().statusOf(id, draft.app(app).id(), draft.now()).status()
              == Status.DISABLED) {
            throw new Refusal(
                Refusal.Why.CONFLICT,
                app + " is disabled for " + site + ", so there is nothing to restart");
          }
          draft.put(
              new Key(Kind.RESTART, site, app, ""), Map.of("request", draft.now().toString()));
        });
  }
}
