package dev.sitegate.admin.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The options for a document that lives in git, or is older than the store. */
class ImportOptionsTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  private String saved(String document) {
    return rig.write("document.json", document).toString();
  }

  @Test
  void anOlderExportNamesWhatItWouldOpenAndCanLeaveStatusesAndFilesAlone() {
    rig.store("--site acme", "/a.css", "old");
    String file = saved(rig.export().replace("Acme Outlet", "Edited"));
    rig.run("status --site acme curtained --message Since");
    rig.run("status --site globex --app shop curtained --from 2999-01-01T00:00Z");
    rig.store("--site acme", "/a.css", "new");
    rig.store("--site acme", "/b.css", "added");

    assertThat(rig.run("import --replace --dry-run", file).lines().limit(3))
        .containsExactly(
            "This would open something on 2 sites:",
            "  blog, shop for acme (curtained to enabled)",
            "  shop for globex (curtained to enabled, at 2999-01-01T00:00:00Z)");
    String before = rig.export();
    rig.run("import --replace --keep statuses,files", file);
    assertThat(rig.export()).isEqualTo(before.replace("Acme Outlet", "Edited"));
    assertThat(rig.refused("import --keep values", file)).contains("statuses, files");
  }

  @Test
  void keptStatusesGiveNoSiteANewAppButANewSiteHasTheDocuments() {
    rig.run("site add bare");
    String pair =
        "{\"apps\": {\"shop\": {\"status\": \"enabled\", \"values\": {\"general.title\": \"T\"}},"
            + " \"blog\": {\"status\": \"enabled\"}}}";
    rig.api("admin")
        .send(
            "POST",
            "/api/v1/import?keep=statuses",
            "{\"sites\": {\"bare\": " + pair + ", \"fresh\": " + pair + "}}");
    assertThat(
            List.of(
                rig.status("bare", "shop"),
                rig.status("bare", "blog"),
                rig.status("fresh", "shop")))
        .containsExactly(Status.DISABLED, Status.DISABLED, Status.ENABLED);
    assertThat(rig.get("bare", "shop.general.title")).isEqualTo("T");
  }

  @Test
  void aDryRunExitsWithThreeIfAnythingWouldChange() {
    String file = saved(rig.export());
    assertThat(rig.cli("import", "--dry-run", "--exit-code", file).status()).isZero();
    rig.set("acme", "shop.general.title", "Drifted");
    assertThat(rig.cli("import", "--dry-run", "--exit-code", file).status()).isEqualTo(3);
    assertThat(rig.cli("import", "--exit-code", file).status()).isEqualTo(2);
  }

  @Test
  void aStrictImportRefusesSecretsThatDoNotOpenWithOtherKeysOrWithNone() {
    rig.set("acme", "shop.payments.api_key", "planted");
    String file = saved(rig.export());
    rig.run("import --strict", file);
    for (String key : List.of("f".repeat(64), "")) {
      try (Rig other = new Rig().migrate()) {
        other.keys.compute("sitegate.key", (name, old) -> key.isEmpty() ? null : key);
        assertThat(other.refused("import --strict", file))
            .contains("do not open 1 imported secret");
        assertThat(other.run("import", file)).contains("Note: The keys here do not open");
      }
    }
  }

  @Test
  void oneSiteIsExportedAloneAndItsImportTouchesNothingElse() {
    String alone = rig.run("export --site acme");
    assertThat(alone)
        .contains("Acme Outlet")
        .doesNotContain("globex")
        .isEqualTo(rig.api("viewer").get("/api/v1/export?site=acme").body());
    assertThat(rig.run("export --site acme --format csv").lines()).hasSize(2);
    assertThat(rig.refused("export --site acne")).contains("acne");
    rig.run("site remove acme");
    rig.run("status --app shop curtained");
    rig.load(alone);
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Acme Outlet");
    assertThat(rig.status("globex", "shop")).isEqualTo(Status.CURTAINED);
  }

  @Test
  void aViewerOfAllSitesMakesADryRunAndNoMore() {
    String document = "{\"sites\": {\"acme\": {\"name\": \"Other\"}}}";
    long before = rig.revision();
    assertThat(
            rig.api("viewer").send("POST", "/api/v1/import?dryRun", document).json("changeCount"))
        .isEqualTo(1L);
    assertThat(
            Stream.of(
                    rig.api("editor").send("POST", "/api/v1/import", document),
                    rig.api("editor", "acme").send("POST", "/api/v1/import?dryRun", document))
                .map(Http.Reply::status))
        .containsOnly(403);
    assertThat(rig.revision()).isEqualTo(before);
  }

  @Test
  void keptStatusesKeepASuspensionByAGroupAndTakeANewFeaturesOwn() {
    String file = saved(rig.export());
    rig.load(
        "{\"groups\": {\"unpaid\": {\"status\": \"curtained\"}}, \"sites\": {\"acme\": {\"groups\":"
            + " [\"unpaid\"]}}}");
    assertThat(rig.run("import --replace --keep statuses", file)).contains("Nothing to change");
    rig.run(
        "import --keep statuses",
        saved(
            "{\"apps\": {\"shop:beta\": {\"default\": \"enabled\"}}, \"sites\": {\"globex\":"
                + " {\"apps\": {\"shop:beta\": {\"status\": \"disabled\"}}}}}"));
    assertThat(rig.status("globex", "shop:beta")).isEqualTo(Status.DISABLED);
  }
}
