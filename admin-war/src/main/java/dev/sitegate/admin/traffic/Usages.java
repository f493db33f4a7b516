package dev.sitegate.admin.traffic;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.meter.Latencies;
import dev.sitegate.model.Scope;
import dev.sitegate.store.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds the traffic up by site or app, with its latencies and the requests that are running. */
public final class Usages {
  /** What gets a line of its own. */
  public enum By {
    NOTHING,
    SITE,
    APP,
    PAIR;

    boolean site() {
      return this == SITE || this == PAIR;
    }

    private boolean app() {
      return this == APP || this == PAIR;
    }

    String columns() {
      return (site() ? "site" : "''") + ", " + (app() ? "app" : "''");
    }

    Pair keyOf(String site, String app) {
      return new Pair(site() ? site : "", app() ? app : "");
    }
  }

  /** A site and an app, of which either may be empty. */
  public record Pair(String site, String app) {
    static Pair read(ResultSet row) throws SQLException {
      return new Pair(row.getString(1), row.getString(2));
    }
  }

  /** A pair's requests that are under way, on all nodes. */
  public record Running(String site, String app, int running, int hanging) {}

  /**
   * The most that one site has had on one node, at once and in a second, and how many were limited.
   */
  public record Peaks(long atOnce, long aSecond, long limited) {
    public static final Peaks NONE = new Peaks(0, 0, 0);
  }

  /**
   * A pair that has failed within the last minute, with its counts of this minute and the one
   * before.
   */
  public record Failures(String site, String app, Counts counts, Instant last) {}

  private static final int RECENT_MINUTES = 5;

  private final CatalogStore store;
  private final TrafficTable table;

  public Usages(CatalogStore store) {
    this.store = store;
    this.table = new TrafficTable(store);
  }

  /** Adds the latencies and what is running to the counts of a scope's series. */
  public Usage total(Actor actor, Scope owner, String app, Series series) {
    Rows rows =
        new Rows(series.span().rowMinutes(), series.start(), table.sitesOf(actor, owner, app), app);
    return table.whenTallied(
        sql ->
            Usage.of(
                "",
                "",
                series.total(),
                running(sql).stream().filter(now -> rows.covers(now.site(), now.app())).toList(),
                latencies(sql, rows, By.NOTHING).getOrDefault(new Pair("", ""), new long[0])));
  }

  /** The busiest, with those that hang in front. */
  public List<Usage> list(Actor actor, Scope owner, String app, Span span, By by, int most) {
    Rows rows =
        new Rows(span.rowMinutes(), span.start(store.now()), table.sitesOf(actor, owner, app), app);
    return table.whenTallied(sql -> list(sql, rows, by, most));
  }

  /** All of the last five minutes, for these sites or with null for all. */
  public List<Usage> recent(@Nullable Collection<String> sites, By by) {
    return table.whenTallied(sql -> list(sql, recentRows(sites), by, Integer.MAX_VALUE));
  }

  /**
   * Those of the last five minutes that have been limited, or have had so many requests of at least
   * so long.
   */
  public List<Usage> recentlyLimitedOrSlow(Actor actor, Duration slow, int often, int most) {
    Rows rows = recentRows(actor.grant().sites());
    return table.whenTallied(
        sql -> {
          List<String> sites =
              sql.list(
                  row -> row.getString(1),
                  """
                  select site from (
                    select site, limited,
                           case when latencies[cardinality(latencies)] & 127 >= %1$d
                                then (select sum(entry >> 7) from unnest(latencies) entry where entry & 127 >= %1$d) else 0 end as slow
                    from $ns.traffic where %2$s and site <> '') recent
                  group by site having sum(limited) > 0 or sum(slow) >= %3$d order by sum(limited) + sum(slow) desc limit %4$d
                  """
                      .formatted(Latencies.bucketOf(slow.toNanos()), rows.condition(), often, most),
                  rows.parameters());
          return sites.isEmpty()
              ? List.of()
              : list(sql, rows.of(sites), By.PAIR, Integer.MAX_VALUE);
        });
  }

  private Rows recentRows(@Nullable Collection<String> sites) {
    return new Rows(1, store.now().minus(Duration.ofMinutes(RECENT_MINUTES)), sites, "");
  }

  private static List<Usage> list(Sql sql, Rows rows, By by, int most) throws SQLException {
    boolean ofSites = by.site();
    Map<Pair, List<Running>> running =
        running(sql).stream()
            .filter(now -> rows.covers(now.site(), now.app()) && !(ofSites && now.site().isEmpty()))
            .collect(groupingBy(now -> by.keyOf(now.site(), now.app())));
    List<String> hanging =
        running.values().stream()
            .flatMap(List::stream)
            .filter(now -> now.hanging() > 0)
            .map(Running::site)
            .toList();

    Map<Pair, Counts> counts = new HashMap<>();
    running.keySet().forEach(pair -> counts.put(pair, Counts.NONE));
    sql.forEach(
        row -> counts.put(Pair.read(row), Counts.read(row, 4)),
        "select %s, bool_or(site = any (?::text[])), %s from $ns.traffic where %s %s group by 1, 2 order by 3 desc, sum(passed + curtained + refused + failed + limited) desc, 1, 2 limit %d"
            .formatted(
                by.columns(), Counts.SUMS, rows.condition(), ofSites ? "and site <> ''" : "", most),
        rows.parameters(hanging));

    Map<Pair, long[]> latencies =
        latencies(
            sql, ofSites ? rows.of(counts.keySet().stream().map(Pair::site).toList()) : rows, by);
    return counts.entrySet().stream()
        .map(
            each ->
                Usage.of(
                    each.getKey().site(),
                    each.getKey().app(),
                    each.getValue(),
                    running.getOrDefault(each.getKey(), List.of()),
                    latencies.getOrDefault(each.getKey(), new long[0])))
        .sorted(
            Comparator.comparingInt(Usage::hanging)
                .thenComparingLong(usage -> usage.counts().total())
                .reversed()
                .thenComparing(Usage::site)
                .thenComparing(Usage::app))
        .limit(most)
        .toList();
  }

  private static Map<Pair, long[]> latencies(Sql sql, Rows rows, By by) throws SQLException {
    Map<Pair, long[]> found = new HashMap<>();
    sql.forEach(
        row ->
            found.merge(
                Pair.read(row),
                new long[] {Latencies.entry(row.getInt(3), row.getLong(4))},
                Latencies::sum),
        "select site, app, entry & 127, sum(entry >> 7) from (select %s, unnest(latencies) from $ns.traffic where %s) entries (site, app, entry) group by 1, 2, 3"
            .formatted(by.columns(), rows.condition()),
        rows.parameters());
    return found;
  }

  /** How many requests of a scope's sites are under way. */
  public int running(Actor actor, Scope owner, String app) {
    Rows rows = new Rows(1, store.now(), table.sitesOf(actor, owner, app), app);
    return running().stream()
        .filter(now -> rows.covers(now.site(), now.app()))
        .mapToInt(Running::running)
        .sum();
  }

  /** As of each live node's last report. */
  public List<Running> running() {
    return store.database().run(Usages::running);
  }

  private static List<Running> running(Sql sql) throws SQLException {
    return sql.list(
        row -> new Running(row.getString(1), row.getString(2), row.getInt(3), row.getInt(4)),
        """
        select site, app, sum(running), sum(hanging)
        from $ns.node, jsonb_to_recordset(report -> 'running') as pair (site text, app text, running integer, hanging integer)
        where seen > now() - make_interval(secs => ?) group by 1, 2
        """,
        CatalogStore.LIVE_SECONDS);
  }

  /** Of all sites. */
  public List<Failures> failures() {
    return table.whenTallied(
        sql ->
            sql.list(
                row ->
                    new Failures(
                        row.getString(1),
                        row.getString(2),
                        Counts.read(row, 4),
                        row.getTimestamp(3).toInstant()),
                """
                select site, app, max(failed_at), %s from $ns.traffic
                where minutes = 1 and at > now() - interval '2 minutes' and site <> '' and app not like '%%:%%'
                group by 1, 2 having max(failed_at) > now() - interval '1 minute'
                """
                    .formatted(Counts.SUMS)));
  }

  /**
   * Over the last day, by app. The empty name has all apps together, whose peaks are added up by
   * the hour.
   */
  public Map<String, Peaks> peaks(Actor actor, Scope owner, String app) {
    Rows rows =
        new Rows(
            60, store.now().minus(Duration.ofHours(25)), table.sitesOf(actor, owner, app), app);
    Map<String, Peaks> found = new HashMap<>();
    table.whenTallied(
        sql -> {
          sql.forEach(
              row ->
                  found.put(
                      row.getString(1), new Peaks(row.getLong(2), row.getLong(3), row.getLong(4))),
              """
              select coalesce(app, ''), max(at_once), max(a_second), sum(limited)
              from (select app, sum(peak_running) as at_once, sum(peak_rate) as a_second, sum(limited) as limited
                    from $ns.traffic where %s and site <> '' group by site, at, rollup (app)) hours
              group by 1
              """
                  .formatted(rows.condition()),
              rows.parameters());
          return true;
        });
    return found;
  }

  /**
   * All that has ever been counted, at one moment: by app with an empty site, and by app for each
   * of these sites.
   */
  public Map<Pair, Counts> totals(Collection<String> sites) {
    return table
        .whenTallied(
            sql ->
                sql.list(
                    row -> Map.entry(Pair.read(row), Counts.read(row, 3)),
                    """
                    select '', app, passed, curtained, refused, failed, limited from $ns.traffic_total
                    union all select * from $ns.traffic_site_total where site = any (?::text[])
                    """,
                    sites))
        .stream()
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
