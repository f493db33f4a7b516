package dev.sitegate.demo;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;

/** An embedded PostgreSQL that keeps its data, syncs it, and asks for a password. */
final class DemoDatabase implements Closeable {
  private final Path folder;
  private final EmbeddedPostgres postgres;

  DemoDatabase(Path data) throws IOException, SQLException {
    this.folder = data.resolve("postgres");
    stopLeftover();
    String password = Machine.password(data.resolve("database-password"));
    this.postgres =
        EmbeddedPostgres.builder()
            .setDataDirectory(folder)
            .setCleanDataDirectory(false)
            .setRegisterShutdownHook(false)
            .setPGStartupWait(Duration.ofSeconds(60))
            .setServerConfig("fsync", "on")
            .setServerConfig("synchronous_commit", "on")
            .setServerConfig("listen_addresses", Machine.LOOPBACK)
            .setServerConfig("unix_socket_directories", "''")
            .setConnectConfig("password", password)
            .start();
    // A new cluster trusts everybody, until this has run.
    try (Connection connection = postgres.getPostgresDatabase().getConnection();
        Statement sql = connection.createStatement()) {
      sql.execute("alter role postgres password '" + password.replace("'", "''") + "'");
      Files.writeString(folder.resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
      sql.execute("select pg_reload_conf()");
    } catch (SQLException | IOException e) {
      postgres.close();
      throw e;
    }
  }

  /**
   * A demo that was killed leaves its server running. It is known by its folder, not by its id
   * alone.
   */
  private void stopLeftover() throws IOException {
    try {
      Files.readAllLines(folder.resolve("postmaster.pid")).stream()
          .findFirst()
          .filter(line -> line.matches("\\d+"))
          .flatMap(id -> ProcessHandle.of(Long.parseLong(id)))
          .filter(process -> process.info().commandLine().orElse("").contains(folder.toString()))
          .ifPresent(Machine::stop);
    } catch (NoSuchFileException stopped) {
      // A server removes that file as it ends.
    }
  }

  String url() {
    return "jdbc:postgresql://" + Machine.LOOPBACK + ":" + postgres.getPort() + "/postgres";
  }

  @Override
  public void close() throws IOException {
    postgres.close();
    // The library waits no more than five seconds.
    stopLeftover();
  }
}
