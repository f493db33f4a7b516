package dev.sitegate.live;

import static java.util.Objects.requireNonNull;

import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.NameTable;
import dev.sitegate.model.Names;
import dev.sitegate.model.Pair;
import dev.sitegate.model.Position;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.store.CatalogUpdate;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a node knows at one revision, arranged for requests. Immutable: a change makes a new view.
 */
public final class View {
  static final Site NO_SITE = Site.bare("", Schedule.ENABLED);

  private final Declarations declarations;
  private final Catalog catalog;
  private final boolean loaded;
  private final boolean hasFeatures;
  private final NameTable<Position> appIndexes;
  private final AppView[] apps;

  private final NameTable<SiteView> sites;

  /** Those of the sites that have problems. */
  private final NameTable<SiteView> troubled;

  private View(
      View shape,
      Catalog catalog,
      AppView[] apps,
      NameTable<SiteView> sites,
      NameTable<SiteView> troubled) {
    this.declarations = shape.declarations;
    this.appIndexes = shape.appIndexes;
    this.loaded = true;
    this.hasFeatures = apps == shape.apps ? shape.hasFeatures : anyHasFeatures(apps);
    this.catalog = catalog;
    this.apps = apps;
    this.sites = sites;
    this.troubled = troubled;
  }

  /** The view of a node that has read nothing yet. */
  public View(Declarations declarations) {
    this.declarations = declarations;
    this.catalog = Catalog.EMPTY;
    this.loaded = false;
    this.appIndexes = Position.of(declarations.apps());
    this.apps =
        declarations.apps().stream()
            .map(app -> new AppView(App.bare(app), List.of(), declarations, null))
            .toArray(AppView[]::new);
    this.hasFeatures = anyHasFeatures(apps);
    this.sites = NameTable.empty();
    this.troubled = NameTable.empty();
  }

  private static boolean anyHasFeatures(AppView[] apps) {
    return Arrays.stream(apps).anyMatch(app -> app.features() != null);
  }

  /**
   * The view after a step. A change to one site costs that site alone; one to a group, its sites;
   * one to an app, every site.
   */
  public View after(CatalogUpdate step) {
    Catalog next = step.applyTo(catalog);
    AppView[] nextApps = apps;
    for (int i = 0; i < apps.length; i++) {
      App app = next.apps().get(apps[i].id());
      List<App> features = next.featuresOf(apps[i].id());
      if (step.isReload()
          || !Objects.equals(app, catalog.apps().get(apps[i].id()))
          || !features.equals(catalog.featuresOf(apps[i].id()))) {
        nextApps = Arrays.copyOf(nextApps, apps.length);
        nextApps[i] =
            new AppView(
                app != null ? app : App.bare(apps[i].id()), features, declarations, apps[i]);
      }
    }
    Map<String, @Nullable SiteView> changedSites = new HashMap<>();
    Map<String, @Nullable SiteView> changedTroubled = new HashMap<>();
    Map<List<String>, AppView[]> byGroups = new HashMap<>(Map.of(List.of(), nextApps));
    BiConsumer<String, @Nullable Site> renew =
        (id, site) -> {
          SiteView view = site == null ? null : viewOf(site, appsOf(site, next, byGroups));
          changedSites.put(id, view);
          if (view != null && !view.problems().isEmpty()) {
            changedTroubled.put(id, view);
          } else if (troubled.get(id) != null) {
            changedTroubled.put(id, null);
          }
        };
    boolean everySite = !Arrays.equals(nextApps, apps);
    if (everySite) {
      next.forEachSite(site -> renew.accept(site.id(), site));
    } else if (apps.length > 0) {
      sitesReached(step, next).forEach(id -> renew.accept(id, next.site(id)));
    }
    NameTable<SiteView> keptSites = everySite ? NameTable.empty() : sites;
    NameTable<SiteView> keptTroubled = everySite ? NameTable.empty() : troubled;
    return new View(
        this, next, nextApps, keptSites.with(changedSites), keptTroubled.with(changedTroubled));
  }

  /** The sites that a commit names, and those in the groups that it names. */
  static Set<String> sitesReached(CatalogUpdate step, Catalog next) {
    Set<String> sites = new HashSet<>();
    Set<String> groups = new HashSet<>();
    step.changes()
        .forEach(
            change ->
                (change.key().kind().isOfGroup() ? groups : sites).add(change.key().ownerId()));
    if (!groups.isEmpty()) {
      next.forEachSite(
          site -> {
            if (site.groups().stream().anyMatch(groups::contains)) {
              sites.add(site.id());
            }
          });
    }
    return sites;
  }

  /**
   * {@code byGroups} keeps what has been worked out, and begins with the apps of a site in no
   * group.
   */
  private static AppView[] appsOf(
      Site site, Catalog catalog, Map<List<String>, AppView[]> byGroups) {
    AppView[] appWide = requireNonNull(byGroups.get(List.of()));
    return byGroups.computeIfAbsent(
        site.groups(),
        names -> {
          List<Group> groups = List.copyOf(catalog.groupsOf(site));
          return Arrays.stream(appWide)
              .map(app -> new AppView(app, groups))
              .toArray(AppView[]::new);
        });
  }

  private static SiteView viewOf(Site site, AppView[] apps) {
    List<String> problems = new ArrayList<>();
    Scope scope = site.scope();
    PairView[] pairs = new PairView[apps.length];
    for (int i = 0; i < apps.length; i++) {
      Pair pair = site.pair(apps[i].id());
      pairs[i] =
          new PairView(
              site,
              apps[i],
              pair.schedule(),
              pair.values(),
              apps[i].settings().decode(scope, pair.values(), problems::add));
    }
    return new SiteView(site.id(), pairs, problems);
  }

  /** False until the store or the copy on disk has been read. */
  public boolean isLoaded() {
    return loaded;
  }

  public Catalog catalog() {
    return catalog;
  }

  /** Whether any of the node's apps has a feature. */
  public boolean hasFeatures() {
    return hasFeatures;
  }

  /** The place of a declared app, or null for any other name. */
  public @Nullable Position positionOf(String app) {
    return appIndexes.get(app);
  }

  /** The feature with this whole name, or null. Its app must be a declared one. */
  public @Nullable App feature(String id) {
    AppFeatures features = apps[indexOf(Names.appOf(id))].features();
    return features == null ? null : features.get(id);
  }

  /** The index of a declared app. */
  public int indexOf(String app) {
    Position position = appIndexes.get(app);
    if (position == null) {
      throw UnknownAppException.undeclared(app, declarations.apps());
    }
    return position.index();
  }

  /** The pair, or null if there is no such site. */
  public @Nullable PairView find(String site, int app) {
    SiteView found = sites.get(site);
    return found != null ? found.pair(app) : unlisted(site, app);
  }

  /**
   * The site that a path names from {@code start} on, if the store lists it. The static store lists
   * none.
   */
  public @Nullable SiteView listed(String path, int start) {
    return sites.get(path, start);
  }

  /** The status in force. An unknown site is disabled. */
  public Status status(String site, int app, Clock clock) {
    SiteView found = sites.get(site);
    if (found != null) {
      return found.status(app, clock);
    }
    PairView pair = unlisted(site, app);
    return pair == null ? Status.DISABLED : pair.status(clock);
  }

  /**
   * In the static store any name is a site. Nothing is kept of it, so made-up names cost no memory.
   */
  private @Nullable PairView unlisted(String site, int app) {
    Schedule schedule = catalog.everySite();
    if (schedule == null || !Names.isValid(site) || Names.isPrivateFolder(site)) {
      return null;
    }
    return new PairView(Site.bare(site, schedule), apps[app], Schedule.ENABLED);
  }

  /** The app apart from any site: its own status, and the values that sites inherit. */
  public PairView appWide(int app) {
    return new PairView(NO_SITE, apps[app], Schedule.ENABLED);
  }

  /** The stored things that cannot be served, in words. */
  public List<String> problems() {
    List<String> all = new ArrayList<>();
    for (AppView app : apps) {
      all.addAll(app.settings().problems());
      Optional.ofNullable(app.features())
          .ifPresent(features -> all.addAll(features.problems(app.settings().schema())));
      catalog
          .groups()
          .values()
          .forEach(
              group ->
                  app.settings().decode(group.scope(), group.pair(app.id()).values(), all::add));
    }
    troubled.forEach(site -> all.addAll(site.problems()));
    return all;
  }

  int appCount() {
    return apps.length;
  }
}
