package dev.sitegate.system.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.Retrofit;
import dev.sitegate.system.rig.Sockets;
import dev.sitegate.system.rig.Visitor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Applications that others wrote: Tomcat's examples from its distribution, and JSPWiki. */
@OnlyInMatrix
class OthersAppsIT {
  private final Rig rig = new Rig();

  @AfterEach
  void close() {
    rig.close();
  }

  static Stream<Container> tomcats() {
    return Matrix.allOrFirst(1, Stream.of(Container.TOMCAT_9, Container.TOMCAT_11));
  }

  @ParameterizedTest
  @MethodSource("tomcats")
  void tomcatsExamplesServeTwoSites(Container tomcat) throws IOException {
    Path webapp = rig.folder.resolve("webapps/ROOT");
    Built.copy(tomcat.tomcatHome().resolve("webapps/examples"), webapp);
    Retrofit.addTo(
        webapp,
        tomcat.javax,
        Map.of(
            "sitegate.store",
            ThreeSites.store(rig, List.of("examples")),
            "sitegate.apps",
            "examples",
            "sitegate.mount",
            "app"));
    ThreeSites.override(
        webapp, "index.html", webapp.resolve("WEB-INF/sites/acme"), text -> "Acme's own index");
    ThreeSites.override(
        webapp,
        "jsp/security/protected/index.jsp",
        webapp.resolve("WEB-INF/sites/acme"),
        text -> text + "Acme's own page");
    Path users =
        rig.write(
            "users.xml",
            "<tomcat-users><user username='sam' password='pw' roles='tomcat'/></tomcat-users>");
    rig.write(
        "conf/Catalina/localhost/context.xml.default",
        "<Context><Realm className='org.apache.catalina.realm.MemoryRealm' pathname='"
            + users
            + "'/></Context>");
    int port = rig.keep(tomcat.start(rig.folder, Machine.java())).http().port();
    Visitor browser = new Visitor(port);

    assertThat(browser.open("/acme/examples").body()).isEqualTo("Acme's own index");
    assertThat(browser.open("/globex/examples").body()).contains("Apache Tomcat Examples");
    assertThat(browser.get("/initech/examples/").status()).isEqualTo(503);
    assertThat(browser.get("/acme/examples/servlets/servlet/RequestInfoExample/more").body())
        .contains("/acme/examples/servlets/servlet/RequestInfoExample/more");

    String guarded = "/examples/jsp/security/protected/index.jsp";
    assertThat(browser.submit("/acme" + guarded, "j_username", "sam", "j_password", "pw").body())
        .contains("You are logged in as remote user", "<b>sam</b>", "Acme's own page");
    assertThat(browser.open("/globex" + guarded).body()).contains("j_security_check");
    assertThat(browser.submit("/globex" + guarded, "j_username", "sam", "j_password", "pw").body())
        .contains("<b>sam</b>")
        .doesNotContain("Acme's");
    browser.open("/acme" + guarded + "?logoff=true");
    assertThat(browser.open("/acme" + guarded).body()).contains("j_security_check");
    assertThat(browser.open("/globex" + guarded).body()).contains("<b>sam</b>");

    for (String site : List.of("/acme", "/globex")) {
      assertThat(browser.get(site + "/examples/async/async0").body())
          .contains("Async dispatch worked");
      assertThat(browser.get(site + "/examples/async/async1").body())
          .contains("Output from async1.jsp");
      assertThat(browser.get(site + "/examples/async/async2").body())
          .contains("Output from background thread");
      assertThat(browser.get(site + "/examples/async/async3").body())
          .contains("Output from async3.jsp");
      assertThat(
              Stream.of("echoAnnotation", "echoProgrammatic")
                  .map(name -> Sockets.ask(port, site + "/examples/websocket/" + name, "hello")))
          .containsExactly("hello", "hello");
    }
    assertThat(Sockets.handshake(port, "/initech/examples/websocket/echoAnnotation"))
        .isEqualTo(503);
  }

  @Test
  @OnlyInMatrix
  void aSharedContextServesANewSiteAtOnceAndJspWikisLinksAreReported() throws IOException {
    rig.migrate().keys.putAll(Map.of("sitegate.schemas", "", "sitegate.apps", ""));
    Path war = Built.ROOT.resolve("demo/samples/launcher/target/wiki/jspwiki-war.war");
    Container.Running tomcat =
        rig.keep(
            Container.TOMCAT_9.start(
                rig.folder,
                Machine.java(),
                "-Dnet.sf.ehcache.skipUpdateCheck=true",
                "-Duser.home=" + rig.folder,
                "-javaagent:"
                    + Built.AGENT
                    + "="
                    + rig.configFile(
                        "sitegate.mount.wiki.war",
                        war.toString(),
                        "sitegate.mount.wiki.contexts",
                        "shared")));
    Http admin = rig.user("ada", "admin");
    tomcat
        .child()
        .until(() -> admin.get("/nodes").body().matches("(?s).*shared by all sites.*Running.*"));

    Http http = tomcat.http();
    for (String site : List.of("acme", "globex")) {
      assertThat(http.get("/" + site + "/wiki/Wiki.jsp").status()).isEqualTo(404);
      rig.cli("site", "add", site);
      rig.cli("status", "--site", site, "--app", "wiki", "enabled");
      Http.Reply first =
          await()
              .until(() -> http.get("/" + site + "/wiki/Wiki.jsp"), reply -> reply.status() != 404);
      assertThat(first.status()).isEqualTo(200);
    }
    assertThat(rig.services.nodes.list(Rig.ROOT).get(0).contexts()).hasSize(1);

    String link = http.get("/acme/wiki/Wiki.jsp").find("href=\"(/[^\"]*Wiki.jsp[^\"]*)\"");
    assertThat(
            http.with("Referer", "http://localhost:" + http.port() + "/acme/wiki/Wiki.jsp")
                .get(link)
                .status())
        .isEqualTo(404);
    await()
        .untilAsserted(
            () ->
                assertThat(admin.get("/nodes").body()).contains("/acme/wiki", "contexts=per-site"));
    await()
        .untilAsserted(
            () -> assertThat(tomcat.child().output()).contains("has lost the site's prefix"));
  }
}
