package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.traffic.Counts;
import dev.sitegate.admin.traffic.Series;
import dev.sitegate.admin.traffic.Span;
import dev.sitegate.admin.traffic.TrafficReports;
import dev.sitegate.admin.traffic.Usage;
import dev.sitegate.admin.traffic.Usages;
import dev.sitegate.input.Limits;
import dev.sitegate.meter.Counted;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Traffic as stacked bars, with the changes of that time. The bars fill a box that is one wide for
 * each step, and 100 high.
 */
public record Graph(Series series, List<TrafficReports.Mark> marks, List<Usage> apps) {
  private static final double HEIGHT = 100;

  /** Of a site's or group's page, over the span that the query's {@code last} names. */
  public static Graph of(Services services, Exchange exchange, Owner owner) {
    Span span = Span.asked(exchange.query());
    return TrafficReports.unlessLocked(() -> read(services, exchange.actor(), owner, span))
        .orElseGet(
            () ->
                new Graph(new Series(span, services.store.now(), List.of()), List.of(), List.of()));
  }

  /**
   * A group's latencies are too many to add up at each refresh, so it links to the list of its
   * sites.
   */
  private static Graph read(Services services, Actor actor, Owner owner, Span span) {
    Series series = services.traffic.series(actor, owner.scope(), "", span);
    if (actor.isCustomer()) {
      return new Graph(series, List.of(), List.of());
    }
    return new Graph(
        series,
        services.traffic.marks(owner, series.start()),
        owner instanceof Site
            ? services.usages.list(actor, owner.scope(), "", span, Usages.By.PAIR, Limits.APPS)
            : List.of());
  }

  /** Whether the traffic could not be read, because its table is locked. */
  public boolean isLocked() {
    return series.steps().isEmpty();
  }

  /** The SVG path of one answer's part of every bar. */
  public static String bars(Series series, Counted answer) {
    StringBuilder path = new StringBuilder();
    double scale = HEIGHT / Math.max(1, series.peak());
    for (int i = 0; i < series.steps().size(); i++) {
      Counts counts = series.steps().get(i);
      if (counts.of(answer) > 0) {
        long below =
            Arrays.stream(Counted.values())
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
