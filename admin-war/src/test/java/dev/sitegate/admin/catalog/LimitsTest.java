package dev.sitegate.admin.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.model.LimitInForce;
import dev.sitegate.model.RequestLimit;
import dev.sitegate.model.Scope;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void close() {
    rig.close();
  }

  private String inForce(Node node, String site) {
    View view = rig.caughtUp(node).view();
    LimitInForce limit = view.find(site, view.indexOf("shop")).limit();
    return limit == null ? "none" : new RequestLimit(limit.concurrent(), limit.rate()).toString();
  }

  @Test
  void eachMeasureIsInheritedAsAValueIs() {
    Node node = rig.node();
    assertThat(inForce(node, "acme")).isEqualTo("none");
    rig.run("group add gold");
    rig.load("{\"sites\": {\"acme\": {\"groups\": [\"gold\"]}}}");
    rig.run("limit --app shop --concurrent 2 --rate 5/s");
    rig.run("limit --group gold --concurrent 10");
    assertThat(List.of(inForce(node, "acme"), inForce(node, "globex")))
        .containsExactly("10 at once, 5/s", "2 at once, 5/s");

    rig.run("limit --site acme --rate unlimited");
    rig.run("limit --site acme --app shop --concurrent 20");
    assertThat(inForce(node, "acme")).isEqualTo("20 at once, any rate");
    assertThat(rig.run("limit --site acme --app shop --concurrent none"))
        .contains("The limit for group gold applies now: 10 at once");
    assertThat(rig.run("limit").lines()).hasSize(4);
    rig.assertEqualsTheTables(node);

    rig.sql("update $ns.group_limit set definition = '{\"concurrent\": 7}'");
    assertThat(inForce(node, "acme")).isEqualTo("7 at once, any rate");
    rig.assertEqualsTheTables(node);
  }

  @Test
  void limitsGoThroughDocumentsClonesRollbacksAndTheFileStore() {
    rig.run("limit --app shop --rate 5");
    rig.run("limit --site acme --concurrent unlimited --rate 9/s");
    rig.run("limit --site acme --app shop --concurrent 3");
    long revision = rig.revision();
    String document = rig.export();
    String listed = rig.run("limit");
    assertThat(document).contains("\"format\": 3", "\"rate\": \"9/s\"");
    assertThat(rig.load(document).changes()).isEmpty();

    try (Rig file = new Rig("sitegate.store", "file:" + rig.write("sites.json", "{}"))) {
      file.load(document);
      assertThat(file.run("limit")).isEqualTo(listed);
    }

    rig.run(
        "import --replace",
        rig.write("bare.json", "{\"apps\": {\"shop\": {}}, \"sites\": {\"acme\": {}}}").toString());
    assertThat(rig.run("limit --json")).isEqualToIgnoringWhitespace("[]");
    rig.run("rollback " + (revision + 1));
    assertThat(rig.run("limit")).isEqualTo(listed);
    rig.run("site add twin --clone acme");
    assertThat(rig.run("limit --site twin --app shop")).contains("3 at once, 9/s");
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    Map.of(
            "--site acme --concurrent 0", "curtain the site",
            "--site acme --rate 5/m", "as in 50/s",
            "--site acme --rate 1.5", "whole number",
            "--site acme --concurrent 1000001", "1 to 1000000",
            "--concurrent 5", "Say whose",
            "--site nobody --concurrent 5", "no site",
            "--app nothing --concurrent 5", "nothing")
        .forEach(
            (arguments, cause) -> assertThat(rig.refused("limit " + arguments)).contains(cause));
    rig.run("feature add shop:reports --default enabled");
    assertThat(rig.refused("limit --app shop:reports --rate 5")).contains("count for shop");
    assertThatThrownBy(
            () -> rig.load("{\"sites\": {\"acme\": {\"limits\": [{\"concurrent\": -1}]}}}"))
        .hasMessageContainingAll("limits", "is no limit");
    assertThatThrownBy(
            () ->
                rig.load(
                    "{\"sites\": {\"acme\": {\"limits\": [{\"rate\": 1}, {\"app\": \"\", \"rate\":"
                        + " 2}]}}}"))
        .hasMessageContaining("is a second limit for all apps");
    assertThat(
            List.of(
                "{}",
                "[]",
                "{\"concurrent\": 0}",
                "{\"concurrent\": 1.0}",
                "{\"rate\": 5}",
                "{\"rate\": null}",
                "{\"burst\": 1}"))
        .allSatisfy(
            json ->
                assertThatThrownBy(
                        () ->
                            rig.sql(
                                "insert into $ns.site_limit values ('acme', '', '" + json + "')"))
                    .hasMessageContaining("limit_json"));
  }

  @Test
  void theApiChangesOnlyWhatItIsGivenAndNobodyLiftsTheLimitOfTheirOwnSite() {
    Http api = rig.api("editor");
    String path = "/api/v1/sites/acme/limit";
    api.send("PATCH", path, "{\"concurrent\": 4, \"rate\": \"8/s\"}");
    api.send("PATCH", path, "{\"rate\": null}");
    api.send("PATCH", path + "?dryRun=true", "{\"concurrent\": \"none\"}");
    api.send("PATCH", "/api/v1/sites/globex/limit", "{\"concurrent\": 9}");

    Http own = rig.api("editor", "acme");
    assertThat(own.get("/api/v1/sites/acme/apps/shop/limit").json("inForce"))
        .isEqualTo(Map.of("concurrent", 4L, "concurrentFrom", "limit for acme"));
    assertThat(own.get("/api/v1/limits").body()).contains("acme").doesNotContain("globex");
    assertThat(own.send("PATCH", path, "{\"concurrent\": null}").status()).isEqualTo(403);
    assertThat(
            own.send("POST", "/api/v1/history/" + (rig.revision() - 1) + "/rollback", "").status())
        .isEqualTo(403);

    rig.services.protections.set(Rig.ROOT, new Level(Scope.site("acme"), ""), true);
    assertThat(api.send("PATCH", path, "{\"concurrent\": 1}").status()).isEqualTo(202);
  }

  @Test
  void thePageShowsWhatASiteUsesAndKeepsWhatWasTyped() {
    rig.sql(
        "select $ns.report_traffic('n', 1, '[[%d, \"acme\", \"shop\", 50, 0, 0, 0, 6, 17, 23, []]]')"
            .formatted(System.currentTimeMillis() / 60_000));
    Http admin = rig.user("ada", "editor");
    String path = "/sites/acme/apps/shop/limits";
    Http.Reply page = admin.get(path);
    assertThat(page.body())
        .contains("Most at once</dt><dd>17", "Most in a second</dt><dd>23", "no limit");
    String version = page.find("name=\"version\" value=\"(\\w+)\"");

    Http.Reply refused =
        admin.post(
            path, "csrf", Rig.csrf(page), "version", version, "concurrent", "<b>", "rate", "30");
    assertThat(refused.status()).isEqualTo(422);
    assertThat(refused.body()).contains("value=\"30\"", "is no limit").doesNotContain("\"<b>\" is");
    assertThat(
            admin
                .post(
                    path,
                    "csrf",
                    Rig.csrf(page),
                    "version",
                    version,
                    "concurrent",
                    "25",
                    "rate",
                    "30")
                .status())
        .isEqualTo(303);
    assertThat(
            admin
                .post(path, "csrf", Rig.csrf(page), "version", version, "concurrent", "1")
                .status())
        .isEqualTo(409);
    assertThat(admin.get(path).body()).contains("25 at once, 30/s");
  }

  @Test
  void aLimitWaitsForTheUpgradeOfANodeThatWouldIgnoreIt() {
    rig.sql("select $ns.report_node('old', '{\"name\": \"web-1\", \"features\": [\"groups\"]}')");
    assertThat(rig.refused("limit --site acme --rate 5")).contains("a limit on requests", "web-1");

    rig.sql("insert into $ns.site_limit values ('acme', '', '{\"concurrent\": 5}')");
    assertThat(rig.cli("doctor").out()).contains("web-1: This node ignores the limits");
  }
}
