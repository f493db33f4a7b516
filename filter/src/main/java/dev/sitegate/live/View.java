package dev.sitegate.live;

import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.NameTable;
import dev.sitegate.model.Names;
import dev.sitegate.model.Pair;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Segment;
import dev.sitegate.model.Site;
import dev.sitegate.model.SmallMap;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.store.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a node knows at one revision, arranged for requests. Immutable: a change makes a new view.
 */
public final class View {
  private static final Site NO_SITE = Site.bare("", Schedule.ENABLED);

  private final Declarations declarations;
  private final Catalog catalog;
  private final boolean loaded;
  private final Map<String, Integer> appIndexes;
  private final AppView[] apps;

  /** For each site, its pairs by app index. */
  private final NameTable<PairView[]> sites;

  private final NameTable<List<String>> problems;

  private View(
      View shape,
      Catalog catalog,
      AppView[] apps,
      NameTable<PairView[]> sites,
      NameTable<List<String>> problems) {
    this.declarations = shape.declarations;
    this.appIndexes = shape.appIndexes;
    this.loaded = true;
    this.catalog = catalog;
    this.apps = apps;
    this.sites = sites;
    this.problems = problems;
  }

  /** The view of a node that has read nothing yet. */
  public View(Declarations declarations) {
    this.declarations = declarations;
    this.catalog = Catalog.EMPTY;
    this.loaded = false;
    this.appIndexes = new HashMap<>();
    declarations.apps().forEach(app -> appIndexes.put(app, appIndexes.size()));
    this.apps =
        declarations.apps().stream()
            .map(app -> new AppView(App.bare(app), declarations, null))
            .toArray(AppView[]::new);
    this.sites = NameTable.empty();
    this.problems = NameTable.empty();
  }

  /**
   * The view after a step. A change to one site costs that site alone; one to an app, every site.
   */
  public View after(Step step) {
    Catalog next = step.applyTo(catalog);
    AppView[] nextApps = apps;
    for (int i = 0; i < apps.length; i++) {
      App app = next.apps().get(apps[i].id());
      if (step.isReload() || !Objects.equals(app, catalog.apps().get(apps[i].id()))) {
        nextApps = Arrays.copyOf(nextApps, apps.length);
        nextApps[i] =
            new AppView(app != null ? app : App.bare(apps[i].id()), declarations, apps[i]);
      }
    }
    Map<String, PairView @Nullable []> changedSites = new HashMap<>();
    Map<String, @Nullable List<String>> changedProblems = new HashMap<>();
    boolean everySite = !Arrays.equals(nextApps, apps);
    if (apps.length > 0) {
      Set<String> ids = new HashSet<>();
      if (everySite) {
        next.forEachSite(site -> ids.add(site.id()));
      } else {
        step.changes().forEach(change -> ids.add(change.key().site()));
      }
      for (String id : ids) {
        Site site = next.site(id);
        List<String> found = new ArrayList<>();
        changedSites.put(id, site == null ? null : pairsOf(site, nextApps, found));
        if (!found.isEmpty() || problems.get(id) != null) {
          changedProblems.put(id, found.isEmpty() ? null : found);
        }
      }
    }
    NameTable<PairView[]> keptSites = everySite ? NameTable.empty() : sites;
    NameTable<List<String>> keptProblems = everySite ? NameTable.empty() : problems;
    return new View(
        this, next, nextApps, keptSites.with(changedSites), keptProblems.with(changedProblems));
  }

  private static PairView[] pairsOf(Site site, AppView[] apps, List<String> problems) {
    PairView[] pairs = new PairView[apps.length];
    for (int i = 0; i < apps.length; i++) {
      Pair pair = site.pair(apps[i].id());
      pairs[i] =
          new PairView(
              site,
              apps[i],
              pair.schedule(),
              apps[i].settings().decode(site.id(), pair.values(), problems::add));
    }
    return pairs;
  }

  /** False until the store or the copy on disk has been read. */
  public boolean isLoaded() {
    return loaded;
  }

  public Catalog catalog() {
    return catalog;
  }

  /** The index of a declared app. */
  public int indexOf(String app) {
    Integer index = appIndexes.get(app);
    if (index == null) {
      throw new UnknownAppException(app, declarations.apps());
    }
    return index;
  }

  /** The pair, or null if there is no such site. */
  public @Nullable PairView find(String site, int app) {
    PairView[] pairs = sites.get(site);
    return pairs != null ? pairs[app] : unlisted(site, app);
  }

  /** Like {@link #find(String, int)}, for a site that is named by part of a path. */
  public @Nullable PairView find(String path, Segment site, int app) {
    PairView[] pairs = sites.get(path, site);
    if (pairs != null) {
      return pairs[app];
    }
    return catalog.everySite() == null ? null : unlisted(site.in(path), app);
  }

  /**
   * In the static store any name is a site. Nothing is kept of it, so made-up names cost no memory.
   */
  private @Nullable PairView unlisted(String site, int app) {
    Schedule schedule = catalog.everySite();
    if (schedule == null || !Names.isValid(site) || Names.isPrivateFolder(site)) {
      return null;
    }
    return new PairView(Site.bare(site, schedule), apps[app], Schedule.ENABLED, SmallMap.empty());
  }

  /** The app apart from any site: its own status, and the values that sites inherit. */
  public PairView appWide(int app) {
    return new PairView(NO_SITE, apps[app], Schedule.ENABLED, SmallMap.empty());
  }

  /** The stored things that cannot be served, in words. */
  public List<String> problems() {
    List<String> all = new ArrayList<>();
    for (AppView app : apps) {
      all.addAll(app.settings().problems());
    }
    problems.forEach((site, found) -> all.addAll(found));
    return all;
  }

  int appCount() {
    return apps.length;
  }
}
