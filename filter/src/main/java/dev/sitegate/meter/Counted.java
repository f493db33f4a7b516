package dev.sitegate.meter;

/** What a visitor got, as the traffic counts it. The order is that of the table's columns. */
public enum Counted {
  PASSED,
  CURTAINED,
  REFUSED,

  /** A 5xx from the application. */
  FAILED,

  /** A 429 for a limit or the fair share. */
  LIMITED
}
