package dev.sitegate.live;

import static java.util.stream.Collectors.toList;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.meter.Counted;
import dev.sitegate.meter.FairShare;
import dev.sitegate.meter.PairMeter;
import dev.sitegate.meter.Reading;
import dev.sitegate.meter.SiteMeter;
import dev.sitegate.meter.Timers;
import dev.sitegate.model.App;
import dev.sitegate.model.Change;
import dev.sitegate.model.Kind;
import dev.sitegate.model.NameTable;
import dev.sitegate.model.Site;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Reporter;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a meter for each site of the view, reads them all each round, and hands the readings to the
 * store. A name that is no site's gets none of its own, so made-up names cost no memory.
 */
public final class Traffic implements Replica.Observer {
  /** While the database is away, the oldest minutes make room. */
  private static final int MOST_WAITING = 100_000;

  private static final int ROWS_A_BATCH = 5_000;

  /**
   * In the static store any name is a site. They share so many meters, for the sake of the fair
   * share.
   */
  private static final int UNLISTED_METERS = 256;

  private final List<String> apps;
  private final Clock clock;
  private final @Nullable FairShare fairShare;
  private final RunningRequests running;
  private final Timers timers = new Timers();
  private final List<SiteMeter> unlisted =
      Stream.generate(() -> new SiteMeter("", 1)).limit(UNLISTED_METERS).collect(toList());

  /** Replaced with each view that adds or removes a site, and read by requests. */
  private volatile NameTable<SiteMeter> sites = NameTable.empty();

  /** Those of removed sites, whose timers are still to be taken back. */
  private final Queue<SiteMeter> removed = new ConcurrentLinkedQueue<>();

  /** By feature and site. Few sites use each feature, so these are made at their first request. */
  private final Map<String, Map<String, SiteMeter>> features = new ConcurrentHashMap<>();

  /** By minute, site and app, the oldest first. */
  @GuardedBy("this")
  private final Map<List<Object>, Reading> waiting = new LinkedHashMap<>();

  @GuardedBy("this")
  private long collectedAt = System.nanoTime();

  /** The follower's batch, which it sends again under the same number until it has arrived. */
  private List<List<Object>> batch = List.of();

  private long batches;

  Traffic(List<String> apps, Clock clock, @Nullable FairShare fairShare, NodeReport report) {
    this.apps = apps;
    this.clock = clock;
    this.fairShare = fairShare;
    this.running = new RunningRequests(report);
  }

  /** Null unless it is configured. */
  public @Nullable FairShare fairShare() {
    return fairShare;
  }

  public Timers timers() {
    return timers;
  }

  /** Takes no lock. */
  public PairMeter meterOf(PairView pair) {
    PairMeter kept = pair.meter;
    return kept != null ? kept : lookUp(pair);
  }

  private PairMeter lookUp(PairView pair) {
    String site = pair.site().id();
    SiteMeter known = sites.get(site);
    if (known == null) {
      return unlisted.get(Math.floorMod(site.hashCode(), UNLISTED_METERS)).pair(0);
    }
    PairMeter found = known.pair(pair.app().index());
    pair.meter = found;
    return found;
  }

  /** Counts a request that the application has not had. With no pair, it counts for no site. */
  public void count(@Nullable PairView pair, Counted answer) {
    (pair == null ? unlisted.get(0).pair(0) : meterOf(pair)).count(answer);
  }

  /** Counts a request for a feature, besides its count for the app. */
  public void count(PairView pair, App feature, Counted answer) {
    if (sites.get(pair.site().id()) != null) {
      features
          .computeIfAbsent(feature.id(), none -> new ConcurrentHashMap<>())
          .computeIfAbsent(pair.site().id(), site -> new SiteMeter(site, 1))
          .pair(0)
          .count(answer);
    }
  }

  @Override
  public void moved(View before, View after, CatalogUpdate step) {
    Set<String> ids = new HashSet<>();
    if (step.isReload()) {
      sites.forEach(meter -> ids.add(meter.site()));
      after.catalog().forEachSite(site -> ids.add(site.id()));
    }
    step.changes().stream()
        .map(Change::key)
        .filter(key -> key.kind() == Kind.SITE)
        .forEach(key -> ids.add(key.ownerId()));

    Map<String, @Nullable SiteMeter> changed = new HashMap<>();
    for (String id : ids) {
      Site site = after.catalog().site(id);
      SiteMeter known = sites.get(id);
      if (site == null || known == null) {
        changed.put(id, site == null ? null : new SiteMeter(site.id(), apps.size()));
        Optional.ofNullable(known).ifPresent(removed::add);
      }
    }
    sites = sites.with(changed);
    changed.forEach((site, meter) -> features.values().forEach(bySite -> bySite.remove(site)));
    features.keySet().removeIf(feature -> after.feature(feature) == null);
  }

  /**
   * Moves the counts to the present minute. It must run every few seconds, also while the database
   * is away.
   */
  synchronized void collect() {
    long now = System.nanoTime();
    long minute = TimeUnit.MILLISECONDS.toMinutes(clock.millis());
    List<SiteMeter> all = new ArrayList<>();
    sites.forEach(all::add);
    for (SiteMeter site : all) {
      collect(site, apps, minute, now);
    }
    for (SiteMeter shared : unlisted) {
      collect(shared, List.of(""), minute, now);
    }
    for (Map.Entry<String, Map<String, SiteMeter>> feature : features.entrySet()) {
      for (SiteMeter site : feature.getValue().values()) {
        collect(site, List.of(feature.getKey()), minute, now);
      }
    }
    for (SiteMeter gone = removed.poll(); gone != null; gone = removed.poll()) {
      IntStream.range(0, apps.size())
          .mapToObj(gone::pairIfUsed)
          .filter(Objects::nonNull)
          .forEach(timers::release);
    }
    collectedAt = now;
    running.publish();
  }

  @GuardedBy("this")
  private void collect(SiteMeter site, List<String> names, long minute, long now) {
    for (int app = 0; app < names.size(); app++) {
      PairMeter meter = site.pairIfUsed(app);
      if (meter == null) {
        continue;
      }
      Reading reading = meter.read(now - collectedAt);
      if (reading == null) {
        timers.release(meter);
      } else {
        running.add(site.site(), names.get(app), meter.running(), timers.age(meter, now));
        waiting.merge(List.of(minute, site.site(), names.get(app)), reading, Reading::plus);
        if (waiting.size() > MOST_WAITING) {
          waiting.remove(waiting.keySet().iterator().next());
        }
      }
    }
  }

  private synchronized List<List<Object>> nextBatch() {
    List<List<Object>> rows = new ArrayList<>();
    for (Iterator<Map.Entry<List<Object>, Reading>> all = waiting.entrySet().iterator();
        all.hasNext() && rows.size() < ROWS_A_BATCH;
        all.remove()) {
      Map.Entry<List<Object>, Reading> next = all.next();
      List<Object> row = new ArrayList<>(next.getKey());
      row.addAll(next.getValue().toCells());
      rows.add(row);
    }
    return rows;
  }

  /**
   * Sends a batch of what has been collected, if there is any. Only the follower calls this, after
   * the node has reported.
   */
  void send(Reporter reporter, String nodeId) {
    if (batch.isEmpty()) {
      batch = nextBatch();
      batches++;
    }
    if (!batch.isEmpty()) {
      reporter.traffic(nodeId, batches, batch);
      batch = List.of();
    }
  }
}
