package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.SiteApp;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.config.Config;
import dev.sitegate.demo.Machine;
import dev.sitegate.edit.DocumentWriter;
import dev.sitegate.json.Json;
import dev.sitegate.live.DiskCopy;
import dev.sitegate.live.Node;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.Hashed;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Release;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What release 0.1.0 stored still opens, and its nodes still follow the present admin. */
class ReleaseIT {
  private static final Release RELEASE = Release.FIRST;
  private static final String COPY = "ec4f4e74274042a7178006cfa2d79f1e";
  private static final List<String> KEYSETS =
      List.of("aes", "chacha", "pair", "hex", "phrase", "sql");

  /** A rig with one key of each kind that the release had, as they sealed the fixtures. */
  private static Rig withKeys(String... more) {
    Stream<String> keys =
        Stream.of(
            "sitegate.key", "",
            "sitegate.keys", RELEASE.stored("aes.json").toString(),
            "sitegate.keys.chacha", RELEASE.stored("chacha.json").toString(),
            "sitegate.keys.pair", RELEASE.stored("pair.json").toString(),
            "sitegate.key.hex", "00112233445566778899aabbccddeeff".repeat(2),
            "sitegate.key.phrase", "the first release",
            "sitegate.key.sql", "for the SQL tools",
            "sitegate.key-mode.sql", "pgcrypto",
            "sitegate.schemas", "",
            "sitegate.apps", "shop, vault");
    Rig rig = new Rig(Stream.concat(keys, Stream.of(more)).toArray(String[]::new));
    rig.sql("create extension if not exists pgcrypto schema public");
    return rig;
  }

  /** The release's database, as its dump has it. */
  private static Rig restored() throws Exception {
    Rig rig = withKeys("sitegate.namespace", "released1");
    try (Connection connection = rig.services.store.database().direct().getConnection()) {
      connection.createStatement().execute("drop schema if exists released1 cascade");
      connection.createStatement().execute(RELEASE.read("database.sql"));
    }
    return rig;
  }

  private static void assertOpensEverySecret(Node node) {
    SiteApp shop = Rig.shop(node, "acme");
    assertThat(KEYSETS)
        .allSatisfy(
            keyset ->
                assertThat(shop.get("vault.keys." + keyset)).isEqualTo("sealed by " + keyset));
    assertThat(((Hashed) shop.get("vault.keys.hook")).matches("sealed by hook")).isTrue();
    assertThat(shop.get("payments.api_key")).isEqualTo("for every site");
  }

  @Test
  void itsDatabaseOpensWithEverySecretAccountAndRevision() throws Exception {
    try (Rig rig = restored()) {
      assertThat(List.of(rig.cli("status").err(), rig.cli("site", "add", "new").err()))
          .allMatch(
              complaint ->
                  complaint.contains("run the admin's migrate command")
                      && !complaint.contains("restore"));
      assertThat(rig.cli("migrate").status()).isZero();
      rig.sql("update $ns.api_token set expires = now() + interval '1 day'");

      assertThat(rig.cli("export").out()).isEqualTo(RELEASE.read("document.json"));
      assertThat(rig.cli("history", "--limit", "100").out()).contains("The first sites");
      assertOpensEverySecret(rig.node());
      Http editor = rig.http();
      assertThat(Rig.signIn(editor, "", "eddie", Rig.PASSWORD).status()).isEqualTo(303);
      assertThat(editor.get("/").body()).contains("Acme").doesNotContain("Globex");
      assertThat(Rig.signIn(rig.http(), "", "admin", Rig.PASSWORD).status()).isEqualTo(303);
      assertThat(
              rig.http()
                  .with("Authorization", "Bearer " + RELEASE.read("token.txt").strip())
                  .get("/api/v1/sites")
                  .body())
          .contains("globex");
    }
  }

  @Test
  void itsExportImportsWholeAndItsPublicKeysetStillSeals() throws IOException {
    try (Rig rig = withKeys().migrate()) {
      assertThat(rig.cli("import", RELEASE.stored("document.json").toString()).err()).isEmpty();

      assertThat(rig.cli("export").out()).isEqualTo(RELEASE.read("document.json"));
      Node node = rig.node();
      assertOpensEverySecret(node);

      rig.keys.put("sitegate.keys.pair", RELEASE.stored("pair.json.public").toString());
      assertThat(rig.cli("set", "vault.keys.pair", "anew", "--site", "acme").err()).isEmpty();
      assertThat(Rig.shop(rig.caughtUp(node), "acme").get("vault.keys.pair")).isEqualTo("anew");
    }
  }

  @Test
  void itsCopyOnDiskIsFoundUnderTheSameNameAndOpensWhole() throws IOException {
    String name = "sitegate-" + COPY + ".copy";
    Map<String, String> store =
        Map.of(
            "sitegate.store", "jdbc:postgresql://127.0.0.1:55432/postgres",
            "sitegate.namespace", "released1");
    try (Rig rig = new Rig();
        Services neverConnected = new Services(Config.of(store), Clock.systemUTC())) {
      Path copy = rig.write("cache/" + name, RELEASE.read(name));
      Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rw-------"));

      Catalog read =
          new DiskCopy(copy.getParent(), neverConnected.store.database().identity("")).read();

      assertThat(
              Json.writeIndented(
                  DocumentWriter.export(read, Vault.NONE, hash -> new byte[0], null)))
          .isEqualTo(RELEASE.read("document.json"));
    }
  }

  @Test
  @OnlyInMatrix
  void itsNodeFollowsThePresentAdminOnTheRoleThatItsManualGranted() throws Exception {
    try (Rig rig = restored()) {
      rig.sql(RELEASE.read("node-role.sql").replaceAll("sitegate(?=[. ])", "released1"));
      Map<String, String> keys = rig.with("sitegate.store.user", "sitegate_node");
      new WebappFolder(rig.folder.resolve("webapps/old"), false, "/")
          .gated(keys)
          .libraries(List.of(RELEASE.dropIn()))
          .build();
      new WebappFolder(rig.folder.resolve("webapps/new"), false, "/").gated(keys).dropIn().build();
      Http http = rig.keep(Container.TOMCAT_10.start(rig.folder, Machine.java())).http();
      assertThat(http.get("/old/acme/shop/").body()).startsWith("APP acme/shop");

      assertThat(rig.cli("migrate").status()).isZero();
      rig.cli("site", "add", "hooli");
      rig.setStatus("hooli", "shop", Status.ENABLED);
      rig.set("hooli", "shop.payments.api_key", "sealed today");
      rig.setStatus("acme", "shop", Status.CURTAINED);

      for (String context : List.of("/old", "/new")) {
        await().until(() -> http.get(context + "/acme/shop/").status() == 503);
        assertThat(http.get(context + "/hooli/shop/?setting=payments.api_key").body())
            .isEqualTo("sealed today");
        assertThat(KEYSETS)
            .allSatisfy(
                keyset ->
                    assertThat(http.get(context + "/acme/vault/?setting=keys." + keyset).body())
                        .isEqualTo("sealed by " + keyset));
      }
      await()
          .untilAsserted(
              () ->
                  assertThat(rig.services.nodes.list(Rig.ROOT))
                      .allMatch(node -> node.push() && node.problems().isEmpty())
                      .allMatch(node -> node.revision() == rig.revision())
                      .extracting(LiveNodes.Report::version)
                      .containsExactlyInAnyOrder(
                          RELEASE.version(), System.getProperty("project.version")));
    }
  }

  @Test
  @OnlyInMatrix
  void itsLiveNodeIsNamedWhenGroupsComeIntoUseAndOneThatStartsLaterIsClosed() throws Exception {
    try (Rig rig = Rig.withSamples()) {
      new WebappFolder(rig.folder.resolve("webapps/ROOT"), false, "/")
          .gated(rig.with("sitegate.node.name", "elder"))
          .libraries(List.of(RELEASE.dropIn()))
          .build();
      rig.run("group add eu");
      rig.run("group join eu acme");
      try (Container.Running live = Container.TOMCAT_10.start(rig.folder, Machine.java())) {
        await().until(() -> !rig.services.nodes.list(Rig.ROOT).isEmpty());

        assertThat(
                List.of(
                    rig.refused("status --group eu curtained"),
                    rig.refused("set shop.general.title Euro --group eu"),
                    rig.refused("status --site acme curtained --every", "sun 02:00-04:00 UTC"),
                    rig.refused("file put --site acme /a.txt", rig.write("a", "a").toString())))
            .allSatisfy(
                complaint -> assertThat(complaint).contains("Upgrade these live nodes", "elder"));
        assertThat(live.http().get("/acme/shop/").status()).isEqualTo(200);
      }
      rig.run("status --group eu curtained");

      // Its copy on disk is from before the curtain.
      try (Container.Running stale = Container.TOMCAT_10.start(rig.folder, Machine.java())) {
        await().until(() -> stale.http().get("/acme/shop/").status() == 503);
      }
      try (Stream<Path> copies = Files.list(rig.folder.resolve("cache"))) {
        copies.forEach(copy -> assertThat(copy.toFile().delete()).isTrue());
      }
      Http fresh = rig.keep(Container.TOMCAT_10.start(rig.folder, Machine.java())).http();
      assertThat(fresh.get("/acme/shop/").status()).isEqualTo(503);

      rig.run("group leave eu acme");
      await().until(() -> fresh.get("/acme/shop/").status() == 200);
    }
  }
}
