package dev.sitegate.admin.cli;

import dev.sitegate.admin.server.AdminServlet;
import dev.sitegate.admin.server.Server;
import dev.sitegate.admin.store.Migrations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Migrate the database, then serve the admin's pages and API.")
final class ServeCommand extends Task {
  /** Kept, so that its level lasts. It tells of changes to accounts. */
  private static final java.util.logging.Logger LOG =
      java.util.logging.Logger.getLogger("dev.sitegate");

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Default: 127.0.0.1. Use 0.0.0.0 for every interface.")
  private String host = "127.0.0.1";

  @Option(
      names = "--context-path",
      paramLabel = "PATH",
      description = "Such as /admin. Default: the root.")
  private String contextPath = "";

  @Override
  void run() throws IOException, InterruptedException {
    if (port < 0 || port > 65_535 || !contextPath.matches("(/[\\w.~-]+)*/?")) {
      throw wrongUsage("--port is from 0 to 65535, and --context-path is like /admin");
    }
    LOG.setLevel(java.util.logging.Level.INFO);
    new Migrations(services().store.database()).migrate();
    String base = contextPath.replaceFirst("/$", "");
    Server server = new Server(new AdminServlet(services()), host, port, base);
    Thread.setDefaultUncaughtExceptionHandler(ServeCommand::endIfDeaf);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server)));
    String url =
        "http://"
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + server.port()
            + base
            + "/";
    record Serving(String url) {}
    print(new Serving(url), List.of("The Sitegate admin is at " + url));
    out().flush();
    Thread.currentThread().join();
  }

  /**
   * Tomcat does not replace the threads that take requests in. Better to end, and be started again.
   */
  private static void endIfDeaf(Thread thread, Throwable failure) {
    try {
      LOG.log(
          java.util.logging.Level.SEVERE,
          "The thread " + thread.getName() + " has failed",
          failure);
    } finally {
      if (thread.getName().endsWith("-Poller") || thread.getName().endsWith("-Acceptor")) {
        Runtime.getRuntime().halt(1);
      }
    }
  }

  private static void stop(Server server) {
    try {
      server.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
