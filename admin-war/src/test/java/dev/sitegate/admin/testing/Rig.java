package dev.sitegate.admin.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.cli.Main;
import dev.sitegate.admin.formats.Format;
import dev.sitegate.admin.http.Bundled;
import dev.sitegate.admin.server.AdminServlet;
import dev.sitegate.admin.server.Server;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Migrations;
import dev.sitegate.admin.store.Result;
import dev.sitegate.config.Config;
import dev.sitegate.edit.DocumentWriter;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonSource;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.SchemaFinder;
import dev.sitegate.settings.schema.SettingPath;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/**
 * One installation for a test: a namespace of its own in a real PostgreSQL, and whatever runs on
 * it.
 */
public final class Rig implements AutoCloseable {
  public static final Actor ROOT = new Actor("root", Grant.EVERYTHING);
  public static final String KEY = "0123456789abcdef".repeat(4);
  public static final String PASSWORD = "a long password";

  private static final AtomicInteger NAMESPACES = new AtomicInteger();
  private static EmbeddedPostgres shared;

  static {
    Awaitility.setDefaultTimeout(Duration.ofSeconds(Long.getLong("patience", 45)));
    Awaitility.setDefaultPollDelay(Duration.ZERO);
    Awaitility.setDefaultPollInterval(Duration.ofMillis(20));
  }

  /** What a command printed, and its exit status. */
  public record Run(int status, String out, String err) {}

  public final Path folder;
  public final Map<String, String> keys = new HashMap<>();
  public final Services services;
  private final Deque<AutoCloseable> running = new ConcurrentLinkedDeque<>();
  private final boolean isOnSharedServer;
  private Http http;

  /** An installation with no tables yet. {@code more} are further keys and values in turn. */
  public Rig(String... more) {
    try {
      folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "rig");
      Files.writeString(
          Files.createDirectory(folder.resolve("schemas")).resolve("shop.json"),
          sample("shop.json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    keys.putAll(
        Map.of(
            "sitegate.store.user",
            "postgres",
            "sitegate.namespace",
            "test" + NAMESPACES.incrementAndGet(),
            "sitegate.key",
            KEY,
            "sitegate.cache.dir",
            folder.resolve("cache").toString(),
            "sitegate.schemas",
            folder.resolve("schemas").toString(),
            "sitegate.apps",
            "blog"));
    keys.putAll(with(more));
    isOnSharedServer =
        !keys.containsKey("sitegate.store") && keys.get("sitegate.store.user").equals("postgres");
    keys.computeIfAbsent(
        "sitegate.store", none -> "jdbc:postgresql://127.0.0.1:" + sharedPort() + "/postgres");
    services = keep(new Services(Config.of(keys), Clock.systemUTC()));
  }

  /** A migrated installation that holds the sample schema and sites. */
  public static Rig withSamples(String... more) {
    Rig rig = new Rig(more).migrate();
    rig.services.apps.publish(ROOT, Schema.parse(sample("shop.json")));
    rig.load(sample("sites.json"));
    return rig;
  }

  /** The port of the PostgreSQL that all tests of this JVM share. */
  public static synchronized int sharedPort() {
    try {
      shared =
          shared != null
              ? shared
              : EmbeddedPostgres.builder().setPGStartupWait(Duration.ofMinutes(1)).start();
      return shared.getPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String sample(String name) {
    return Bundled.text(Rig.class, name);
  }

  /** The matrix leaves every migration to Flyway. */
  public Rig migrate() {
    String namespace = keys.get("sitegate.namespace");
    try {
      if (!isOnSharedServer
          || Boolean.getBoolean("matrix")
          || !namespace.matches("test\\d+")
          || !QuickMigration.migrate(keys.get("sitegate.store"), namespace)) {
        new Migrations(services.store.database()).migrate();
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return this;
  }

  /** The configuration with further keys and values in turn. */
  public Map<String, String> with(String... more) {
    Map<String, String> all = new HashMap<>(keys);
    IntStream.range(0, more.length / 2).forEach(i -> all.put(more[2 * i], more[2 * i + 1]));
    return all;
  }

  /** The configuration as a properties file. */
  public Path configFile(String... more) {
    return write(
        "config" + NAMESPACES.incrementAndGet() + ".properties",
        with(more).entrySet().stream()
            .map(key -> key.toString().replace("\\", "\\\\") + "\n")
            .collect(joining()));
  }

  public Path write(String name, String content) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Closes it with the rig. */
  public <T extends AutoCloseable> T keep(T part) {
    running.push(part);
    return part;
  }

  /** Starts an application node, without a container. */
  public Node node(String... more) {
    Config config = Config.of(with(more));
    return keep(
        new Node(
                config,
                Declarations.read(config, new SchemaFinder(), null, List.of()),
                Clock.systemUTC(),
                "test")
            .start());
  }

  /** The shop of a site, as application code on that node sees it now. */
  public static SiteApp shop(Node node, String site) {
    View view = node.view();
    return new Binding.Webapp(node).siteApp(view, view.find(site, view.indexOf("shop")));
  }

  /** Waits until the node has the store's latest revision. */
  public Node caughtUp(Node node) {
    await()
        .ignoreExceptions()
        .until(() -> node.view().catalog().revision().equals(services.store.read().revision()));
    return node;
  }

  /** Waits for the node, and holds its view against a fresh load. */
  public void assertEqualsTheTables(Node node) {
    Catalog view = caughtUp(node).view().catalog();
    Catalog tables = freshLoad();
    assertThat(Json.write(DocumentWriter.verbatim(view, services.store::content)))
        .isEqualTo(Json.write(DocumentWriter.verbatim(tables, services.store::content)));
    assertThat(view.digest()).isEqualTo(tables.digest());
  }

  public Catalog freshLoad() {
    return services.backingStore().fetch(Revision.NONE).get(0).applyTo(Catalog.EMPTY);
  }

  public Result load(String document) {
    return services.documents.importFrom(
        ROOT, JsonSource.of("document", document), Documents.Options.MERGE);
  }

  public String export() {
    StringWriter text = new StringWriter();
    try {
      services.documents.export(ROOT, Format.JSON, "").writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public Result set(String site, String path, Object value) {
    return services.settings.changeOne(
        ROOT, Scope.ofStoredText(site), SettingPath.parse(path), value);
  }

  /** A value in force as text, with a secret opened. */
  public String get(String site, String path) {
    return Objects.toString(
        services.settings.reveal(ROOT, Scope.ofStoredText(site), SettingPath.parse(path)), null);
  }

  public Result setStatus(String site, String app, Status status) {
    return services.statuses.set(
        ROOT, List.of(new Level(Scope.ofStoredText(site), app)), status, null, null);
  }

  public Status status(String site, String app) {
    return services.store.read().statusOf(site, app, Instant.now()).status();
  }

  public long revision() {
    return services.store.read().revision().number();
  }

  /** Runs plain SQL, in which {@code $ns} is the namespace. */
  public void sql(String statements) {
    services.store.database().execute(statements);
  }

  /** A transaction that has run plain SQL, and keeps its locks until it is committed or closed. */
  public Connection holding(String statements) throws SQLException {
    Connection connection = keep(services.store.database().direct().getConnection());
    connection.setAutoCommit(false);
    connection.createStatement().execute(statements.replace("$ns", keys.get("sitegate.namespace")));
    return connection;
  }

  /** The first column of a query. */
  public List<String> query(String query) {
    return services.store.database().list(row -> row.getString(1), query);
  }

  /** Every row of every table, as a stolen dump would show it. */
  public String dump() {
    return query(
            "select tablename from pg_tables where schemaname = '"
                + keys.get("sitegate.namespace")
                + "'")
        .stream()
        .flatMap(table -> query("select t::text from $ns." + table + " t").stream())
        .collect(joining("\n"));
  }

  public Run cli(String... arguments) {
    return cliWithInput("", arguments);
  }

  public Run cliWithInput(String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    String[] all =
        Stream.concat(Stream.of("--config", configFile().toString()), Arrays.stream(arguments))
            .toArray(String[]::new);
    int status =
        Main.run(new ByteArrayInputStream(input.getBytes(UTF_8)), out, new PrintWriter(err), all);
    return new Run(status, out.toString(UTF_8), err.toString());
  }

  /** A new client, with no cookies, of the admin, which is started if need be. */
  public synchronized Http http() {
    try {
      http =
          http != null
              ? http
              : new Http(
                  keep(new Server(
                          new AdminServlet(new Services(Config.of(keys), Clock.systemUTC())),
                          "127.0.0.1",
                          0,
                          ""))
                      .port());
      return new Http(http.port());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A client with a new API token. */
  public Http api(String role, String... sites) {
    return http()
        .with(
            "Authorization",
            "Bearer "
                + services.tokens.add(
                    ROOT,
                    role + NAMESPACES.incrementAndGet(),
                    Grant.of(role, List.of(sites)),
                    Duration.ofHours(1)));
  }

  /** A client that is signed in as a new user. */
  public Http user(String name, String role, String... sites) {
    services.accounts.add(ROOT, name, PASSWORD, Grant.of(role, List.of(sites)));
    Http client = http();
    assertThat(signIn(client, "", name, PASSWORD).status()).isEqualTo(303);
    return client;
  }

  public static Http.Reply signIn(Http client, String base, String name, String password) {
    return client.post(
        base + "/sign-in",
        "csrf",
        csrf(client.get(base + "/sign-in")),
        "name",
        name,
        "password",
        password);
  }

  public static String csrf(Http.Reply page) {
    return page.find("name=\"csrf\" value=\"(\\w+)\"");
  }

  @Override
  public void close() {
    while (!running.isEmpty()) {
      try {
        running.pop().close();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
  }

  /**
   * Runs a command that must succeed, and gives what it printed. The words are split at spaces, and
   * {@code more} are not.
   */
  public String run(String words, String... more) {
    Run run =
        cli(
            Stream.concat(Arrays.stream(words.split(" ")), Arrays.stream(more))
                .toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  /** Runs a command that must fail and change nothing, and gives its complaint. */
  public String refused(String words, String... more) {
    long before = revision();
    Run run =
        cli(
            Stream.concat(Arrays.stream(words.split(" ")), Arrays.stream(more))
                .toArray(String[]::new));
    assertThat(run.status()).as(run.out()).isNotZero();
    assertThat(revision()).isEqualTo(before);
    return run.err();
  }

  /** Stores a text as a file. The owner is given in options, such as {@code --site acme}. */
  public void store(String owner, String path, String text) {
    run("file put " + owner, path, write("upload" + NAMESPACES.incrementAndGet(), text).toString());
  }
}
