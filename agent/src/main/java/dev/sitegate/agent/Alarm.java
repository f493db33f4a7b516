package dev.sitegate.agent;

import dev.sitegate.live.NodeReport;
import org.jspecify.annotations.Nullable;

/** Says that the gate is not where the operator thinks it is. No logging set-up can swallow it. */
public final class Alarm {
  private Alarm() {}

  private static volatile @Nullable NodeReport report;

  /** From now on, the page of nodes shows each alarm too. */
  static void reportTo(NodeReport node) {
    report = node;
  }

  public static void raise(String message) {
    NodeReport node = report;
    if (node != null) {
      node.keep("The agent found that " + message);
    }
    String rule = "*".repeat(78);
    System.err.println(
        String.join(System.lineSeparator(), rule, "SITEGATE AGENT ERROR: " + message, rule));
  }
}
