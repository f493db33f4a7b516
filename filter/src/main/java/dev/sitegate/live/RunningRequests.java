package dev.sitegate.live;

import static java.util.stream.Collectors.toList;

import dev.sitegate.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Tells the admin which sites have requests running on this node. Only the thread that collects the
 * traffic uses it.
 */
final class RunningRequests {
  /** A container has fewer threads than this, so only async requests can be left out. */
  private static final int MOST_PAIRS = 1_000;

  private static final class Row {
    final String site;
    final String app;
    final int running;
    final int hanging;

    Row(String site, String app, int running, int hanging) {
      this.site = site;
      this.app = app;
      this.running = running;
      this.hanging = hanging;
    }

    Map<String, Object> toJson() {
      return new JsonObject()
          .with("site", site)
          .with("app", app)
          .with("running", running)
          .with("hanging", hanging);
    }
  }

  private final NodeReport report;
  private final List<Row> rows = new ArrayList<>();

  RunningRequests(NodeReport report) {
    this.report = report;
  }

  void add(String site, String app, int running, int hanging) {
    if (running > 0) {
      rows.add(new Row(site, app, running, hanging));
    }
  }

  /** Replaces the last round's. Only what hangs is worth a report ahead of its time. */
  void publish() {
    rows.sort(
        Comparator.<Row>comparingInt(row -> -row.hanging).thenComparingInt(row -> -row.running));
    report.setRunning(
        rows.stream().limit(MOST_PAIRS).map(Row::toJson).collect(toList()),
        !rows.isEmpty() && rows.get(0).hanging > 0);
    rows.clear();
  }
}
