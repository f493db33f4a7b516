package dev.sitegate.live;

/** What became of a request on a gated route. */
public enum Outcome {
  PASSED,
  CURTAINED,
  BYPASSED,
  NOT_FOUND,
  UNAVAILABLE,
  LIMITED
}
