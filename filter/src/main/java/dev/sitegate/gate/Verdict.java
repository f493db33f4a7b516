package dev.sitegate.gate;

/** What to do with a request. */
public enum Verdict {
  /** No route covers it, or it is exempt: it goes on. */
  UNGATED,
  PASS,
  CURTAIN,
  /** The node has no view, so it cannot tell. */
  UNAVAILABLE,
  NOT_FOUND
}
