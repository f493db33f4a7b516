package dev.sitegate.admin.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Creates, edits and removes groups, and moves sites in and out of them. */
public final class Groups {
  private final CatalogStore store;

  public Groups(CatalogStore store) {
    this.store = store;
  }

  /**
   * How many sites each group has. Of somebody who is limited to some sites, only their groups and
   * sites count.
   */
  public static Map<String, Integer> sizes(Actor actor, Catalog catalog) {
    Map<String, Integer> sizes = new TreeMap<>();
    if (actor.seesEverySite()) {
      catalog.groups().keySet().forEach(group -> sizes.put(group, 0));
    }
    catalog.forEachSite(
        site -> {
          if (actor.sees(site.id())) {
            site.groups().forEach(group -> sizes.merge(group, 1, Integer::sum));
          }
        });
    return sizes;
  }

  public Result create(Actor actor, String id, String description) {
    actor.requireEverySite();
    return store.write(
        actor,
        draft -> {
          GroupEdits.add(draft, id);
          GroupEdits.describe(draft, id, description);
        });
  }

  /** Changes the parts that are not null. */
  public Result update(
      Actor actor, String id, @Nullable String description, @Nullable Boolean isProtected) {
    actor.requireEverySite();
    return store.write(
        actor,
        draft -> {
          GroupEdits.describe(
              draft,
              id,
              requireNonNullElse(description, draft.owner(Scope.group(id)).description()));
          Protections.apply(draft, new Level(Scope.group(id), ""), isProtected);
        });
  }

  public Result remove(Actor actor, String id) {
    actor.requireEverySite();
    return store.write(actor, draft -> GroupEdits.remove(draft, id));
  }

  /**
   * Puts sites in the group, after those that they are in already, and takes others out, in one
   * commit.
   */
  public Result move(Actor actor, String id, List<String> joining, List<String> leaving) {
    actor.requireEverySite();
    return store.write(
        actor,
        draft -> {
          draft.owner(Scope.group(id));
          leaving.forEach(site -> GroupEdits.leave(draft, site, id));
          joining.forEach(site -> GroupEdits.join(draft, site, id));
          GroupNotes.ofMoves(draft);
        });
  }
}
