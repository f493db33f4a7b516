package dev.sitegate.system.apart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.DeskApp;
import dev.sitegate.system.rig.Retrofit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Sessions in a context that sites share: by host, on an error page, and under Tomcat's valves. */
@ParameterizedClass
@MethodSource("dev.sitegate.system.rig.Container#oneOfEach")
record SessionsIT(Container container) {
  private static final String BY_HOST = "{context}/**=shop";
  private static final String STORED =
      """
      <Context><Manager className='org.apache.catalina.session.PersistentManager'>
        <Store className='org.apache.catalina.session.FileStore'/></Manager>
        <Valve className='org.apache.catalina.valves.PersistentValve'/></Context>
      """;
  private static Deployed server;

  private static Path filtered(Container container, DeskApp app, String... keys)
      throws IOException {
    Map<String, String> config = server.rig.with(keys);
    config.put("sitegate.apps", "shop");
    config.put(
        "sitegate.hosts", config.containsKey("sitegate.routes") ? "{site}" + Deployed.DOMAIN : "");
    return Retrofit.addTo(app.build(), container.javax, config);
  }

  private static DeskApp app(Container container, String name) throws IOException {
    return new DeskApp(server.rig.folder.resolve("webapps").resolve(name), container.javax);
  }

  @BeforeParameterizedClassInvocation
  static void start(Container container) throws IOException {
    Rig rig = Deployed.rig("acme", "globex", "closed");
    rig.setStatus("closed", "shop", Status.DISABLED);
    String valves =
        "<Valve className='org.apache.catalina.valves.LoadBalancerDrainingValve'/></Host>";
    String drained = "<Valve className='" + Drained.class.getName() + "'/>";
    server =
        new Deployed(
            rig, container, Machine.java(), xml -> xml.replace("</Host>", drained + valves));
    filtered(container, app(container, "filter"), "sitegate.routes", BY_HOST);
    filtered(container, app(container, "part"), "sitegate.routes", "{context}/staff/**=shop");
    filtered(
        container,
        app(container, "shared"),
        "sitegate.routes",
        BY_HOST,
        "sitegate.sessions",
        "shared");
    filtered(
        container,
        app(container, "domain")
            .xml(
                "<session-config><cookie-config><domain>shops.example</domain></cookie-config></session-config>"),
        "sitegate.routes",
        BY_HOST);
    filtered(container, app(container, "mounted"), "sitegate.mount", "app");
    app(container, "agent").build();
    if (container.isTomcat()) {
      filtered(
          container,
          app(container, "stored").file("META-INF/context.xml", STORED),
          "sitegate.mount",
          "app");
      app(container, "portal")
          .file("META-INF/context.xml", "<Context crossContext='true'/>")
          .build();
      Built.copyClasses("apart/Drained", rig.folder.resolve("lib"), container.javax);
    }
    server.start("sitegate.routes", "/agent/**=shop", "sitegate.hosts", "{site}" + Deployed.DOMAIN);
    // Undertow starts a filter at its first request, which it then has repeated.
    Stream.of("filter", "part", "shared", "domain", "mounted")
        .forEach(name -> server.site("acme").get("/" + name + "/do/"));
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    server.close();
  }

  private static String idIn(Http.Reply reply) {
    return reply.header("Set-Cookie").replaceFirst("JSESSIONID=([^;]+).*", "$1");
  }

  @ParameterizedTest
  @CsvSource({"filter, 1, 1, 2", "agent, 1, 1, 2", "shared, 2, 3, 4", "domain, 2, 3, 4"})
  void aSessionIsNoLoginOnAnotherHostUnlessItIsMeantToBe(
      String webapp, String byCookie, String byUrl, String atHome) {
    String path = "/" + webapp + "/do/count";
    Http acme = server.site("acme");
    String id = idIn(acme.get(path));

    assertThat(server.site("globex").with("Cookie", "JSESSIONID=" + id).get(path).body())
        .isEqualTo(byCookie);
    assertThat(server.site("globex").get(path + ";jsessionid=" + id).body()).isEqualTo(byUrl);
    assertThat(acme.get(path).body()).isEqualTo(atHome);
  }

  @Test
  void aPathOutsideTheRoutesHasItsHostsSession() {
    Http acme = server.site("acme");

    assertThat(
            Stream.of("do", "staff", "do")
                .map(folder -> acme.get("/part/" + folder + "/count").body()))
        .containsExactly("1", "2", "3");
    assertThat(acme.copy().with("Host", "globex" + Deployed.DOMAIN).get("/part/do/count").body())
        .isEqualTo("1");
    assertThat(acme.copy().with("Host", "localhost").get("/part/do/count").body()).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource({
    "/mounted/acme/shop, localhost, /mounted/closed/shop/",
    "/mounted/acme/shop, localhost, /mounted/nobody/shop/",
    "/mounted/acme/shop, localhost, /mounted/closed/",
    "/filter, closed.shops.example, /filter/do/",
    "/filter, nobody.shops.example, /filter/do/"
  })
  void aClosedSitesErrorPageCannotReadAnothersSession(String base, String host, String closed) {
    Http acme = server.site("acme");
    acme.get(base + "/do/count");

    assertThat(acme.get(base + "/gone").body()).isEqualTo("missing, count 1.");
    assertThat(acme.with("Host", host).get(closed).body()).isEqualTo("missing, count .");
  }

  @Test
  void aValveThatSavesTheSessionSavesItsSiteToo() {
    assumeTrue(container.isTomcat());
    Http acme = server.site("acme");

    assertThat(Stream.generate(() -> acme.get("/stored/acme/shop/do/count").body()).limit(3))
        .containsExactly("1", "2", "3");
    assertThat(acme.get("/stored/globex/shop/do/count").body()).isEqualTo("1");
  }

  @Test
  void aDrainingNodeKeepsAValidSessionAndClearsAnEndedOnesCookieAtTheSitesPath() {
    assumeTrue(container.isTomcat());
    Http acme = server.site("acme");
    String path = "/mounted/acme/shop/do/count";
    acme.get(path);

    assertThat(acme.with(Drained.HEADER, "yes").get(path).body()).isEqualTo("2");
    Http.Reply ended =
        server
            .site("acme")
            .with("Cookie", "JSESSIONID=ended")
            .with(Drained.HEADER, "yes")
            .get(path);
    assertThat(ended.status()).isEqualTo(307);
    assertThat(ended.header("Set-Cookie"))
        .startsWith("JSESSIONID=;")
        .contains("Path=/mounted/acme/shop");
  }

  @Test
  void anotherWebappMayStillDispatchIntoTheHostsSite() {
    assumeTrue(container.isTomcat());
    Http acme = server.site("acme");
    String path = "/portal/do/cross?it=/filter&path=/do/count";

    assertThat(Stream.generate(() -> acme.get(path).body()).limit(2)).containsExactly("1", "2");
    assertThat(acme.with("Host", "globex" + Deployed.DOMAIN).get(path).status()).isEqualTo(404);
  }

  @Test
  void eachSharedContextIsANoticeAndACookieOfTheApplicationsOwnIsNamed() {
    await()
        .untilAsserted(
            () ->
                assertThat(server.reports().flatMap(node -> node.notices().stream()))
                    .anyMatch(
                        notice ->
                            notice.startsWith(
                                "The sites in the webapp at /agent share that context, and so its"
                                    + " statics, caches and files."))
                    .anyMatch(
                        notice ->
                            notice.contains("at /shared share that context")
                                && notice.contains("and its sessions")));
    assertThat(server.problems()).isEmpty();

    Http visitor = server.site("acme");
    visitor.get("/mounted/acme/shop/do/remember");
    visitor.get("/mounted/globex/shop/do/");

    assertThat(server.problem("cookie"))
        .contains("\"rememberMe\" was set by acme", "sitegate.mount.<app>.war");
  }
}
