package dev.sitegate.store;

import dev.sitegate.json.Json;
import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Digests;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A node's one lasting connection. It listens, fetches and reports. */
final class PostgresFeed implements Feed {
  /**
   * Waiting for a notification never notices a silent link. The next poll does, after this long.
   */
  private static final int SILENCE_MILLIS = 10_000;

  private static final int PROBE_MILLIS = 1_000;
  private static final long PROBE_AGAIN_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final int SLICE_MILLIS = 250;

  private final Database database;
  private final Sql sql;
  private final @Nullable Notifications notifications;

  /** A busy machine can miss a probe that a pooler would always swallow. */
  private int probesLeft = 3;

  private long nextProbeNanos = System.nanoTime();
  private boolean pushWorks;

  PostgresFeed(Database database) throws SQLException {
    this.database = database;
    this.sql = database.connect(SILENCE_MILLIS);
    try {
      this.notifications = Notifications.of(sql.connection());
      // Listening comes before the first read, so that no commit can fall between the two.
      sql.execute("listen \"sitegate_" + database.namespace() + '"');
    } catch (SQLException e) {
      sql.close();
      throw e;
    }
  }

  @Override
  public List<CatalogUpdate> fetch(Revision since) {
    try {
      return PostgresReader.fetch(sql, since, false);
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  @Override
  public void await(Duration poll) throws InterruptedException {
    try {
      if (notifications == null) {
        Thread.sleep(poll.toMillis());
      } else if (probesLeft > 0 && System.nanoTime() - nextProbeNanos >= 0) {
        pushWorks = probe(notifications);
      } else {
        long end = System.nanoTime() + poll.toNanos();
        long left = poll.toMillis();
        while (left > 0 && !notifications.await((int) Math.min(left, SLICE_MILLIS))) {
          if (Thread.interrupted()) {
            throw new InterruptedException();
          }
          left = TimeUnit.NANOSECONDS.toMillis(end - System.nanoTime());
        }
      }
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  /**
   * Behind a transaction pooler LISTEN succeeds, but nothing reaches an idle client. So a second
   * connection sends a notification while this one is idle.
   */
  private boolean probe(Notifications incoming) throws SQLException {
    String channel = "sitegate_probe_" + Digests.sha256(Digests.randomToken(9)).substring(0, 16);
    sql.execute("listen " + channel);
    incoming.await(1);
    boolean arrived;
    try (Sql other = database.connect(SILENCE_MILLIS)) {
      other.execute("notify " + channel);
      arrived = incoming.await(PROBE_MILLIS);
      probesLeft = arrived ? 0 : probesLeft - 1;
    } catch (SQLException noSecondConnection) {
      arrived = false;
      // Waiting for a container's full pool would hold up this thread again and again.
      probesLeft = database.isBorrowed() ? 0 : probesLeft;
    }
    nextProbeNanos = System.nanoTime() + PROBE_AGAIN_NANOS;
    sql.execute("unlisten " + channel);
    return arrived;
  }

  @Override
  public boolean pushWorks() {
    return pushWorks;
  }

  @Override
  public void report(String nodeId, @Nullable Map<String, ?> report) {
    try {
      sql.execute(
          "select $ns.report_node(?, ?::jsonb)",
          nodeId,
          report == null ? null : Json.write(report));
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  @Override
  public void abort() {
    try {
      sql.connection().abort(Runnable::run);
    } catch (SQLException alreadyGone) {
      // There is nothing left to end.
    }
  }

  @Override
  public void close() {
    try (Sql closing = sql) {
      if (database.isBorrowed()) {
        closing.execute("unlisten *");
      }
    } catch (SQLException alreadyGone) {
      // The server forgets a session that has ended.
    }
  }
}
