package dev.sitegate.system.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.admin.traffic.Counts;
import dev.sitegate.admin.traffic.Span;
import dev.sitegate.demo.Machine;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.Spellings;
import dev.sitegate.system.rig.WebappFolder;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Features on each container, under each mount and with the site in the host. */
@ParameterizedClass
@MethodSource("containers")
class FeaturesIT {
  /**
   * One webapp.
   *
   * @param root where the app's own paths begin in a URL, with %s for the site
   * @param dispatch the same in the path of a dispatch
   */
  enum SetUp {
    NONE("/none/%s/shop", "/%s/shop", "sitegate.mount", "none"),
    FORWARD("/forward/%s/shop", "/shop", "sitegate.mount", "forward"),
    SITE("/site/%s/shop", "/shop", "sitegate.mount", "site"),
    APP("/app/%s/shop", "", "sitegate.mount", "app"),
    HOST("/host", "", "sitegate.routes", "{context}/**=shop");

    final String root;
    final String dispatch;
    final List<String> key;

    SetUp(String root, String dispatch, String... key) {
      this.root = root;
      this.dispatch = dispatch;
      this.key = List.of(key);
    }
  }

  private static final String PLANS =
      """
      {"apps": {
         "shop:reports": {"paths": ["/report/**", "/WEB-INF/teaser.jsp"], "except": ["/report/free"], "default": "disabled"},
         "shop:export": {"paths": ["/export/**"], "default": "curtained", "design": {"status": 403, "title": "Go gold"}},
         "shop:manual": {"paths": ["/manual/index.jsp"], "default": "disabled"}},
       "groups": {"gold": {"apps": {"shop:reports": {"status": "enabled"}, "shop:export": {"status": "enabled"}, "shop:manual": {"status": "enabled"}}}},
       "sites": {"acme": {"groups": ["gold"]}, "initech": {"apps": {"shop": {"status": "enabled"}}}}}
      """;

  private static Rig rig;
  private static Http http;

  @Parameter Container container;

  static Stream<Container> containers() {
    return Matrix.allOrFirst(2, Container.oneOfEach());
  }

  @BeforeParameterizedClassInvocation
  static void start(Container container) throws IOException {
    rig =
        Rig.withSamples(
            "sitegate.hosts",
            "{site}.test",
            "sitegate.bypass.networks",
            "192.0.2.0/24",
            "sitegate.proxies",
            "127.0.0.1");
    rig.load(PLANS);
    rig.run("feature read-only shop");
    rig.setStatus("initech", "shop:writing", Status.CURTAINED);
    rig.store("--site globex", CurtainFiles.DESIGN, "{\"logo\": \"logo.png\"}");
    rig.store("--site globex", CurtainFiles.FOLDER + "logo.png", "a logo");
    for (SetUp setUp : SetUp.values()) {
      String context = "/" + Text.word(setUp);
      Path folder = container.webapp(rig.folder.resolve("webapps"), context);
      String own = setUp.dispatch.contains("%s") ? "" : setUp.dispatch;
      String[] patterns =
          setUp == SetUp.NONE
              ? new String[] {"/"}
              : Stream.of("/report/*", "/export/*", "/do/*", "/login")
                  .map(pattern -> own + pattern)
                  .toArray(String[]::new);
      new WebappFolder(folder, container.javax, patterns)
          .gated(rig.with(setUp.key.toArray(String[]::new)))
          .dropIn()
          .build();
      Files.writeString(
          Files.createDirectories(Path.of(folder + own + "/manual")).resolve("index.jsp"),
          "MANUAL");
      Files.writeString(folder.resolve("WEB-INF/teaser.jsp"), "TEASER");
      Files.writeString(
          folder.resolve("WEB-INF/flags.jsp"),
          "${sitegate.features['reports']} ${sitegate.features['export']}");
    }
    http = rig.keep(container.start(rig.folder, Machine.java())).http();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    rig.close();
  }

  private static Http visitor(String site) {
    return new Http(http.port()).with("Host", site + ".test");
  }

  private static Http.Reply ask(SetUp setUp, String site, String method, String path) {
    return visitor(site)
        .send(
            method,
            setUp.root.formatted(site) + path.replace("{app}", setUp.dispatch.formatted(site)),
            "");
  }

  private static Http.Reply get(SetUp setUp, String site, String path) {
    return ask(setUp, site, "GET", path);
  }

  @ParameterizedTest
  @EnumSource
  void aPlanHasTheFeatureAndTheOthersGet404OrAnOffer(SetUp setUp) {
    assertThat(get(setUp, "acme", "/report/1").body()).startsWith("APP acme/shop");
    assertThat(get(setUp, "globex", "/report/free").body()).startsWith("APP globex/shop");
    assertThat(get(setUp, "globex", "/report/../do/x").status())
        .as("as Spring would route it")
        .isEqualTo(404);
    Http.Reply missing = get(setUp, "globex", "/report/1");
    assertThat(missing.status()).isEqualTo(404);
    assertThat(missing.header("Cache-Control")).contains("no-store");
    assertThat(missing.body())
        .as("the site's own 404 page")
        .isEqualTo(get(setUp, "globex", "/do/?error").body());

    for (String path : List.of("/export/a/b", "/do/?forward={app}/export/a")) {
      Http.Reply offer = get(setUp, "globex", path);
      assertThat(offer.status() + offer.header("Retry-After")).as(path).isEqualTo("403");
      assertThat(offer.body()).contains("Go gold");
      assertThat(visitor("globex").get(offer.find("<img src=\"(.*?)\"")).body())
          .isEqualTo("a logo");
    }
  }

  @ParameterizedTest
  @EnumSource
  void noDispatchLeadsIntoItAndAnIncludeAddsNothing(SetUp setUp) {
    for (String way : List.of("forward", "async")) {
      String path = "/do/?" + way + "={app}/report/1";
      assertThat(get(setUp, "acme", path).body()).as(way).startsWith("APP acme/shop");
      assertThat(get(setUp, "globex", path).status()).as(way).isEqualTo(404);
    }
    for (String teaser : List.of("{app}/report/1", "{app}/export/1", "/WEB-INF/teaser.jsp")) {
      assertThat(get(setUp, "acme", "/do/?include=" + teaser).body())
          .matches("(APP|TEASER).* then acme/shop");
      assertThat(get(setUp, "globex", "/do/?include=" + teaser).body())
          .isEqualTo(" then globex/shop");
    }
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aFolderIsClosedWithItsWelcomeFile(SetUp setUp) {
    assertThat(get(setUp, "acme", "/manual/").body()).isEqualTo("MANUAL");
    assertThat(get(setUp, "globex", "/manual/").status()).isEqualTo(404);
  }

  /** Acme has the feature, and so shows where the container takes each spelling. */
  @ParameterizedTest
  @EnumSource
  void noSpellingThatReachesItsServletWhileItIsOpenDoesWhileItIsClosed(SetUp setUp) {
    Spellings spellings = new Spellings(20_310_302);
    Map<String, Integer> seen = new HashMap<>();
    for (int i = 0; i < 300; i++) {
      String path = spellings.of(i % 3 == 0 ? "/do/x" : "/report/x");
      Http.Reply open = get(setUp, "acme", path);
      String served =
          open.body().startsWith("APP acme/shop")
              ? open.body().split(" path=", 2)[1].replaceFirst("^(/acme)?/shop", "")
              : "";
      Http.Reply closed = get(setUp, "globex", path);
      if (Stream.of(served, Spellings.meaning(served))
          .anyMatch(meant -> meant.matches("(?is)/report(/.*)?"))) {
        assertThat(closed.body()).as(path).doesNotStartWith("APP globex");
        seen.merge("closed", 1, Integer::sum);
      } else if (served.startsWith("/do/") && !path.contains("/acme/")) {
        assertThat(closed.body()).as(path).startsWith("APP globex/shop");
        seen.merge("open", 1, Integer::sum);
      }
    }
    assertThat(seen).hasSize(2).allSatisfy((kind, count) -> assertThat(count).isGreaterThan(30));
  }

  @ParameterizedTest
  @EnumSource
  void aReadOnlySiteIsReadAndSignedInToAndTellsAWriterWhyNot(SetUp setUp) {
    assertThat(get(setUp, "initech", "/do/").body()).startsWith("APP initech/shop");
    assertThat(ask(setUp, "initech", "POST", "/login?forward=/WEB-INF/flags.jsp").body())
        .isEqualTo("false false");
    assertThat(ask(setUp, "globex", "POST", "/do/").status()).isEqualTo(200);
    for (String method : List.of("POST", "PUT", "DELETE")) {
      Http.Reply refused = ask(setUp, "initech", method, "/do/");
      assertThat(refused.status() + " " + refused.header("Retry-After")).isEqualTo("503 300");
      assertThat(refused.body()).contains("Read-only for now");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBypassAndAPreviewLinkOpenACurtainedFeatureEverywhereAndNoCacheKeepsIt(SetUp setUp) {
    String root = setUp.root.formatted("globex");
    String token =
        rig.services.previews.create(Rig.ROOT, "globex", "Sales", Duration.ofHours(1)).token();
    Http guest = visitor("globex");
    await()
        .until(
            () ->
                !guest.get(root + "/do/?sitegate-preview=" + token).header("Set-Cookie").isEmpty());

    for (Http visitor : List.of(guest, visitor("globex").with("X-Forwarded-For", "192.0.2.1"))) {
      Http.Reply page =
          visitor.get(root + "/do/?include=" + setUp.dispatch.formatted("globex") + "/export/1");
      assertThat(page.body()).startsWith("APP");
      assertThat(page.header("Cache-Control")).isEqualTo("no-store");
      assertThat(visitor.get(root + "/export/1").status()).isEqualTo(200);
      assertThat(visitor.get(root + "/report/1").status()).isEqualTo(404);
      assertThat(visitor.get(root + "/do/?forward=/WEB-INF/flags.jsp").body())
          .isEqualTo("false true");
    }
  }

  @Test
  void oneThatIsAddedClosesOnEveryNodeAndIsCountedAndExplained() {
    assertThat(rig.run("feature paths shop").lines())
        .contains("/report/**", "/manual/**", "/login")
        .noneMatch(path -> path.contains("WEB-INF"));
    rig.run("site add hooli");
    rig.setStatus("hooli", "shop", Status.ENABLED);
    rig.run("feature add shop:late --path /do/late --default curtained");
    for (SetUp setUp : SetUp.values()) {
      await().until(() -> get(setUp, "hooli", "/do/late").status() == 503);
      assertThat(get(setUp, "hooli", "/do/?forward={app}/do/late").status()).isEqualTo(503);
      assertThat(rig.run("explain http://hooli.test" + setUp.root.formatted("hooli") + "/do/late"))
          .contains("503, the curtain: shop:late", "by default", "Set by");
    }
    await()
        .untilAsserted(
            () ->
                assertThat(List.of("shop:late", "shop", ""))
                    .allSatisfy(
                        app -> {
                          Counts counts =
                              rig.services
                                  .traffic
                                  .series(Rig.ROOT, Scope.site("hooli"), app, Span.HOUR)
                                  .total();
                          assertThat(List.of(counts.curtained(), counts.failed()))
                              .as(app)
                              .containsExactly(10L, 0L);
                        }));
  }
}
