package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.catalog.Previews;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Logs;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.servlet.SiteGateFilter;
import dev.sitegate.system.probe.Reads;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.catalina.core.StandardContext;
import org.apache.tomcat.util.descriptor.web.ContextResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways to declare the filter, and the start-ups that it refuses. */
class FilterSetUpIT {
  private static final String STAFF_ONLY =
      "<security-constraint><web-resource-collection><web-resource-name>Staff</web-resource-name><url-pattern>%s</url-pattern></web-resource-collection><auth-constraint><role-name>*</role-name></auth-constraint></security-constraint><security-role><role-name>staff</role-name></security-role><security-role><role-name>guest</role-name></security-role>";

  private final Rig rig = Rig.withSamples();
  private final Logs logs = rig.keep(new Logs());
  private Embedded server;
  private Http http;

  @BeforeEach
  void start() throws Exception {
    server = new Embedded(rig, true);
    http = server.http();
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private WebappFolder webapp() throws IOException {
    return new WebappFolder(rig.folder.resolve("webapp"), false, "/");
  }

  private boolean starts(WebappFolder webapp) throws IOException {
    return server.deploy("/app", webapp.build(), context -> {}).getState().isAvailable();
  }

  @Test
  void theHostPicksTheSiteWhereTheRouteHasNone() throws IOException {
    starts(
        webapp()
            .gated(
                rig.with(
                    "sitegate.routes", "/app/**=shop", "sitegate.exempt", "{context}/static/**")));

    assertThat(http.with("Host", "ACME.example:443").get("/app/x").body())
        .startsWith("APP acme/shop");
    assertThat(http.with("Host", "acme.example").get("/app/static/theme.css").body())
        .contains("acme theme");
    assertThat(
            http.with("Host", "other.example")
                .with("X-Forwarded-Host", "acme.example")
                .get("/app/x"))
        .extracting(Http.Reply::status, reply -> reply.body().strip())
        .containsExactly(404, "own error page []");
  }

  @Test
  void aContainerRolePassesACurtainButNotADisabledAppWhichAsksNobodyToSignIn() throws IOException {
    server.tomcat.addUser("sam", "pw");
    server.tomcat.addRole("sam", "staff");
    server.tomcat.addUser("gus", "pw");
    server.tomcat.addRole("gus", "guest");
    starts(
        webapp()
            .gated(rig.with("sitegate.bypass.roles", "staff"))
            .xml(STAFF_ONLY, "/*")
            .xml(
                "<login-config><auth-method>FORM</auth-method><form-login-config><form-login-page>/login</form-login-page><form-error-page>/login</form-error-page></form-login-config></login-config>"));

    assertThat(server.http().get("/app/globex/blog/").status()).isEqualTo(404);
    for (String user : List.of("sam", "gus")) {
      Http browser = server.http();
      assertThat(browser.get("/app/initech/shop/").body())
          .startsWith("APP initech/shop")
          .endsWith("path=/login");
      browser.post("/app/j_security_check", "j_username", user, "j_password", "pw");
      assertThat(
              Stream.of("/app/initech/shop/", "/app/globex/blog/")
                  .map(path -> browser.get(path).status()))
          .containsExactly(user.equals("sam") ? 200 : 503, 404);
    }
  }

  @Test
  void aPreviewLinkOpensOneSitesCurtainsUntilItIsRevokedOrExpires() throws IOException {
    starts(webapp().gated(rig.keys));
    rig.setStatus("acme", "", Status.CURTAINED);
    Previews.Issued link =
        rig.services.previews.create(Rig.ROOT, "initech", "", Duration.ofHours(1));
    Previews.Issued expiring =
        rig.services.previews.create(Rig.ROOT, "acme", "", Duration.ofHours(1));
    await()
        .until(
            () ->
                server.http().get("/app/acme/shop/").status() == 503
                    && server.http().get("/app/acme/shop/?" + expiring.query()).status() == 200);

    assertThat(http.get("/app/initech/shop/?a=1&" + link.query()).header("Cache-Control"))
        .isEqualTo("no-store");
    assertThat(
            Stream.of("/app/initech/shop/x", "/app/acme/shop/", "/app/acme/shop/?" + link.query())
                .map(path -> http.get(path).status()))
        .containsExactly(200, 503, 503);
    assertThat(rig.dump()).doesNotContain(link.token());

    rig.services.previews.revoke(Rig.ROOT, "initech", link.link().id());
    rig.sql("update $ns.preview set expires = 1");
    await()
        .until(
            () ->
                http.get("/app/initech/shop/x").status() == 503
                    && http.get("/app/acme/shop/?" + expiring.query()).status() == 503);
  }

  @Test
  void twoDeclarationsHaveTwoStores() throws IOException {
    starts(
        webapp()
            .filter(
                "blog",
                SiteGateFilter.class.getName(),
                Map.of("sitegate.store", "static", "sitegate.apps", "blog"),
                "/*",
                WebappFolder.ALL_DISPATCHERS)
            .gated(rig.with("sitegate.apps", "")));

    assertThat(
            Stream.of("/app/globex/blog/", "/app/acme/shop/?forward=/x")
                .map(path -> http.get(path).body().split(" ")[1]))
        .containsExactly("globex/blog", "acme/shop");
    assertThat(http.get("/app/initech/shop/").status()).isEqualTo(503);
  }

  @Test
  void aJndiDataSourceWithAnotherCopyOfTheDriverGetsPushToo() throws IOException {
    ContextResource pool = new ContextResource();
    pool.setName("jdbc/sitegate");
    pool.setType("javax.sql.DataSource");
    Map.of(
            "factory",
            "com.zaxxer.hikari.HikariJNDIFactory",
            "jdbcUrl",
            rig.keys.get("sitegate.store"),
            "username",
            "postgres",
            "autoCommit",
            "false",
            "maximumPoolSize",
            "3")
        .forEach(pool::setProperty);
    pool.setCloseMethod("close");
    server.deploy(
        "/app",
        webapp().gated(rig.with("sitegate.store", "jndi:jdbc/sitegate")).dropIn().build(),
        context -> context.getNamingResources().addResource(pool));

    assertThat(http.get("/app/acme/shop/?write=Pooled").body()).isEqualTo("Pooled");
    assertThat(rig.get("acme", "shop.general.title")).isEqualTo("Pooled");
    await()
        .until(() -> rig.services.nodes.list(Rig.ROOT).stream().anyMatch(LiveNodes.Report::push));
  }

  @Test
  void aCurtainThatFailsGivesWayToTheBuiltInOneWithTheConfiguredStatus() throws IOException {
    WebappFolder webapp =
        webapp()
            .gated(
                Map.of(
                    "sitegate.status",
                    "curtained",
                    "sitegate.curtain.message",
                    "<b>${sitegate.app}",
                    "sitegate.curtain.status",
                    "200",
                    "sitegate.apps",
                    "shop"));
    rig.write(
        "webapp/WEB-INF/sitegate/curtain.jsp",
        "half a page <% if (true) throw new IllegalStateException(); %>");
    starts(webapp);

    assertThat(http.get("/app/any/shop/"))
        .matches(reply -> reply.status() == 200)
        .extracting(Http.Reply::body)
        .asString()
        .contains("back soon", "&lt;b&gt;${sitegate.app}")
        .doesNotContain("half a page");
  }

  @Test
  void aSchemaOnTheClassPathDeclaresItsAppAndANewOverrideNeedsNoRestart() throws IOException {
    WebappFolder webapp = webapp().gated(rig.with("sitegate.schemas", ""));
    rig.write("webapp/WEB-INF/classes/META-INF/sitegate/shop.json", Rig.sample("shop.json"));
    starts(webapp);
    assertThat(http.get("/app/initech/shop/").status()).isEqualTo(503);

    rig.write("webapp/WEB-INF/sites/globex/globex/shop/new.txt", "fresh");

    await().until(() -> http.get("/app/globex/shop/new.txt").body().equals("fresh"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sitegate.rotes          | x                | the nearest is sitegate.routes
          sitegate.curtain.status | 302              | sitegate.curtain.status in the init-params of the filter gate
          sitegate.store          | jndi:jdbc/nope   | is not a DataSource in JNDI
          sitegate.namespace      | 'a"; drop'       | sitegate.namespace
          sitegate.schemas        | /no/such/folder  | there is no such file or folder
          """)
  void badConfigurationStopsStartUpAndIsNamed(String key, String value, String message)
      throws IOException {
    assertThat(starts(webapp().gated(rig.with(key, value)))).isFalse();
    assertThat(logs.containing(message)).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/shop/admin/*, REQUEST, false",
    "*.jsp, REQUEST, false",
    "/*, REQUEST, false",
    "/*, REQUEST FORWARD, true",
    "*, REQUEST, false",
    "*, REQUEST FORWARD, true",
    "/manage/*, REQUEST, true"
  })
  void aForwardMountStartsOnlyIfItSkipsNoFilter(String pattern, String dispatchers, boolean safe)
      throws IOException {
    assertThat(
            starts(
                webapp()
                    .gated(rig.with("sitegate.mount", "forward"))
                    .filter("audit", Reads.class.getName(), Map.of(), pattern, dispatchers)))
        .isEqualTo(safe);
    assertThat(
            logs.containing("the filter \"audit\" on " + (pattern.equals("*") ? "/*" : pattern))
                .isEmpty())
        .isEqualTo(safe);
  }

  @Test
  void underAForwardMountAnExemptPathLeadsIntoAnAppOnlyBehindARealSite() throws IOException {
    starts(
        new WebappFolder(rig.folder.resolve("webapp"), false, "/shop/do/*", "/blog/do/*")
            .gated(
                rig.with(
                    "sitegate.mount",
                    "forward",
                    "sitegate.exempt",
                    "{context}/static/**, {context}/other/**, {context}/{site}/{app}/do/health")));

    assertThat(
            Stream.of(
                    "/static/shop/do/",
                    "/other/shop/do/",
                    "/initech/shop/do/health",
                    "/globex/blog/do/health",
                    "/static/theme.css")
                .map(path -> http.get("/app" + path).status()))
        .containsExactly(404, 404, 200, 200, 200);
  }

  @Test
  void aSitesIndexPageDoesNotTakeAFolderFromAServlet() throws IOException {
    WebappFolder webapp =
        new WebappFolder(rig.folder.resolve("webapp"), false, "/do/*")
            .gated(rig.with("sitegate.routes", "/app/**=shop"));
    rig.write("webapp/WEB-INF/sites/acme/do/index.html", "acme index");
    rig.write("webapp/WEB-INF/sites/acme/own/index.html", "acme index");
    starts(webapp);

    assertThat(http.with("Host", "acme.example").get("/app/do/").body())
        .startsWith("APP acme/shop");
    assertThat(http.with("Host", "acme.example").get("/app/own/").body()).isEqualTo("acme index");
  }

  @Test
  void aForwardMountSendsAGuardedPathOutsideTheAppsThroughTheFrontDoor() throws IOException {
    starts(webapp().gated(rig.with("sitegate.mount", "forward")).xml(STAFF_ONLY, "/manage/*"));

    assertThat(http.get("/app/acme/manage/x?a=1"))
        .extracting(Http.Reply::status, reply -> reply.header("Location"))
        .containsExactly(307, "/app/manage/x?a=1");
    assertThat(
            Stream.of(
                    "/app/manage/x", "/app/acme/shop/../manage/x", "/app/acme/shop/%2e%2e/manage/x")
                .map(path -> http.get(path).body()))
        .noneMatch(body -> body.startsWith("APP"));
  }

  @Test
  void aForwardMountRefusesTomcatsExamplesAndNamesEachConstraintAndFilter() throws IOException {
    Path examples = rig.folder.resolve("examples");
    Built.copy(Container.TOMCAT_11.tomcatHome().resolve("webapps/examples"), examples);
    String gate =
        "<filter><filter-name>gate</filter-name><filter-class>"
            + SiteGateFilter.class.getName()
            + "</filter-class>"
            + WebappFolder.parameters(
                "init-param",
                Map.of(
                    "sitegate.store",
                    "static",
                    "sitegate.apps",
                    "jsp, servlets",
                    "sitegate.mount",
                    "forward"))
            + "</filter>";
    Path xml = examples.resolve("WEB-INF/web.xml");
    // Its WebSocket samples need a part of Tomcat that the embedded one lacks.
    Files.writeString(
        xml,
        Files.readString(xml)
            .replaceAll("(?s)<listener>\\s*<listener-class>websocket.*?</listener>", "")
            .replace("</web-app>", gate + "</web-app>"));

    StandardContext context =
        server.deploy("/examples", examples, own -> own.setIgnoreAnnotations(true));

    assertThat(context.getState().isAvailable()).isFalse();
    assertThat(logs.containing("sitegate.mount=forward could skip"))
        .first()
        .asString()
        .contains(
            "the security constraint \"Protected Area - Allow methods\" on"
                + " /jsp/security/protected/*",
            "the filter \"HTTP header security filter\" on /*",
            "sitegate.mount.<app>.war");
  }

  @Test
  void aSlipInTheSetUpIsPointedOut() throws IOException {
    Path sites = rig.write("sites.json", Rig.sample("sites.json"));
    Map<String, String> keys =
        rig.with(
            "sitegate.base-template",
            "/WEB-INF/layuot.jsp",
            "sitegate.store",
            "file:" + sites,
            "sitegate.apps",
            "blgo");

    assertThat(
            starts(
                webapp()
                    .filter("gate", SiteGateFilter.class.getName(), keys, "/", "REQUEST ERROR")))
        .isTrue();

    for (String warning :
        List.of(
            "\"gate\" is not mapped on /*",
            "\"gate\" lacks a <dispatcher> for ASYNC, FORWARD, INCLUDE",
            "until SiteTemplateFilter is declared",
            "has no file \"/WEB-INF/layuot.jsp\"",
            "does not have it; the nearest is blog")) {
      assertThat(logs.containing(warning)).as(warning).isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {context}/{site}/store=shop | /store=shop gates that path alone
          /{site}/{app}/**            | there is no site "app"
          """)
  void aRouteThatMayNotGateWhatItSeemsToIsPointedOut(String route, String warning)
      throws IOException {
    assertThat(starts(webapp().gated(rig.with("sitegate.routes", route)))).isTrue();

    assertThat(logs.containing(warning)).hasSize(1);
  }
}
