package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.SiteApp;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.http.Bundled;
import dev.sitegate.admin.testing.Logs;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.edit.DocumentWriter;
import dev.sitegate.json.Json;
import dev.sitegate.live.DiskCopy;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.Hashed;
import dev.sitegate.store.Database;
import dev.sitegate.store.PostgresStore;
import dev.sitegate.system.rig.Built;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Least privilege, rolling upgrades, and what earlier versions have stored. */
class OperationsIT {
  private static String fixture(String name) {
    return Bundled.text(OperationsIT.class, "/stored/1/" + name);
  }

  private static String grants(int block, Rig rig, String role) throws IOException {
    String sql =
        Pattern.compile("(?s)```sql\n(.*?)```")
            .matcher(Files.readString(Built.ROOT.resolve("docs/operations.md")))
            .results()
            .map(match -> match.group(1))
            .filter(text -> text.contains("grant "))
            .toList()
            .get(block);
    return sql.replace("sitegate_node", role)
        .replaceAll("sitegate(?=[. ])", rig.keys.get("sitegate.namespace"));
  }

  @Test
  void pushIsTriedAgainOnceTheRoleMayHaveASecondConnection() throws IOException {
    try (Rig rig = Rig.withSamples()) {
      rig.sql(grants(0, rig, "rationed") + "; alter role rationed connection limit 1");
      Node node = rig.node("sitegate.store.user", "rationed");
      rig.setStatus("acme", "shop", Status.CURTAINED);
      await().until(() -> Rig.shop(node, "acme").status() == Status.CURTAINED);
      assertThat(rig.services.nodes.list(Rig.ROOT))
          .extracting(LiveNodes.Report::push)
          .containsExactly(false);

      rig.sql("alter role rationed connection limit -1");

      await()
          .until(() -> rig.services.nodes.list(Rig.ROOT).stream().anyMatch(LiveNodes.Report::push));
    }
  }

  @Test
  void theDocumentedGrantLetsANodeDoItsJobAndNoMore() throws IOException {
    try (Rig rig = new Rig().migrate()) {
      rig.sql(grants(0, rig, "least"));
      Node node = rig.node("sitegate.store.user", "least", "sitegate.apps", "blog");
      await()
          .until(
              () ->
                  rig.services.store.read().apps().containsKey("shop")
                      && rig.services.nodes.list(Rig.ROOT).stream()
                          .anyMatch(LiveNodes.Report::push));
      rig.load(Rig.sample("sites.json"));
      Database asNode = ((PostgresStore) node.replica().store()).database();
      asNode.execute(
          "select $ns.report_keys('[{\"app\": \"shop\", \"via\": \"env\", \"key\": \"K\","
              + " \"reader\": \"R\", \"start_up\": true, \"requests\": false}]')");

      assertThat(Rig.shop(rig.caughtUp(node), "initech").status()).isEqualTo(Status.CURTAINED);
      assertThat(node.report().problems()).isEmpty();
      assertThat(
              List.of(
                  "table $ns.account",
                  "table $ns.api_token",
                  "table $ns.sign_in",
                  "update $ns.site_app set status = 'enabled'",
                  "update $ns.app set status = 'enabled'",
                  "delete from $ns.change",
                  "insert into $ns.preview values ('acme', 'h', '', 1)"))
          .allSatisfy(
              statement ->
                  assertThatThrownBy(() -> asNode.execute(statement))
                      .hasMessageContaining("permission denied"));
      assertThatThrownBy(() -> Rig.shop(node, "acme").set("general.title", "x"))
          .hasMessageContaining("lacks a grant");

      rig.sql(grants(1, rig, "least"));
      Rig.shop(node, "acme").setAll(Map.of("general.title", "Changed", "general.page_size", 3));
      Rig.shop(node, "acme").reset("general.page_size");
      assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Changed");
    }
  }

  @Test
  void aNodeFollowsANewerDatabaseOrSaysExactlyWhyNot() {
    try (Rig rig = Rig.withSamples();
        Logs logs = new Logs()) {
      Node node = rig.node();

      rig.sql(
          "alter table $ns.site_app add column later text default 'x'; update $ns.site_app set"
              + " status = 'curtained'; insert into $ns.change values ($ns.own_revision(),"
              + " 'later_kind', 'acme', '', '', null, '{}')");
      assertThat(
              Stream.of(rig.caughtUp(node), rig.node())
                  .map(each -> Rig.shop(each, "acme").status()))
          .containsOnly(Status.CURTAINED);

      rig.sql("update $ns.installation set oldest_reader = 4; select $ns.own_revision()");
      await()
          .until(
              () ->
                  !logs.containing(
                          "migrated to layout 4, and this version of Sitegate reads layout 3;"
                              + " upgrade it")
                      .isEmpty());
      assertThat(Rig.shop(node, "acme").status()).isEqualTo(Status.CURTAINED);
    }
  }

  @Test
  void aDatabaseOfFormat1MigratesAndOpensWhole() throws Exception {
    try (Rig rig = new Rig("sitegate.namespace", "stored1", "sitegate.key", "the first release")) {
      rig.keys.put(
          "sitegate.keys.payments", rig.write("keyset.json", fixture("keyset.json")).toString());
      try (Connection connection = rig.services.store.database().direct().getConnection()) {
        connection.createStatement().execute(fixture("database.sql"));
      }

      assertThat(rig.cli("migrate").status()).isZero();

      assertThat(rig.cli("export").out()).isEqualTo(fixture("document.json"));
      assertThat(rig.cli("history", "--limit", "100").out()).contains("The fixture");
      assertThat(Rig.signIn(rig.http(), "", "admin", Rig.PASSWORD).status()).isEqualTo(303);
      assertHoldsTheFixture(rig.node("sitegate.schemas", "", "sitegate.apps", "shop"));
    }
  }

  @Test
  void aSiteDocumentAndACopyOnDiskOfFormat1OpenWhole() throws IOException {
    try (Rig rig =
        new Rig(
                "sitegate.key",
                "the first release",
                "sitegate.schemas",
                "",
                "sitegate.apps",
                "shop")
            .migrate()) {
      rig.keys.put(
          "sitegate.keys.payments", rig.write("keyset.json", fixture("keyset.json")).toString());
      Path document = rig.write("document.json", fixture("document.json"));
      Path copy = rig.write("cache/sitegate-fixture.copy", fixture("sitegate-fixture.copy"));
      Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rw-------"));

      assertThat(rig.cli("import", document.toString()).err()).isEmpty();

      assertThat(rig.cli("export").out()).isEqualTo(fixture("document.json"));
      assertHoldsTheFixture(rig.node("sitegate.store", "file:" + document));
      assertThat(
              Json.writeIndented(
                  DocumentWriter.export(
                      new DiskCopy(copy.getParent(), "fixture").read(),
                      Vault.NONE,
                      hash -> new byte[0],
                      null)))
          .isEqualTo(fixture("document.json"));
    }
  }

  private static void assertHoldsTheFixture(Node node) {
    SiteApp shop = Rig.shop(node, "acme");
    assertThat(
            Stream.of(
                    "general.title",
                    "payments.api_key",
                    "more.card",
                    "more.pause",
                    "adopted.SHOP_URL")
                .map(shop::get))
        .containsExactly(
            "Acme Outlet",
            "under a passphrase",
            "under a keyset",
            Duration.ofSeconds(90),
            "https://shop.example");
    assertThat(((Hashed) shop.get("more.hook")).matches("a token")).isTrue();
    assertThat(Rig.shop(node, "initech").message()).isEqualTo("Back after stocktaking.");
  }
}
