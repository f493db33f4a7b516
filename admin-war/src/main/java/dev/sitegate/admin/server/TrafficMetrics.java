package dev.sitegate.admin.server;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.attention.Concern;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.traffic.Counts;
import dev.sitegate.admin.traffic.Span;
import dev.sitegate.admin.traffic.Usage;
import dev.sitegate.admin.traffic.Usages;
import dev.sitegate.admin.traffic.Usages.Pair;
import dev.sitegate.meter.Counted;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Names;
import dev.sitegate.model.Scope;
import dev.sitegate.text.Text;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The metrics of the nodes' requests. They are by app, so that no number of sites adds a series,
 * and on request also by the busiest sites.
 */
final class TrafficMetrics {
  private static final int BUSIEST = 100;

  private final Services services;

  /** What the last scrape by site has read. */
  @GuardedBy("this")
  private Map<Pair, Counts> lastRead = Map.of();

  /** By app, what has been given out as the sum of the other sites. */
  @GuardedBy("this")
  private final Map<String, Counts> others = new HashMap<>();

  TrafficMetrics(Services services) {
    this.services = services;
  }

  /** The series come and go with the sites, so each scrape has a registry of its own. */
  synchronized String scrape(Actor actor, Catalog catalog, boolean bySite) {
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    try {
      List<String> sites =
          bySite
              ? services
                  .usages
                  .list(actor, Scope.APP_WIDE, "", Span.HOUR, Usages.By.SITE, BUSIEST)
                  .stream()
                  .map(Usage::site)
                  .toList()
              : List.of();
      Map<Pair, Counts> totals = services.usages.totals(sites);
      (bySite ? withOthers(totals) : totals)
          .forEach(
              (pair, counts) -> {
                if (pair.app().isEmpty() || catalog.apps().containsKey(pair.app())) {
                  count(
                      registry,
                      tags(pair.site(), pair.app(), bySite && !Names.isFeature(pair.app())),
                      Names.isFeature(pair.app()),
                      counts);
                }
              });
      services
          .usages
          .recent(bySite ? sites : null, bySite ? Usages.By.PAIR : Usages.By.APP)
          .stream()
          .filter(usage -> catalog.apps().containsKey(usage.app()))
          .forEach(usage -> time(registry, tags(usage.site(), usage.app(), bySite), usage));
      attend(registry, services.attention.list(actor), bySite);
      return registry.scrape();
    } finally {
      registry.close();
    }
  }

  /**
   * Gives each app's total less its listed sites' in place of the whole. A counter must not jump as
   * a site joins or leaves the list, so that rest grows only by what has been added since the last
   * scrape.
   */
  @GuardedBy("this")
  private Map<Pair, Counts> withOthers(Map<Pair, Counts> totals) {
    Map<Pair, Counts> shown = new HashMap<>(totals);
    totals.forEach(
        (pair, counts) -> {
          if (pair.site().isEmpty()) {
            others.merge(
                pair.app(), counts.minus(lastRead.getOrDefault(pair, Counts.NONE)), Counts::plus);
          }
        });
    totals.forEach(
        (pair, counts) -> {
          boolean isFirstOfApp = !lastRead.containsKey(new Pair("", pair.app()));
          Counts grown =
              counts.minus(lastRead.getOrDefault(pair, isFirstOfApp ? Counts.NONE : counts));
          // A site that has been removed and added again begins anew.
          if (!pair.site().isEmpty()
              && Arrays.stream(Counted.values()).allMatch(answer -> grown.of(answer) >= 0)) {
            others.computeIfPresent(pair.app(), (app, rest) -> rest.minus(grown));
          }
        });
    others.forEach((app, rest) -> shown.put(new Pair("", app), rest));
    lastRead = totals;
    return shown;
  }

  private static Tags tags(String site, String app, boolean bySite) {
    return bySite ? Tags.of("app", app, "site", site) : Tags.of("app", app);
  }

  /** A feature's stand apart, since its requests count for its app too. */
  private static void count(MeterRegistry registry, Tags tags, boolean ofFeature, Counts counts) {
    for (Counted answer : Counted.values()) {
      Counter.builder(ofFeature ? "sitegate.feature.requests" : "sitegate.site.requests")
          .description("Requests on gated routes, on all nodes")
          .tags(tags.and("outcome", Text.word(answer)))
          .register(registry)
          .increment((double) counts.of(answer));
    }
  }

  private static void time(MeterRegistry registry, Tags tags, Usage usage) {
    gauge(registry, "sitegate.site.running", "Requests that are under way", tags, usage.running());
    gauge(
        registry,
        "sitegate.site.hanging",
        "Requests that have held a thread for four seconds",
        tags,
        usage.hanging());
    Double p50 = usage.p50Millis();
    Double p99 = usage.p99Millis();
    if (p50 != null && p99 != null) {
      gauge(
          registry,
          "sitegate.site.p50.seconds",
          "The median latency of the last five minutes",
          tags,
          p50 / 1_000);
      gauge(
          registry,
          "sitegate.site.p99.seconds",
          "The 99th percentile of the last five minutes",
          tags,
          p99 / 1_000);
    }
  }

  private static void attend(MeterRegistry registry, List<Concern> concerns, boolean bySite) {
    for (Concern.Kind kind : EnumSet.complementOf(EnumSet.of(Concern.Kind.NODE))) {
      List<String> sites =
          concerns.stream()
              .filter(concern -> concern.kind() == kind)
              .map(Concern::site)
              .distinct()
              .toList();
      gauge(
          registry,
          "sitegate.attention.sites",
          "Sites that need attention",
          Tags.of("kind", kind.toString()),
          sites.size());
      sites.stream()
          .limit(bySite ? BUSIEST : 0)
          .forEach(
              site ->
                  gauge(
                      registry,
                      "sitegate.site.attention",
                      "1 while the site needs attention",
                      Tags.of("kind", kind.toString(), "site", site),
                      1));
    }
  }

  private static void gauge(
      MeterRegistry registry, String name, String description, Tags tags, double value) {
    Gauge.builder(name, () -> value).description(description).tags(tags).register(registry);
  }
}
