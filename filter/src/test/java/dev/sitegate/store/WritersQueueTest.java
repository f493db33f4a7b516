package dev.sitegate.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class WritersQueueTest {
  @Test
  void aWriterWaitsForAnEarlierOneToHaveItsTurnButNotToLeave() {
    WritersQueue queue = new WritersQueue(Duration.ofSeconds(30));
    try (WritersQueue.Place first = queue.join(2);
        WritersQueue.Place second = queue.join(2)) {
      assertThat(List.of(second.takeTurn(), first.takeTurn(), second.takeTurn()))
          .containsExactly(false, true, true);
    }
  }
}
