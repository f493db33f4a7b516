package dev.sitegate.admin.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists, creates, edits and removes sites. */
public final class Sites {
  /** What describes a site. A part that is null stays as it is. */
  public record Details(
      @Nullable String name,
      @Nullable String description,
      @Nullable List<String> hosts,
      @Nullable List<String> groups,
      @Nullable Boolean isProtected) {}

  /**
   * Narrows the sites.
   *
   * @param text part of a site's id, name or one of its hosts, or one of its URLs
   * @param status keeps the sites on which {@code app}, or with none any app, has it in force
   * @param group keeps the sites that are in it
   */
  public record Search(String text, String app, @Nullable Status status, String group) {
    public static final Search ALL = new Search("", "", null, "");
  }

  private final CatalogStore store;

  public Sites(CatalogStore store) {
    this.store = store;
  }

  /** The sites that the actor sees and the search keeps, sorted by id. */
  public List<Site> find(Actor actor, Catalog catalog, Search search) {
    Predicate<Site> matches = new SiteText(catalog, search.text());
    Collection<String> apps =
        search.app().isEmpty()
            ? catalog.wholeApps().stream().map(App::id).toList()
            : List.of(CatalogStore.app(catalog, search.app()).id());

    Instant now = store.now();
    return catalog.sites().stream()
        .filter(site -> actor.sees(site.id()))
        .filter(
            site ->
                search.group().isEmpty()
                    || (!actor.isCustomer() && site.groups().contains(search.group())))
        .filter(matches)
        .filter(
            site ->
                search.status() == null
                    || apps.stream()
                        .anyMatch(
                            app ->
                                catalog.statusOf(site.id(), app, now).status() == search.status()))
        .toList();
  }

  /** Creates a site, as a clone of another if {@code cloneOf} is not empty. */
  public Result create(Actor actor, String id, Details details, String cloneOf) {
    actor.requireEverySite();
    return store.write(
        actor,
        draft -> {
          SiteEdits.add(draft, id);
          if (!cloneOf.isEmpty()) {
            SiteEdits.copy(
                draft, InvalidInputException.at("clone", () -> draft.site(cloneOf).id()), id);
          }
          describe(draft, id, details);
          GroupNotes.ofClone(draft, draft.site(id));
          Protections.apply(draft, new Level(Scope.site(id), ""), details.isProtected());
        });
  }

  /** An error about hosts or groups could tell of other sites, so trying those takes every site. */
  public Result update(Actor actor, String id, Details details) {
    actor.requireReach(Scope.site(id));
    return store.write(
        actor,
        draft -> {
          List<String> hosts = details.hosts();
          if ((hosts != null && !draft.site(id).hosts().equals(new HashSet<>(hosts)))
              || (details.groups() != null && !draft.site(id).groups().equals(details.groups()))) {
            actor.requireEverySite();
          }
          describe(draft, id, details);
          Protections.apply(draft, new Level(Scope.site(id), ""), details.isProtected());
        });
  }

  private static void describe(Draft draft, String id, Details details) {
    Site site = draft.site(id);
    SiteEdits.describe(
        draft,
        id,
        requireNonNullElse(details.name(), site.name()),
        requireNonNullElse(details.description(), site.description()));
    if (details.hosts() != null) {
      SiteEdits.setHosts(draft, id, details.hosts());
    }
    if (details.groups() != null) {
      GroupEdits.setGroups(draft, id, details.groups());
      GroupNotes.ofMoves(draft);
    }
  }

  public Result remove(Actor actor, String id) {
    actor.requireReach(Scope.site(id));
    return store.write(actor, draft -> SiteEdits.remove(draft, id));
  }
}
