package dev.sitegate.meter;

import java.util.concurrent.atomic.AtomicInteger;

/** Times one request. It may stand for several that are not timed. */
public final class Stopwatch {
  final long began = System.nanoTime();
  final int weight;

  /** Counts the requests that began in the same round, and still hold their threads. */
  final AtomicInteger cohort;

  Stopwatch(int weight, AtomicInteger cohort) {
    this.weight = weight;
    this.cohort = cohort;
    cohort.incrementAndGet();
  }
}
