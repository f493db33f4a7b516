package dev.sitegate.meter;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A histogram of how long requests took. It has four buckets to each doubling, so a bucket's middle
 * is within 12 % of all that lies in it, from a quarter of a millisecond to two minutes. Histograms
 * add up exactly, which percentiles do not.
 *
 * <p>Outside a node, one is a list of its used buckets in their order, each as {@code count * 128 +
 * bucket}. The database holds that form, so neither it nor the buckets may ever change.
 */
public final class Latencies {
  private static final int BUCKETS = 80;
  private static final int BUCKET_BITS = 7;

  /** The first buckets are 2^16 ns wide. */
  private static final int UNIT_BITS = 16;

  private final AtomicIntegerArray counts = new AtomicIntegerArray(BUCKETS);

  Latencies() {}

  public static int bucketOf(long nanos) {
    long units = Math.max(0, nanos) >>> UNIT_BITS;
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(units) - 3);
    return (int) Math.min(BUCKETS - 1, 4L * shift + (units >>> shift));
  }

  private static double middleMillis(int bucket) {
    int shift = Math.max(0, bucket / 4 - 1);
    return Math.scalb(bucket - 4 * shift + 0.5, shift + UNIT_BITS) / 1e6;
  }

  void add(long nanos, int weight) {
    counts.addAndGet(bucketOf(nanos), weight);
  }

  /** Takes out what it has. */
  long[] drain() {
    return IntStream.range(0, BUCKETS)
        .filter(bucket -> counts.get(bucket) != 0)
        .mapToLong(bucket -> entry(bucket, counts.getAndSet(bucket, 0)))
        .toArray();
  }

  public static long entry(int bucket, long count) {
    return count << BUCKET_BITS | bucket;
  }

  private static int bucketIn(long entry) {
    return (int) (entry & ((1 << BUCKET_BITS) - 1));
  }

  public static long[] sum(long[] one, long[] other) {
    if (one.length == 0 || other.length == 0) {
      return one.length == 0 ? other : one;
    }
    long[] all = new long[1 << BUCKET_BITS];
    LongStream.concat(Arrays.stream(one), Arrays.stream(other))
        .forEach(entry -> all[bucketIn(entry)] += entry >>> BUCKET_BITS);
    return IntStream.range(0, all.length)
        .filter(bucket -> all[bucket] != 0)
        .mapToLong(bucket -> entry(bucket, all[bucket]))
        .toArray();
  }

  /** The time within which so many percent of the requests ended. Null if there were none. */
  public static @Nullable Double percentileMillis(long[] histogram, int percent) {
    long total = Arrays.stream(histogram).map(entry -> entry >>> BUCKET_BITS).sum();
    long seen = 0;
    for (long entry : histogram) {
      seen += entry >>> BUCKET_BITS;
      if (seen * 100 >= total * percent) {
        return middleMillis(bucketIn(entry));
      }
    }
    return null;
  }
}
