package dev.sitegate.system.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Logs;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.servlet.SiteGateFilter;
import dev.sitegate.system.ordinary.Mirror;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.Unreadable;
import dev.sitegate.system.rig.Visitor;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.valves.CrawlerSessionManagerValve;
import org.apache.catalina.valves.rewrite.RewriteValve;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The set-ups that a mount refuses, and those in which sessions or paths are out of the ordinary.
 */
class MountSetUpIT {
  private final Rig rig = Rig.withSamples();
  private final Logs logs = rig.keep(new Logs());
  private Embedded server;
  private Visitor browser;

  @BeforeEach
  void start() throws Exception {
    server = new Embedded(rig, true);
    browser = new Visitor(server.http().port());
  }

  @AfterEach
  void close() {
    rig.close();
  }

  /** The mirror is at /shop/do and at /do, for either kind of mount. */
  private WebappFolder webapp(String... keys) throws IOException {
    WebappFolder webapp =
        new WebappFolder(rig.folder.resolve("webapp"), false, "/open/*").gated(rig.with(keys));
    Built.copyClasses("ordinary/", rig.folder.resolve("webapp/WEB-INF/classes"), false);
    return webapp.xml(
        "<servlet><servlet-name>mirror</servlet-name><servlet-class>%s</servlet-class></servlet>"
            + "<servlet-mapping><servlet-name>mirror</servlet-name>%s</servlet-mapping>",
        Mirror.class.getName(),
        "/do/* /shop/do/* /blog/do/* *.act".replaceAll("\\S+", "<url-pattern>$0</url-pattern>"));
  }

  private StandardContext deploy(WebappFolder webapp) throws IOException {
    return server.deploy("/app", webapp.build(), context -> {});
  }

  private boolean starts(WebappFolder webapp) throws IOException {
    return deploy(webapp).getState().isAvailable();
  }

  @ParameterizedTest
  @CsvSource({
    "forward, /acme/shop/account/*",
    "site, /acme/shop/account/*",
    "app, /acme/shop/account/*",
    "forward, /hooli/shop/*",
    "app, /globex/shop/account.jsp",
    "forward, /acme/*",
    "site, /acme/*",
    "app, /acme/*"
  })
  void aConstraintOnOneSitesPathStopsStartUpWithTheReason(String mount, String pattern)
      throws IOException {
    WebappFolder webapp =
        webapp("sitegate.mount", mount).xml(OrdinaryApp.constraint(pattern, "", "staff"));
    if (!pattern.equals("/acme/*")) {
      rig.write("webapp/acme/logo.txt", "a folder that is named like the site");
    }

    assertThat(starts(webapp)).isFalse();
    assertThat(logs.containing("serves every site from the same paths"))
        .first()
        .asString()
        .contains("\"Guarded\" on " + pattern);
  }

  @ParameterizedTest
  @ValueSource(strings = {"forward", "site", "app"})
  void soDoesAFilterOnOneSitesPath(String mount) throws IOException {
    assertThat(
            starts(
                webapp("sitegate.mount", mount).login("/acme/shop/account/*", "REQUEST FORWARD")))
        .isFalse();
    assertThat(logs.containing("the filter \"login\" on /acme/shop/account/*")).isNotEmpty();
  }

  @Test
  void aConstraintOnTheApplicationsOwnPathGuardsASiteThatIsAddedLater() throws IOException {
    starts(
        webapp("sitegate.mount", "site")
            .xml(OrdinaryApp.constraint("/shop/do/account/*", "", "staff")));
    rig.cli("site", "add", "hooli");
    rig.setStatus("hooli", "shop", Status.ENABLED);

    await().until(() -> browser.get("/app/hooli/shop/do/").status() == 200);
    assertThat(browser.get("/app/hooli/shop/do/account/").status()).isEqualTo(403);
  }

  @Test
  void aSiteNamedLikeAFrontControllersGuardedPathDrawsOnlyAWarning() throws IOException {
    assertThat(
            starts(
                new WebappFolder(rig.folder.resolve("webapp"), false, "/")
                    .gated(rig.with("sitegate.mount", "app"))
                    .xml(OrdinaryApp.constraint("/acme/*", "", "staff"))))
        .isTrue();

    assertThat(
            Stream.of("/app/acme/shop/x", "/app/acme/shop/acme/x")
                .map(path -> browser.get(path).status()))
        .containsExactly(200, 403);
    assertThat(logs.containing("if it is meant for the site of that name")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"forward", "site", "app"})
  void aDescriptorThatCannotBeReadStopsStartUp(String mount) throws IOException {
    Path folder = Unreadable.webXml(webapp("sitegate.mount", mount).build());

    assertThat(server.deploy("/app", folder, Unreadable::allow).getState().isAvailable()).isFalse();
    assertThat(logs.containing("a descriptor cannot be read")).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sitegate.sessions | each                          | use one of per-site, shared
          sitegate.routes   | {context}/{site}/feed.xml=shop | needs every route to end in /**
          """)
  void badConfigurationIsNamed(String key, String value, String message) throws IOException {
    assertThat(starts(webapp("sitegate.mount", "app", key, value))).isFalse();
    assertThat(logs.containing(message)).isNotEmpty();
  }

  @Test
  void aSecondGateWouldSeeNoSiteAndIsRefused() throws IOException {
    Map<String, String> other = Map.of("sitegate.store", "static", "sitegate.apps", "wiki");
    assertThat(
            starts(
                webapp("sitegate.mount", "site")
                    .filter("other", SiteGateFilter.class.getName(), other, "/*", "REQUEST")))
        .isFalse();
    assertThat(logs.containing("declare the gate only once")).isNotEmpty();
  }

  @Test
  void aGateThatIsMappedTooNarrowlyStillSeesEveryRequestAndLeavesNothingBehind()
      throws IOException {
    int valves = server.tomcat.getHost().getPipeline().getValves().length;
    StandardContext context =
        deploy(
            new WebappFolder(rig.folder.resolve("webapp"), false, "/")
                .filter(
                    "gate",
                    SiteGateFilter.class.getName(),
                    rig.with("sitegate.mount", "app"),
                    "/never/*",
                    "ERROR"));

    assertThat(
            Stream.of("acme", "initech")
                .map(site -> browser.get("/app/" + site + "/shop/x").status()))
        .containsExactly(200, 503);

    server.tomcat.getHost().removeChild(context);
    assertThat(server.tomcat.getHost().getPipeline().getValves()).hasSize(valves);
  }

  @ParameterizedTest
  @CsvSource({
    "none,    '',       /app",
    "forward, '',       /app",
    "site,    shared,   /app",
    "app,     shared,   /app",
    "none,    per-site, /app/acme",
    "forward, per-site, /app/acme",
    "site,    '',       /app/acme",
    "app,     '',       /app/acme/shop"
  })
  void sessionsAreSharedOrPerSiteAsConfigured(String mount, String sessions, String cookiePath)
      throws IOException {
    starts(webapp("sitegate.mount", mount, "sitegate.sessions", sessions));

    browser.get("/app/acme/shop/x.act?steps=cart:anvil");
    browser.get("/app/globex/shop/x.act?steps=cart:rocket");

    String id = browser.cookie("JSESSIONID", cookiePath);
    boolean shared = cookiePath.equals("/app");
    assertThat(browser.get("/app/acme/shop/x.act").body())
        .contains(shared ? "cart=anvilrocket\n" : "cart=anvil\n");
    assertThat(
            server
                .http()
                .with("Cookie", "JSESSIONID=" + id)
                .get("/app/globex/shop/x.act")
                .body()
                .contains("anvil"))
        .isEqualTo(shared);
  }

  @Test
  void underASiteMountTheAppsOfOneSiteShareItsSession() throws IOException {
    starts(webapp("sitegate.mount", "site"));

    browser.get("/app/acme/shop/do/?steps=cart:anvil");

    assertThat(
            Stream.of("/app/acme/blog/do/", "/app/acme/do/").map(path -> browser.get(path).body()))
        .allMatch(body -> body.contains("cart=anvil"));
  }

  @Test
  void underHostRoutesASessionStaysWithItsHost() throws IOException {
    rig.cli("site", "edit", "globex", "--host", "globex.example");
    starts(webapp("sitegate.routes", "{context}/**=shop", "sitegate.sessions", "per-site"));
    Http oneJar = server.http();

    assertThat(
            oneJar
                .with("Host", "acme.example")
                .get("/app/do/?steps=cart:anvil")
                .header("Set-Cookie"))
        .contains("Path=/app;");
    assertThat(oneJar.with("Host", "acme.example").get("/app/do/").body()).contains("cart=anvil");
    assertThat(oneJar.with("Host", "globex.example").get("/app/do/").body())
        .contains("servletPath=/do")
        .doesNotContain("anvil");
  }

  @Test
  void aSessionFromOutsideTheSitesOpensNothingInOneAndADispatchCannotCarryItIn()
      throws IOException {
    starts(webapp("sitegate.mount", "site"));
    assertThat(browser.get("/app/do/?steps=forward:/acme/shop/do/").body())
        .contains("context=/app/acme\n");

    browser.get("/app/do/?steps=cart:outside");

    assertThat(browser.get("/app/acme/shop/do/?steps=cart:anvil").body()).contains("cart=anvil\n");
    assertThat(browser.get("/app/do/").body()).contains("cart=outside\n");
    assertThat(browser.get("/app/do/?steps=forward:/acme/shop/do/").status()).isEqualTo(404);
    assertThat(browser.get("/app/acme/do/?steps=forward:/globex/shop/do/").status()).isEqualTo(404);
    assertThat(logs.containing("its request or session belongs outside that site")).hasSize(1);
  }

  @Test
  void underAnAppMountOnlyExemptPathsNeedNoSiteAndOnlyARealSiteLeadsIntoTheApp()
      throws IOException {
    starts(
        webapp(
            "sitegate.mount",
            "app",
            "sitegate.exempt",
            "{context}/open/**, {context}/static/**, {context}/{site}/{app}/do/health"));

    assertThat(
            Stream.of(
                    "/open/x",
                    "/open/x?forward=/do/",
                    "/static/theme.css",
                    "/initech/shop/do/health",
                    "/globex/blog/do/health")
                .map(path -> browser.get("/app" + path).status()))
        .containsOnly(200);
    assertThat(
            Stream.of(
                    "/do/",
                    "/static/shop/do/",
                    "/nobody/shop/do/health",
                    "/open/../do/",
                    "/open/x?forward=/globex/blog/do/")
                .map(path -> browser.get("/app" + path).status()))
        .containsOnly(404);
    assertThat(browser.get("/app/open/x?forward=/initech/shop/do/").status()).isEqualTo(503);
  }

  @Test
  void theContextPathIsSpelledAsTheClientDidSoThatItStillBeginsTheUri() throws IOException {
    starts(webapp("sitegate.mount", "app"));

    assertThat(browser.get("/app/%61cme;v=1/./shop/do/x").body())
        .contains("context=/app/%61cme;v=1/./shop\n", "uri=/app/%61cme;v=1/./shop/do/x\n");
  }

  @Test
  void aRedirectThatLosesThePrefixIsReportedOnceAndOneThatLeavesOnPurposeIsNot()
      throws IOException {
    starts(webapp("sitegate.mount", "app", "sitegate.exempt", "{context}/open/**"));
    Http referred = server.http().with("Referer", "http://localhost/app/acme/shop/");
    for (String step :
        List.of(
            "redirect:CONTEXT/do/",
            "redirect:/other/",
            "redirect:/app/globex/shop/",
            "remembered:/open/x")) {
      browser.get("/app/acme/shop/do/?steps=" + step);
    }
    server.http().with("Referer", "http://elsewhere.example/app/acme/shop/").get("/app/do/");
    assertThat(logs.containing("lost the site's prefix")).isEmpty();

    browser.get("/app/acme/shop/do/?steps=remembered:/do/next");
    referred.get("/app/do/");

    assertThat(logs.containing("lost the site's prefix"))
        .singleElement()
        .asString()
        .contains("redirected to \"/app/do/next\"", "contexts=per-site");
    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.nodes.list(Rig.ROOT).get(0).problems())
                    .anyMatch(problem -> problem.contains("/app/do/next")));
  }

  @Test
  void aCookiePathFromTheServletContextIsKeptWithinTheSite() throws IOException {
    starts(webapp("sitegate.mount", "app"));

    assertThat(browser.get("/app/acme/shop/do/?steps=cookie:/app").header("Set-Cookie"))
        .endsWith("Path=/app/acme/shop");
  }

  @Test
  void aPathOfTheApplicationsThatOnlyLooksLikeASitesIsGuarded() throws IOException {
    assertThat(
            starts(
                webapp("sitegate.mount", "app")
                    .xml(OrdinaryApp.constraint("/admin/shop/*", "", "staff"))))
        .isTrue();

    assertThat(browser.get("/app/acme/shop/admin/shop/x.act").status()).isEqualTo(403);
  }

  private void deployRewriting(WebappFolder webapp, String rule) throws IOException {
    rig.write("webapp/WEB-INF/rewrite.config", "RewriteRule " + rule + " [L]");
    server.deploy(
        "/app", webapp.build(), context -> context.getPipeline().addValve(new RewriteValve()));
  }

  @Test
  void aPathThatTheWebappsRewriteValveLeadsIntoAnAppIsGatedAndKeepsItsSitesSession()
      throws IOException {
    deployRewriting(webapp("sitegate.mount", "site"), "^/p/(.*)$ /shop/do/$1");
    browser.get("/app/acme/p/x?steps=cart:anvil");

    assertThat(browser.get("/app/acme/p/x").body())
        .contains("cart=anvil", "uri=/app/acme/shop/do/x\n");
    assertThat(Stream.of("/initech/p/x", "/p/x").map(path -> browser.get("/app" + path).status()))
        .containsExactly(503, 404);
    assertThat(
            server
                .http()
                .with("Cookie", "JSESSIONID=" + browser.cookie("JSESSIONID", "/app/acme"))
                .get("/app/globex/p/x")
                .body())
        .contains("servletPath=/shop/do")
        .doesNotContain("anvil");
  }

  @ParameterizedTest
  @CsvSource({"none, 200, 503", "site, 404, 404"})
  void aRewriteIntoASiteIsGatedOrElseRefused(String mount, int open, int curtained)
      throws IOException {
    deployRewriting(
        webapp("sitegate.mount", mount, "sitegate.sessions", "per-site"),
        "^/s/([a-z]+)$ /$1/shop/x.act");

    assertThat(Stream.of("acme", "initech").map(site -> browser.get("/app/s/" + site).status()))
        .containsExactly(open, curtained);
  }

  @Test
  void aValveThatAsksForTheSessionFirstDoesNotTieTheRequestToIt() throws IOException {
    server.tomcat.getHost().getPipeline().addValve(new CrawlerSessionManagerValve());
    starts(webapp("sitegate.mount", "site"));
    browser.get("/app/do/?steps=cart:outside");

    assertThat(browser.get("/app/acme/shop/do/?steps=cart:anvil").body()).contains("cart=anvil\n");
  }

  @Test
  void aPathOfTheApplicationsIsNeverTakenForARouteOnceItIsMounted() throws IOException {
    WebappFolder webapp =
        webapp("sitegate.mount", "app", "sitegate.routes", "{context}/{site}/**=shop");
    rig.write("webapp/index.html", "the front page");
    starts(webapp);

    assertThat(
            Stream.of("/app/acme/", "/app/acme/do/?steps=forward:/index.html")
                .map(path -> browser.get(path).body()))
        .containsOnly("the front page");
  }

  @Test
  void aForwardMountKeepsTheSiteWhereTheClientHasSpelledTheContextPathOddly() throws IOException {
    starts(webapp("sitegate.mount", "forward"));

    assertThat(browser.get("/%61pp/acme/shop/do/").body())
        .contains("context=/app/acme\n", "forward.context_path=/app/acme\n");
  }
}
