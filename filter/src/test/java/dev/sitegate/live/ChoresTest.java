package dev.sitegate.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Test;

class ChoresTest {
  @Test
  void aFailedChoreIsReportedUntilThatSameChoreSucceeds() {
    NodeReport report = new NodeReport("node", Declarations.NONE);
    Chores chores = new Chores(report);
    try {
      chores.after(
          0,
          "copy",
          () -> {
            throw new IllegalStateException("the disk is full");
          });
      chores.after(
          0,
          "keys",
          () -> {
            throw new NoClassDefFoundError("the key is gone");
          });
      await().until(() -> report.problems().size() == 2);

      chores.after(0, "copy", () -> {});

      await().until(() -> report.problems().size() == 1);
      assertThat(report.problems().get(0)).contains("the key is gone");
    } finally {
      chores.stopAfter(() -> {});
    }
  }
}
