package dev.sitegate.gate;

import dev.sitegate.model.Status;

/** What the routes and the statuses say of a path, before the visitor is looked at. */
public enum Verdict {
  /** No route covers the path, or it is exempt. */
  UNGATED(0),
  /** Its app is enabled. */
  PASS(1),
  /** Its app is curtained. */
  CURTAIN(2),
  /** The node has no view, so it cannot tell. */
  UNAVAILABLE(3),
  /** Its app is disabled, or it names no site that exists. */
  NOT_FOUND(4);

  private final int strictness;

  Verdict(int strictness) {
    this.strictness = strictness;
  }

  static Verdict of(Status status) {
    return status == Status.ENABLED ? PASS : status == Status.CURTAINED ? CURTAIN : NOT_FOUND;
  }

  /** Where a path can be read in two ways, the stricter verdict stands. */
  boolean isStricterThan(Verdict other) {
    return strictness > other.strictness;
  }

  /** Whether the application may get the request, if only with a bypass. */
  boolean mayOpen() {
    return this == PASS || this == CURTAIN;
  }
}
