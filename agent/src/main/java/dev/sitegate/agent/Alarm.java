package dev.sitegate.agent;

import dev.sitegate.live.NodeReport;
import org.jspecify.annotations.Nullable;

/**
 * Prints an error that says the agent is not gating or serving what the operator expects. It goes
 * to standard error, so that no logging set-up can swallow it.
 */
public final class Alarm {
  private Alarm() {}

  /**
   * The main thread writes it once, as the agent starts. Any thread that raises an alarm reads it.
   */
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
