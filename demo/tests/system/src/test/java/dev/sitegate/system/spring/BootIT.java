package dev.sitegate.system.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.Ports;
import dev.sitegate.system.rig.SiteDatabase;
import dev.sitegate.system.rig.Visitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The app of demo/samples/boot, built for Boot 3.5 and for Boot 4, as an executable jar and as a
 * WAR.
 */
class BootIT {
  private final Rig rig = Rig.withSamples();
  private final int port = Ports.next();

  @AfterEach
  void stop() {
    rig.close();
  }

  private static Path jar(String module) {
    return Built.ROOT.resolve("demo/samples/" + module + "/target/board.jar");
  }

  /** What takes the place of application.yml's own store and keys. */
  private String[] options(String... more) {
    Map<String, String> keys = rig.with(more);
    keys.keySet().removeAll(List.of("sitegate.apps", "sitegate.schemas"));
    keys.putAll(
        Map.of(
            "sitegate.store.password-file",
            "",
            "sitegate.keys",
            "",
            "server.port",
            Integer.toString(port)));
    return keys.entrySet().stream().map(key -> "-D" + key).toArray(String[]::new);
  }

  private Child runJar(String module, String... more) throws IOException {
    return rig.keep(
            Child.java(
                rig.folder,
                Machine.java(),
                List.of(options(more)),
                List.of("-jar", jar(module).toString())))
        .until(() -> Machine.accepts(port));
  }

  private static SiteDatabase newBoard() throws IOException, SQLException {
    return SiteDatabase.with(Files.readString(Built.ROOT.resolve("demo/samples/boot/tables.sql")));
  }

  static Stream<String> jars() {
    return Matrix.allOrFirst(1, Stream.of("boot4", "boot"));
  }

  static Stream<Arguments> wars() {
    return Matrix.allOrFirst(
        1,
        Stream.of(arguments("boot", Container.TOMCAT_10), arguments("boot4", Container.TOMCAT_11)));
  }

  @ParameterizedTest
  @MethodSource("jars")
  void anExecutableJarServesTwoSitesFromTwoDatabases(String module) throws Exception {
    Child board =
        runJar(module, "sitegate.datasource.max-connections", "1", "sitegate.ready-path", "/ready");

    checkTwoSites(port, "");
    await()
        .untilAsserted(
            () ->
                assertThat(
                        rig.query(
                            "select path from $ns.app_file join $ns.app_file_content using (hash)"))
                    .containsExactlyInAnyOrder("/board.css", "/colours.css"));

    assertThat(board.output()).doesNotContain("WARN", "ERROR");
    checkNeighbours(new Http(port));
    board.close();
    assertThat(board.output()).doesNotContain("failed to stop it");
  }

  private void checkNeighbours(Http http) {
    assertThat(http.get("/ready").status()).isEqualTo(200);
    rig.set(
        "globex", "board.database.url", "jdbc:postgresql://127.0.0.1:" + Ports.next() + "/gone");
    await().until(() -> http.get("/globex/board/").status() == 500);
    assertThat(http.get("/acme/board/").body()).contains("Anvils");
    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.nodes.list(Rig.ROOT).get(0).problems())
                    .singleElement()
                    .asString()
                    .startsWith("The database of globex cannot be reached"));

    rig.run("limit --site globex --rate 1/s");
    await().until(() -> http.get("/globex/board/login").status() == 429);
    assertThat(http.get("/acme/board/").body()).contains("Anvils");
  }

  @ParameterizedTest
  @MethodSource("wars")
  void soDoesAWar(String module, Container container) throws Exception {
    Path webapp = container.webapp(rig.folder.resolve("webapps"), "/my");
    try (ZipFile jar = new ZipFile(jar(module).toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("BOOT-INF/(classes|lib)/(?!tomcat-embed).*[^/]")) {
          Path file = webapp.resolve(entry.getName().replace("BOOT-INF", "WEB-INF"));
          Files.createDirectories(file.getParent());
          Files.copy(jar.getInputStream(entry), file);
        }
      }
    }
    Files.writeString(
        Files.createDirectories(webapp.resolve("WEB-INF/sites/globex")).resolve("note.txt"),
        "from WEB-INF");
    Container.Running tomcat = rig.keep(container.start(rig.folder, Machine.java(), options()));

    Visitor member = checkTwoSites(tomcat.http().port(), "/my");

    // The site's file is served last, and so only after Spring Security has had its say.
    assertThat(member.get("/my/globex/board/note.txt").status()).isEqualTo(302);
    member.submit("/my/globex/board/login", "username", "demo", "password", "demo");
    assertThat(member.get("/my/globex/board/note.txt").body()).isEqualTo("from WEB-INF");
    tomcat.close();
    assertThat(tomcat.child().output()).doesNotContain("failed to stop it");
  }

  private Visitor checkTwoSites(int at, String base) throws Exception {
    Http http = new Http(at);
    Map<String, SiteDatabase> databases = Map.of("acme", newBoard(), "globex", newBoard());
    await().ignoreExceptions().until(() -> rig.set("", "board.database.user", "postgres") != null);
    rig.set("", "board.database.password", "not asked for");
    databases.forEach((site, database) -> rig.set(site, "board.database.url", database.url()));
    rig.setStatus("initech", "board", Status.CURTAINED);
    List.of("acme", "globex").forEach(site -> rig.setStatus(site, "board", Status.ENABLED));
    await().until(() -> http.get(base + "/globex/board/").status() == 200);

    Visitor member = new Visitor(at);
    member.submit(base + "/acme/board/new", "username", "demo", "password", "demo");
    assertThat(member.submit(base + "/acme/board/new", "text", "Anvils").body())
        .contains("Acme's own board", "Anvils", base + "/acme/board/colours.css");
    assertThat(member.get(base + "/globex/board/").body())
        .contains("Notice board", "no notices yet");
    assertThat(member.get(base + "/globex/board/new").header("Location"))
        .contains(base + "/globex/board/login");
    assertThat(databases.get("acme").run("select text from notice")).containsExactly("Anvils");
    assertThat(databases.get("globex").run("select text from notice")).isEmpty();
    assertThat(http.get(base + "/acme/board/colours.css").body()).contains("#a32a2a");
    assertThat(http.get(base + "/globex/board/colours.css").body()).contains("#24507a");
    assertThat(
            Stream.of(
                    "/initech/board/",
                    "/nobody/board/",
                    "/",
                    "/actuator/health",
                    "/acme/board/actuator/health")
                .map(path -> http.get(base + path).status()))
        .containsExactly(503, 404, 404, 200, 404);
    return member;
  }

  @Test
  void theApplicationsOwnDataSourceCanBeTheStore() throws Exception {
    Child board =
        runJar(
            "boot",
            "sitegate.store",
            "datasource",
            "sitegate.datasource.setting",
            "",
            "sitegate.poll",
            "1h",
            "spring.datasource.url",
            rig.keys.get("sitegate.store"),
            "spring.datasource.username",
            "postgres");
    Http http = new Http(port);
    assertThat(http.get("/acme/board/login").status()).isEqualTo(404);

    await().ignoreExceptions().until(() -> rig.setStatus("acme", "board", Status.ENABLED) != null);

    await().until(() -> http.get("/acme/board/login").status() == 200);
    board.close();
    assertThat(board.output()).contains("from the bean dataSource").doesNotContain("WARN", "ERROR");
  }

  @Test
  void theManualShowsTheDemosOwnConfiguration() throws IOException {
    String own =
        Files.readString(Built.ROOT.resolve("demo/samples/boot/src/main/resources/application.yml"))
            .split("\n\n")[0];

    assertThat(own).hasLineCount(10);
    assertThat(Built.ROOT.resolve("README.md")).content().contains(own);
    assertThat(Built.ROOT.resolve("docs/spring-boot.md")).content().contains(own);
  }
}
