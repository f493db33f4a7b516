package dev.sitegate.admin.resource;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The status of a site or group, an app or their pair: its own, and the one in force. */
public record StatusResource(
    @JsonUnwrapped ScheduleResource own,
    Status inForce,
    @JsonInclude(NON_EMPTY) String why,
    @Nullable Instant nextChange) {
  public static StatusResource of(Actor actor, Catalog catalog, Level level, Instant now) {
    Schedule schedule = Statuses.schedule(actor, catalog, level);
    return level.isPair() && !level.isOfGroup()
        ? ofPair(catalog, CatalogStore.site(actor, catalog, level.scope().id()), level.app(), now)
        : new StatusResource(
            ScheduleResource.of(schedule), schedule.statusAt(now.toEpochMilli()), "", null);
  }

  static StatusResource ofPair(Catalog catalog, Site site, String app, Instant now) {
    StatusInForce inForce = catalog.statusOf(site.id(), app, now);
    return new StatusResource(
        ScheduleResource.of(site.pair(app).schedule()),
        inForce.status(),
        Statuses.why(inForce),
        inForce.nextChange());
  }
}
