package dev.sitegate.admin.resource;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Status;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A level's own status, message and windows. */
public record ScheduleResource(Status status, String message, List<WindowResource> windows) {
  /** A status from one moment until another. */
  public record WindowResource(
      Status status,
      @Nullable Instant from,
      @Nullable Instant until,
      @JsonInclude(NON_EMPTY) String message) {}

  static ScheduleResource of(Schedule schedule) {
    return new ScheduleResource(
        schedule.status(),
        schedule.message(),
        schedule.windows().stream()
            .map(
                window ->
                    new WindowResource(
                        window.status(), window.from(), window.until(), window.message()))
            .toList());
  }
}
