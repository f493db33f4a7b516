package dev.sitegate.pools;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitersTest {
  private final AtomicLong nanos = new AtomicLong();
  private final Waiters waiters = new Waiters(20, nanos::get);

  private long turnedAwayAfter(int served) {
    assertThat(IntStream.range(0, 200)).allMatch(i -> waiters.enter());
    IntStream.range(0, served).forEach(i -> waiters.leave(true));
    nanos.addAndGet(TimeUnit.SECONDS.toNanos(2));
    return IntStream.range(served, 200).filter(i -> waiters.turnAway()).count();
  }

  @ParameterizedTest
  @CsvSource({"0, 180", "10, 170", "40, 0"})
  void aLongQueueStaysOnlyIfItsEndWillBeServedInTime(int served, long turnedAway) {
    assertThat(turnedAwayAfter(served)).isEqualTo(turnedAway);
    assertThat(waiters.enter()).isEqualTo(turnedAway == 0);
  }

  @Test
  void aJamEndsWithItsQueue() {
    turnedAwayAfter(0);
    IntStream.range(0, 20).forEach(i -> waiters.leave(true));

    assertThat(IntStream.range(0, 200)).allMatch(i -> waiters.enter());
  }
}
