package dev.sitegate.admin.resource;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Standing;
import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Status;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The status of a site or group, an app or their pair: its own, and the one in force. A customer is
 * told only the latter.
 */
public record StatusResource(
    @JsonUnwrapped ScheduleResource own,
    Status inForce,
    @JsonInclude(NON_EMPTY) String why,
    @Nullable Instant nextChange) {
  public static StatusResource of(Actor actor, Catalog catalog, Level level, Instant now) {
    Schedule own = Statuses.schedule(actor, catalog, level);
    if (!level.scope().isSite()) {
      return new StatusResource(
          ScheduleResource.of(own), own.statusAt(now.toEpochMilli()), "", null);
    }
    Standing standing = Standing.apartFromApps(catalog, level, now);
    return actor.isCustomer()
        ? new StatusResource(
            ScheduleResource.of(Schedule.of(standing.status(), "", List.of())),
            standing.status(),
            "",
            standing.nextChange())
        : new StatusResource(
            ScheduleResource.of(own), standing.status(), standing.why(), standing.nextChange());
  }
}
