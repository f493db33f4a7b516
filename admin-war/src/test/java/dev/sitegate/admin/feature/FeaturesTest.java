package dev.sitegate.admin.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.admin.webhook.Courier;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.live.DiskCopy;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeaturesTest {
  private static final String REPORTS = "feature add shop:reports --path /report/** --default ";

  private final Rig rig = Rig.withSamples();

  @BeforeEach
  void plan() {
    rig.run("group add gold");
    rig.run("group join gold acme");
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private String why(String site) {
    return rig.run("status --app shop:reports --site " + site)
        .lines()
        .toList()
        .get(1)
        .replaceAll(" +", " ");
  }

  private static String schema(int version, String path) {
    return """
    {"app": "wiki", "version": %d, "features": [{"name": "edit", "paths": ["%s"], "except": ["/help"], "default": "disabled"}]}
    """
        .formatted(version, path);
  }

  @Test
  void aDryRunSaysWhoLosesWhatAndTheFeatureComesWithItsGrantsInOneRevision() {
    long before = rig.revision();
    assertThat(rig.refused("feature add shop:reports --path /report/**")).contains("--default");
    assertThat(rig.run(REPORTS + "disabled --group gold --dry-run --try /globex/shop/report.json"))
        .contains(
            "2 sites will lose /report/**, since shop:reports is disabled there: globex, initech",
            "404: shop:reports is disabled for globex");
    assertThat(rig.revision()).isEqualTo(before);

    rig.run(REPORTS + "disabled --group gold");

    assertThat(rig.revision()).isEqualTo(before + 1);
    assertThat(why("acme")).contains("enabled set in the group gold");
    assertThat(why("globex")).contains("disabled by default");
    assertThat(rig.run("feature edit shop:reports --path /sales/** --dry-run"))
        .contains("lose /sales/** in place of /report/**");
    assertThat(rig.run("feature remove shop:reports --dry-run"))
        .contains("2 sites will gain /report/**");
    assertThat(rig.run("app list")).doesNotContain("reports");
  }

  @Test
  void itsStatusIsTheStrictestOfItsAppsItsOwnAndTheEntries() {
    rig.run(REPORTS + "enabled");
    assertThat(why("globex")).contains("enabled by default");
    assertThat(why("initech")).contains("curtained as its app is");

    rig.run("status --group gold --app shop:reports curtained --message Soon");
    rig.run("status --site acme --app shop:reports enabled");
    assertThat(why("acme")).contains("curtained set in the group gold", "Soon");

    rig.run("status --app shop:reports disabled --until 2999-01-01T00:00:00Z");
    assertThat(why("globex"))
        .contains("disabled by a window of the feature 2999-01-01T00:00:00Z enabled");
  }

  @Test
  void itSurvivesAnExportATableAReplacementAndARollback() {
    rig.run("group remove gold");
    rig.run(REPORTS + "enabled --except /report/free --method GET,POST --design upgrade");
    rig.run("status --site globex --app shop:reports --message Kept");
    rig.run("import", rig.write("plans.csv", "site,SHOP:Reports\nacme,curtained\n").toString());
    rig.load("{\"apps\": {\"wiki\": {\"schema\": " + schema(1, "/Edit.jsp") + "}}}");
    rig.run("feature edit wiki:edit --except", "");
    String export = rig.export();
    assertThat(export).contains("\"format\": 3");
    assertThat(rig.run("export --format csv")).contains("shop:reports");

    try (Rig other = new Rig().migrate()) {
      other.load(export);
      assertThat(other.export()).isEqualTo(export);
      assertThat(Stream.of("acme", "globex").map(site -> other.status(site, "shop:reports")))
          .containsExactly(Status.CURTAINED, Status.ENABLED);
    }
    assertThat(rig.run("import --replace", rig.write("all.json", export).toString()))
        .contains("Nothing to change");

    Node node = rig.node();
    rig.run("app remove shop");
    assertThat(rig.run("feature list")).doesNotContain("reports");
    rig.run("rollback " + rig.revision());
    assertThat(rig.export()).isEqualTo(export);
    rig.assertEqualsTheTables(node);
    rig.sql("delete from $ns.app where id = 'shop'");
    assertThat(rig.run("feature list")).doesNotContain("reports");
    rig.assertEqualsTheTables(node);
  }

  @Test
  void aMisspeltFeatureIsNeverAddedByBeingNamed() {
    rig.run(REPORTS + "disabled");
    assertThat(
            List.of(
                rig.refused("status --site acme --app shop:report enabled"),
                rig.refused(
                    "import", rig.write("a.csv", "site,shop:report\nacme,enabled\n").toString()),
                rig.refused(
                    "import",
                    rig.write(
                            "a.json",
                            "{\"sites\": {\"acme\": {\"apps\": {\"shop:report\": {\"status\":"
                                + " \"enabled\"}}}}}")
                        .toString())))
        .allSatisfy(error -> assertThat(error).contains("feature", "the nearest is shop:reports"));
    assertThat(rig.refused("feature add shpo:x --default enabled")).contains("There is no app");
    assertThat(rig.refused("feature add reports --default enabled")).contains("app:feature");
    assertThat(
            rig.refused(
                "file put --site acme --app shop:reports /a.css",
                rig.write("a.css", "").toString()))
        .contains("only its curtain's files");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "[]",
        "{'default': 'on'}",
        "{'default': 'enabled', 'paths': '/a'}",
        "{'default': 'enabled', 'paths': ['']}",
        "{'default': 'enabled', 'paths': ['a']}",
        "{'default': 'enabled', 'paths': ['/a//b']}",
        "{'default': 'enabled', 'paths': ['/**/b']}",
        "{'default': 'enabled', 'except': ['/../a']}",
        "{'default': 'enabled', 'methods': ['post']}"
      })
  void plainSqlCannotStoreADefinitionThatWouldCloseNothing(String definition) {
    rig.run(
        "feature add shop:reports --default enabled --path / --path /** --path /a/*.b/ --path"
            + " /.a/**");
    assertThatThrownBy(
            () ->
                rig.sql(
                    "update $ns.feature set definition = '" + definition.replace('\'', '"') + "'"))
        .hasMessageContaining("check constraint");
  }

  @Test
  void aDeclaredFeatureFollowsItsSchemaUntilAnAdminEditsIt() {
    rig.write("schemas/wiki.json", schema(1, "/Edit.jsp"));
    Node node = rig.node();
    await()
        .untilAsserted(
            () -> assertThat(rig.run("feature list")).contains("wiki:edit", "/Edit.jsp"));
    assertThatThrownBy(() -> rig.services.apps.publish(Rig.ROOT, Schema.parse(schema(1, "/other"))))
        .hasMessageContaining("wiki:edit closes more");
    rig.services.apps.publish(Rig.ROOT, Schema.parse(schema(2, "/edit/**")));
    assertThat(rig.run("feature list")).contains("/edit/**");
    assertThat(rig.refused("feature remove wiki:edit")).contains("declares wiki:edit");

    rig.run("feature edit wiki:edit --default curtained");

    rig.services.apps.publish(Rig.ROOT, Schema.parse(schema(3, "/new/**")));
    assertThat(rig.caughtUp(node).view().problems())
        .anyMatch(problem -> problem.contains("declares wiki:edit on /Edit.jsp"));
    assertThat(rig.run("feature list")).contains("/edit/**", "curtained");
  }

  @Test
  void aLiveNodeOfTheSecondReleaseHoldsFeaturesAndReasonsBack() {
    rig.sql(
        "insert into $ns.node (id, seen, report) values ('a', now(), '{\"name\": \"old one\","
            + " \"features\": [\"groups\", \"stored-files\"]}')");
    String design = "file put --site acme " + CurtainFiles.DESIGN;
    assertThat(rig.refused(REPORTS + "enabled")).contains("Upgrade", "old one");
    assertThat(rig.refused(design, rig.write("a.json", "{\"status\": 402}").toString()))
        .contains("Upgrade", "old one");
    rig.run(design, rig.write("b.json", "{\"title\": \"Soon\"}").toString());
    assertThat(rig.export()).contains("\"format\": 2");
    rig.write("schemas/wiki.json", schema(1, "/Edit.jsp"));
    Node node = rig.node();
    await()
        .untilAsserted(
            () ->
                assertThat(node.report().problems())
                    .anyMatch(problem -> problem.contains("old one")));
    assertThat(node.view().feature("wiki:edit")).isNotNull();

    rig.sql("delete from $ns.node where id = 'a'");

    await().untilAsserted(() -> assertThat(rig.run("feature list")).contains("wiki:edit"));
    assertThat(rig.query("select oldest_reader from $ns.installation")).containsExactly("3");
  }

  @Test
  void aDesignWithAReasonMakesAnExportFormatThree() {
    rig.store("--group gold", CurtainFiles.DESIGN, "{\"language\": \"de\"}");
    assertThat(rig.export()).contains("\"format\": 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"site edit globex", "app edit shop"})
  void protectionHoldsBackAllButCurtainingWhatIsOpen(String protecting) {
    rig.run(REPORTS + "disabled");
    rig.run("feature read-only shop");
    rig.run(protecting + " --protected");
    Http api = rig.api("admin");
    BiFunction<String, String, Integer> set =
        (feature, status) ->
            api.send(
                    "PATCH",
                    "/api/v1/sites/globex/apps/" + feature + "/status",
                    "{\"status\": \"" + status + "\"}")
                .status();

    assertThat(
            List.of(
                api.send(
                        "POST",
                        "/api/v1/features",
                        "{\"id\": \"shop:x\", \"default\": \"disabled\", \"paths\": [\"/**\"]}")
                    .status(),
                api.send("PATCH", "/api/v1/features/shop:reports", "{\"paths\": []}").status(),
                api.send("DELETE", "/api/v1/features/shop:reports", "").status(),
                set.apply("shop:reports", "curtained"),
                set.apply("shop:writing", "disabled")))
        .containsOnly(202);
    assertThat(set.apply("shop:writing", "curtained")).isEqualTo(200);

    assertThat(rig.api("admin").send("POST", "/api/v1/proposals/1/approve", "").status())
        .isEqualTo(200);
    assertThat(rig.run("feature list")).contains("shop:x");
  }

  @Test
  void noDetourOpensAProtectedFeature() {
    rig.run(REPORTS + "disabled --group gold");
    rig.run("feature edit shop:reports --protected");
    rig.run("site add hooli");
    Http api = rig.api("admin");
    assertThat(
            List.of(
                api.send("POST", "/api/v1/groups/gold/sites", "{\"add\": [\"hooli\"]}").status(),
                api.send(
                        "PATCH",
                        "/api/v1/sites/hooli/apps/shop/status",
                        "{\"status\": \"enabled\"}")
                    .status(),
                api.send(
                        "PATCH",
                        "/api/v1/sites/hooli/apps/shop/status",
                        "{\"status\": \"curtained\"}")
                    .status()))
        .containsOnly(202);
    assertThat(
            api.send("PATCH", "/api/v1/sites/acme/apps/shop/status", "{\"status\": \"curtained\"}")
                .status())
        .isEqualTo(200);
  }

  @Test
  void aForcedRollbackLeavesNoHalfOfIt() {
    rig.run(REPORTS + "enabled --design upgrade");
    long added = rig.revision();
    rig.setStatus("acme", "shop:reports", Status.DISABLED);
    String before = rig.export();
    assertThat(rig.run("rollback --force " + added))
        .contains("Left as it is: feature shop:reports");
    assertThat(rig.export()).isEqualTo(before);
  }

  @Test
  void theApiOfrepAndExplainKnowItByItsName() {
    Http api = rig.api("admin");
    Http.Reply added =
        api.send(
            "POST",
            "/api/v1/features",
            """
            {"id": "shop:reports", "paths": ["/report/**"], "default": "curtained", "groups": ["gold"], "design": {"status": 403}}
            """);
    assertThat(added.json("pairsAffected")).isEqualTo(1L);
    assertThat(api.get(added.header("Location")).json("design", "status")).isEqualTo(403L);
    assertThat(api.get("/api/v1/sites/globex/apps/shop%3Areports/status").json("inForce"))
        .isEqualTo("curtained");
    assertThat(
            Stream.of("acme", "globex")
                .map(
                    site ->
                        api.send(
                                "POST",
                                "/ofrep/v1/evaluate/flags/shop:reports.enabled",
                                "{\"context\": {\"site\": \"" + site + "\"}}")
                            .json("value")))
        .containsExactly(true, false);
    assertThat(
            api.send("POST", "/api/v1/apps/shop/read-only", "{\"except\": [\"/search\"]}").status())
        .isEqualTo(201);
    rig.setStatus("acme", "shop:writing", Status.CURTAINED);
    assertThat(
            Stream.of("/cart", "/cart&method=POST", "/search&method=POST")
                .map(url -> api.get("/api/v1/explain?url=/acme/shop" + url).json(0, "outcome")))
        .containsExactly("passed", "curtained", "passed");
    assertThat(api.get("/api/v1/explain?url=/globex/shop/report").json(0, "summary").toString())
        .startsWith("403, the curtain: shop:reports");
    assertThat(
            rig.api("editor")
                .send("PATCH", "/api/v1/features/shop:reports", "{\"default\": \"enabled\"}")
                .status())
        .isEqualTo(403);
  }

  @Test
  void aWebhookHearsOfItAndTheCopyOnDiskKeepsIt() throws IOException {
    Receiver receiver = rig.keep(new Receiver());
    rig.run("webhook add --site acme", receiver.url());
    rig.run(REPORTS + "curtained --group gold --design upgrade");
    rig.keep(new Courier(rig.services.store, ""));
    assertThat(receiver.received(1).get(0).body())
        .contains("definition of shop:reports", "/report/**", "shop:reports for group gold");

    DiskCopy copy = new DiskCopy(rig.folder.resolve("copy"), "store");
    copy.write(rig.freshLoad(), key -> false);
    assertThat(copy.read().digest()).isEqualTo(rig.freshLoad().digest());
    assertThat(Path.of(copy.toString())).content().startsWith("{\"format\":3");
  }

  @Test
  void thePageSavesOnlyWhatItHasShown() {
    Http admin = rig.user("alice", "admin");
    String csrf = Rig.csrf(admin.get("/apps/shop/new-feature"));
    BiFunction<String, String, Http.Reply> post =
        (paths, checked) ->
            admin.post(
                "/apps/shop/new-feature",
                "csrf",
                csrf,
                "id",
                "reports",
                "paths",
                paths,
                "default",
                "disabled",
                "description",
                "<b>",
                "save",
                "true",
                "checked",
                checked);

    assertThat(post.apply("report", "").body()).contains("must begin with /", "&lt;b>");
    String checked = post.apply("/report/**", "").find("name=\"checked\" value=\"(\\w+)\"");
    assertThat(post.apply("/**", checked).body()).contains("Nothing was saved", "will lose /**");
    assertThat(post.apply("/report/**", checked).header("Location"))
        .isEqualTo("/features/shop:reports");
    assertThat(post.apply("/report/**", checked).body()).contains("already a feature");
  }

  @Test
  void theAuthorIsToldWhereAPathClosesLessThanItSeemsTo() {
    assertThat(
            rig.run(
                "feature add shop:x --default disabled --path /shop/report/** --path /orders/*"
                    + " --method DELETE"))
        .contains("start below that", "/orders/** takes those too", "add POST");
  }
}
