package dev.sitegate.admin.attention;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.traffic.TrafficReports;
import dev.sitegate.admin.traffic.Usage;
import dev.sitegate.admin.traffic.Usages;
import dev.sitegate.meter.Timers;
import dev.sitegate.model.Catalog;
import dev.sitegate.text.Text;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds what needs attention now, in the traffic and in the nodes' reports. */
public final class Attention {
  /** One or two may be downloads. */
  private static final int LEAST_HANGING = 3;

  private static final int LEAST_FAILED = 5;
  private static final int LEAST_FAILED_PERCENT = 10;
  private static final Duration SLOW = Duration.ofSeconds(1);

  /** The first request after a start is often slow, and on a quiet site it is the whole p99. */
  private static final int LEAST_SLOW = 3;

  private static final int MOST_LIMITED_OR_SLOW = 200;

  private final CatalogStore store;
  private final Usages usages;

  public Attention(CatalogStore store, Usages usages) {
    this.store = store;
    this.usages = usages;
  }

  /**
   * The most urgent first. Problems of nodes name sites, so those who are limited to some see none.
   */
  public List<Concern> list(Actor actor) {
    Stream<Concern> ofTraffic =
        TrafficReports.unlessLocked(
                () ->
                    Stream.concat(
                        failing(),
                        usages
                            .recentlyLimitedOrSlow(actor, SLOW, LEAST_SLOW, MOST_LIMITED_OR_SLOW)
                            .stream()
                            .flatMap(Attention::limitedOrSlow)))
            .orElseGet(Stream::empty);
    return sorted(
        Stream.concat(reported(), ofTraffic)
            .filter(
                concern ->
                    concern.site().isEmpty() ? actor.seesEverySite() : actor.sees(concern.site())));
  }

  /** Those that a webhook is told of. */
  List<Concern> alarming() {
    return sorted(Stream.concat(reported(), failing()));
  }

  private List<Concern> sorted(Stream<Concern> concerns) {
    List<Concern> all = concerns.toList();
    Catalog catalog = all.isEmpty() ? Catalog.EMPTY : store.read();
    return all.stream()
        .filter(
            concern -> concern.kind() == Concern.Kind.NODE || catalog.site(concern.site()) != null)
        .sorted(
            Comparator.comparing(Concern::kind)
                .thenComparingDouble(concern -> -concern.weight())
                .thenComparing(Concern::site)
                .thenComparing(Concern::node))
        .toList();
  }

  private Stream<Concern> reported() {
    return Stream.of(hanging(), notStarted(), ofNodes()).flatMap(List::stream);
  }

  private List<Concern> hanging() {
    return usages.running().stream()
        .filter(now -> now.hanging() >= LEAST_HANGING)
        .map(
            now ->
                Concern.ofSite(
                    Concern.Kind.HANGING,
                    now.site(),
                    now.app(),
                    Text.count(now.hanging(), "request")
                        + " have had no answer for over "
                        + Timers.HANGING_SECONDS
                        + " seconds",
                    now.hanging()))
        .toList();
  }

  private Stream<Concern> failing() {
    return usages.failures().stream()
        .filter(
            pair ->
                pair.counts().failed() >= LEAST_FAILED
                    && pair.counts().failed() * 100
                        >= pair.counts().served() * LEAST_FAILED_PERCENT)
        .map(
            pair ->
                new Concern(
                    Concern.Kind.FAILING,
                    pair.site(),
                    pair.app(),
                    "",
                    String.format(
                        Locale.ROOT,
                        "%,d of its last %s have failed",
                        pair.counts().failed(),
                        Text.count(pair.counts().served(), "request")),
                    (double) pair.counts().failed(),
                    pair.last()));
  }

  private static Stream<Concern> limitedOrSlow(Usage usage) {
    Stream.Builder<Concern> found = Stream.builder();
    long limited = usage.counts().limited();
    Double p99 = usage.p99Millis();
    if (limited > 0) {
      found.add(
          Concern.ofSite(
              Concern.Kind.LIMITED,
              usage.site(),
              usage.app(),
              Text.count(limited, "request") + " got 429 in the last five minutes",
              (double) limited));
    }
    if (p99 != null && p99 >= SLOW.toMillis()) {
      found.add(
          Concern.ofSite(
              Concern.Kind.SLOW,
              usage.site(),
              usage.app(),
              "p99 is "
                  + Usage.inWords(p99)
                  + " and p50 "
                  + Usage.inWords(usage.p50Millis())
                  + ", in the last five minutes",
              p99));
    }
    return found.build();
  }

  /** The cause stays on the page of nodes, since it may be nothing for a site's own webhook. */
  private List<Concern> notStarted() {
    return store
        .database()
        .list(
            row ->
                Concern.ofSite(
                    Concern.Kind.NOT_STARTED,
                    row.getString(1),
                    row.getString(2),
                    "Its context did not start on " + Text.count(row.getInt(3), "node"),
                    row.getInt(3)),
            """
            select context ->> 'site', context ->> 'app', count(*)
            from $ns.node, jsonb_array_elements(report -> 'contexts') context
            where seen > now() - make_interval(secs => ?) and context ->> 'state' = 'failed' group by 1, 2
            """,
            CatalogStore.LIVE_SECONDS);
  }

  private List<Concern> ofNodes() {
    return store
        .database()
        .list(
            row ->
                new Concern(Concern.Kind.NODE, "", "", row.getString(1), row.getString(2), 0, null),
            """
            select distinct coalesce(report ->> 'name', ''), problem
            from $ns.node, jsonb_array_elements_text($ns.problems_of(report)) problem
            where seen > now() - make_interval(secs => ?) order by 1, 2
            """,
            CatalogStore.LIVE_SECONDS);
  }
}
