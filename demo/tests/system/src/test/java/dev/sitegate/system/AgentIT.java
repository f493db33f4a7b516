package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.system.probe.Login;
import dev.sitegate.system.probe.Reads;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.OtherAgent;
import dev.sitegate.system.rig.Sockets;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The built agent on every supported container and JDK, in front of a webapp that knows nothing of
 * it.
 */
@ParameterizedClass
@MethodSource("containersAndJdks")
class AgentIT {
  static final String SCHEMA =
      """
      {"app": "shop", "version": 2, "sections": [{"name": "general", "fields": [
        {"name": "title", "type": "string", "inject": [{"via": "system-property", "key": "legacy.system", "perSite": true}]},
        {"name": "page_size", "type": "integer", "inject": [{"via": "system-property", "key": "legacy.size"}, {"via": "jndi", "key": "legacy/size"}]},
        {"name": "motto", "type": "string", "default": "managed", "inject": [{"via": "env", "key": "LEGACY_ENV"}, {"via": "property", "key": "legacy.property"},
          {"via": "bundle", "key": "legacy.bundle"}, {"via": "bundle", "key": "legacy.missing"}, {"via": "init-param", "key": "legacy.param"}, {"via": "init-param", "key": "legacy.added"},
          {"via": "property", "key": "legacy.absent"}, {"via": "jndi", "key": "java:comp/env/missing"}]},
        {"name": "url", "type": "string", "inject": [{"via": "datasource", "key": "jdbc/shop"}]},
        {"name": "start", "type": "string", "inject": [{"via": "system-property", "key": "legacy.start"}]},
        {"name": "key", "type": "string", "secret": true, "inject": [{"via": "system-property", "key": "legacy.secret", "perSite": true}, {"via": "env", "key": "LEGACY_SECRET"}]}]}]}\
      """;

  private static Rig rig;
  private static Container.Running running;

  @Parameter(0)
  Container container;

  @Parameter(1)
  int jdk;

  /**
   * The profile {@code matrix} has every container, on the newer JDK too. An ordinary run has
   * Tomcat 11 on that JDK alone. The two oldest always run.
   */
  static Stream<Arguments> containersAndJdks() {
    Stream<Container> onNewer =
        Container.chosen().filter(each -> Matrix.isOn() || each == Container.TOMCAT_11);
    Stream<Container> oldest =
        Stream.of(Container.TOMCAT_7, Container.JETTY_9)
            .filter(each -> System.getProperty("containers") == null);
    return Stream.concat(
        Stream.concat(Container.chosen(), oldest)
            .distinct()
            .filter(each -> Matrix.isOn() || each != Container.TOMCAT_11)
            .map(each -> arguments(each, 17)),
        onNewer.map(each -> arguments(each, 25)));
  }

  @BeforeParameterizedClassInvocation
  static void start(Container container, int jdk) throws IOException {
    rig = Rig.withSamples("sitegate.discover", "true");
    rig.cli("app", "add", rig.write("schemas/shop.json", SCHEMA).toString());
    rig.load(
        """
        {"apps": {"shop": {"values": {"general.key": "app secret"}}},
         "sites": {"acme": {"hosts": ["localhost"], "apps": {"shop": {"status": "enabled", "values": {"general.page_size": 7, "general.key": "acme secret", "general.start": "for ${sitegate.site.id}"}}}}}}\
        """);
    rig.keys.put(
        "sitegate.routes",
        "/shared/{site}/{app}/**, /own/{site}/{app}/**, /other/**=blog, /{site}/**=shop");
    rig.keys.put("sitegate.exempt", "/, /shared/open/**, /own/open/**");
    Path webapps = rig.folder.resolve("webapps");
    new WebappFolder(webapps.resolve("acme"), container.javax, "/")
        .legacy()
        .login("probe", "REQUEST")
        .filter("inner-login", Login.class.getName(), Map.of(), "/*", "FORWARD")
        .build();
    new WebappFolder(webapps.resolve("other"), container.javax, "/").legacy().build();
    new WebappFolder(webapps.resolve("shared"), container.javax, "/")
        .legacy()
        .login("*", "REQUEST")
        .libraries(Built.filesIn(Built.TARGET.resolve("old")))
        .libraries(Built.filesIn(Built.TARGET.resolve("spring")))
        .build();
    new WebappFolder(webapps.resolve("own"), container.javax, "/")
        .gated(Map.of("sitegate.store", "static", "sitegate.apps", "shop"))
        .dropIn()
        .build();
    running =
        rig.keep(
            container.start(
                rig.folder,
                Built.java(jdk),
                "-javaagent:" + Built.AGENT + "=" + rig.configFile(),
                "-javaagent:" + otherAgent()));
  }

  private static Path otherAgent() throws IOException {
    Path manifest =
        rig.write(
            "other-agent/META-INF/MANIFEST.MF",
            "Premain-Class: " + OtherAgent.class.getName() + "\nCan-Retransform-Classes: true\n");
    Built.copyClasses("rig/OtherAgent", manifest.getParent().getParent(), false);
    return Built.pack(manifest.getParent().getParent(), rig.folder.resolve("other-agent.jar"));
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    rig.close();
  }

  private static List<String> read(String path, String... waysAndKeys) {
    return Arrays.stream(waysAndKeys)
        .map(read -> running.http().get(path + "?read=" + read).body())
        .toList();
  }

  @Test
  void gatesEveryDispatchAndServesTemplates() {
    Http http = running.http();

    assertThat(http.get("/shared/acme/shop/?async").body()).startsWith("APP acme/shop ASYNC");
    assertThat(http.get("/shared/acme/shop/logo.txt").body()).startsWith("acme logo");
    assertThat(http.get("/shared/open/?include=/initech/shop/").body()).isEqualTo(" then none");
    assertThat(
            Stream.of("/shared/initech/shop/", "/shared/open/?forward=/initech/shop/")
                .map(path -> http.with("Accept", "application/json").get(path).status()))
        .containsOnly(503);
    assertThat(http.get("/shared/open/?include=/globex/blog/").body()).doesNotContain("APP");
  }

  @Test
  void servesASitesOwnFileOnlyAfterTheFiltersOfItsServlet() {
    Http http = running.http();

    assertThat(http.with(Login.HEADER, "/login").get("/acme/shop/logo.txt").status())
        .isEqualTo(403);
    assertThat(http.with(Login.BY_NAME, "REQUEST").get("/acme/shop/logo.txt").body())
        .startsWith("APP");
    assertThat(http.get("/acme/shop/logo.txt").body()).startsWith("acme logo");
  }

  @Test
  void servesASitesOwnFileOnlyAfterTheFiltersOfEveryServlet() {
    assertThat(
            running.http().with(Login.HEADER, "/login").get("/shared/acme/shop/logo.txt").status())
        .isEqualTo(403);
  }

  @Test
  void showsFiltersTheOriginalsPathOnTheWayToASitesOwnPage() {
    assertThat(
            running.http().with(Login.HEADER, "/shop/page.jsp").get("/acme/shop/page.jsp").body())
        .contains("acme page");
  }

  @Test
  void leavesAWebappWithItsOwnFilterToThatFilter() {
    assertThat(running.http().get("/own/initech/shop/").body()).startsWith("APP initech/shop");
  }

  @Test
  void injectsBoundKeysInEveryWayAndNoOthers() {
    String shop = "/shared/acme/shop/";

    assertThat(
            read(
                shop,
                "env:LEGACY_ENV",
                "envs:LEGACY_ENV",
                "property:legacy.property",
                "bundle:legacy.bundle",
                "bundle:legacy.missing",
                "context:legacy.param",
                "servlet:legacy.param",
                "filter:legacy.param"))
        .containsOnly("managed");
    assertThat(
            read(
                shop,
                "property:unbound",
                "bundle:unbound",
                "system:legacy.property",
                "system:legacy.start"))
        .containsOnly("own");
    assertThat(
            read(
                shop,
                "spring:legacy.system",
                "spring:legacy.env",
                "spring:legacy.property",
                "spring:unbound"))
        .containsExactly("Acme Outlet", "managed", "managed", "own");
    if (!container.isUndertow()) {
      assertThat(
              read(
                  shop,
                  "jndi:legacy/size",
                  "subcontext:legacy/size",
                  "jndi:missing",
                  "jndi:unbound"))
          .containsExactly("Integer 25", "Integer 25", "String managed", "NameNotFoundException");
    }
  }

  @Test
  void everyWayOfListingAgreesWithAReadByName() {
    assertThat(
            read(
                "/acme/x",
                "copies:legacy.size",
                "copies:legacy.secret",
                "copies:legacy.property",
                "copies:legacy.absent",
                "copies:unbound"))
        .containsExactly("[7]", "[acme secret]", "[managed]", "[null]", "[own]");
    assertThat(
            read(
                "/acme/x",
                "bundle-keys:legacy.missing",
                "param-names:legacy.added",
                "param-names:legacy.param"))
        .containsOnly("true");
    assertThat(
            read(
                "/other/x",
                "copies:legacy.size",
                "copies:legacy.property",
                "bundle-keys:legacy.missing",
                "param-names:legacy.added"))
        .containsExactly("[null]", "[own]", "false", "false");
  }

  @Test
  void aDataSourceIsTheCurrentSitesAndWithNoSiteIsNobodys() {
    String lookUp = "catalog:java:comp/env/jdbc/shop";
    rig.set("acme", "shop.general.url", rig.keys.get("sitegate.store") + "?user=postgres");

    await()
        .untilAsserted(
            () -> assertThat(read("/shared/acme/shop/", lookUp)).containsExactly("postgres"));
    assertThat(read("/acme/x", lookUp)).containsExactly("postgres");
    assertThat(read("/shared/globex/shop/", lookUp).get(0))
        .contains("shop.general.url for globex has no value");
    assertThat(read("/shared/open/", lookUp).get(0)).contains("this thread is serving none");
  }

  @Test
  void anInjectedEnvEntryGetsWhatALookUpGets() {
    assumeFalse(container.isUndertow(), "Undertow alone has no JNDI");
    assumeFalse(
        container.isTomcat() && container != Container.TOMCAT_11,
        "it injects nothing into a webapp that is metadata-complete");
    assertThat(read("/acme/x", "resource", "jndi:legacy/size")).containsExactly("7", "Integer 7");
    assertThat(read("/other/x", "resource")).containsExactly("1");
  }

  @Test
  void anotherAppKeepsItsOwnValues() {
    assertThat(
            read(
                "/other/x",
                "property:legacy.property",
                "context:legacy.param",
                "system:legacy.size",
                "start"))
        .containsOnly("own");
    assertThat(read("/shared/acme/blog/", "property:legacy.property")).containsOnly("own");
  }

  @Test
  void inASharedContextOnlyAPerSiteKeyVariesAndASecretNever() {
    assertThat(
            read(
                "/shared/acme/shop/",
                "system:legacy.system",
                "integer:legacy.size",
                "system:legacy.secret",
                "start"))
        .containsExactly("Acme Outlet", "25", "app secret", "own");
    assertThat(read("/shared/open/", "system:legacy.system", "integer:legacy.size"))
        .containsExactly("own", "25");
  }

  @Test
  void workThatARequestStartsOnAnotherThreadHasItsSite() {
    assertThat(running.http().get("/shared/acme/shop/?read-later=legacy.system").body())
        .isEqualTo("Acme Outlet");
  }

  @Test
  void inASitesOwnContextItsValuesApplyAtStartUpAndOnEveryThread() {
    assertThat(read("/acme/x", "start", "pool:legacy.size", "system:legacy.secret"))
        .containsExactly("for acme", "7", "acme secret");
  }

  @Test
  void aChangeAppliesWithoutARestart() {
    rig.set("globex", "shop.general.title", "Changed");

    await()
        .untilAsserted(
            () ->
                assertThat(read("/shared/globex/shop/", "system:legacy.system"))
                    .containsExactly("Changed"));
  }

  @Test
  void discoversTheAppsKeysByNameAndOneCanBeAdopted() {
    read(
        "/shared/acme/shop/",
        "system:found.key",
        "system:java.version",
        "servlet:found.param",
        "env:PATH");

    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.discoveries.list(Rig.ROOT, "shop", ""))
                    .extracting(
                        key ->
                            key.via()
                                + " "
                                + key.key()
                                + " "
                                + key.reader()
                                + " "
                                + key.atStartUp())
                    .contains(
                        "system-property found.key " + Reads.class.getName() + " false",
                        "init-param found.param " + Reads.class.getName() + " false",
                        "system-property legacy.start " + Reads.class.getName() + " true",
                        "env PATH " + Reads.class.getName() + " false"));
    assertThat(rig.services.discoveries.list(Rig.ROOT, "shop", ""))
        .noneMatch(
            key ->
                key.key().equals("java.version")
                    || key.reader()
                        .matches(
                            "(java|org.apache.(catalina|jasper|tomcat)|org.eclipse|io.undertow).*"));
    assertThat(rig.dump()).doesNotContain(System.getenv("PATH"));

    rig.services.discoveries.adopt(Rig.ROOT, "shop", "system-property", "found.key", null, false);
    rig.set("", "shop.adopted.found_key", "adopted");
    await()
        .untilAsserted(
            () ->
                assertThat(read("/shared/acme/shop/", "system:found.key"))
                    .containsExactly("adopted"));
  }

  @Test
  void isAGoodGuest() {
    assertThat(
            running
                .http()
                .get(
                    "/shared/open/?classes=net.bytebuddy.ByteBuddy,org.slf4j.Logger,org.postgresql.Driver,dev.sitegate.Sitegate,dev.sitegate.agent.Agent,dev.sitegate.shaded.postgresql.Driver")
                .body())
        .isEqualTo(
            "byte-buddy-1.7.11.jar slf4j-api-1.7.25.jar postgresql-42.2.5.jar absent absent absent"
                + " drivers=[postgresql-42.2.5.jar]");
    List<String> lines = running.child().output().lines().toList();
    assertThat(lines.stream().filter(line -> line.startsWith("Sitegate agent")))
        .singleElement()
        .asString()
        .contains(
            "hooked " + container.label.split(" ")[0],
            "injects by system-property, env, property, bundle, init-param, jndi, datasource");
    assertThat(lines)
        .noneMatch(
            line ->
                line.contains("AGENT ERROR")
                    || line.contains("Sharing is only")
                    || line.matches(".*Unsafe.*(by dev\\.sitegate|sitegate-agent\\.jar).*"));
  }

  @Test
  void aWebSocketOpensOnlyToAnEnabledApp() {
    assumeFalse(container.isUndertow(), "the tests' runner for Undertow has no WebSockets");

    assertThat(
            Stream.of("acme", "initech", "nobody")
                .map(
                    site ->
                        Sockets.handshake(
                            running.http().port(), "/shared/" + site + "/shop/socket")))
        .containsExactly(101, 503, 404);
  }

  @Test
  void aListOfTheEnvironmentLacksTheSecrets() {
    assertThat(
            read(
                "/shared/acme/shop/",
                "envs:LEGACY_SECRET",
                "listed:LEGACY_SECRET",
                "listed:LEGACY_ENV"))
        .containsExactly("app secret", "false", "true");
  }

  @Test
  void aContainerThatCannotKeepSessionsApartByHostWarnsAndStillServes() {
    assertThat(running.http().get("/other/x?read=resource").status()).isEqualTo(200);
    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.nodes.list(Rig.ROOT))
                    .anySatisfy(
                        node -> {
                          assertThat(node.webapps())
                              .anyMatch(webapp -> webapp.path().equals("/other"));
                          assertThat(
                                  node.problems().stream()
                                      .anyMatch(
                                          problem ->
                                              problem.contains(
                                                  "valid on the other sites' hosts too")))
                              .isEqualTo(container == Container.TOMCAT_7);
                        }));
  }
}
