package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.probe.Login;
import dev.sitegate.system.probe.Rewrite;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.OnContainers;
import dev.sitegate.system.rig.Sockets;
import dev.sitegate.system.rig.Spellings;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * One suite of gate and template behaviour, with the drop-in jars, on every supported container.
 */
@OnContainers
class ContainersIT {
  private static final List<String> BOTH_MOUNTS = List.of("/plain", "/mounted");

  private static final String JSP_CONFIG =
      """
      <jsp-config><jsp-property-group>
        <url-pattern>/shop/staff/*</url-pattern>
        <url-pattern>/WEB-INF/sites/globex/shop/staff/*</url-pattern>
        <include-prelude>/WEB-INF/staff.jspf</include-prelude>
      </jsp-property-group><jsp-property-group>
        <url-pattern>/WEB-INF/sites/acme/static/*</url-pattern>
      </jsp-property-group></jsp-config>
      """;

  private static Rig rig;
  private static Http http;
  private static Container.Running running;

  @Parameter Container container;

  @BeforeParameterizedClassInvocation
  static void start(Container container) throws IOException {
    rig = Rig.withSamples();
    rig.keys.putAll(
        Map.of(
            "sitegate.key",
            "",
            "sitegate.keys",
            rig.folder.resolve("keys.json").toString(),
            "sitegate.base-template",
            "/WEB-INF/layout.jsp",
            "sitegate.bypass.networks",
            "192.0.2.0/24",
            "sitegate.proxies",
            "127.0.0.1"));
    rig.cli("keys", "generate", rig.keys.get("sitegate.keys"));
    rig.cli("set", "shop.payments.api_key", "planted");
    rig.set("globex", "shop.general.title", "<b>&");
    rig.cli(
        "status",
        "--site",
        "acme",
        "--app",
        "blog",
        "curtained",
        "--until",
        "2999-01-01T00:00Z",
        "--message",
        "<i>$1 é");
    Path webapps = rig.folder.resolve("webapps");
    new WebappFolder(webapps.resolve("bare"), container.javax, "/").build();
    new WebappFolder(webapps.resolve("plain"), container.javax, "/")
        .filter("rewrite", Rewrite.class.getName(), Map.of(), "/*", "REQUEST")
        .gated(rig.keys)
        .dropIn()
        .libraries(Built.filesIn(Built.TARGET.resolve("old")))
        .build();
    new WebappFolder(
            webapps.resolve("mounted"), container.javax, "/shop/do/*", "/blog/do/*", "/open/*")
        .gate(rig.with("sitegate.mount", "forward"))
        .login("/*", "REQUEST FORWARD")
        .templates()
        .xml(JSP_CONFIG)
        .dropIn()
        .build();
    running = rig.keep(container.start(rig.folder, Machine.java()));
    http = running.http();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    rig.close();
  }

  private static String body(String path) {
    return http.get(path).body().strip().replaceAll("\\s+", " ");
  }

  @Test
  void anEnabledAppGetsItsSiteAndAnUnroutedPathGetsNone() {
    for (String context : BOTH_MOUNTS) {
      assertThat(body(context + "/acme/shop/do/x")).startsWith("APP acme/shop");
      assertThat(http.get(context + "/acme/shop/do/x").header("Cache-Control"))
          .isEqualTo("public, max-age=600");
      assertThat(
              IntStream.range(0, 20)
                  .mapToObj(
                      i ->
                          body(context + (i % 2 == 0 ? "/globex/shop/do/" : "/open/x"))
                              .split(" ")[1])
                  .distinct())
          .containsExactly("globex/shop", "none");
    }
  }

  @Test
  void aDisabledOrUnknownSiteGetsTheApplicationsOwn404WithNoSiteAndNoBypass() {
    for (String context : BOTH_MOUNTS) {
      for (String path : List.of("/globex/blog/do/", "/nobody/shop/do/", "/acme/SHOP/do/")) {
        Http.Reply reply = http.with("X-Forwarded-For", "192.0.2.1").get(context + path);
        assertThat(List.of(reply.status(), reply.body().strip()))
            .as(context + path)
            .containsExactly(404, "own error page []");
        assertThat(reply.header("Cache-Control")).contains("no-store");
      }
    }
  }

  @Test
  void aCurtainAnswersEveryMethodInPlace() {
    for (String method : List.of("GET", "POST", "PUT", "DELETE", "OPTIONS", "HEAD")) {
      Http.Reply reply = http.send(method, "/plain/initech/shop/do/x", "");

      assertThat(
              List.of(reply.status(), reply.header("Retry-After"), reply.header("Cache-Control")))
          .as(method)
          .containsExactly(503, "300", "no-store");
      assertThat(reply.body())
          .as(method)
          .matches(
              method.equals("HEAD")
                  ? ""
                  : "(?s).*own curtain of Initech: Back after stocktaking.*");
    }
    Http.Reply problem = http.with("Accept", "application/json").get("/mounted/initech/shop/");
    assertThat(problem.header("Content-Type")).startsWith("application/problem+json");
    assertThat(List.of(problem.json("status"), problem.json("detail")))
        .containsExactly(503L, "Back after stocktaking.");
  }

  @Test
  void aSitesOwnCurtainShowsTheMessageAsTextAndItsFilesLoadFromAnyDepth() {
    for (String context : BOTH_MOUNTS) {
      Http.Reply curtain = http.get(context + "/acme/blog/a/b/c");
      String base = curtain.find("<base href=\"(.*?)\">");

      assertThat(curtain.body()).contains("acme curtain", "&lt;i&gt;$1 é");
      assertThat(Instant.now().plusSeconds(Long.parseLong(curtain.header("Retry-After"))))
          .isBetween(Instant.parse("2999-01-01T00:00:00Z"), Instant.parse("2999-01-01T00:05:00Z"));
      assertThat(body(base + "curtain.css")).contains("acme curtain style");
      String other = http.get(context + "/initech/shop").find("<base href=\"(.*?)\">");
      assertThat(body(other + "curtain.css")).contains("base curtain style");
      assertThat(
              Stream.of("notes.properties", "curtain.jsp", "../../sites/acme/static/theme.css")
                  .map(name -> http.get(other + name).body()))
          .noneMatch(text -> text.matches("(?s).*(private|<%|acme theme).*"));
    }
  }

  @Test
  void aBypassGetsTheAppButNoCacheMayKeepIt() {
    Http.Reply reply = http.with("X-Forwarded-For", "192.0.2.1").get("/mounted/initech/shop/do/");

    assertThat(
            List.of(
                reply.body().split(" ")[1],
                reply.header("Cache-Control"),
                reply.header("X-Accel-Expires")))
        .containsExactly("initech/shop", "no-store", "");
    assertThat(
            BOTH_MOUNTS.stream()
                .map(
                    context ->
                        http.with("X-Forwarded-For", "192.0.2.1")
                            .get(context + "/initech/shop/do/?cacheable")
                            .header("Cache-Control")))
        .containsOnly("no-store");
    assertThat(
            http.with("X-Forwarded-For", "192.0.2.1").get("/plain/initech/shop/do/?async").body())
        .startsWith("APP initech/shop ASYNC");
    assertThat(
            http.with("X-Forwarded-For", "192.0.2.1, 198.51.100.1")
                .get("/mounted/initech/shop/do/")
                .status())
        .isEqualTo(503);
  }

  @Test
  void parametersAndBodyReachTheAppUntouched() {
    for (String context : BOTH_MOUNTS) {
      Http bypass = http.with("X-Forwarded-For", "192.0.2.1");
      assertThat(bypass.post(context + "/initech/shop/do/?echo", "a", "1").body()).isEqualTo("a=1");
      assertThat(http.post(context + "/acme/shop/do/?parameter=a", "a", "é").body()).isEqualTo("é");
    }
  }

  @Test
  void theSiteFollowsForwardIncludeAsyncAndErrorDispatches() {
    for (String context : BOTH_MOUNTS) {
      String start = context + "/acme/shop/do/x?";
      assertThat(body(start + "forward=/open/y")).startsWith("APP acme/shop FORWARD");
      assertThat(body(start + "include=/open/y"))
          .startsWith("APP acme/shop INCLUDE")
          .endsWith("then acme/shop");
      assertThat(body(start + "async=/open/y")).startsWith("APP acme/shop ASYNC");
      assertThat(body(start + "async"))
          .startsWith("APP acme/shop")
          .contains("uri=" + context + "/acme/shop/do/x ")
          .endsWith("/shop/do/x");
      assertThat(body(start + "error")).isEqualTo("own error page [acme]");
    }
  }

  @Test
  void aDispatchFromAnUnroutedRequestIsGatedWhenItHappens() {
    for (String context : BOTH_MOUNTS) {
      String start = context + "/open/x?";
      assertThat(body(start + "forward=/acme/shop/do/")).startsWith("APP acme/shop");
      assertThat(
              Stream.of(
                      "forward=/initech/shop/do/",
                      "async=/initech/shop/do/",
                      "forward=/globex/blog/do/")
                  .map(action -> http.get(start + action).status()))
          .containsExactly(503, 503, 404);
      assertThat(body(start + "include=/initech/shop/do/")).isEqualTo("then none");
      assertThat(body(start + "include=/acme/shop/do/"))
          .startsWith("APP acme/shop")
          .endsWith("then none");
    }
  }

  @Test
  void aSitesTemplatesReplaceTheBaseAndTheRestFallsBack() {
    String home = "/shop/do/?forward=/WEB-INF/views/home.jsp";

    assertThat(body("/plain/acme" + home))
        .isEqualTo(
            "acme home at /plain/WEB-INF/views/home.jsp base part acme layout base home of"
                + " acme/shop [Acme] [Acme Outlet] [Acme Outlet] secret=[] base part acme layout");
    assertThat(body("/plain/globex" + home))
        .isEqualTo(
            "base home of globex/shop [Globex] [&lt;b&gt;&amp;] [<b>&] secret=[] globex part base"
                + " layout");
    assertThat(
            Stream.of("acme", "globex")
                .map(site -> body("/plain/" + site + "/shop/do/?forward=/WEB-INF/views/jump.jsp")))
        .containsExactly("base part", "globex part");
    assertThat(
            Stream.of("/mounted/acme/shop/page.jsp", "/mounted/globex/shop/page.jsp")
                .map(ContainersIT::body))
        .containsExactly(
            "acme page at /mounted/acme/shop/page.jsp",
            "base page at /mounted/globex/shop/page.jsp");
  }

  @Test
  void anOverrideThatIncludesItselfByARelativePathGetsTheOriginal() {
    assertThat(body("/mounted/globex/shop/framed.jsp"))
        .isEqualTo("globex frame around base content");
  }

  @Test
  void theApplicationsFiltersSeeTheOriginalsPathOnTheWayToAnOverride() {
    Http stranger = http.with(Login.HEADER, "/shop/page.jsp");

    assertThat(stranger.get("/mounted/acme/shop/page.jsp").body()).startsWith("acme page");
    assertThat(stranger.get("/mounted/globex/shop/framed.jsp").status()).isEqualTo(403);
  }

  @Test
  void anOverrideIsNotServedWithoutItsOriginalsPrelude() {
    assumeFalse(container.isUndertow(), "the tests' runner for Undertow reads no jsp-config");

    assertThat(
            Stream.of("acme", "globex")
                .map(site -> body("/mounted/" + site + "/shop/staff/list.jsp")))
        .containsExactly("checked base list", "checked globex list");
    assertThat(running.child().output())
        .contains(
            "/WEB-INF/sites/acme/shop/staff/list.jsp is not served",
            "add <url-pattern>/WEB-INF/sites/acme/shop/staff/*</url-pattern>")
        .doesNotContain("globex/shop/staff/list.jsp");
  }

  @Test
  void aSitesStaticFilesAreServedWithValidatorsAndRanges() {
    assertThat(
            Stream.of(
                    "/plain/acme/shop/logo.txt",
                    "/mounted/acme/shop/logo.txt",
                    "/mounted/globex/shop/logo.txt",
                    "/mounted/acme/static/theme.css",
                    "/mounted/globex/static/theme.css",
                    "/mounted/static/theme.css")
                .map(ContainersIT::body))
        .containsExactly(
            "acme logo",
            "acme logo",
            "base logo",
            "/* acme theme */",
            "/* base theme */",
            "/* base theme */");
    Http.Reply theme = http.get("/mounted/acme/static/theme.css");
    assertThat(theme.header("Content-Type")).startsWith("text/css");
    assertThat(
            http.with("If-None-Match", theme.header("ETag"))
                .get("/mounted/acme/static/theme.css")
                .status())
        .isEqualTo(304);
    assertThat(http.with("Range", "bytes=3-6").get("/mounted/acme/static/theme.css"))
        .extracting(Http.Reply::status, Http.Reply::body)
        .containsExactly(206, "acme");
  }

  @Test
  void noSiteSeesAnothersFilesAndWebInfStaysClosed() {
    for (String path :
        List.of(
            "/plain/globex/shop/do/?forward=/WEB-INF/sites/acme/WEB-INF/layout.jsp",
            "/plain/globex/shop/do/?include=/WEB-INF/sites/globex/../acme/WEB-INF/layout.jsp",
            "/mounted/globex/WEB-INF/sites/acme/shop/logo.txt",
            "/mounted/acme/WEB-INF/web.xml",
            "/mounted/acme/web-inf./web.xml",
            "/mounted/acme/shop/../WEB-INF/web.xml",
            "/mounted/acme/shop/..%5cWEB-INF/web.xml",
            "/mounted/acme/shop/%252e%252e/WEB-INF/web.xml",
            "/mounted/acme/shop/..;/WEB-INF/web.xml",
            "/mounted/acme//WEB-INF/web.xml")) {
      assertThat(body(path)).as(path).doesNotContain("acme layout", "acme logo", "<web-app");
    }
  }

  @Test
  void underAForwardMountLinksRedirectsWelcomeFilesAndCookiesStayInTheSite() {
    assertThat(body("/mounted/acme/shop/do/a%20b"))
        .endsWith("context=/mounted/acme uri=/mounted/acme/shop/do/a%20b path=/shop/do/a b");
    assertThat(body("/mounted/globex/shop/")).isEqualTo("shop index of globex in /mounted/globex");
    assertThat(
            Stream.of(
                    "/shop/do/x?redirect=y",
                    "/shop/do/x?redirect=/mounted/shop/do/y",
                    "/shop/do/x?redirect=/mounted/acme/shop/do/y",
                    "/shop")
                .map(
                    path ->
                        URI.create("http://localhost/mounted/acme" + path)
                            .resolve(http.get("/mounted/acme" + path).header("Location"))
                            .getPath()))
        .containsExactly(
            "/mounted/acme/shop/do/y",
            "/mounted/acme/shop/do/y",
            "/mounted/acme/shop/do/y",
            "/mounted/acme/shop/");
    assertThat(
            new Http(http.port())
                .get("/mounted/acme/shop/do/?cookie=/mounted/shop")
                .header("Set-Cookie"))
        .containsIgnoringCase("Path=/mounted/acme/shop");
  }

  @Test
  void underAForwardMountTheUnprefixedPathOfAGatedAppIs404() {
    assertThat(
            Stream.of(
                    "/shop/",
                    "/shop/logo.txt",
                    "/shop;a/do/",
                    "/open/../shop/do/",
                    "/open/x?forward=/shop/do/",
                    "/acme/initech/shop/do/",
                    "/initech/open/x?forward=/globex/blog/do/")
                .map(path -> http.get("/mounted" + path).status()))
        .allMatch(status -> status == 404 || status == 400);
    assertThat(http.get("/mounted/initech/open/x?forward=/shop/do/").status()).isEqualTo(503);
  }

  /** The same webapp without the filter says where the container takes each spelling. */
  @Test
  void noSpellingReachesAClosedAppAndNoneOfAnOpenOneIsRefused() {
    Spellings spellings = new Spellings(20_310_301);
    Map<String, Integer> seen = new HashMap<>();
    for (int i = 0; i < 450; i++) {
      String path =
          spellings.of(List.of("/acme/shop/do", "/initech/shop/do", "/globex/blog/do").get(i % 3));
      Http.Reply bare = http.get("/bare" + path);
      String served = bare.status() == 200 ? bare.body().split(" path=", 2)[1] : "";
      String meant = Spellings.meaning(served);
      for (String context : BOTH_MOUNTS) {
        Http.Reply reply = http.get(context + path);
        if (meant.matches("(?is)/(initech/shop|globex/blog)(/.*)?")) {
          assertThat(reply.body()).as(context + path).doesNotStartWith("APP");
          seen.merge("closed", 1, Integer::sum);
        } else if (served.startsWith("/acme/shop/do/") && meant.startsWith("/acme/shop/do")) {
          assertThat(reply.body()).as(context + path).startsWith("APP acme/shop");
          seen.merge("open", 1, Integer::sum);
        }
        assertThat(reply.body())
            .as(context + path)
            .doesNotStartWith("APP initech/shop")
            .doesNotStartWith("APP globex/blog");
      }
    }
    assertThat(seen).hasSize(2).allSatisfy((kind, count) -> assertThat(count).isGreaterThan(60));
  }

  @Test
  void worksBesideOldLibrariesAndLeavesDriverManagerToThem() {
    assertThat(body("/plain/acme/shop/do/?setting=payments.api_key")).isEqualTo("planted");
    assertThat(body("/plain/initech/blog/do/?setting=shop.general.page_size")).isEqualTo("25");
    assertThat(body("/mounted/globex/shop/do/?write=%3Cb%3E%26")).isEqualTo("<b>&");
    assertThat(
            body(
                "/plain/open/?classes=com.fasterxml.jackson.databind.ObjectMapper,com.zaxxer.hikari.HikariConfig,com.google.protobuf.ByteString,org.postgresql.Driver"))
        .isEqualTo(
            "jackson-databind-2.6.7.jar HikariCP-2.7.9.jar protobuf-java-2.5.0.jar"
                + " postgresql-42.2.5.jar drivers=[postgresql-42.2.5.jar]");
    assertThat(body("/mounted/open/?classes=org.postgresql.Driver")).isEqualTo("absent drivers=[]");
  }

  @Test
  void aWebSocketOpensOnlyToAnEnabledApp() {

    assertThat(
            Stream.of("acme", "initech", "nobody")
                .map(site -> Sockets.handshake(http.port(), "/plain/" + site + "/shop/socket")))
        .containsExactly(101, 503, 404);
  }

  @Test
  void aPathThatAnEarlierFilterHasRewrittenIsGated() {
    for (String asked : List.of("/plain/acme/shop/", "/plain/open/")) {
      assertThat(
              Stream.of("/globex/shop/", "/initech/shop/", "/globex/blog/")
                  .map(path -> http.with(Rewrite.HEADER, path).get(asked).status()))
          .as(asked)
          .containsExactly(200, 503, 404);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Passed, /acme/shop/, 127.0.0.1",
    "Curtained, /initech/shop/, 127.0.0.1",
    "Bypassed, /initech/shop/, 192.0.2.7",
    "NotFound, /globex/blog/, 127.0.0.1"
  })
  void aRequestIsCountedOnce(String counter, String path, String client) {
    long before = Long.parseLong(body("/plain/open/?count=" + counter));

    http.with("X-Forwarded-For", client).get("/plain" + path);

    assertThat(Long.parseLong(body("/plain/open/?count=" + counter))).isEqualTo(before + 1);
  }

  @Test
  void aSoundSetUpDrawsNoWarning() {
    assertThat(running.child().output())
        .contains("Sitegate gates")
        .doesNotContain(
            "not mapped on", "<dispatcher>", "SiteTemplateFilter is declared", "has no file");
  }
}
