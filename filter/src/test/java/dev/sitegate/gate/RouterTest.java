package dev.sitegate.gate;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.DocumentReader;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.json.JsonSource;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.View;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.schema.SchemaJson;
import dev.sitegate.store.CatalogUpdate;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouterTest {
  private static final List<String> APPS = List.of("blog", "shop");
  private static final String SITES =
      """
      {"sites": {
        "acme": {"hosts": ["Acme.Example"], "apps": {"shop": {"status": "enabled"}, "blog": {"status": "enabled",
          "windows": [{"status": "curtained", "from": "2031-03-01T22:00:00Z", "until": "2031-03-02T02:00:00Z"}]}}},
        "initech": {"hosts": ["initech.example"], "apps": {"shop": {"status": "curtained"}}}}}\
      """;
  private static final View EMPTY =
      new View(Declarations.of(APPS.stream().map(SchemaJson::empty).toList()));
  private static final View VIEW =
      EMPTY.after(
          CatalogUpdate.reload(
              JsonSource.of("", SITES)
                  .read(
                      new DocumentReader(
                              new Draft(Catalog.EMPTY, Map.of(), Vault.NONE, Instant.EPOCH), false)
                          ::read)
                  .result(Revision.NONE),
              true));

  private static Router router(String routes, String exempt, String context, String time) {
    return new GateOptions(Config.of(Map.of("sitegate.routes", routes, "sitegate.exempt", exempt)))
        .routes()
        .router(context, APPS, Clock.fixed(Instant.parse(time), ZoneOffset.UTC));
  }

  private static String decide(Router router, View view, String path, String host) {
    Decision decision = new Decision();
    Verdict verdict = router.route(view, path, host, decision);
    return verdict
        + (decision.pair() == null || verdict == Verdict.NOT_FOUND
            ? ""
            : " " + decision.pair().site().id() + " " + decision.pair().app().id());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                 | /app       | /acme/shop/a/b                | PASS acme shop
          ''                                 | ''         | /acme/shop                    | PASS acme shop
          ''                                 | ''         | /initech/shop/                | CURTAIN initech shop
          ''                                 | ''         | /initech/blog/                | NOT_FOUND
          ''                                 | ''         | /nobody/shop/                 | NOT_FOUND
          ''                                 | ''         | /ACME/shop/                   | NOT_FOUND
          ''                                 | ''         | /acme/Shop/                   | NOT_FOUND
          ''                                 | ''         | /static/css/a.css             | UNGATED
          ''                                 | ''         | /acme/shopping                | UNGATED
          ''                                 | ''         | /web-inf/shop/home.jsp        | UNGATED
          ''                                 | ''         | //initech//shop/              | CURTAIN initech shop
          ''                                 | ''         | /acme/shop/../../initech/shop | CURTAIN initech shop
          ''                                 | ''         | /initech/shop/../../acme/shop | CURTAIN initech shop
          ''                                 | ''         | /x/..;/initech/shop;a/        | CURTAIN initech shop
          ''                                 | ''         | /initech\\shop. /x            | CURTAIN initech shop
          ''                                 | ''         | /acme/shop/a..b;c.            | PASS acme shop
          /{site}/{app}/**                   | /acme/shop | /anything                     | PASS acme shop
          /{site}/{app}/**                   | /initech   | /shop/x                       | CURTAIN initech shop
          {context}/{site}/store/**=shop     | /app       | /initech/store/x              | CURTAIN initech shop
          {context}/{site}/store/**=shop     | /app       | /initech/STORE/x              | NOT_FOUND
          {context}/{site}/store/**=shop     | /app       | /initech/shop/x               | UNGATED
          /wiki/**=shop                      | /wiki      | /x                            | CURTAIN initech shop
          '/{site}/shop/a/**=blog, /**=shop' | ''         | /acme/shop/a                  | PASS acme blog
          '/a/**=blog, /{site}/**=shop'      | ''         | /acme/x                       | PASS acme shop
          '/*/a/**=blog, /{site}/**=shop'    | ''         | /acme//a/x                    | NOT_FOUND
          '/*/a/**=blog, /{site}/**=shop'    | ''         | /acme/a;b/x                   | NOT_FOUND
          '/*/a/**=blog, /{site}/**=shop'    | ''         | /acme/A/x                     | NOT_FOUND
          '/{site}/a/**=blog, /{site}/**=shop' | ''       | /acme/A/x                     | PASS acme shop
          """)
  void decidesAPath(String routes, String context, String path, String expected) {
    assertThat(
            decide(
                router(routes, "", context, "2030-01-01T00:00:00Z"),
                VIEW,
                path,
                "INITECH.example."))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "/static/shop/a.css, UNGATED",
    "/initech/shop/health, UNGATED initech shop",
    "/initech/shop/healthy, CURTAIN initech shop",
    "/initech/shop/a.png, UNGATED initech shop",
    "/static/../initech/shop/, CURTAIN initech shop"
  })
  void anExemptPathIsNeverGatedAndLeadsNowhereElse(String path, String expected) {
    assertThat(
            decide(
                router(
                    "",
                    "{context}/static/**, /app/{site}/shop/health, /app/*/*/*.png",
                    "/app",
                    "2030-01-01T00:00:00Z"),
                VIEW,
                path,
                ""))
        .isEqualTo(expected);
  }

  @Test
  void aWindowOpensAndClosesByTheClockAlone() {
    assertThat(
            Stream.of("2031-03-01T21:59:59Z", "2031-03-01T22:00:00Z", "2031-03-02T02:00:00Z")
                .map(time -> decide(router("", "", "", time), VIEW, "/acme/blog/", "")))
        .containsExactly("PASS acme blog", "CURTAIN acme blog", "PASS acme blog");
  }

  @Test
  void withNoViewOnlyGatedRoutesAreUnavailable() {
    Router router = router("", "", "", "2030-01-01T00:00:00Z");

    assertThat(
            Stream.of("/acme/shop/", "/static/a.css").map(path -> decide(router, EMPTY, path, "")))
        .containsExactly("UNAVAILABLE", "UNGATED");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {site}/{app}/**          | must begin with /
          /{site}/shop/**          | must name its app once
          /{site}/{ap}/**          | a placeholder is a whole segment
          /{site}/**/{app}         | ** stands only at the end
          {context}/{site}/{app}/* | would leave deeper paths ungated
          {context}/{site}/{app}   | would leave deeper paths ungated
          /app/{site}/shop/=shop   | would leave deeper paths ungated
          /other/{site}/{app}/**   | matches a path of the webapp at "/app"
          """)
  void aRouteThatWouldNotGateWhatItSeemsToIsRefused(String routes, String message) {
    assertThatThrownBy(() -> router(routes, "", "/app", "2030-01-01T00:00:00Z"))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("sitegate.routes")
        .hasMessageContaining(message);
  }

  @Test
  void anExemptionThatMatchesNothingChangesNoVerdict() {
    Router plain = router("", "", "", "2031-03-01T23:00:00Z");
    Router whole = router("", "/never", "", "2031-03-01T23:00:00Z");
    List<String> parts =
        List.of(
            "/acme",
            "/initech",
            "/shop",
            "/blog",
            "/acme/shop",
            "/initech/shop",
            "/..",
            "/.",
            "/",
            ".",
            ";a",
            "\\..",
            "/WEB-INF",
            "/Shop",
            "é");
    Random random = new Random(7);
    Set<String> answers = new HashSet<>();
    for (int i = 0; i < 20_000; i++) {
      String path =
          random
              .ints(1 + i % 6, 0, parts.size())
              .mapToObj(parts::get)
              .collect(joining("", i % 2 == 0 ? "/acme/shop" : "/acme", ""));
      String answer = decide(whole, VIEW, path, "");
      assertThat(decide(plain, VIEW, path, "")).as(path).isEqualTo(answer);
      answers.add(answer);
    }
    assertThat(answers)
        .contains(
            "PASS acme shop", "CURTAIN acme blog", "CURTAIN initech shop", "NOT_FOUND", "UNGATED");
  }

  @Test
  void eachOfManyAppsHasItsOwnStatus() {
    List<String> apps = IntStream.range(10, 80).mapToObj(i -> "app" + i).toList();
    Draft draft = new Draft(Catalog.EMPTY, Map.of(), Vault.NONE, Instant.EPOCH);
    SiteEdits.add(draft, "acme");
    for (int i = 0; i < apps.size(); i++) {
      AppEdits.ensure(draft, apps.get(i));
      StatusEdits.setStatus(draft, Scope.site("acme"), apps.get(i), Status.values()[i % 3]);
    }
    View view =
        new View(Declarations.of(apps.stream().map(SchemaJson::empty).toList()))
            .after(CatalogUpdate.reload(draft.result(Revision.NONE), true));

    for (int i = 0; i < apps.size(); i++) {
      assertThat(view.status("acme", i, Clock.systemUTC()))
          .as(apps.get(i))
          .isEqualTo(Status.values()[i % 3]);
    }
  }
}
