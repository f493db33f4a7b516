package dev.sitegate.admin.traffic;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.store.Database;
import dev.sitegate.store.StoreException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the traffic that nodes have reported. */
public final class TrafficReports {
  private static final int MOST_MARKS = 40;
  private static final int BATCHES_A_TALLY = 200;

  /**
   * It takes the start and the step's length, the rows' length and the start again, and the app or
   * the pattern of features. A condition on the sites may follow.
   */
  private static final String STEPS =
      """
      select %s, floor(extract(epoch from at - ?::timestamptz) / ?)::integer,
             sum(passed), sum(curtained), sum(refused), sum(failed)
      from $ns.traffic
      where minutes = ? and at >= ?::timestamptz and %s %s
      group by 1, 2
      """;

  /** A revision that changed something about a site or group. */
  public record Mark(long revision, Instant at, boolean ofGroup) {}

  private final CatalogStore store;

  public TrafficReports(CatalogStore store) {
    this.store = store;
  }

  /**
   * The traffic of a site, of the sites that are in a group now, or in the app-wide scope of all
   * that the actor sees.
   *
   * @param app an app or a feature; empty for all apps, whose counts include their features'
   */
  public Series series(Actor actor, Scope owner, String app, Span span) {
    Catalog catalog = store.read();
    if (!app.isEmpty()) {
      CatalogStore.app(catalog, app);
    }
    Collection<String> sites = actor.grant().sites();
    if (!owner.isAppWide()) {
      Owner found = CatalogStore.owner(actor, catalog, owner);
      sites =
          found instanceof Group
              ? catalog.sitesIn(found.id()).stream().map(Site::id).toList()
              : List.of(owner.id());
    }
    return requireNonNull(read("''", List.of(""), sites, app, span).get(""));
  }

  /** The last hour of each of these sites, which the actor sees. */
  public Map<String, Series> lastHourOf(List<Site> sites, String app) {
    List<String> ids = sites.stream().map(Site::id).toList();
    return read("site", ids, ids, app, Span.HOUR);
  }

  private Map<String, Series> read(
      String column,
      List<String> names,
      @Nullable Collection<String> sites,
      String app,
      Span span) {
    Instant start = span.start(store.now());
    Map<String, Series> all = new HashMap<>();
    names.forEach(
        name ->
            all.put(
                name,
                new Series(
                    span, start, new ArrayList<>(Collections.nCopies(span.steps, Counts.NONE)))));
    List<Object> parameters =
        new ArrayList<>(
            List.of(
                start,
                span.step().toSeconds(),
                span.rowMinutes(),
                start,
                app.isEmpty() ? "%:%" : app));
    Optional.ofNullable(sites).ifPresent(parameters::add);
    whenTallied(
        sql -> {
          sql.forEach(
              row -> {
                List<Counts> steps = requireNonNull(all.get(row.getString(1))).steps();
                // The database's clock may be a little ahead of ours.
                int step = Math.min(row.getInt(2), span.steps - 1);
                steps.set(step, steps.get(step).plus(Counts.read(row, 3)));
              },
              STEPS.formatted(
                  column,
                  app.isEmpty() ? "app not like ?" : "app = ?",
                  sites == null ? "" : "and site in (select unnest(?))"),
              parameters.toArray());
          return true;
        });
    return all;
  }

  /**
   * Reads, once what nodes have left in the inbox is added up. Readers who waited for a locked
   * table would use up the connections that a change needs.
   */
  private <T> T whenTallied(Database.Work<T> reading) {
    try {
      int tallied;
      do {
        tallied =
            briefly(
                sql ->
                    sql.first(row -> row.getInt(1), "select $ns.tally_traffic(?)", BATCHES_A_TALLY)
                        .orElseThrow());
      } while (tallied == BATCHES_A_TALLY);
    } catch (StoreException e) {
      if (!e.isReadOnly()) {
        throw e;
      }
    }
    return briefly(reading);
  }

  private <T> T briefly(Database.Work<T> work) {
    try {
      return store
          .database()
          .transaction(
              sql -> {
                sql.execute("set local lock_timeout = '1s'; set local jit = off");
                return work.run(sql);
              });
    } catch (StoreException e) {
      throw e.isLockTimeout()
          ? new Refusal(
              Refusal.Why.BUSY, "The traffic cannot be read just now, because its table is locked")
          : e;
    }
  }

  /** For a page that is of use without the traffic. Empty while its table is locked. */
  public static <T> Optional<T> unlessLocked(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (Refusal refusal) {
      if (refusal.why() != Refusal.Why.BUSY) {
        throw refusal;
      }
      return Optional.empty();
    }
  }

  /**
   * The latest changes since then to a site or group, to a site's groups, or to whole apps'
   * statuses and values.
   */
  public List<Mark> marks(Owner owner, Instant since) {
    List<String> groups = owner instanceof Site site ? site.groups() : List.of(owner.id());
    String ownSite = owner instanceof Site ? owner.id() : "";
    return store
        .database()
        .list(
            row -> new Mark(row.getLong(1), row.getTimestamp(2).toInstant(), row.getBoolean(3)),
            """
            select number, at, bool_and(kind like 'group%') from $ns.revision join $ns.change on revision = number
            where at >= ?::timestamptz and site = any (?::text[] || array[?, '']) and before is distinct from after
              and case when kind like 'group%' then site = any (?::text[])
                       when site = '' then kind in ('app', 'app_value') else site = ? end
            group by number order by number desc limit ?
            """,
            since,
            groups,
            ownSite,
            groups,
            ownSite,
            MOST_MARKS);
  }

  /** All that has ever been counted, by app. The empty name has the requests that named no site. */
  public Map<String, Counts> totals() {
    store.database().execute("select $ns.try_tally_traffic(?)", BATCHES_A_TALLY);
    return store
        .database()
        .list(
            row -> Map.entry(row.getString(1), Counts.read(row, 2)),
            "select app, passed, curtained, refused, failed from $ns.traffic_total")
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
