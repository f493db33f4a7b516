package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.edit.DocumentWriter;
import dev.sitegate.json.Json;
import dev.sitegate.live.DiskCopy;
import dev.sitegate.live.Node;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.Vault;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Release;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What release 0.2.0 stored still opens, and its filter and agent still follow the present admin.
 */
class SecondReleaseIT {
  private static final Release RELEASE = Release.SECOND;
  private static final String ROLE = "second_node";
  private static final String STORE = "cb94013c75504f82664b1373f910458b";

  /** The release's database, as its dump has it. */
  private static Rig restored() throws Exception {
    Rig rig =
        new Rig("sitegate.namespace", "released2", "sitegate.schemas", "", "sitegate.apps", "shop");
    try (Connection connection = rig.services.store.database().direct().getConnection()) {
      connection.createStatement().execute("drop schema if exists released2 cascade");
      connection.createStatement().execute(RELEASE.read("database.sql"));
    }
    return rig;
  }

  private static void assertServesWhatTheGroupGives(Node node) {
    SiteApp shop = Rig.shop(node, "hooli");
    assertThat(shop.status()).isEqualTo(Status.ENABLED);
    assertThat(shop.get("general.page_size")).isEqualTo(77);
    assertThat(shop.get("payments.api_key")).isEqualTo("for the gold plan");
    assertThat(Binding.filesOf(shop).find("/theme.css").content().text())
        .contains("body { color: gold }");
  }

  @Test
  void itsDatabaseOpensWhole() throws Exception {
    try (Rig rig = restored()) {
      rig.run("migrate");

      assertThat(rig.run("export")).isEqualTo(RELEASE.read("document.json"));
      assertThat(rig.run("history --limit 100")).contains("The first sites");
      assertThat(rig.run("proposal show 1")).contains("Closing", "globex");
      assertThat(rig.run("webhook list")).contains("/changes", "initech");
      assertThat(rig.run("record")).contains("eddie");
      assertThat(rig.query("select passed from $ns.traffic_total")).containsExactly("1");
      assertThat(rig.services.signIns.signIn("eddie", Rig.PASSWORD, "")).isNotEmpty();
      assertServesWhatTheGroupGives(rig.node());
    }
  }

  @Test
  void aNodeOnTheRoleThatItsManualGrantedPublishesItsFeatures() throws Exception {
    try (Rig rig = restored()) {
      rig.sql(
          RELEASE
              .read("node-role.sql")
              .replaceAll("sitegate(?=[. ])", "released2")
              .replace(ROLE, "declaring_node"));
      rig.run("migrate");
      rig.write(
          "schemas/shop.json",
          "{\"app\": \"shop\", \"version\": 99, \"features\": [{\"name\": \"reports\", \"default\":"
              + " \"enabled\"}]}");
      rig.node(
          "sitegate.store.user",
          "declaring_node",
          "sitegate.schemas",
          rig.folder.resolve("schemas").toString());
      await().untilAsserted(() -> assertThat(rig.run("feature list")).contains("shop:reports"));
    }
  }

  @Test
  void itsExportImportsWhole() throws IOException {
    try (Rig rig = new Rig("sitegate.schemas", "", "sitegate.apps", "shop").migrate()) {
      rig.run("import", RELEASE.stored("document.json").toString());

      assertThat(rig.run("export")).isEqualTo(RELEASE.read("document.json"));
      assertServesWhatTheGroupGives(rig.node());
    }
  }

  @Test
  void itsCopyOnDiskOpensWholeWithItsFiles() throws IOException {
    String name = "sitegate-" + STORE;
    try (Rig rig = new Rig()) {
      Path copy = rig.write("cache/" + name + ".copy", RELEASE.read(name + ".copy"));
      Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rw-------"));
      Map<String, byte[]> contents = new HashMap<>();
      for (Path file : Built.filesIn(RELEASE.stored(name + ".files"))) {
        contents.put(file.getFileName().toString(), Files.readAllBytes(file));
      }

      Catalog read = new DiskCopy(copy.getParent(), STORE).read();

      assertThat(Json.writeIndented(DocumentWriter.export(read, Vault.NONE, contents::get, null)))
          .isEqualTo(RELEASE.read("document.json"));
    }
  }

  @Test
  @OnlyInMatrix
  void itsFilterAndAgentFollowThePresentAdminOnTheRoleThatItsManualGranted() throws Exception {
    try (Rig rig = restored()) {
      rig.sql(RELEASE.read("node-role.sql").replaceAll("sitegate(?=[. ])", "released2"));
      rig.keys.put("sitegate.mount.dir", rig.folder.resolve("mounts").toString());
      Path war =
          Built.pack(
              new WebappFolder(rig.folder.resolve("shop"), false, "/").build(),
              rig.folder.resolve("shop.war"));
      Path agent = RELEASE.agent();
      new WebappFolder(rig.folder.resolve("webapps/old"), false, "/")
          .gated(
              rig.with(
                  "sitegate.store.user",
                  ROLE,
                  "sitegate.node.name",
                  "old filter",
                  "sitegate.mount",
                  "app"))
          .libraries(List.of(RELEASE.dropIn()))
          .build();
      Path config =
          rig.configFile(
              "sitegate.store.user",
              ROLE,
              "sitegate.node.name",
              "old agent",
              "sitegate.mount.shop.war",
              war.toString());

      try (Container.Running old =
          Container.TOMCAT_10.start(
              rig.folder, Machine.java(), "-javaagent:" + agent + "=" + config)) {
        await().until(() -> old.http().get("/hooli/shop/").status() == 200);
        followsTheAdmin(rig, old.http());
        assertThat(rig.refused("site edit hooli --host *.hooli.example"))
            .contains("Upgrade these live nodes", "old agent, old filter");
        assertThat(rig.refused("feature add shop:x --default enabled"))
            .contains("old agent, old filter");
      }
      failsClosedWhileThereIsAFeature(rig, "-javaagent:" + agent + "=" + config);

      Path kept = rig.write("mounts/hooli/shop/pages.db", "years of work");
      Path inherited = rig.write("mounts/umbrella/shop/pages.db", "the first umbrella's");
      rig.run("site remove umbrella");
      addSite(rig, "umbrella");
      Http upgraded =
          rig.keep(
                  Container.TOMCAT_10.start(
                      rig.folder, Machine.java(), "-javaagent:" + Built.AGENT + "=" + config))
              .http();
      for (String site : List.of("hooli", "umbrella")) {
        await().until(() -> upgraded.get("/" + site + "/shop/").status() == 200);
      }
      assertThat(kept).hasContent("years of work");
      assertThat(inherited).doesNotExist();
    }
  }

  /** Its copy on disk has the feature's paths open, and it cannot load anything newer. */
  private static void failsClosedWhileThereIsAFeature(Rig rig, String agent) throws IOException {
    await().until(() -> rig.services.nodes.list(Rig.ROOT).isEmpty());
    rig.run("feature add shop:reports --path /report/** --default disabled");
    try (Container.Running old = Container.TOMCAT_10.start(rig.folder, Machine.java(), agent)) {
      await()
          .during(Duration.ofSeconds(3))
          .until(
              () ->
                  Stream.of("/old", "")
                      .allMatch(
                          base -> old.http().get(base + "/hooli/shop/report/1").status() == 503));
      rig.run("feature remove shop:reports");
      await().until(() -> old.http().get("/hooli/shop/report/1").status() == 200);
    }
  }

  private static void addSite(Rig rig, String site) {
    rig.run("site add " + site);
    rig.setStatus(site, "shop", Status.ENABLED);
  }

  private static void followsTheAdmin(Rig rig, Http http) {
    rig.run("migrate");
    addSite(rig, "umbrella");
    rig.set("umbrella", "shop.payments.api_key", "sealed today");
    rig.store("--site umbrella", "/hello.txt", "stored today");
    rig.setStatus("acme", "shop", Status.CURTAINED);
    for (String base : List.of("/old", "")) {
      await().until(() -> http.get(base + "/acme/shop/").status() == 503);
      await()
          .untilAsserted(
              () ->
                  assertThat(http.get(base + "/umbrella/shop/hello.txt").body())
                      .as(base)
                      .isEqualTo("stored today"));
      assertThat(http.get(base + "/umbrella/shop/").body()).startsWith("APP umbrella/shop");
    }
    assertThat(http.get("/old/umbrella/shop/?setting=payments.api_key").body())
        .isEqualTo("sealed today");
    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.nodes.list(Rig.ROOT))
                    .hasSize(2)
                    .allMatch(node -> node.push() && node.problems().isEmpty())
                    .allMatch(node -> node.revision() == rig.revision())
                    .allMatch(node -> node.version().equals(RELEASE.version())));
  }
}
