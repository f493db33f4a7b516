package dev.sitegate.admin.catalog;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.admin.store.HeapBudget;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Catalog;
import dev.sitegate.settings.Schema;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that would take long, or fill the answer. Each is refused by a limit that has a name. */
class CostlyInputsTest {
  private static Rig rig;

  @BeforeAll
  static void start() {
    rig = Rig.withSamples();
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  private static String refusal(String name, String content) {
    return rig.refused("import", rig.write(name, content).toString());
  }

  private static String many(int count, String format, String separator) {
    return IntStream.range(0, count).mapToObj(format::formatted).collect(joining(separator));
  }

  @Test
  void aTableHasNoMoreColumnsThanASpreadsheet() {
    assertThat(refusal("wide.csv", "site," + many(20_000, "wiki.s.f%d", ",") + "\nacme"))
        .contains("line 1", "limit of 16,384 columns");
    assertThat(
            refusal(
                "apps.csv",
                "site," + many(1_100, "module%d", ",") + "\nacme" + ",enabled".repeat(1_100)))
        .contains("limit of 1,000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "\"%s\"", "|\n      %s"})
  void aLongYamlValueIsCutOff(String style) {
    assertThat(
            refusal(
                "long.yaml",
                "sites:\n  acme:\n    name: " + style.formatted("x".repeat(8_000_000))))
        .contains("limit of 64 KiB");
  }

  @Test
  void theLongestValueComesBackFromYamlThoughEachLetterIsEscaped() {
    rig.run("site edit initech --description", "\u0001".repeat(Limits.VALUE_BYTES));

    assertThat(rig.run("import", rig.write("all.yaml", rig.run("export --format yaml")).toString()))
        .contains("Nothing to change");
  }

  @Test
  void afterAFewValuesThatAreSlowToMatchNoMoreAreTried() {
    rig.services.apps.publish(
        Rig.ROOT,
        Schema.parse(
            """
            {"app": "wiki", "sections": [{"name": "s", "fields": [
              {"name": "f", "type": "string", "rules": [{"rule": "regex", "pattern": "(.*a){20}", "message": "No."}]}]}]}
            """));
    String slow = "a".repeat(60) + "!";

    assertThat(
            List.of(
                refusal("slow.csv", "site,wiki.s.f\n" + many(100, "s%d," + slow, "\n")),
                refusal(
                    "slow.json",
                    "{\"sites\": {"
                        + many(
                            100,
                            "\"s%d\": {\"apps\": {\"wiki\": {\"status\": \"enabled\", \"values\":"
                                + " {\"s.f\": \""
                                + slow
                                + "\"}}}}",
                            ",")
                        + "}}")))
        .allSatisfy(
            complaint ->
                assertThat(complaint.lines().filter(line -> line.contains("is not checked")))
                    .hasSize(100 - Limits.SLOW_VALUES));
  }

  @ParameterizedTest
  @CsvSource({"PATCH, /sites/acme/apps/shop/settings", "PATCH, /sites/acme", "POST, /import"})
  void theAnswerToManyUnknownKeysIsShort(String method, String path) {
    Http.Reply reply =
        rig.api("admin")
            .send(method, "/api/v1" + path, "{" + many(70_000, "\"a.%d\":1", ",") + "}");

    assertThat(reply.status()).isEqualTo(422);
    assertThat(reply.body()).hasSizeLessThan(200_000).contains("the list of problems stops here");
  }

  @Test
  void aFormHasALimitOnItsFieldsAndASmallOneOnItsSizeBeforeSignIn() {
    Http stranger = rig.http();
    stranger.get("/sign-in");

    assertThat(stranger.send("POST", "/sign-in", many(10_000, "n%d", "&")).body())
        .contains("limit of 32 KiB");
    assertThat(rig.user("ada", "viewer").send("POST", "/sign-out", many(10_001, "n%d", "&")).body())
        .contains("limit of 10,000 fields");
  }

  @Test
  void largeInputsShareTheHeapAndASmallOneNeverWaits() {
    HeapBudget budget = new HeapBudget(256 << 20, () -> Catalog.EMPTY);
    try (HeapBudget.Share first = budget.open();
        HeapBudget.Share second = budget.open()) {
      first.reserve(200 << 20);

      assertThatThrownBy(() -> second.reserve(20 << 20))
          .hasMessageContaining("Other large requests");
      second.reserve(100_000);
      assertThatThrownBy(() -> first.reserve(20 << 20))
          .hasMessageContaining("heap of 256 megabytes");
    }
    budget.open().reserve(200 << 20);
  }
}
