package dev.sitegate.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.input.Limits;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built WAR, in containers and as a program. */
class AdminWarIT {
  private final Rig rig = new Rig();

  @AfterEach
  void close() {
    rig.close();
  }

  private Child command(String heap, String... arguments) throws IOException {
    return rig.keep(
        Child.java(
            rig.folder,
            Machine.java(),
            List.of(
                "-Xmx" + heap,
                "-Djava.io.tmpdir=" + Files.createDirectories(rig.folder.resolve("tmp")),
                "-Dsitegate.config=" + rig.configFile(),
                "-jar",
                Built.ADMIN.toString()),
            List.of(arguments)));
  }

  private Http serving(Child admin) {
    admin.until(() -> admin.output().contains("The Sitegate admin is at"));
    return new Http(
        Integer.parseInt(
            admin.output().replaceFirst("(?s).*is at http://127.0.0.1:(\\d+).*", "$1")));
  }

  static Stream<Container> containers() {
    return Matrix.allOrFirst(1, Stream.of(Container.JETTY_EE10, Container.TOMCAT_10));
  }

  @ParameterizedTest
  @MethodSource("containers")
  void deploysUnderAnyContextPathAndMigratesByItself(Container container) throws IOException {
    Files.copy(
        Built.ADMIN, Files.createDirectories(rig.folder.resolve("webapps")).resolve("ops.war"));
    Http http =
        rig.keep(
                container.start(
                    rig.folder, Machine.java(), "-Dsitegate.config=" + rig.configFile()))
            .http()
            .with("Host", "admin.example")
            .with("X-Forwarded-Proto", "https");
    rig.services.accounts.add(Rig.ROOT, "ada", Rig.PASSWORD, Grant.EVERYTHING);

    assertThat(http.get("/ops/history").header("Location"))
        .isEqualTo("/ops/sign-in?next=%2Fhistory");
    assertThat(Rig.signIn(http, "/ops", "ada", Rig.PASSWORD).header("Set-Cookie"))
        .contains("Path=/ops/", "Secure");
    Http.Reply page = http.get("/ops/transfer");
    assertThat(http.get(page.find("rel=\"stylesheet\" href=\"(.*?)\"")).header("Content-Type"))
        .startsWith("text/css");
    String upload =
        "--b\r\nContent-Disposition: form-data; name=\"csrf\"\r\n\r\n%s\r\n--b\r\nContent-Disposition: form-data; name=\"confirmed\"\r\n\r\ntrue\r\n--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.json\"\r\n\r\n%s\r\n--b--\r\n"
            .formatted(Rig.csrf(page), Rig.sample("sites.json"));
    assertThat(
            http.with("Content-Type", "multipart/form-data; boundary=b")
                .send("POST", "/ops/transfer", upload)
                .header("Location"))
        .isEqualTo("/ops/transfer");
    assertThat(http.get("/ops/").body()).contains("Imported, with", "Initech");
  }

  @Test
  void theContainersOwnUsersAndRolesCanTakeOver() throws Exception {
    Embedded server = new Embedded(rig);
    for (String user : List.of("editor", "stranger")) {
      server.tomcat.addUser(user, "pw");
      server.tomcat.addRole(user, "sitegate-" + user);
    }
    server.deploy(
        "",
        Built.ROOT.resolve("admin-war/target/sitegate-admin"),
        context -> rig.with("sitegate.admin.auth", "container").forEach(context::addParameter));
    rig.services.accounts.add(Rig.ROOT, "ada", Rig.PASSWORD, Grant.EVERYTHING);
    Http http = server.http();

    assertThat(
            List.of(
                Rig.signIn(http, "", "ada", Rig.PASSWORD),
                Rig.signIn(http, "", "stranger", "pw"),
                Rig.signIn(http, "", "editor", "wrong"),
                Rig.signIn(http, "", "editor", "pw"),
                http.get("/new-site"),
                http.get("/users")))
        .extracting(Http.Reply::status)
        .containsExactly(401, 401, 401, 303, 200, 403);
  }

  @Test
  @OnlyInMatrix
  void twoReplicasStartAtOnceShareSignInsAndOutlastAStormOfGuessesInASmallHeap() throws Exception {
    Child first = command("160m", "serve", "--port", "0");
    Child second = command("160m", "serve", "--port", "0");
    Http one = serving(first);
    rig.services.accounts.add(Rig.ROOT, "ada", Rig.PASSWORD, Grant.EVERYTHING);

    Rig.signIn(one, "", "ada", Rig.PASSWORD);
    assertThat(one.at(serving(second).port()).get("/").status()).isEqualTo(200);

    ExecutorService guessers = Executors.newFixedThreadPool(40);
    rig.keep(guessers::shutdown);
    assertThat(
            guessers.invokeAll(
                IntStream.range(0, 40)
                    .<Callable<Integer>>mapToObj(
                        i ->
                            () ->
                                Rig.signIn(new Http(one.port()), "", "name" + i, "guess").status())
                    .toList()))
        .allSatisfy(answer -> assertThat(answer.get()).isIn(401, 429));
    assertThat(first.output() + second.output()).doesNotContain("OutOfMemory", "SEVERE");
    Child third = command("160m", "serve", "--port", Integer.toString(one.port()));
    assertThat(third.status()).isEqualTo(1);
    assertThat(third.output()).contains("choose another with --port");
  }

  private static String dense(int sites) {
    return IntStream.range(0, sites)
        .mapToObj(
            site ->
                IntStream.range(0, 10)
                    .mapToObj(
                        app ->
                            "\"a%d\":{\"status\":\"enabled\",\"values\":{\"s.f\":%d}}"
                                .formatted(app, site))
                    .collect(joining(",", "\"s" + site + "\":{\"apps\":{", "}}")))
        .collect(joining(",", "{\"sites\":{", "}}"));
  }

  @Test
  void aSmallHeapRefusesWhatItCannotHoldAndGoesOnAnswering() throws Exception {
    Child admin = command("128m", "serve", "--port", "0");
    Http http = serving(admin);
    Http api =
        http.with("Authorization", "Bearer " + rig.run("token add ops --role admin").strip());
    String names =
        IntStream.range(0, 180_000).mapToObj(i -> Integer.toString(i, 36)).collect(joining("&"));
    String lists = "{\"context\": [" + "[0],".repeat(250_000) + "0]}";
    ExecutorService senders = Executors.newFixedThreadPool(48);
    rig.keep(senders::shutdown);

    assertThat(
            senders.invokeAll(
                IntStream.range(0, 48)
                    .<Callable<Integer>>mapToObj(
                        i ->
                            () ->
                                i % 2 == 0
                                    ? http.with("Cookie", "sitegate_admin=x")
                                        .send("POST", "/sign-in", names)
                                        .status()
                                    : api.send("POST", "/ofrep/v1/evaluate/flags", lists).status())
                    .toList()))
        .allSatisfy(answer -> assertThat(answer.get()).isIn(400, 413, 503));
    assertThat(api.send("POST", "/api/v1/import", dense(22_000)).json("detail"))
        .asString()
        .contains("give it more with java -Xmx");
    assertThat(api.send("POST", "/api/v1/import", dense(1_500)).status()).isEqualTo(200);
    assertThat(http.get("/health").status()).isEqualTo(200);
    assertThat(admin.output()).doesNotContain("OutOfMemory", "SEVERE");
  }

  @Test
  void anUploadUnderWayLiesInNoFile() throws Exception {
    Child admin = command("160m", "serve", "--port", "0");
    Http http = serving(admin);
    rig.services.accounts.add(Rig.ROOT, "ada", Rig.PASSWORD, Grant.EVERYTHING);
    Rig.signIn(http, "", "ada", Rig.PASSWORD);
    Http api =
        http.with("Authorization", "Bearer " + rig.run("token add ops --role admin").strip());
    String document = "{\"sites\": {\"planted\": {}}}" + " ".repeat(1_000_000);
    String upload =
        "--b\r\nContent-Disposition: form-data; name=\"csrf\"\r\n\r\n%s\r\n--b\r\nContent-Disposition: form-data; name=\"confirmed\"\r\n\r\ntrue\r\n--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.json\"\r\n\r\n%s\r\n--b--\r\n"
            .formatted(Rig.csrf(http.get("/transfer")), document);
    try (Connection holder = rig.holding("select $ns.begin_change('test')")) {
      CompletableFuture.runAsync(
          () -> api.send("POST", "/api/v1/import", document), work -> new Thread(work).start());
      CompletableFuture.runAsync(
          () ->
              http.with("Content-Type", "multipart/form-data; boundary=b")
                  .send("POST", "/transfer", upload),
          work -> new Thread(work).start());
      await()
          .until(
              () ->
                  rig.query(
                              "select 1 from pg_locks where relation = '$ns.turn'::regclass and not"
                                  + " granted")
                          .size()
                      == 2);
      admin.handle().destroyForcibly();
      admin.status();
      holder.rollback();
    }

    try (Stream<Path> files = Files.walk(rig.folder.resolve("tmp"))) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allMatch(file -> file.toString().endsWith(".jar"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "yaml"})
  @OnlyInMatrix
  void anExportHoldsOneStoredFileAtATime(String format) throws IOException {
    rig.migrate()
        .sql(
            """
            insert into $ns.site (id) select 's' || n from generate_series(1, 40) n;
            insert into $ns.file_content select encode(sha256(bytes), 'hex'), bytes
            from (select decode(repeat('00ff89', 500000), 'hex')) picture (bytes);
            insert into $ns.site_file select id, '', '/a.png', hash, 1500000 from $ns.site, $ns.file_content
            """);
    Child export = command("48m", "export", "--format", format, "-o", "all." + format);

    assertThat(export.status()).as(export.output()).isZero();
    assertThat(Files.size(rig.folder.resolve("all." + format))).isGreaterThan(80_000_000);
    Files.delete(rig.folder.resolve("all." + format));
  }

  @Test
  void whatIsPastALimitIsRefusedByNameInASmallHeap() throws IOException {
    rig.migrate();

    BiFunction<String, Integer, String> many =
        (member, count) ->
            IntStream.rangeClosed(0, count)
                .mapToObj(i -> "\"n" + i + "\": {}")
                .collect(joining(",", "{\"" + member + "\": {", "}}"));
    Map<String, Path> documents =
        Map.of(
            "100,000 sites", rig.write("sites.json", many.apply("sites", Limits.SITES)),
            "1,000 apps", rig.write("apps.json", many.apply("apps", Limits.APPS)),
            "32 levels", rig.write("deep.json", "{\"apps\":".repeat(200_000)),
            "64 KiB",
                rig.write(
                    "long.json",
                    "{\"apps\": {\"a\": {\"message\": \"" + "x".repeat(60_000_000) + "\"}}}"));

    for (Map.Entry<String, Path> document : documents.entrySet()) {
      Child refusal = command("48m", "import", document.getValue().toString());
      assertThat(refusal.status()).isEqualTo(1);
      assertThat(refusal.output()).contains("limit of " + document.getKey());
    }
    Path huge =
        rig.write(
            "huge.json",
            IntStream.range(0, 1_500)
                .mapToObj(i -> "\"s" + i + "\": {\"name\": \"" + "x".repeat(50_000) + "\"}")
                .collect(joining(",", "{\"sites\": {", "}}")));
    Child refusal = command("48m", "import", huge.toString());
    assertThat(refusal.status()).isEqualTo(1);
    assertThat(refusal.output()).contains("give it more with java -Xmx");
    assertThat(rig.revision()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SITEGATE_STORE=file:other.json",
        "SITEGATE_NAMESPACE=other",
        "SITEGATE_CONFIG=other.properties"
      })
  void aNamedConfigurationIsRefusedWhereTheEnvironmentLeadsElsewhere(String variable)
      throws IOException {
    rig.write("other.json", "{}");
    rig.write("other.properties", "sitegate.store=file:other.json");

    Child command =
        rig.keep(
            new Child(
                rig.folder,
                List.of(
                    "env",
                    variable,
                    Machine.java(),
                    "-jar",
                    Built.ADMIN.toString(),
                    "--config",
                    rig.configFile().toString(),
                    "site",
                    "add",
                    "acme")));

    assertThat(command.status()).isEqualTo(1);
    assertThat(command.output()).contains("differs between the environment and");
  }
}
