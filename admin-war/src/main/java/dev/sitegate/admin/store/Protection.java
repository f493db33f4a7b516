package dev.sitegate.admin.store;

import dev.sitegate.edit.Draft;
import dev.sitegate.json.Json;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Column;
import dev.sitegate.model.Group;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Decides whether a change must wait for approval. */
public final class Protection {
  private static final Set<String> OF_CURTAIN = Set.of("status", "inherits", "message", "windows");

  private final Catalog before;
  private final Catalog after;
  private final Instant now;

  /** The protected sites, and those in a protected group. */
  private final Set<String> sites = new HashSet<>();

  private final Set<String> apps = new HashSet<>();
  private final Map<Key, Boolean> reached = new HashMap<>();

  private Protection(Catalog before, Catalog after, Instant now) {
    this.before = before;
    this.after = after;
    this.now = now;
    before.apps().values().stream().filter(App::isProtected).map(App::id).forEach(apps::add);
    before.forEachSite(
        site -> {
          if (site.isProtected() || before.groupsOf(site).stream().anyMatch(Group::isProtected)) {
            sites.add(site.id());
          }
        });
  }

  /** Whether a change to this entry would reach something protected. */
  public static boolean covers(Catalog catalog, Key key, Instant now) {
    return protectsAnything(catalog) && new Protection(catalog, catalog, now).isReachedBy(key);
  }

  /** The changes of the draft that must wait. */
  static List<Change> held(Draft draft) {
    if (!protectsAnything(draft.base())) {
      return List.of();
    }
    Protection protection = new Protection(draft.base(), draft.result(Revision.NONE), draft.now());
    return draft.changes().stream()
        .filter(change -> protection.isReachedBy(change.key()) && !protection.neverWaits(change))
        .toList();
  }

  /**
   * Whether the draft brings back a protected site, group or app. Its removal took two people, and
   * one must not undo that.
   */
  static boolean isRestoredBy(Draft draft) {
    return draft.changes().stream()
        .anyMatch(change -> change.before() == null && Column.PROTECTED.isSet(change.after()));
  }

  public static boolean protectsAnything(Catalog catalog) {
    AtomicBoolean found =
        new AtomicBoolean(catalog.apps().values().stream().anyMatch(App::isProtected));
    catalog.forEachOwner(
        owner -> {
          if (owner.isProtected()) {
            found.set(true);
          }
        });
    return found.get();
  }

  private boolean isReachedBy(Key key) {
    return (key.kind() == Kind.SITE_GROUP && isProtectedGroup(Scope.group(key.name())))
        || (isReadEverywhere(key) && !sites.isEmpty())
        || (key.equals(Key.level(key.scope(), key.app())) && hasProtectedFeature(key.app()))
        || reached.computeIfAbsent(
            Key.level(key.scope(), key.app()), level -> reaches(key.scope(), key.app()));
  }

  /** Code on any site can read an app's settings, also where that app is not open. */
  private boolean isReadEverywhere(Key key) {
    return (key.kind() == Kind.APP_VALUE || key.kind().has(Kind.Trait.DECLARES_FIELDS))
        && before.apps().containsKey(key.app());
  }

  private boolean isProtectedGroup(Scope scope) {
    return scope.isGroup() && Column.PROTECTED.isSet(before.row(Key.level(scope, "")));
  }

  private boolean reaches(Scope owner, String app) {
    if (isProtected(app) || isProtectedGroup(owner)) {
      return true;
    } else if (owner.isAppWide()) {
      return sites.stream().anyMatch(site -> has(site, app))
          || before.groups().values().stream()
              .anyMatch(
                  group ->
                      group.isProtected()
                          && (group.pairs().containsKey(app)
                              || group.pairs().containsKey(Names.appOf(app))));
    }
    return sitesOf(owner).stream()
        .anyMatch(
            site ->
                sites.contains(site)
                    || (app.isEmpty() && apps.stream().anyMatch(each -> has(site, each))));
  }

  private List<String> sitesOf(Scope owner) {
    return owner.isGroup()
        ? before.sitesIn(owner.id()).stream().map(Site::id).toList()
        : List.of(owner.id());
  }

  /** An app's protection covers its features. */
  private boolean isProtected(String app) {
    return apps.contains(app) || apps.contains(Names.appOf(app));
  }

  /** Opening such an app can open that feature. */
  private boolean hasProtectedFeature(String app) {
    return before.featuresOf(app).stream().anyMatch(App::isProtected);
  }

  /** A site has a feature wherever it has the app, if only by its default. */
  private boolean has(String site, String name) {
    return Stream.of(before, after)
        .map(catalog -> Result.appsOf(catalog, site))
        .anyMatch(all -> all.contains(name) || all.contains(Names.appOf(name)));
  }

  /** Curtaining, protecting, and revoking a preview link. */
  private boolean neverWaits(Change change) {
    Key key = change.key();
    if (change.after() == null) {
      return key.kind().has(Kind.Trait.REVOCABLE);
    } else if (!key.equals(Key.level(key.scope(), key.app()))
        || (change.before() == null && !key.kind().isPair())) {
      return false;
    }
    Set<String> columns = new HashSet<>(change.after().keySet());
    columns.addAll(Json.members(change.before()).keySet());
    columns.removeIf(
        column ->
            Objects.equals(
                Json.members(change.before()).get(column),
                Json.members(change.after()).get(column)));
    if (Column.PROTECTED.isSet(change.after())) {
      columns.remove(Column.PROTECTED.toString());
    }
    return columns.isEmpty()
        || (OF_CURTAIN.containsAll(columns)
            && onlyCurtains(scheduleOf(before, key), scheduleOf(after, key))
            && opensNothing(key));
  }

  private static Schedule scheduleOf(Catalog catalog, Key key) {
    Owner owner = catalog.owner(key.scope());
    if (owner == null) {
      return key.scope().isAppWide()
          ? CatalogStore.app(catalog, key.app()).schedule()
          : Schedule.INHERITED;
    }
    return key.app().isEmpty() ? owner.schedule() : owner.pair(key.app()).schedule();
  }

  /**
   * A message may change with a curtain, or while one is up. From disabled to curtained is a step
   * towards open, since a bypass then gets in.
   */
  private boolean onlyCurtains(Schedule old, Schedule fresh) {
    long millis = now.toEpochMilli();
    List<Window> added =
        fresh.windows().stream().filter(window -> !old.windows().contains(window)).toList();
    boolean curtained =
        fresh.status() == Status.CURTAINED
            && (old.inherits()
                || old.status() != Status.DISABLED
                || old.statusAt(millis) != Status.DISABLED);
    return (curtained || fresh.word().equals(old.word()))
        && (curtained
            || !added.isEmpty()
            || (old.inherits()
                ? isCurtainedByWindow(old)
                : old.statusAt(millis) == Status.CURTAINED))
        && added.stream().allMatch(window -> window.status() == Status.CURTAINED)
        && old.windows().stream()
            .allMatch(
                window ->
                    fresh.windows().contains(window)
                        || added.stream().anyMatch(longer -> prolongs(longer, window))
                        || window.isOver(millis)
                        || (curtained && window.status() == Status.ENABLED));
  }

  private static boolean prolongs(Window longer, Window window) {
    return window.status() == Status.CURTAINED
        && String.valueOf(longer.every()).equals(String.valueOf(window.every()))
        && longer.spans(window);
  }

  private boolean isCurtainedByWindow(Schedule inheriting) {
    return inheriting.withStatus(Status.ENABLED).statusAt(now.toEpochMilli()) == Status.CURTAINED;
  }

  /**
   * A pair's first status is also what takes it out of disabled, even while something else keeps it
   * closed.
   */
  private boolean opensNothing(Key key) {
    return !key.kind().isPair()
        || sitesOf(key.scope()).stream()
            .filter(
                site ->
                    sites.contains(site)
                        || isProtected(key.app())
                        || hasProtectedFeature(key.app()))
            .allMatch(
                site ->
                    before.statusOf(site, key.app(), now).isDecided()
                        || !after.statusOf(site, key.app(), now).isDecided());
  }
}
