package dev.sitegate.demo;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The Spring Boot app of demo/samples/boot, as an executable jar, with a database for each of two
 * sites.
 */
final class BoardDemo implements Closeable {
  private static final List<String> SITES = List.of("acme", "globex");

  private final Path log;
  private final int port;
  private final Process board;

  BoardDemo(Path root, Path data, int port, Path config) throws IOException {
    this.port = port;
    this.log = data.resolve("board.log");
    this.board =
        Machine.command(
                List.of(
                    Machine.java(),
                    "-jar",
                    root.resolve("demo/samples/boot/target/board.jar").toString(),
                    "--server.port=" + port,
                    "--spring.config.additional-location=file:" + config))
            .redirectOutput(log.toFile())
            .start();
  }

  /** The database has a new port at each start, so the URL is stored anew each time. */
  void connect(Path root, Path data, String storeUrl, AdminCommand admin)
      throws IOException, SQLException, InterruptedException {
    String server = storeUrl.substring(0, storeUrl.lastIndexOf('/'));
    String password = Machine.password(data.resolve("database-password"));
    Path loaded = data.resolve("board-loaded");
    boolean first = !Files.exists(loaded);
    for (String site : first ? SITES : List.<String>of()) {
      run(storeUrl, password, "drop database if exists board_" + site);
      run(storeUrl, password, "create database board_" + site);
      run(
          server + "/board_" + site,
          password,
          Files.readString(root.resolve("demo/samples/boot/tables.sql")));
    }
    // The app publishes the schema that has these settings.
    while (!Machine.accepts(port) || !admin.run("", "app", "list").contains("board")) {
      if (board.waitFor(200, TimeUnit.MILLISECONDS)) {
        throw new IOException("The Boot app has stopped; see " + log);
      }
    }
    admin.run("", "set", "board.database.url", server + "/board_${sitegate.site.id}");
    if (first) {
      admin.run("", "set", "board.database.user", "postgres");
      admin.run(password, "set", "board.database.password", "-");
      for (String site : SITES) {
        admin.run("", "status", "--site", site, "--app", "board", "enabled");
      }
      Files.createFile(loaded);
    }
  }

  private static void run(String url, String password, String statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url, "postgres", password);
        Statement sql = connection.createStatement()) {
      sql.execute(statements);
    }
  }

  String url(String site) {
    return "http://" + Machine.LOOPBACK + ":" + port + "/" + site + "/board/";
  }

  @Override
  public void close() {
    Machine.stop(board.toHandle());
  }
}
