package dev.sitegate.admin.store;

import dev.sitegate.edit.Draft;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Site;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a change did, or in a dry run would do.
 *
 * @param before the catalog that it was made to
 */
public record Result(
    long revision,
    boolean dryRun,
    List<Change> changes,
    List<String> notes,
    Catalog before,
    Instant at) {
  /** What a draft would do. Its later notes count too. */
  public static Result ofTrial(Draft draft) {
    return new Result(
        draft.base().revision().number(),
        true,
        draft.changes(),
        draft.notes(),
        draft.base(),
        draft.now());
  }

  public Catalog after() {
    return before.after(changes, Revision.NONE);
  }

  /** The changes in words, with no secret. */
  public Stream<ChangeSummary> described() {
    Predicate<Key> wasSecret = new SecretFields(before)::has;
    ChangeDescriber texts = new ChangeDescriber(wasSecret.or(new SecretFields(after())::has));
    return changes.stream().map(texts::describe);
  }

  /** How many pairs of a site and an app or feature have another status in force because of it. */
  public int pairsAffected() {
    return pairsAffectedAt(at);
  }

  /** How many pairs will have another status in force at that moment. */
  public int pairsAffectedAt(Instant moment) {
    return pairsAffectedAt(moment, site -> true);
  }

  /** The same on the sites that count. */
  public int pairsAffectedAt(Instant moment, Predicate<String> counts) {
    Catalog after = after();
    AtomicInteger count = new AtomicInteger();
    forEachSite(
        after,
        (site, apps) -> {
          if (counts.test(site)) {
            count.addAndGet(
                (int)
                    apps.stream()
                        .filter(
                            app ->
                                before.statusOf(site, app, moment).status()
                                    != after.statusOf(site, app, moment).status())
                        .count());
          }
        });
    return count.get();
  }

  /**
   * Visits the sites that it reaches in order, each with the apps and features whose status may
   * differ.
   */
  void forEachSite(Catalog after, BiConsumer<String, Set<String>> visitor) {
    List<String> features =
        Stream.of(before, after)
            .flatMap(catalog -> catalog.features().stream())
            .map(App::id)
            .distinct()
            .toList();
    for (String site : sitesConcerned(after).stream().sorted().toList()) {
      // A pair that has no entry on either side is disabled on both.
      Set<String> apps = appsOf(before, site);
      apps.addAll(appsOf(after, site));
      // A feature's default is in force without any entry.
      features.stream().filter(feature -> apps.contains(Names.appOf(feature))).forEach(apps::add);
      visitor.accept(site, apps);
    }
  }

  /**
   * How many sites it reaches: those that it names, those in the groups that it names, and those
   * that have an app that it names.
   */
  public int sitesReached() {
    return sitesConcerned(after()).size();
  }

  public int sitesReached(Predicate<String> counts) {
    return (int) sitesConcerned(after()).stream().filter(counts).count();
  }

  private Set<String> sitesConcerned(Catalog after) {
    Set<String> sites = new HashSet<>();
    Set<String> groups = new HashSet<>();
    Set<String> apps = new HashSet<>();
    for (Change change : changes) {
      Key key = change.key();
      if (key.scope().isAppWide()) {
        apps.add(Names.appOf(key.app()));
      } else {
        (key.kind().isOfGroup() ? groups : sites).add(key.ownerId());
      }
    }
    if (!groups.isEmpty() || !apps.isEmpty()) {
      after.forEachSite(
          site -> {
            if (!Collections.disjoint(groups, site.groups())
                || (!apps.isEmpty() && !Collections.disjoint(apps, appsOf(after, site.id())))) {
              sites.add(site.id());
            }
          });
    }
    return sites;
  }

  /** The apps for which a site or one of its groups has an entry. */
  static Set<String> appsOf(Catalog catalog, String id) {
    Set<String> apps = new TreeSet<>();
    Site site = catalog.site(id);
    if (site != null) {
      apps.addAll(site.pairs().keySet());
      catalog.groupsOf(site).forEach(group -> apps.addAll(group.pairs().keySet()));
    }
    return apps;
  }
}
