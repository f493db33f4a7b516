package dev.sitegate.admin.traffic;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.http.Params;
import dev.sitegate.text.Text;
import java.time.Duration;
import java.time.Instant;

/** How far back traffic is shown, and in what steps. */
public enum Span {
  HOUR("hour", 60, 1),
  DAY("day", 96, 15),
  MONTH("30 days", 60, 720);

  /** As in "the last hour". */
  public final String words;

  final int steps;
  final int stepMinutes;

  Span(String words, int steps, int stepMinutes) {
    this.words = words;
    this.steps = steps;
    this.stepMinutes = stepMinutes;
  }

  public static Span parse(String word) {
    return Text.constant(Span.class, "a span of time", word);
  }

  /** The one that a query's {@code last} names, or else the hour. */
  public static Span asked(Params query) {
    return requireNonNullElse(query.parse("last", Span::parse), HOUR);
  }

  public Duration step() {
    return Duration.ofMinutes(stepMinutes);
  }

  /** The start of the first step, where the last holds {@code now}. */
  Instant start(Instant now) {
    long seconds = step().toSeconds();
    return Instant.ofEpochSecond((now.getEpochSecond() / seconds - steps + 1) * seconds);
  }

  /** The length of the stored rows that it is made of. */
  int rowMinutes() {
    return this == MONTH ? 60 : 1;
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
