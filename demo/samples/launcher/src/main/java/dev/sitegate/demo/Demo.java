package dev.sitegate.demo;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.apache.catalina.LifecycleException;
import org.jspecify.annotations.Nullable;

/** {@code demo/run}. */
public final class Demo {
  private final Path root;
  private final Options options;

  /** What has been started, the latest first. */
  private final Deque<Closeable> running = new ArrayDeque<>();

  private boolean stopping;

  /** Starts something that has to be stopped again. */
  private interface Starter<T extends Closeable> {
    T start() throws IOException, SQLException, LifecycleException, InterruptedException;
  }

  private Demo(Path root, Options options) {
    this.root = root;
    this.options = options;
  }

  public static void main(String[] arguments) throws InterruptedException {
    java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
    Path root = Path.of(System.getProperty("demo.root"));
    try {
      Demo demo = new Demo(root, Options.parse(root, arguments));
      Runtime.getRuntime().addShutdownHook(new Thread(demo::stop));
      demo.run();
      Thread.currentThread().join();
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage() + ". See demo/run --help.");
      System.exit(2);
    } catch (IOException | SQLException | LifecycleException | IllegalStateException e) {
      System.err.println(
          "The demo cannot start. "
              + (e instanceof FileSystemException ? "It cannot use " : "")
              + e.getMessage());
      System.exit(1);
    }
  }

  private void run() throws IOException, SQLException, LifecycleException, InterruptedException {
    if (!Machine.isFree(options.port())) {
      throw new IOException(
          "Port "
              + options.port()
              + " is already in use. Choose another: demo/run --port "
              + Machine.freePort(options.port() + 1));
    }
    Path data = Files.createDirectories(options.data());
    if (start(
                () ->
                    FileChannel.open(
                        data.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE))
            .tryLock()
        == null) {
      throw new IOException(
          "Another demo is using " + data + ". Stop it, or choose another folder with --data.");
    }
    System.out.println("Starting PostgreSQL, with its data in " + data);
    String storeUrl = start(() -> new DemoDatabase(data)).url();
    Map<String, Object> store =
        Map.of(
            "sitegate.store",
            storeUrl,
            "sitegate.store.user",
            "postgres",
            "sitegate.store.password-file",
            data.resolve("database-password"),
            "sitegate.keys",
            data.resolve("keyset.json"),
            "sitegate.cache.dir",
            data.resolve("cache"));
    Path config = Files.writeString(data.resolve("sitegate.properties"), Machine.properties(store));
    AdminCommand admin = new AdminCommand(root, config);
    String password = Machine.password(data.resolve("admin-password"));
    if (!Files.exists(data.resolve("loaded"))) {
      load(admin, data, password);
    }
    WikiDemo wiki =
        options.wiki()
            ? start(
                () -> new WikiDemo(root, data, Machine.freePort(options.port() + 1), store, admin))
            : null;
    System.setProperty("sitegate.config", config.toString());
    start(() -> new DemoServer(root, data, options.port()));
    if (wiki != null) {
      wiki.awaitListening();
    }
    BoardDemo board =
        options.boot()
            ? start(() -> new BoardDemo(root, data, Machine.freePort(options.port() + 1), config))
            : null;
    if (board != null) {
      board.connect(root, data, storeUrl, admin);
    }
    start(
        () ->
            new Visitors(
                options.port(), storeUrl, Machine.password(data.resolve("database-password"))));
    announce(password, config, wiki, board);
  }

  /** Each step can be repeated, in case an earlier run was stopped halfway. */
  private void load(AdminCommand admin, Path data, String password)
      throws IOException, InterruptedException {
    admin.run("", "migrate");
    if (!Files.exists(data.resolve("keyset.json"))) {
      admin.run("", "keys", "generate", data.resolve("keyset.json").toString());
    }
    admin.run(
        "",
        "import",
        root.resolve("demo/samples/sites.json").toString(),
        "--reason",
        "The demo's sites");
    if (!admin.run("", "user", "list").contains("admin")) {
      admin.run(password, "user", "add", "admin", "--role", "admin");
    }
    Files.createFile(data.resolve("loaded"));
  }

  private void announce(
      String password, Path config, @Nullable WikiDemo wiki, @Nullable BoardDemo board) {
    System.out.printf(
        """

          Admin      %1$s/admin/
          User       admin
          Password   %2$s

          %1$s/acme/shop/      its own title, tax and colours
          %1$s/globex/shop/    its own template
          %1$s/initech/shop/   curtained
          %1$s/blog/globex/    disabled, so 404

          Each shop has its own cart and login. Sign in as %3$s, with that as the password too.
          To see one shop hang while the others stay quick, set Hang at %1$s/admin/sites/globex/apps/shop/settings

        """,
        "http://" + Machine.LOOPBACK + ":" + options.port(), password, DemoServer.CUSTOMER);
    if (wiki != null) {
      System.out.printf(
          "  One unmodified JSPWiki WAR, on a stock Tomcat 9. Each site shows a curtain for its"
              + " first seconds.%n  %s      its own name, pages, logins and footer%n  %s    curtain"
              + " it on the board%n  %s   enable it on the board, and it starts%n%n",
          wiki.url("acme"), wiki.url("globex"), wiki.url("initech"));
    }
    if (board != null) {
      System.out.printf(
          "  A Spring Boot app with the starter, and a database for each site. Sign in as demo,"
              + " with that as the password too.%n  %s     its own banner and colours%n  %s   its"
              + " own notices and logins%n%n",
          board.url("acme"), board.url("globex"));
    }
    System.out.printf(
        "  The command line: java -jar admin-war/target/sitegate-admin.war --config %s"
            + " status%n%nReady. Ctrl-C stops everything.%n",
        config);
  }

  /**
   * Under the lock, so that Ctrl-C in the middle of a start waits for it, and then stops that too.
   */
  private synchronized <T extends Closeable> T start(Starter<T> starter)
      throws IOException, SQLException, LifecycleException, InterruptedException {
    if (stopping) {
      throw new IOException("It is being stopped.");
    }
    T started = starter.start();
    running.push(started);
    return started;
  }

  private synchronized void stop() {
    stopping = true;
    for (Closeable part : running) {
      try {
        part.close();
      } catch (IOException e) {
        System.err.println("A part of the demo did not stop cleanly: " + e.getMessage());
      }
    }
  }
}
