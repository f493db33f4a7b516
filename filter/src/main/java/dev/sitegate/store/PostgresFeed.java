package dev.sitegate.store;

import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Digests;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A node's one lasting connection. It listens, fetches and reports. */
final class PostgresFeed implements Feed, SqlRunner {
  /**
   * Waiting for a notification never notices a silent link. The next poll does, after this long.
   */
  private static final int SILENCE_MILLIS = 10_000;

  private static final int PROBE_MILLIS = 1_000;
  private static final long PROBE_AGAIN_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final int SLICE_MILLIS = 250;
  private static final int POOLER_ROUNDS = 8;
  private static final long ROLE_AGAIN_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Database database;
  private final Sql sql;
  private @Nullable Notifications notifications;

  /** A busy machine can miss a probe that a pooler would always swallow. */
  private int probesLeft = 3;

  private long nextProbeNanos = System.nanoTime();
  private boolean pushWorks;
  private boolean readOnly;
  private long nextRoleNanos = System.nanoTime();
  private final Set<String> channels = new HashSet<>();

  PostgresFeed(Database database) throws SQLException {
    this.database = database;
    this.sql = database.connect(SILENCE_MILLIS);
    try {
      this.notifications = Notifications.of(sql.connection());
      // Listening comes before the first read, so that no commit can fall between the two.
      if (notifications != null && notifications.backendPid() == backendOf(sql)) {
        listen(ownChannel());
      }
    } catch (SQLException e) {
      close();
      throw e;
    }
  }

  private String ownChannel() {
    return "sitegate_" + database.namespace();
  }

  private void listen(String channel) throws SQLException {
    channels.add(channel);
    sql.execute("listen \"" + channel + '"');
  }

  private void unlisten(String channel) throws SQLException {
    sql.execute("unlisten \"" + channel + '"');
    channels.remove(channel);
  }

  private static int backendOf(Sql connection) throws SQLException {
    return connection.first(row -> row.getInt(1), "select pg_backend_pid()").orElseThrow();
  }

  @Override
  public <T> T run(Database.Work<T> work) {
    try {
      return work.run(sql);
    } catch (SQLException e) {
      throw database.failure(e);
    }
  }

  @Override
  public List<CatalogUpdate> fetch(Revision since) {
    return run(same -> PostgresReader.fetch(same, since, false));
  }

  @Override
  public void await(Duration poll) throws InterruptedException {
    try {
      if (notifications == null || readOnly) {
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

  /** A second connection sends a notification while this one is idle, as a writer would. */
  private boolean probe(Notifications incoming) throws SQLException {
    nextProbeNanos = System.nanoTime() + PROBE_AGAIN_NANOS;
    Sql other;
    try {
      other = database.connect(SILENCE_MILLIS);
    } catch (SQLException noSecondConnection) {
      // Waiting for a container's full pool would hold up this thread again and again.
      probesLeft = database.isBorrowed() ? 0 : probesLeft;
      return false;
    }
    try (other) {
      if (channels.isEmpty() && sharesSessionsWith(other)) {
        probesLeft = 0;
        return false;
      }
      String channel = "sitegate_probe_" + Digests.sha256(Digests.randomToken(9)).substring(0, 16);
      listen(ownChannel());
      listen(channel);
      incoming.await(1);
      other.execute("notify " + channel);
      boolean arrived = incoming.await(PROBE_MILLIS);
      probesLeft = arrived ? 0 : probesLeft - 1;
      unlisten(channel);
      return arrived;
    }
  }

  /**
   * Whether a pooler lends server sessions by the transaction. There LISTEN would bring us nothing,
   * and stay in a session that other clients get. Such a pooler gives this connection another
   * session in time, or gives the other one ours.
   */
  private boolean sharesSessionsWith(Sql other) throws SQLException {
    int own = backendOf(sql);
    for (int round = 0; round < POOLER_ROUNDS; round++) {
      if (backendOf(other) == own || backendOf(sql) != own || backendOf(sql) != own) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean pushWorks() {
    return pushWorks && !readOnly;
  }

  @Override
  public boolean isReadOnly() {
    if (!readOnly && System.nanoTime() - nextRoleNanos >= 0) {
      nextRoleNanos = System.nanoTime() + ROLE_AGAIN_NANOS;
      readOnly = run(same -> ServerRole.of(same.connection())) == ServerRole.READ_ONLY;
    }
    return readOnly;
  }

  @Override
  public Map<String, byte[]> contents(Collection<String> hashes) {
    return run(
        same ->
            same.transaction(
                "read committed",
                reading -> {
                  // No change may wait here while the table is locked, as by VACUUM FULL.
                  reading.execute("set local lock_timeout = '10ms'");
                  return FileContents.read(reading, hashes);
                }));
  }

  @Override
  public Reporter ownReporter() {
    return new PostgresReporter(this);
  }

  @Override
  public Audits audits() {
    return new PostgresAudits(database, this);
  }

  @Override
  public void abort() {
    sql.abort();
  }

  /** The next borrower must find neither our channels nor what has arrived on them. */
  @Override
  public void close() {
    try (Sql closing = sql) {
      try {
        if (database.isBorrowed() && readOnly) {
          // The container's pool would lend it again, and never look for another server.
          closing.abort();
        } else if (database.isBorrowed() && notifications != null) {
          for (String channel : List.copyOf(channels)) {
            unlisten(channel);
          }
          notifications.await(1);
        }
      } catch (SQLException stillListening) {
        closing.abort();
      }
    }
  }
}
