package dev.sitegate.admin.traffic;

import dev.sitegate.meter.Counted;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;

/**
 * How many requests got each answer. Those that the application answered with a 5xx have failed,
 * and have not passed.
 */
public record Counts(long passed, long curtained, long refused, long failed, long limited) {
  public static final Counts NONE = new Counts(0, 0, 0, 0, 0);

  /** What {@link #read} reads, for a query that groups the table's rows. */
  static final String SUMS = "sum(passed), sum(curtained), sum(refused), sum(failed), sum(limited)";

  /** Reads five columns, from the one at {@code first} on. */
  static Counts read(ResultSet row, int first) throws SQLException {
    return new Counts(
        row.getLong(first),
        row.getLong(first + 1),
        row.getLong(first + 2),
        row.getLong(first + 3),
        row.getLong(first + 4));
  }

  public Counts plus(Counts other) {
    return new Counts(
        passed + other.passed,
        curtained + other.curtained,
        refused + other.refused,
        failed + other.failed,
        limited + other.limited);
  }

  public Counts minus(Counts other) {
    return new Counts(
        passed - other.passed,
        curtained - other.curtained,
        refused - other.refused,
        failed - other.failed,
        limited - other.limited);
  }

  public long of(Counted answer) {
    return switch (answer) {
      case PASSED -> passed;
      case CURTAINED -> curtained;
      case REFUSED -> refused;
      case FAILED -> failed;
      case LIMITED -> limited;
    };
  }

  public long total() {
    return served() + curtained + refused + limited;
  }

  /** Those that the application has answered. */
  public long served() {
    return passed + failed;
  }

  /** How many of those have failed, such as "2.5 %". */
  public String failedShare() {
    double percent = 100.0 * failed / Math.max(1, served());
    return failed > 0 && percent < 0.1
        ? "under 0.1 %"
        : String.format(Locale.ROOT, percent < 10 && failed > 0 ? "%.1f %%" : "%.0f %%", percent);
  }

  @Override
  public String toString() {
    return String.format(
            Locale.ROOT,
            "%,d passed, %,d curtained, %,d refused, %,d failed",
            passed,
            curtained,
            refused,
            failed)
        + (limited == 0 ? "" : String.format(Locale.ROOT, ", %,d limited", limited));
  }
}
