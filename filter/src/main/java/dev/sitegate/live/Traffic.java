package dev.sitegate.live;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.model.App;
import dev.sitegate.model.Change;
import dev.sitegate.model.Kind;
import dev.sitegate.model.NameTable;
import dev.sitegate.model.Named;
import dev.sitegate.model.Site;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Reporter;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * Counts requests by site, app and answer, and hands the counts to the store. Each site of the view
 * has its counters ready, so counting allocates nothing, and a name that is no site's has none.
 */
public final class Traffic implements Replica.Observer {
  /** What a visitor got. */
  public enum Answer {
    PASSED,
    CURTAINED,
    REFUSED,
    /** A 5xx from the application. */
    FAILED
  }

  private static final int ANSWERS = Answer.values().length;

  /** While the database is away, the oldest minutes make room. */
  private static final int MOST_WAITING = 100_000;

  private static final int ROWS_A_BATCH = 5_000;

  /** One site's counts since they were last collected, by app and answer. */
  private static final class Counters extends Named {
    final String site;
    final AtomicIntegerArray counts;

    Counters(String site, int apps) {
      super(site);
      this.site = site;
      this.counts = new AtomicIntegerArray(apps * ANSWERS);
    }
  }

  private final List<String> apps;
  private final Clock clock;
  private final Counters noSite = new Counters("", 1);

  /** Replaced with each view that adds or removes a site, and read by requests. */
  private volatile NameTable<Counters> sites = NameTable.empty();

  /** By feature and site. Few sites use each feature, so these are made at their first request. */
  private final Map<String, Map<String, Counters>> features = new ConcurrentHashMap<>();

  /** By minute, site and app, the oldest first. */
  @GuardedBy("this")
  private final Map<List<Object>, long[]> waiting = new LinkedHashMap<>();

  /** The follower's batch, which it sends again under the same number until it has arrived. */
  private List<List<Object>> batch = List.of();

  private long batches;

  Traffic(List<String> apps, Clock clock) {
    this.apps = apps;
    this.clock = clock;
  }

  /** Takes no lock. With no pair, the request counts for no site. */
  @SuppressWarnings(
      "EnumOrdinal") // The counters are an array, in the order of the table's columns.
  public void count(@Nullable PairView pair, Answer answer) {
    Counters counters = pair == null ? null : sites.get(pair.site().id());
    if (pair == null || counters == null) {
      noSite.counts.incrementAndGet(answer.ordinal());
    } else {
      counters.counts.incrementAndGet(pair.app().index() * ANSWERS + answer.ordinal());
    }
  }

  /** Counts a request for a feature, besides its count for the app. */
  @SuppressWarnings("EnumOrdinal") // As above.
  public void count(PairView pair, App feature, Answer answer) {
    if (sites.get(pair.site().id()) != null) {
      features
          .computeIfAbsent(feature.id(), none -> new ConcurrentHashMap<>())
          .computeIfAbsent(pair.site().id(), site -> new Counters(site, 1))
          .counts
          .incrementAndGet(answer.ordinal());
    }
  }

  @Override
  public void moved(View before, View after, CatalogUpdate step) {
    Set<String> ids = new HashSet<>();
    if (step.isReload()) {
      sites.forEach(counters -> ids.add(counters.site));
      after.catalog().forEachSite(site -> ids.add(site.id()));
    }
    step.changes().stream()
        .map(Change::key)
        .filter(key -> key.kind() == Kind.SITE)
        .forEach(key -> ids.add(key.ownerId()));
    Map<String, @Nullable Counters> changed = new HashMap<>();
    for (String id : ids) {
      Site site = after.catalog().site(id);
      if (site == null || sites.get(id) == null) {
        changed.put(id, site == null ? null : new Counters(site.id(), apps.size()));
      }
    }
    sites = sites.with(changed);
    changed.forEach((site, counters) -> features.values().forEach(bySite -> bySite.remove(site)));
    features.keySet().removeIf(feature -> after.feature(feature) == null);
  }

  /**
   * Moves the counts to the present minute. It must run every few seconds, also while the database
   * is away.
   */
  synchronized void collect() {
    long minute = TimeUnit.MILLISECONDS.toMinutes(clock.millis());
    collect(noSite, List.of(""), minute);
    List<Counters> all = new ArrayList<>();
    sites.forEach(all::add);
    for (Counters counters : all) {
      collect(counters, apps, minute);
    }
    for (Map.Entry<String, Map<String, Counters>> feature : features.entrySet()) {
      for (Counters counters : feature.getValue().values()) {
        collect(counters, List.of(feature.getKey()), minute);
      }
    }
    for (Iterator<List<Object>> oldest = waiting.keySet().iterator();
        waiting.size() > MOST_WAITING;
        oldest.remove()) {
      oldest.next();
    }
  }

  @GuardedBy("this")
  private void collect(Counters counters, List<String> names, long minute) {
    for (int i = 0; i < counters.counts.length(); i++) {
      if (counters.counts.get(i) != 0) {
        long[] sums =
            waiting.computeIfAbsent(
                List.of(minute, counters.site, names.get(i / ANSWERS)), none -> new long[ANSWERS]);
        sums[i % ANSWERS] += counters.counts.getAndSet(i, 0);
      }
    }
  }

  private synchronized List<List<Object>> nextBatch() {
    List<List<Object>> rows = new ArrayList<>();
    for (Iterator<Map.Entry<List<Object>, long[]>> all = waiting.entrySet().iterator();
        all.hasNext() && rows.size() < ROWS_A_BATCH;
        all.remove()) {
      Map.Entry<List<Object>, long[]> next = all.next();
      List<Object> row = new ArrayList<>(next.getKey());
      Arrays.stream(next.getValue()).forEach(row::add);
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
