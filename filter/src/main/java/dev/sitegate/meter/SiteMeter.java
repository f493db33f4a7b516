package dev.sitegate.meter;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.model.Named;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** One site's meters. That of an app is made at the app's first request. */
public final class SiteMeter extends Named {
  private static final AtomicIntegerFieldUpdater<SiteMeter> THREADS =
      AtomicIntegerFieldUpdater.newUpdater(SiteMeter.class, "threads");

  private final String site;

  /** By the app's index. One more, at the end, keeps the rate of all apps together. */
  private final AtomicReferenceArray<@Nullable PairMeter> pairs;

  /** How many it holds, while the fair share is on. */
  @SuppressWarnings("UnusedVariable") // Its updater reads it.
  private volatile int threads;

  public SiteMeter(String site, int apps) {
    super(site);
    this.site = site;
    this.pairs = new AtomicReferenceArray<>(apps + 1);
  }

  public String site() {
    return site;
  }

  public PairMeter pair(int app) {
    PairMeter known = pairs.get(app);
    if (known != null) {
      return known;
    }
    PairMeter fresh = new PairMeter(this);
    return requireNonNullElse(pairs.compareAndExchange(app, null, fresh), fresh);
  }

  /** Null if the app has had no request. */
  public @Nullable PairMeter pairIfUsed(int app) {
    return pairs.get(app);
  }

  PairMeter allApps() {
    return pair(pairs.length() - 1);
  }

  int running() {
    int sum = 0;
    for (int app = 0; app < pairs.length() - 1; app++) {
      PairMeter pair = pairs.get(app);
      sum += pair == null ? 0 : pair.running();
    }
    return sum;
  }

  /** Gives how many it held before. */
  int addThreads(int more) {
    return THREADS.getAndAdd(this, more);
  }
}
