package dev.sitegate.admin.catalog;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.LimitEdits;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.LimitInForce;
import dev.sitegate.model.Owner;
import dev.sitegate.model.RequestLimit;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets, lifts and shows the limits on requests. */
public final class RequestLimits {
  private final CatalogStore store;

  public RequestLimits(CatalogStore store) {
    this.store = store;
  }

  /** Changes a level's own entry. A note says what takes the place of a limit that is lifted. */
  public Result change(Actor actor, Level level, UnaryOperator<RequestLimit> edit) {
    actor.requireReach(level.scope());
    actor.requireEverySite();
    return store.write(
        actor,
        draft -> {
          LimitEdits.change(draft, level.scope(), level.app(), edit);
          RequestLimit before = own(draft.base(), level);
          Catalog after = draft.result(Revision.NONE);
          RequestLimit now = own(after, level);
          LimitInForce inherited = inForce(after, level);
          if (inherited != null
              && before.concurrent() != now.concurrent()
              && now.concurrent() == RequestLimit.UNSET) {
            noteInherited(
                draft,
                inherited.concurrentFrom(),
                new RequestLimit(inherited.concurrent(), RequestLimit.UNSET));
          }
          if (inherited != null
              && before.rate() != now.rate()
              && now.rate() == RequestLimit.UNSET) {
            noteInherited(
                draft,
                inherited.rateFrom(),
                new RequestLimit(RequestLimit.UNSET, inherited.rate()));
          }
        });
  }

  private static void noteInherited(Draft draft, @Nullable Key from, RequestLimit limit) {
    if (from != null) {
      draft.note("The " + from + " applies now: " + limit + ". For no limit at all, set unlimited");
    }
  }

  public static RequestLimit own(Catalog catalog, Level level) {
    return requireNonNullElse(
        Codec.LIMIT.read(catalog.row(Key.limit(level.scope(), level.app()))), RequestLimit.NONE);
  }

  /** With no app, it is what holds for an app that has no entry anywhere. Null if nothing does. */
  public static @Nullable LimitInForce inForce(Catalog catalog, Level level) {
    Owner owner =
        requireNonNullElseGet(catalog.owner(level.scope()), () -> Site.bare("", Schedule.ENABLED));
    return LimitInForce.of(
        owner,
        owner instanceof Site site ? catalog.groupsOf(site) : List.of(),
        level.app().isEmpty() ? App.bare("") : CatalogStore.app(catalog, level.app()));
  }

  /** The levels that have a limit, of those that the actor sees. */
  public static List<Level> levels(Actor actor, Catalog catalog) {
    List<Level> levels = new ArrayList<>();
    catalog.wholeApps().stream()
        .filter(app -> app.limit() != null)
        .forEach(app -> levels.add(new Level(Scope.APP_WIDE, app.id())));
    Stream.<Owner>concat(catalog.groups().values().stream(), catalog.sites().stream())
        .filter(owner -> owner.hasLimits() && actor.sees(owner.scope()))
        .forEach(
            owner ->
                owner.limits().keySet().stream()
                    .filter(app -> app.isEmpty() || catalog.apps().containsKey(app))
                    .forEach(app -> levels.add(new Level(owner.scope(), app))));
    return levels;
  }
}
