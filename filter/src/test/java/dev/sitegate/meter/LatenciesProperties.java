package dev.sitegate.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.assertj.core.data.Percentage;

class LatenciesProperties {
  private static long[] of(List<Long> nanos) {
    Latencies histogram = new Latencies();
    nanos.forEach(each -> histogram.add(each, 1));
    return histogram.drain();
  }

  @Property(seed = "1", tries = 300)
  void twoNodesHistogramsGiveThePercentilesOfAllTheirRequests(
      @ForAll @Size(min = 1, max = 200)
          List<@LongRange(min = 270_000, max = 20_000_000) Long> quick,
      @ForAll @Size(max = 20) List<@LongRange(min = 270_000, max = 120_000_000_000L) Long> slow) {
    List<Long> all = Stream.concat(quick.stream(), slow.stream()).sorted().toList();
    long[] sum = Latencies.sum(of(quick), of(slow));

    assertThat(sum).isEqualTo(of(all));
    for (int percent : List.of(50, 99)) {
      double exact = all.get((all.size() * percent + 99) / 100 - 1) / 1e6;
      assertThat(Latencies.percentileMillis(sum, percent))
          .isCloseTo(exact, Percentage.withPercentage(12.5));
    }
  }

  @Property(seed = "1", tries = 300)
  void anyTimeHasABucket(@ForAll long nanos) {
    assertThat(of(List.of(nanos))).hasSize(1);
  }
}
