package dev.sitegate.system.apart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Browser;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.DeskApp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One Tomcat with a context for each site at {@code /}, one for all at {@code /desk}, a WAR that
 * the path picks, and an ordinary webapp.
 */
@ParameterizedClass
@MethodSource("dev.sitegate.system.rig.Container#tomcats")
record OwnHostsIT(Container tomcat) {
  private static final String SAM = "Basic c2FtOnB3";
  private static final String SCHEMA =
      """
      {"app": "shop", "version": 1, "sections": [{"name": "general", "fields": [
        {"name": "title", "type": "string", "default": "Any shop", "inject": [{"via": "system-property", "key": "shop.title"}]}]}]}
      """;
  private static Deployed server;
  private static Rig rig;

  @BeforeParameterizedClassInvocation
  static void start(Container tomcat) throws IOException {
    rig = Deployed.rig("acme", "globex", "Initech");
    rig.run("site edit acme --host acme.example --host *.acme.example");
    rig.run("site edit globex --host globex.example --host *.eu.acme.example");
    rig.load("{\"apps\": {\"desk\": {}, \"blog\": {}, \"reports\": {}}}");
    rig.run("app add", rig.write("shop.json", SCHEMA).toString());
    rig.set("acme", "shop.general.title", "Acme's own");
    Stream.of("acme", "globex").forEach(site -> rig.setStatus(site, "desk", Status.ENABLED));
    rig.setStatus("globex", "blog", Status.ENABLED);
    rig.setStatus("acme", "reports", Status.ENABLED);
    String war =
        new DeskApp(rig.folder.resolve("desk"), tomcat.javax)
            .withLogin()
            .xml(
                "<session-config><cookie-config><name>DESK</name></cookie-config></session-config>")
            .file("META-INF/context.xml", "<Context crossContext='true'/>")
            .file("report/index.html", "figures")
            .war();
    rig.write("webapps/other/index.html", "another webapp");
    Path users =
        rig.write(
            "users.xml",
            "<tomcat-users><user username='sam' password='pw' roles='staff'/></tomcat-users>");
    String valves =
        """
        <Realm className='org.apache.catalina.realm.MemoryRealm' pathname='%s'/>
        <Valve className='org.apache.catalina.valves.LoadBalancerDrainingValve'/>
        <Valve className='org.apache.catalina.authenticator.SingleSignOn'/>
        <Valve className='org.apache.catalina.valves.RemoteIpValve' remoteIpHeader='X-Client' hostHeader='X-Host' protocolHeader='X-Scheme'/>
        <Valve className='org.apache.catalina.valves.AccessLogValve' prefix='visits' rotatable='false' buffered='false' pattern='%%{Host}i %%U %%s'/>
        </Host>
        <Host name='legacy.example' appBase='legacy'/>
        """
            .formatted(users);
    rig.write("legacy/ROOT/index.html", "another virtual host");
    server =
        new Deployed(rig, tomcat, Machine.java(), xml -> xml.replace("</Host>", valves))
            .start(
                "sitegate.mount.shop.war", war,
                "sitegate.mount.shop.at", "/",
                "sitegate.mount.desk.war", war,
                "sitegate.mount.desk.at", "/desk",
                "sitegate.mount.desk.contexts", "shared",
                "sitegate.mount.blog.war", war,
                "sitegate.routes", "/report/**=reports, /{site}/blog/report/**=reports",
                "sitegate.hosts", "{site}" + Deployed.DOMAIN,
                "sitegate.proxies", "127.0.0.1",
                "sitegate.forwarded-host", "true",
                "sitegate.discover", "true",
                "sitegate.bypass.networks", "192.0.2.0/24")
            .up("/", "acme", "globex", "initech")
            .up("/desk/", "acme")
            .up("/globex/blog/", "globex");
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    server.close();
  }

  private static String owner(Http visitor, String path) {
    Http.Reply reply = visitor.get(path);
    return reply.status() == 200 ? reply.body().split(" ")[0] : Integer.toString(reply.status());
  }

  private static Explanation explain(String url) {
    return rig.services.explanations.explain(Rig.ROOT, url).get(0);
  }

  @Test
  void aHostReachesItsSitesOwnContextWhosePathIsEmpty() {
    assertThat(server.host("acme.example").get("/do/catalog").body())
        .isEqualTo("acme at '' '' /do/catalog");
    assertThat(server.site("acme").get("/do/later").body()).startsWith("acme at '' ''");
    assertThat(server.site("acme").get("/").body()).isEqualTo("the desk");
    assertThat(server.site("acme").get("/docs").header("Location")).endsWith("/docs/");
    assertThat(
            Stream.of("acme", "acme", "globex")
                .map(site -> server.site(site).get("/do/calls").body()))
        .containsExactly("1", "2", "1");
    assertThat(server.site("acme").get("/do/property?it=shop.title").body())
        .isEqualTo("Acme's own");
    assertThat(server.site("globex").get("/do/property?it=shop.title").body())
        .isEqualTo("Any shop");
  }

  @ParameterizedTest
  @CsvSource({
    "ACME.example.:8443, /do/, acme",
    "www.acme.example, /do/, acme",
    "a.b.acme.example, /do/, acme",
    "shop.eu.acme.example, /do/, globex",
    "eu.acme.example, /do/, acme",
    "initech.shops.example, /do/, Initech",
    "www.initech.shops.example, /do/, 404",
    "nobody.shops.example, /do/, 404",
    "localhost, /do/, 404",
    "localhost, /desk/do/, 404",
    "acme.example, /desk/do/, sitegate.shared",
    "initech.shops.example, /desk/do/, 404",
    "acme.example, /globex/blog/do/, globex",
    "acme.example, /other/, another",
    "legacy.example, /, another",
    "acme.example, /report/, figures",
    "globex.example, /report/, 404",
    "globex.example, /REPORT;a=b/, 404",
    "globex.example, /globex/blog/report/, 404",
    "acme.example, /globex/shop/do/, 404",
    "acme.example, /sitegate.shared/desk/do/, 404",
    "acme.example, /%23%23sitegate.shop.globex/do/, 404",
    "acme.example, /other/../do/, acme",
    "acme.example, //do/, acme"
  })
  void theHostAndThePathLeadToOneContextOrNone(String host, String path, String expected) {
    assertThat(owner(server.host(host), path)).isEqualTo(expected);
  }

  @Test
  void aPathThatOnlyLooksLikeAnotherMountsIsTheSitesOwn() {
    assertThat(server.site("acme").get("/old/blog/").body())
        .as("the application's own 404")
        .startsWith("missing");
  }

  @Test
  void aProxyOrTheHostsOwnValveMayNameTheHost() {
    assertThat(owner(server.host("backend").with("X-Forwarded-Host", "globex.example"), "/do/"))
        .isEqualTo("globex");
    assertThat(
            owner(server.host("acme.example").with("X-Forwarded-Host", "nobody.example"), "/do/"))
        .isEqualTo("404");
    assertThat(owner(server.host("acme.example").with("X-Host", "globex.example"), "/do/"))
        .isEqualTo("globex");
  }

  @Test
  void theDefaultHostsValvesRealmAndAccessLogApplyButNoLoginCrosses() {
    Http sam = server.site("acme").with("Authorization", SAM);

    assertThat(server.site("acme").with("X-Client", "203.0.113.7").get("/do/client").body())
        .isEqualTo("203.0.113.7");
    assertThat(server.site("acme").get("/staff/user").status()).isEqualTo(401);
    assertThat(sam.get("/staff/user").body()).isEqualTo("sam");
    String singleSignOn =
        server
            .site("globex")
            .with("Authorization", SAM)
            .get("/globex/blog/staff/user")
            .header("Set-Cookie");
    assertThat(singleSignOn).contains("JSESSIONIDSSO");
    assertThat(
            server
                .site("acme")
                .with("Cookie", singleSignOn.replaceFirst(".*(JSESSIONIDSSO=\\w+).*", "$1"))
                .get("/staff/user")
                .status())
        .isEqualTo(401);
    assertThat(sam.get("/staff/user").header("Set-Cookie")).doesNotContain("JSESSIONIDSSO");
    await()
        .untilAsserted(
            () ->
                assertThat(rig.folder.resolve("logs/visits"))
                    .content()
                    .contains("acme.shops.example /staff/user 200"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/desk"})
  void aSessionStaysOnItsSiteByCookieAndByUrl(String base) {
    Http acme = server.site("acme");
    Http.Reply first = acme.get(base + "/do/count");
    String id = first.header("Set-Cookie").replaceFirst("DESK=(\\w+).*", "$1");

    assertThat(first.header("Set-Cookie"))
        .containsPattern("Path=" + (base.isEmpty() ? "/" : base) + "(;|$)");
    assertThat(acme.get(base + "/do/count").body()).isEqualTo("2");
    assertThat(server.site("acme").get(base + "/do/count;DESK=" + id).body()).isEqualTo("3");
    assertThat(
            server
                .site("acme")
                .with("Cookie", "DESK=" + id + "; DESK=stale")
                .get(base + "/do/count")
                .body())
        .isEqualTo("4");
    assertThat(server.site("globex").with("Cookie", "DESK=" + id).get(base + "/do/count").body())
        .isEqualTo("1");
    assertThat(server.site("globex").get(base + "/do/count;DESK=" + id).body()).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource({
    "/, /do/, acme",
    "/desk, /do/, sitegate.shared",
    "/other, /index.html, another",
    "/globex/blog, /do/, no",
    "/%23%23sitegate.shop.globex, /do/, acme",
    "%23%23sitegate.shop.globex, /do/, no"
  })
  void aCrossContextDispatchStaysWithinTheSite(String context, String path, String expected) {
    assertThat(owner(server.site("acme"), "/do/cross?it=" + context + "&path=" + path))
        .isEqualTo(expected);
  }

  @Test
  void hostsStatusesAndFilesApplyLive() {
    Deployed.add(rig, "hooli");
    server.up("/", "hooli");
    rig.run("site edit hooli --host moving.example");
    await().until(() -> owner(server.host("moving.example"), "/do/").equals("hooli"));
    rig.run("site edit hooli --host hooli.example");
    rig.run("site edit Initech --host moving.example");
    await().until(() -> owner(server.host("moving.example"), "/do/").equals("Initech"));
    rig.run("site edit Initech --host initech.example");
    await().until(() -> owner(server.host("moving.example"), "/do/").equals("404"));

    rig.store("--site hooli", "/logo.txt", "hooli's logo");
    await().until(() -> server.site("hooli").get("/logo.txt").body().equals("hooli's logo"));
    assertThat(server.site("acme").get("/logo.txt").status()).isEqualTo(404);

    rig.setStatus("hooli", "shop", Status.CURTAINED);
    await().until(() -> server.site("hooli").get("/do/").status() == 503);
    assertThat(owner(server.site("hooli").with("X-Forwarded-For", "192.0.2.9"), "/do/"))
        .isEqualTo("hooli");
    rig.setStatus("hooli", "shop", Status.DISABLED);
    await().until(() -> server.site("hooli").get("/do/").status() == 404);
    await()
        .until(
            () ->
                server
                    .site("hooli")
                    .get("/do/")
                    .body()
                    .equals(server.site("nobody").get("/do/").body()));
  }

  @ParameterizedTest
  @CsvSource({
    "www.acme.example/catalog, PASSED, acme, shop, /catalog",
    "initech.shops.example/, PASSED, Initech, shop, /",
    "globex.example/desk/x, PASSED, globex, desk, /x",
    "acme.example/globex/blog/x, PASSED, globex, blog, /x",
    "acme.example/old/blog/x, PASSED, acme, shop, /old/blog/x",
    "globex.example/report/x, REFUSED, globex, reports, /report/x",
    "nobody.example/, REFUSED, , , ",
    "acme.example/other/, UNGATED, , , ",
    "legacy.example/, UNGATED, , , "
  })
  void explainSaysWhatAVisitorGets(
      String url, Explanation.Outcome outcome, String site, String app, String path) {
    await()
        .untilAsserted(
            () ->
                assertThat(explain("https://" + url))
                    .extracting(
                        Explanation::outcome,
                        Explanation::site,
                        Explanation::app,
                        Explanation::path)
                    .containsExactly(outcome, site, app, path));
  }

  @Test
  void thePageOfNodesSaysWhatIsSharedAndNamesACookieThatCrosses() throws IOException {
    await()
        .untilAsserted(
            () ->
                assertThat(server.reports().flatMap(node -> node.notices().stream()))
                    .anyMatch(
                        notice ->
                            notice.startsWith(
                                "The sites of desk share one context, and so its statics, caches"
                                    + " and files.")));
    assertThat(server.child().output()).containsOnlyOnce("The sites of desk share one context");
    assertThat(server.problems()).isEmpty();

    Http visitor = server.site("acme");
    visitor.get("/do/remember");
    visitor.get("/do/");
    visitor.with("Host", "globex.example").get("/do/");
    rig.run(
        "site edit globex --host globex.example --host *.eu.acme.example --host legacy.example");

    assertThat(server.problem("rememberMe")).contains("was set by acme, and has arrived at globex");
    assertThat(server.problem("legacy.example")).contains("is a host of globex", "server.xml");
    assertThat(rig.run("doctor")).contains("rememberMe", "server.xml");
    try (Browser browser = new Browser()) {
      rig.user("ada", "admin");
      browser
          .open(rig.http().port(), "/sign-in")
          .type("name", "ada")
          .type("password", Rig.PASSWORD)
          .press("Sign in");
      browser
          .open(rig.http().port(), "/nodes")
          .shows("shop for acme, at /", "share one context")
          .picture("nodes-own-hosts");
    }
  }

  @Test
  void discoveryListsTheFoldersThatTheApplicationAsksFor() {
    Stream.of("user.home", "java.io.tmpdir", "java.version")
        .forEach(key -> server.site("acme").get("/do/property?it=" + key));

    await()
        .untilAsserted(
            () ->
                assertThat(rig.query("select key from $ns.discovered_key"))
                    .contains("user.home", "java.io.tmpdir")
                    .doesNotContain("java.version"));
  }
}
