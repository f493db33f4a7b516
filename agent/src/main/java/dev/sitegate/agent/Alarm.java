package dev.sitegate.agent;

/** Says that the gate is not where the operator thinks it is. No logging set-up can swallow it. */
public final class Alarm {
  private Alarm() {}

  public static void raise(String message) {
    String rule = "*".repeat(78);
    System.err.println(
        String.join(System.lineSeparator(), rule, "SITEGATE AGENT ERROR: " + message, rule));
  }
}
