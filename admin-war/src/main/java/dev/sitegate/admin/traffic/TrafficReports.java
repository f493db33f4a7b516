package dev.sitegate.admin.traffic;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the traffic that nodes have reported. */
public final class TrafficReports {
  private static final int MOST_MARKS = 40;

  /** It takes the start and the step's length, and then what its {@link Rows} take. */
  private static final String STEPS =
      "select %s, floor(extract(epoch from at - ?::timestamptz) / ?)::integer, %s from $ns.traffic"
          + " where %s group by 1, 2";

  /** A revision that changed something about a site or group. */
  public record Mark(long revision, Instant at, boolean ofGroup) {}

  private final CatalogStore store;
  private final TrafficTable table;

  public TrafficReports(CatalogStore store) {
    this.store = store;
    this.table = new TrafficTable(store);
  }

  /**
   * The traffic of a site, of the sites that are in a group now, or in the app-wide scope of all
   * that the actor sees.
   *
   * @param app an app or a feature; empty for all apps, whose counts include their features'
   */
  public Series series(Actor actor, Scope owner, String app, Span span) {
    return requireNonNull(
        read("''", List.of(""), table.sitesOf(actor, owner, app), app, span).get(""));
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
    Rows rows = new Rows(span.rowMinutes(), start, sites, app);
    table.whenTallied(
        sql -> {
          sql.forEach(
              row -> {
                List<Counts> steps = requireNonNull(all.get(row.getString(1))).steps();
                // The database's clock may be a little ahead of ours.
                int step = Math.min(row.getInt(2), span.steps - 1);
                steps.set(step, steps.get(step).plus(Counts.read(row, 3)));
              },
              STEPS.formatted(column, Counts.SUMS, rows.condition()),
              rows.parameters(start, span.step().toSeconds()));
          return true;
        });
    return all;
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
}
