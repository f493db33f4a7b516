package dev.sitegate.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  @Test
  void aRepeatedTaskOutlastsAnError() {
    ScheduledExecutorService thread = Threads.named("test").single();
    AtomicInteger runs = new AtomicInteger();
    try {
      Future<?> repeating =
          thread.scheduleWithFixedDelay(
              () -> {
                runs.incrementAndGet();
                throw new StackOverflowError();
              },
              0,
              1,
              TimeUnit.MILLISECONDS);

      await().until(() -> runs.get() > 3);
      assertThat(repeating.isDone()).isFalse();
    } finally {
      thread.shutdownNow();
    }
  }
}
