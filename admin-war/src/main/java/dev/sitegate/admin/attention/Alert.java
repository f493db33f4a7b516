package dev.sitegate.admin.attention;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the webhooks have been told of one site or node. It begins at once, and ends only after a
 * quiet minute. Each time that it returns within the hour, that spell doubles, so that trouble
 * which comes and goes is told as one.
 *
 * @param heard what has been told, without its figures
 */
record Alert(
    Subject subject, Instant seen, Instant told, List<String> heard, boolean ended, int relapses) {
  private static final Duration QUIET = Duration.ofMinutes(1);
  private static final int MOST_DOUBLINGS = 5;
  private static final int MOST_HEARD = 500;

  /** A node in trouble may have further news, but not more often than this. */
  private static final Duration BETWEEN_NEWS = Duration.ofMinutes(1);

  /** A site or a node, by its name. */
  record Subject(boolean isNode, String name) {
    static Subject of(Concern concern) {
      return concern.site().isEmpty()
          ? new Subject(true, concern.node())
          : new Subject(false, concern.site());
    }
  }

  /**
   * An alert after one more look, with the concerns to tell of now. One that has just ended has
   * none.
   */
  record Step(Alert alert, List<Concern> news) {}

  /** {@code concerns} are all of one subject, and there is at least one. */
  static Step inTrouble(@Nullable Alert before, List<Concern> concerns, Instant now) {
    Subject subject = Subject.of(concerns.get(0));
    Instant seen =
        concerns.stream()
            .map(concern -> requireNonNullElse(concern.last(), now))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    if (before == null || before.ended) {
      return new Step(
          new Alert(
              subject,
              seen,
              now,
              gists(List.of(), concerns),
              false,
              before == null ? 0 : before.relapses + 1),
          concerns);
    }
    // A fault in a node's set-up may stay for months, and must not hide a database that goes down.
    List<Concern> news =
        subject.isNode()
                && !now.isBefore(before.told.plus(BETWEEN_NEWS))
                && before.heard.size() < MOST_HEARD
            ? concerns.stream().filter(concern -> !before.heard.contains(gistOf(concern))).toList()
            : List.of();
    return new Step(
        new Alert(
            subject,
            seen.isAfter(before.seen) ? seen : before.seen,
            news.isEmpty() ? before.told : now,
            gists(before.heard, news),
            false,
            before.relapses),
        news);
  }

  /** For one whose trouble is not to be seen now: the alert as it ends, if it is time. */
  Optional<Alert> endIfQuiet(Instant now) {
    return ended
            || now.isBefore(seen.plus(QUIET.multipliedBy(1L << Math.min(relapses, MOST_DOUBLINGS))))
        ? Optional.empty()
        : Optional.of(new Alert(subject, seen, now, List.of(), true, relapses));
  }

  private static List<String> gists(List<String> known, List<Concern> concerns) {
    return Stream.concat(known.stream(), concerns.stream().map(Alert::gistOf)).distinct().toList();
  }

  /** A problem's cause comes after a colon, and may change while the problem stays. */
  private static String gistOf(Concern concern) {
    return concern.detail().replaceFirst("(?s): .*", "").replaceAll("\\b\\d+\\b", "#");
  }
}
