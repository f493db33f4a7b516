package dev.sitegate.meter;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a {@link PairMeter} has seen in one round, or in several. */
public final class Reading {
  private final long[] counts;
  private final long peakRunning;
  private final long peakRate;
  private final long[] latencies;

  Reading(long[] counts, long peakRunning, long peakRate, long[] latencies) {
    this.counts = counts;
    this.peakRunning = peakRunning;
    this.peakRate = peakRate;
    this.latencies = latencies;
  }

  public Reading plus(Reading other) {
    return new Reading(
        IntStream.range(0, counts.length).mapToLong(i -> counts[i] + other.counts[i]).toArray(),
        Math.max(peakRunning, other.peakRunning),
        Math.max(peakRate, other.peakRate),
        Latencies.sum(latencies, other.latencies));
  }

  /**
   * The counts in the order of {@link Counted}, the most at once, the most a second, and the {@link
   * Latencies}.
   */
  public List<Object> toCells() {
    List<Object> cells = new ArrayList<>();
    Arrays.stream(counts).forEach(cells::add);
    cells.addAll(
        List.of(peakRunning, peakRate, Arrays.stream(latencies).boxed().collect(toList())));
    return cells;
  }
}
