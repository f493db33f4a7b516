package dev.sitegate.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.edit.LimitEdits;
import dev.sitegate.live.Node;
import dev.sitegate.model.LimitInForce;
import dev.sitegate.model.RequestLimit;
import dev.sitegate.model.Scope;
import dev.sitegate.testing.Sites;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PairMeterTest {
  private final SiteMeter site = new SiteMeter("acme", 2);
  private final Timers timers = new Timers();

  private static LimitInForce limit(String app, int concurrent, int rate) {
    Node node = Sites.node();
    node.write(
        draft ->
            LimitEdits.change(
                draft, Scope.site("acme"), app, old -> new RequestLimit(concurrent, rate)));
    return node.view().find("acme", node.view().indexOf("shop")).limit();
  }

  private static long admitted(int tries, PairMeter meter, LimitInForce limit, FairShare share) {
    return IntStream.range(0, tries).filter(i -> meter.enter(limit, share)).count();
  }

  @Test
  void aLimitWithNoAppCountsAllOfASitesAppsAndWhatRanBeforeIt() {
    site.pair(0).enter(null, null);
    assertThat(admitted(9, site.pair(1), limit("", 3, 0), null)).isEqualTo(2);
    assertThat(admitted(9, site.pair(1), limit("shop", 3, 0), null)).isEqualTo(1);
  }

  @Test
  void aRateAdmitsOneSecondsWorthAtOnceAndThenMoreAsTimePasses() {
    LimitInForce limit = limit("shop", 0, 5);
    long began = System.nanoTime();
    long burst = admitted(1_000, site.pair(0), limit, null);

    assertThat(burst).isBetween(5L, 5 + (System.nanoTime() - began) / 200_000_000);
    assertThat(site.pair(0).running()).isEqualTo(burst);
    await().until(() -> site.pair(0).enter(limit, null));
  }

  @Test
  void racingRequestsNeverPassALimitNorLoseAPlace() {
    LimitInForce limit = limit("", 2, 0);
    FairShare share = new FairShare(4);
    AtomicInteger inside = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    List<CompletableFuture<Void>> threads =
        IntStream.range(0, 6)
            .mapToObj(
                thread ->
                    CompletableFuture.runAsync(
                        () -> {
                          PairMeter meter = site.pair(thread % 2);
                          for (int i = 0; i < 50_000; i++) {
                            if (meter.enter(limit, share)) {
                              most.accumulateAndGet(inside.incrementAndGet(), Math::max);
                              inside.decrementAndGet();
                              meter.leaveThread(share, null);
                              meter.end(i % 2 == 0 ? Counted.PASSED : Counted.FAILED, null);
                            }
                          }
                        },
                        task -> new Thread(task).start()))
            .toList();
    threads.forEach(CompletableFuture::join);

    assertThat(most.get()).isBetween(1, 2);
    assertThat(site.running()).isZero();
    assertThat(admitted(9, site.pair(0), null, share)).isEqualTo(3);
  }

  @Test
  void slowSitesGetThreeQuartersAndThenLessAndLessButAnotherAlwaysGetsAThread() {
    FairShare share = new FairShare(200);
    assertThat(
            Stream.of("a", "b", "c", "d")
                .map(name -> admitted(500, new SiteMeter(name, 1).pair(0), null, share)))
        .containsExactly(150L, 40L, 8L, 1L);
  }

  @Test
  void atSaturationOnlyASiteAboveAnEqualPartIsRefused() {
    FairShare share = new FairShare(200);
    PairMeter big = site.pair(0);
    admitted(60, big, null, share);
    IntStream.range(0, 9)
        .forEach(
            i ->
                assertThat(admitted(10, new SiteMeter("s" + i, 1).pair(0), null, share))
                    .isEqualTo(10));

    assertThat(big.enter(null, share)).isFalse();
    assertThat(admitted(10, new SiteMeter("new", 1).pair(0), null, share)).isEqualTo(10);
  }

  @Test
  void onlyWhatKeepsItsThreadForSecondsHangs() {
    PairMeter meter = site.pair(0);
    List<Stopwatch> old = Stream.generate(() -> meter.time(timers)).limit(3).toList();
    assertThat(timers.age(meter, 0)).isZero();
    meter.time(timers);
    meter.leaveThread(null, old.get(0));

    assertThat(
            LongStream.of(2, 4, 6)
                .mapToInt(second -> timers.age(meter, TimeUnit.SECONDS.toNanos(second))))
        .containsExactly(0, 2, 3);
  }

  @Test
  void aVeryBusyPairsSampleStandsForAllItsRequests() {
    PairMeter meter = site.pair(0);
    for (int i = 0; i < 200_000; i++) {
      meter.enter(null, null);
      Stopwatch watch = meter.time(timers);
      meter.leaveThread(null, watch);
      meter.end(Counted.PASSED, watch);
    }
    assertThat(Arrays.stream(meter.timer.latencies.drain()).map(entry -> entry >> 7).sum())
        .isBetween(180_000L, 220_000L);
  }

  @Test
  void aHundredThousandSitesShareABoundedNumberOfTimers() {
    List<PairMeter> all =
        IntStream.range(0, 100_000).mapToObj(i -> new SiteMeter("s" + i, 1).pair(0)).toList();
    assertThat(all.stream().filter(meter -> meter.time(timers) != null).count())
        .isEqualTo(Timers.MOST);

    timers.release(all.get(0));
    assertThat(all.get(99_999).time(timers)).isNotNull();
  }
}
