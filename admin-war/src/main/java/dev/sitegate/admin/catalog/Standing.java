package dev.sitegate.admin.catalog;

import static java.util.stream.Collectors.groupingBy;

import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The status that visitors get at one level, and why. The level's own may be less strict.
 *
 * @param why in a few words; empty if it is simply the level's own
 * @param isSet false for a pair that nothing gives a status
 * @param nextChange when a window brings {@code nextStatus}, or null
 * @param message what its curtain says, or would
 */
public record Standing(
    Schedule own,
    Status status,
    String why,
    boolean isSet,
    @Nullable Instant nextChange,
    Status nextStatus,
    String message) {
  private static final Site ANY_SITE = Site.bare("", Schedule.ENABLED);
  private static final App ANY_APP = App.bare("");

  /** The level must exist. A whole site is only as open as the most open of its apps. */
  public static Standing of(Catalog catalog, Level level, Instant now) {
    Standing standing = apartFromApps(catalog, level, now);
    Owner owner = catalog.owner(level.scope());
    return owner != null && level.app().isEmpty() && standing.status() == Status.ENABLED
        ? standing.withApps(catalog, owner, now)
        : standing;
  }

  /** The same, where a whole site is as open as it and its groups let its apps be. */
  public static Standing apartFromApps(Catalog catalog, Level level, Instant now) {
    Owner owner = catalog.owner(level.scope());
    Schedule own =
        owner == null
            ? CatalogStore.app(catalog, level.app()).schedule()
            : level.app().isEmpty() ? owner.schedule() : owner.pair(level.app()).schedule();
    StatusInForce inForce = inForce(catalog, owner, level.app(), now);
    boolean isSet =
        level.isOfGroup()
            ? !own.inherits() || own.statusAt(now.toEpochMilli()) != Status.DISABLED
            : inForce.isDecided();
    boolean isOwn =
        inForce.level().equals(Key.level(level.scope(), level.app()))
            && inForce.window() == null
            && !(owner instanceof Site && level.isPair());
    return new Standing(
        own,
        inForce.status(),
        isOwn || (level.isOfGroup() && !isSet) ? "" : Statuses.why(inForce),
        isSet,
        inForce.nextChange(),
        inForce.nextStatus(),
        inForce.message());
  }

  /** What a level leaves open, on a site that nothing else closes. */
  private static StatusInForce inForce(
      Catalog catalog, @Nullable Owner owner, String name, Instant now) {
    if (owner instanceof Site site) {
      return name.isEmpty()
          ? new StatusInForce(site, catalog.groupsOf(site), ANY_APP, Schedule.ENABLED, now)
          : catalog.statusOf(site.id(), name, now);
    }
    List<Group> groups = owner instanceof Group group ? List.of(group) : List.of();
    if (owner != null && Names.isFeature(name)) {
      return new StatusInForce(
              ANY_SITE, groups, CatalogStore.app(catalog, Names.appOf(name)), Schedule.ENABLED, now)
          .of(CatalogStore.app(catalog, name));
    }
    return new StatusInForce(
        ANY_SITE,
        groups,
        name.isEmpty() ? ANY_APP : CatalogStore.app(catalog, name),
        owner == null || name.isEmpty() ? Schedule.ENABLED : Schedule.INHERITED,
        now);
  }

  private Standing withApps(Catalog catalog, Owner owner, Instant now) {
    Map<Status, List<String>> apps =
        CatalogStore.withGroups(catalog, owner).stream()
            .flatMap(each -> each.pairs().keySet().stream())
            .filter(app -> !Names.isFeature(app))
            .distinct()
            .sorted()
            .collect(groupingBy(app -> inForce(catalog, owner, app, now).status()));
    List<String> curtained = apps.getOrDefault(Status.CURTAINED, List.of());
    String words =
        curtained.isEmpty()
            ? why
            : curtained.size() == 1
                ? curtained.get(0) + " is curtained"
                : curtained.size() + " apps are curtained";
    if (owner instanceof Group || apps.containsKey(Status.ENABLED)) {
      return new Standing(own, status, words, isSet, nextChange, nextStatus, message);
    }
    Status best = curtained.isEmpty() ? Status.DISABLED : Status.CURTAINED;
    return new Standing(
        own, best, curtained.isEmpty() ? "no app is enabled" : words, isSet, null, best, message);
  }
}
