package dev.sitegate.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StatusInForceTest {
  private static Instant at(int hour) {
    return Instant.EPOCH.plus(Duration.ofHours(hour));
  }

  private static Window window(Status status, int from, int until) {
    return new Window(status, at(from), at(until), "");
  }

  private static Schedule schedule(Status status, Window... windows) {
    return Schedule.of(status, "", List.of(windows));
  }

  private static StatusInForce inForce(Schedule site, Schedule app, Schedule pair, Instant now) {
    return new StatusInForce(
        Site.bare("acme", site),
        List.of(),
        App.bare("shop")
            .with(Key.app("shop"), Codec.HEADING.write(new Heading("", "", app, false))),
        pair,
        now);
  }

  @Test
  void theStrictestOfTheThreeLevelsApplies() {
    for (Status site : Status.values()) {
      for (Status app : Status.values()) {
        for (Status pair : Status.values()) {
          assertThat(inForce(schedule(site), schedule(app), schedule(pair), at(0)).status())
              .isEqualTo(Collections.max(List.of(site, app, pair)));
        }
      }
    }
  }

  @Test
  void aWindowIncludesItsStartButNotItsEnd() {
    Schedule schedule = schedule(Status.ENABLED, window(Status.CURTAINED, 1, 2));

    assertThat(
            LongStream.of(3_599_999, 3_600_000, 7_199_999, 7_200_000).mapToObj(schedule::statusAt))
        .containsExactly(Status.ENABLED, Status.CURTAINED, Status.CURTAINED, Status.ENABLED);
  }

  @Test
  void onlyAnEnabledWindowLiftsTheStandingStatus() {
    Schedule schedule =
        schedule(Status.DISABLED, window(Status.CURTAINED, 0, 2), window(Status.ENABLED, 1, 3));

    assertThat(IntStream.range(0, 4).mapToObj(hour -> schedule.statusAt(at(hour).toEpochMilli())))
        .containsExactly(Status.DISABLED, Status.CURTAINED, Status.ENABLED, Status.DISABLED);
  }

  @Test
  void theNextChangeLooksPastWindowsThatFollowOnEachOther() {
    Schedule site = schedule(Status.ENABLED, window(Status.CURTAINED, 2, 5));
    Schedule pair = schedule(Status.ENABLED, window(Status.CURTAINED, 0, 2));

    assertThat(inForce(site, Schedule.ENABLED, pair, at(1)).nextChange()).isEqualTo(at(5));
    assertThat(inForce(site, Schedule.CURTAINED, pair, at(1)).nextChange()).isNull();
  }

  @Test
  void theMostSpecificMessageShows() {
    Schedule site = Schedule.CURTAINED.withMessage("site");
    Schedule app = Schedule.ENABLED.withMessage("app");
    Schedule pair =
        Schedule.of(
            Status.ENABLED, "pair", List.of(new Window(Status.CURTAINED, at(1), null, "window")));

    assertThat(
            Stream.of(
                    inForce(site, app, pair, at(1)),
                    inForce(site, app, pair, at(0)),
                    inForce(site, app, Schedule.ENABLED, at(0)),
                    inForce(Schedule.CURTAINED, app, Schedule.ENABLED, at(0)))
                .map(StatusInForce::message))
        .containsExactly("window", "pair", "site", "app");
  }
}
