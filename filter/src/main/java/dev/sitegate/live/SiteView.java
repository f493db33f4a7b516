package dev.sitegate.live;

import dev.sitegate.model.Named;
import dev.sitegate.model.Status;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One site as requests see it: its pairs, by app index. */
public final class SiteView extends Named {
  private static final int BITS = 2;
  private static final int MOST_FIXED = Long.SIZE / BITS;
  private static final @Nullable Status[] BY_CODE = {
    null, Status.ENABLED, Status.CURTAINED, Status.DISABLED
  };

  private final PairView[] pairs;
  private final List<String> problems;

  /**
   * The codes of the first apps' statuses, or 0 where the clock matters. Pairs lie all over the
   * heap, and fetching one to read its status took a third of a look-up.
   */
  private final long fixed;

  SiteView(String id, PairView[] pairs, List<String> problems) {
    super(id);
    this.problems = List.copyOf(problems);
    this.pairs = pairs;
    long codes = 0;
    for (int app = 0; app < Math.min(pairs.length, MOST_FIXED); app++) {
      codes |= (long) Arrays.asList(BY_CODE).indexOf(pairs[app].fixedStatus()) << (BITS * app);
    }
    this.fixed = codes;
  }

  public PairView pair(int app) {
    return pairs[app];
  }

  /** As {@link PairView#status} gives it. */
  public Status status(int app, Clock clock) {
    Status status = app < MOST_FIXED ? BY_CODE[(int) (fixed >>> (BITS * app)) & 3] : null;
    return status != null ? status : pairs[app].status(clock);
  }

  /** Its stored values that cannot be served, in words. */
  List<String> problems() {
    return problems;
  }
}
