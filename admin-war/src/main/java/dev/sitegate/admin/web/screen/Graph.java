package dev.sitegate.admin.web.screen;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.traffic.Counts;
import dev.sitegate.admin.traffic.Series;
import dev.sitegate.admin.traffic.Span;
import dev.sitegate.admin.traffic.TrafficReports;
import dev.sitegate.live.Traffic;
import dev.sitegate.model.Owner;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Traffic as stacked bars, with the changes of that time. The bars fill a box that is one wide for
 * each step, and 100 high.
 */
public record Graph(Series series, List<TrafficReports.Mark> marks) {
  private static final double HEIGHT = 100;

  /** Of a site's or group's page, over the span that the query's {@code last} names. */
  public static Graph of(Services services, Exchange exchange, Owner owner) {
    Span span = requireNonNullElse(exchange.query().parse("last", Span::parse), Span.HOUR);
    return TrafficReports.unlessLocked(
            () -> services.traffic.series(exchange.actor(), owner.scope(), "", span))
        .map(
            series ->
                new Graph(
                    series,
                    exchange.actor().isCustomer()
                        ? List.of()
                        : services.traffic.marks(owner, series.start())))
        .orElseGet(() -> new Graph(new Series(span, services.store.now(), List.of()), List.of()));
  }

  /** Whether the traffic could not be read, because its table is locked. */
  public boolean isLocked() {
    return series.steps().isEmpty();
  }

  /** The SVG path of one answer's part of every bar. */
  public static String bars(Series series, Traffic.Answer answer) {
    StringBuilder path = new StringBuilder();
    double scale = HEIGHT / Math.max(1, series.peak());
    for (int i = 0; i < series.steps().size(); i++) {
      Counts counts = series.steps().get(i);
      if (counts.of(answer) > 0) {
        long below =
            Arrays.stream(Traffic.Answer.values())
                .filter(other -> other.compareTo(answer) < 0)
                .mapToLong(counts::of)
                .sum();
        // One failure among thousands must still show.
        double height = Math.max(1, counts.of(answer) * scale);
        path.append(
            String.format(
                Locale.ROOT,
                "M%d.1 %.1fh.8v%.1fh-.8z",
                i,
                Math.max(0, HEIGHT - below * scale - height),
                height));
      }
    }
    return path.toString();
  }

  /** Where a moment lies, in steps from the left. */
  public String x(Instant at) {
    return String.format(
        Locale.ROOT,
        "%.2f",
        Duration.between(series.start(), at).toSeconds()
            / (double) series.span().step().toSeconds());
  }

  /** How long a bar is, as in "a minute". */
  public String step() {
    long minutes = series.span().step().toMinutes();
    return minutes == 1
        ? "a minute"
        : minutes < 60 ? "in " + minutes + " minutes" : "in " + minutes / 60 + " hours";
  }
}
