package dev.sitegate.admin.traffic;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.ALWAYS;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.meter.Latencies;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a site, an app or several together have fared, on all nodes.
 *
 * @param site empty where it is not one site's; likewise {@code app}
 * @param running how many requests are under way now
 * @param hanging those of them that have held a thread for four seconds
 * @param p50Millis null if no request was timed; likewise {@code p99Millis}
 */
public record Usage(
    @JsonInclude(NON_EMPTY) String site,
    @JsonInclude(NON_EMPTY) String app,
    @JsonUnwrapped Counts counts,
    int running,
    int hanging,
    @JsonInclude(ALWAYS) @Nullable Double p50Millis,
    @JsonInclude(ALWAYS) @Nullable Double p99Millis) {

  static Usage of(
      String site, String app, Counts counts, List<Usages.Running> now, long[] latencies) {
    return new Usage(
        site,
        app,
        counts,
        now.stream().mapToInt(Usages.Running::running).sum(),
        now.stream().mapToInt(Usages.Running::hanging).sum(),
        percentile(latencies, 50),
        percentile(latencies, 99));
  }

  /** With two digits, since the buckets have no more. */
  private static @Nullable Double percentile(long[] latencies, int percent) {
    Double millis = Latencies.percentileMillis(latencies, percent);
    return millis == null
        ? null
        : BigDecimal.valueOf(millis).round(new MathContext(2)).doubleValue();
  }

  /** Such as "0.43 ms", "120 ms" or "2.4 s", and a dash for none. */
  public static String inWords(@Nullable Double millis) {
    if (millis == null) {
      return "–";
    }
    return BigDecimal.valueOf(millis)
            .movePointLeft(millis < 1_000 ? 0 : 3)
            .stripTrailingZeros()
            .toPlainString()
        + (millis < 1_000 ? " ms" : " s");
  }
}
