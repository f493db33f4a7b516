package dev.sitegate.meter;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps one site from taking all of the container's threads. Below three quarters of them it does
 * nothing. From there on a site gets no more than an equal part among the sites that hold any, nor
 * the last of what is free. A site that holds none always gets one.
 */
public final class FairShare {
  private static final long ONE_SITE = 1L << Integer.SIZE;

  private final int threads;
  private final int crowded;

  /** The busy threads in the low half, and in the high half the sites that hold them. */
  private final AtomicLong load = new AtomicLong();

  public FairShare(int threads) {
    this.threads = threads;
    this.crowded = threads - threads / 4;
  }

  /** If it admits the request, the caller must {@link #leave} as the thread is free again. */
  boolean enter(SiteMeter site) {
    int held = site.addThreads(1);
    long now = load.addAndGet(held == 0 ? ONE_SITE + 1 : 1);
    int busy = (int) now;
    if (held == 0 || busy <= crowded) {
      return true;
    }
    // The last bound leaves a fifth of what is free, so that a second slow site cannot take the
    // rest.
    int equalPart = threads / Math.max(1, (int) (now >> Integer.SIZE));
    if (held < Math.min(Math.min(crowded, equalPart), 4 * (threads - busy))) {
      return true;
    }
    leave(site);
    return false;
  }

  void leave(SiteMeter site) {
    load.addAndGet(site.addThreads(-1) == 1 ? -ONE_SITE - 1 : -1);
  }
}
