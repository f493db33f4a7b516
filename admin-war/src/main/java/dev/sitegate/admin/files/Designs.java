package dev.sitegate.admin.files;

import dev.sitegate.admin.feature.Features;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.StoredFile;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the design that a curtain has today, for the pages that show and edit it. */
public final class Designs {
  /**
   * A design, and whose it is.
   *
   * @param owner null for a feature's design on all sites, and for the plain one
   */
  public record Found(CurtainDesign design, @Nullable Owner owner) {}

  private Designs() {}

  /**
   * Its own, or else the one that it inherits. {@code feature} is empty for the curtain of the
   * apps.
   */
  public static Found inForce(CatalogStore store, Catalog catalog, Scope scope, String feature) {
    for (Owner owner : owners(catalog, scope, feature, store.now())) {
      StoredFile file = owner.fileOfJust(feature, CurtainFiles.DESIGN);
      if (file != null) {
        return new Found(read(store, file), owner);
      }
    }
    Object stored = feature.isEmpty() ? null : Features.get(catalog, feature).design();
    return new Found(stored == null ? CurtainDesign.PLAIN : CurtainDesign.ofStored(stored), null);
  }

  /** As on a node, a group that closes the site comes before its others. */
  private static List<Owner> owners(Catalog catalog, Scope scope, String feature, Instant now) {
    Owner own = catalog.owner(scope);
    Stream<Group> groups =
        own instanceof Site site ? catalog.groupsOf(site).stream() : Stream.empty();
    return Stream.<Owner>concat(
            Stream.ofNullable(own),
            groups.sorted(
                Comparator.comparing(
                    group ->
                        (feature.isEmpty() ? group.schedule() : group.pair(feature).schedule())
                                .statusAt(now.toEpochMilli())
                            != Status.CURTAINED)))
        .toList();
  }

  /** One that plain SQL has broken can be drawn anew. */
  private static CurtainDesign read(CatalogStore store, StoredFile file) {
    try {
      return CurtainDesign.parse(store.content(file.hash()));
    } catch (InvalidInputException broken) {
      return CurtainDesign.PLAIN;
    }
  }
}
