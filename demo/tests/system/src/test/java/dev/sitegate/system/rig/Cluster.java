package dev.sitegate.system.rig;

import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import dev.sitegate.demo.Machine;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A PostgreSQL of a test's own, which it can stop, kill, copy and start again on the same port. */
public final class Cluster implements AutoCloseable {
  public final int port = Ports.next();
  public final Path data = Files.createTempDirectory(Built.TARGET, "cluster");
  private EmbeddedPostgres server;

  /** It does not run yet. */
  public Cluster() throws IOException {}

  public static String url(int... ports) {
    return Arrays.stream(ports)
        .mapToObj(port -> Machine.LOOPBACK + ":" + port)
        .collect(joining(",", "jdbc:postgresql://", "/postgres"));
  }

  public Cluster start() throws IOException {
    return start(300);
  }

  public Cluster start(int maxConnections) throws IOException {
    server =
        EmbeddedPostgres.builder()
            .setDataDirectory(data)
            .setCleanDataDirectory(false)
            .setPort(port)
            .setServerConfig("synchronous_commit", "on")
            .setServerConfig("wal_level", "logical")
            .setServerConfig("max_connections", Integer.toString(maxConnections))
            .setPGStartupWait(Duration.ofMinutes(1))
            .start();
    return this;
  }

  /** Ends the server and its sessions at once, with no chance to say goodbye. */
  public void kill() throws IOException {
    ProcessHandle postmaster =
        ProcessHandle.of(Long.parseLong(Files.readAllLines(data.resolve("postmaster.pid")).get(0)))
            .orElseThrow();
    List<ProcessHandle> all =
        Stream.concat(Stream.of(postmaster), postmaster.descendants()).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    await()
        .until(
            () ->
                all.stream()
                    .noneMatch(
                        process -> process.isAlive() && process.info().command().isPresent()));
    Files.delete(data.resolve("postmaster.pid"));
    // There is nothing left to stop, but this lets go of the folder's lock.
    close();
  }

  /** Replaces this cluster's files with those of another. Neither may be running. */
  public Cluster copyFrom(Cluster other) throws IOException {
    try (Stream<Path> files = Files.walk(data)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
    Built.copy(other.data, data);
    return this;
  }

  /** Makes this copy a streaming standby. */
  public Cluster following(Cluster primary) throws IOException {
    Files.createFile(data.resolve("standby.signal"));
    Files.writeString(
        data.resolve("postgresql.auto.conf"),
        "primary_conninfo = 'host=127.0.0.1 user=postgres port=" + primary.port + "'\n");
    return this;
  }

  public void run(String statements) throws SQLException {
    try (Connection connection = server.getPostgresDatabase().getConnection()) {
      connection.createStatement().execute(statements);
    }
  }

  /** The first value that a query gives. */
  public String ask(String query) throws SQLException {
    try (Connection connection = server.getPostgresDatabase().getConnection();
        ResultSet row = connection.createStatement().executeQuery(query)) {
      return row.next() ? row.getString(1) : null;
    }
  }

  @Override
  public void close() throws IOException {
    if (server != null) {
      server.close();
      server = null;
      // The library can return while the server is still ending.
      await().until(() -> !Files.exists(data.resolve("postmaster.pid")));
    }
  }
}
