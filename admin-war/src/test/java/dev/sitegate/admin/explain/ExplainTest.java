package dev.sitegate.admin.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What needs no container. ExplainIT holds explanations against a real one's answers. */
class ExplainTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  private Explanation explain(String url) {
    return rig.services.explanations.explain(Rig.ROOT, url).get(0);
  }

  private static String query(String url) {
    return new Params().with("url", url).toString();
  }

  @Test
  void namesWhoSetTheStatusThatDecidesAndNotWhoChangedSomethingElse() {
    rig.run("group add eu");
    rig.run("group join eu acme");
    rig.services.statuses.set(
        new Actor("ada", Grant.EVERYTHING).because("<b>Moving</b>"),
        List.of(new Level(Scope.group("eu"), "")),
        Status.CURTAINED,
        null,
        null);
    long revision = rig.revision();
    rig.run("status --group eu --message Soon");
    rig.run("status --site acme --app blog curtained");

    assertThat(rig.run("explain https://example.org:8443/acme/shop/cart?x=1"))
        .contains(
            "503, the curtain",
            "{context}/{site}/{app}/**",
            "curtained (the whole group eu is curtained)",
            "ada at ",
            "in revision " + revision + ": <b>Moving</b>");
    assertThat(rig.cli("explain", "/acme/shop/").err()).contains("No running node has reported");
    assertThat(rig.user("val", "viewer").get("/explain" + query("/acme/shop/")).body())
        .contains("&lt;b&gt;Moving", "/history/" + revision);
  }

  @Test
  void aWindowIsPutDownToWhoeverAddedIt() {
    rig.run("status --site acme curtained --until 2999-01-01T00:00:00Z");
    long revision = rig.revision();
    rig.run("site edit acme --name Other");

    assertThat(explain("/acme/shop/").why()).isEqualTo("by a window of the site");
    assertThat(explain("/acme/shop/").setBy().revision()).isEqualTo(revision);
  }

  @Test
  void aSiteOutsideTheAskersOwnLooksLikeOneThatDoesNotExist() {
    rig.run("group add eu");
    rig.run("group join eu acme");
    rig.run("status --group eu curtained --reason Confidential");
    Http limited = rig.api("viewer", "acme");

    assertThat(limited.get("/api/v1/explain" + query("/globex/shop/")).body())
        .isEqualTo(
            limited
                .get("/api/v1/explain" + query("/nobody/shop/"))
                .body()
                .replace("nobody", "globex"));
    assertThat(limited.get("/api/v1/explain" + query("/acme/shop/")).body())
        .contains("curtained")
        .doesNotContain("Confidential");
    assertThat(rig.api("viewer").get("/api/v1/explain" + query("/acme/shop/")).body())
        .contains("Confidential");
  }

  @Test
  void aPathThatCanBeReadInTwoWaysIsExplainedByTheReadingThatClosesIt() {
    assertThat(explain("/acme/shop/..%3b/..%3b/nobody/shop/").summary())
        .contains("no site \"nobody\"");
    assertThat(explain("/acme./shop/").summary()).contains("no site \"acme.\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /acme/shp/               | "shp" is not an app here
          /ACME/shop/              | did you mean "acme"?
          /acme/SHOP/              | from the app's name, "shop"
          /acme/shop/x             | The application answers
          """)
  void aSlipInThePathIsNamed(String url, String words) {
    assertThat(explain(url).summary()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                   | must be a URL
          ftp://example.org/x  | must be a URL
          http://              | must be a URL
          http://a b/          | is not a host name
          /acme/shop/100%      | percent escape
          /acme/shop/%00       | percent escape
          /acme%2Fshop/        | escaped slash
          acme/shop/           | must begin with /
          """)
  void whatIsNoUrlIsRefusedWithItsCause(String url, String cause) {
    assertThat(rig.refused("explain", url)).contains(cause);
  }

  @Test
  void aFileStoreIsExplainedByTheKeysThatTheCommandIsGiven() {
    Path sites = rig.write("sites.json", Rig.sample("sites.json"));
    rig.keys.putAll(
        Map.of("sitegate.store", "file:" + sites, "sitegate.routes", "/s/{site}/**=shop"));

    assertThat(rig.run("explain /s/initech/cart"))
        .contains("503, the curtain", "/s/{site}/**=shop");
    assertThat(rig.run("explain /initech/shop/")).contains("no route matches");
  }

  @Test
  void aFileStoreIsExplainedByTheAgentsKeysToo() {
    Path sites = rig.write("sites.json", Rig.sample("sites.json"));
    rig.keys.putAll(
        Map.of(
            "sitegate.store",
            "file:" + sites,
            "sitegate.apps",
            "",
            "sitegate.mount.shop.war",
            "shop.war",
            "sitegate.mount.shop.at",
            "/",
            "sitegate.hosts",
            "{site}.shops.example"));

    assertThat(rig.run("explain http://acme.shops.example/cart"))
        .contains("shop is enabled for acme");
    assertThat(rig.run("explain http://initech.shops.example/acme/shop/"))
        .contains("503, the curtain: shop is curtained for initech");
    assertThat(rig.run("explain http://nobody.shops.example/"))
        .contains("404: no site has the host");
    assertThat(rig.run("doctor")).contains("only in their logs");
  }

  @Test
  void aFolderIsExplainedByItsStoredWelcomeFile() {
    rig.store("--site acme", "/acme/shop/help/index.html", "Help");

    assertThat(rig.run("explain /acme/shop/help/")).contains("/help/index.html, stored for acme");
  }
}
