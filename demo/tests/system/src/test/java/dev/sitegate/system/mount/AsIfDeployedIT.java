package dev.sitegate.system.mount;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Sockets;
import dev.sitegate.system.rig.Spellings;
import dev.sitegate.system.rig.Visitor;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One application is deployed for real at /acme/shop, and again under each mount, by the filter and
 * by the agent. All get the same requests, and must give the same answers.
 */
@ParameterizedClass
@MethodSource("dev.sitegate.system.rig.Container#oneOfEach")
class AsIfDeployedIT {
  private static final String REAL = "/acme/shop";
  private static final String SITES =
      """
      {"format": 1, "sites": {
        "help": {"apps": {"shop": {"status": "enabled"}, "mart": {"status": "enabled"}, "do": {"status": "enabled"}}},
        "shop": {"apps": {"shop": {"status": "enabled"}}},
        "do": {"apps": {"do": {"status": "enabled"}}},
        "zeta": {"apps": {"shop": {"status": "enabled"}, "mart": {"status": "enabled"}, "do": {"status": "enabled"}}},
        "kilo": {"apps": {"shop": {"status": "enabled"}, "mart": {"status": "enabled"}, "do": {"status": "enabled"}}},
        "shut": {"apps": {"shop": {"status": "curtained"}, "mart": {"status": "curtained"}, "do": {"status": "curtained"}}}}}\
      """;

  private static Rig rig;
  private static Container.Running running;

  /** Where the application is mounted, with SITE for the site. */
  private static List<String> mounts;

  @Parameter Container container;

  @BeforeParameterizedClassInvocation
  static void start(Container container) throws IOException {
    rig = new Rig();
    String store = "file:" + rig.write("sites.json", SITES);
    Path webapps = rig.folder.resolve("webapps");
    Map<String, String> app =
        Map.of("sitegate.store", store, "sitegate.apps", "shop", "sitegate.mount", "app");
    OrdinaryApp form = new OrdinaryApp(container, webapps, OrdinaryApp.FORM);
    form.deploy(REAL, Map.of());
    form.deploy("", app);
    form.deploy(
        "/sites", Map.of("sitegate.store", store, "sitegate.apps", "do", "sitegate.mount", "site"));
    form.deploy("/agent", Map.of());
    if (container.isUndertow()) {
      form.deploy("/lazy", app);
    }
    OrdinaryApp basic = new OrdinaryApp(container, webapps, OrdinaryApp.BASIC);
    basic.deploy("/acme/basic", Map.of());
    basic.deploy("/basic", app);
    basic.deploy("/agents", Map.of());
    mounts = new ArrayList<>(List.of("/SITE/shop", "/sites/SITE", "/agent/SITE/shop"));
    rig.keys.clear();
    rig.keys.putAll(app);
    rig.keys.put("sitegate.routes", "/agent/{site}/{app}/**, /agents/{site}/{app}/**");
    if (container.isTomcat()) {
      Path war =
          new OrdinaryApp(container, rig.folder.resolve("wars"), OrdinaryApp.FORM)
              .deploy("/mart", Map.of());
      rig.keys.put(
          "sitegate.mount.mart.war", Built.pack(war, rig.folder.resolve("mart.war")).toString());
      rig.keys.put("sitegate.mount.mart.contexts", "shared");
      mounts.add("/SITE/mart");
    }
    running =
        rig.keep(
            container.start(
                rig.folder, Machine.java(), "-javaagent:" + Built.AGENT + "=" + rig.configFile()));
    mounts.forEach(
        mount -> running.child().until(() -> visit(mount, "zeta").get("/exact").status() == 200));
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    rig.close();
  }

  private static Transcript visit(String mount, String site) {
    return new Transcript(running.http().port(), mount.replace("SITE", site));
  }

  /** The script's own assertions hold for each deployment, the real one first. */
  private static void assertAlike(String real, List<String> others, Consumer<Transcript> script) {
    Transcript expected = visit(real, "");
    script.accept(expected);
    for (String other : others) {
      Transcript actual = visit(other, "zeta");
      script.accept(actual);
      assertThat(actual.toString()).as(actual.base).isEqualTo(expected.toString());
    }
  }

  private static void assertAlike(Consumer<Transcript> script) {
    assertAlike(REAL, mounts, script);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/mounted-requests.csv", delimiter = '|')
  void aRequestIsAnsweredAsARealContextWould(String path, int kindOfStatus) {
    assumeFalse(
        (container == Container.JETTY_EE8 && path.endsWith(",wrapped"))
            || (container.isOlderJetty() && path.endsWith("=later")),
        "a real context fails there");
    assertAlike(
        visit ->
            assertThat(visit.get(path).status() / 100).as(visit::toString).isEqualTo(kindOfStatus));
  }

  @ParameterizedTest
  @CsvSource({
    "GET, /staff/list.txt", "GET, /help/", "GET, /docs/plan.secret", "GET, /do/exactly",
        "GET, /do/staff/x",
    "POST, /do/posts/x", "POST, /do/reads/x", "GET, /do/fragment/x", "GET, /annotated",
        "GET, /coded/x"
  })
  void aConstraintAsksAStrangerToSignInAndAdmitsOnlyItsRole(String method, String path) {
    assumeFalse(
        container.isUndertow() && path.matches("/annotated|/do/fragment/x"),
        "the tests' runner for Undertow reads neither annotations nor fragments");
    assertAlike(
        visit -> {
          assertThat(visit.follow(path, visit.send(method, path, "")).body())
              .contains("servletPath=/login");
          visit.follow(path, visit.post("/j_security_check", "j_username=gus&j_password=pw"));
          assertThat(visit.send(method, path, "").status()).isEqualTo(403);
          visit.get("/exact?steps=logout");
          visit.signIn("sam", "/do/staff/x");
          assertThat(visit.send(method, path, "").status()).isEqualTo(200);
        });
  }

  @Test
  void anyRoleAndAnyUserAreToldApart() {
    assertAlike(
        visit -> {
          assertThat(visit.signIn("una", "/do/users/x").status()).isEqualTo(200);
          visit.get("/do/roles/x");
          assertThat(visit.get("/do/nobody/x").status()).isEqualTo(403);
        });
  }

  @Test
  void aTransportGuaranteeKeepsPlainHttpOut() {
    assertAlike(visit -> assertThat(visit.get("/do/secure/x?a=b").status()).isIn(302, 403));
  }

  @Test
  void aFormLoginShowsItsErrorPageAndThenRestoresThePost() {
    assertAlike(
        visit -> {
          visit.follow("/do/staff/x", visit.post("/do/staff/x", "note=kept"));
          assertThat(
                  visit
                      .follow(
                          "/", visit.post("/j_security_check", "j_username=sam&j_password=wrong"))
                      .body())
              .contains("servletPath=/login", "context=" + visit.base + "\n");
          assertThat(
                  visit
                      .follow("/", visit.post("/j_security_check", "j_username=sam&j_password=pw"))
                      .body())
              // In a real context too, Jetty's ee10 drops the body.
              .contains(
                  container == Container.JETTY_EE10 ? "note=null" : "note=[kept]",
                  "user=sam true",
                  "uri=" + visit.base + "/do/staff/x\n");
        });
  }

  @Test
  void theApplicationCanAskForALoginAndRenewItsSession() {
    assertAlike(
        visit -> {
          visit.get("/do/x?steps=cart:a");
          assertThat(visit.signIn("sam", "/do/x?steps=authenticate").body())
              .contains("user=sam true");
          visit.get("/do/x?steps=renew");
          assertThat(visit.get("/do/x").body()).contains("cart=a");
        });
  }

  @Test
  void aBasicLoginGuardsAllButItsExceptionsAndUncoveredMethodsAreDenied() {
    String sam = "Basic " + Base64.getEncoder().encodeToString("sam:pw".getBytes(UTF_8));
    assertAlike(
        "/acme/basic",
        List.of("/basic/SITE/shop", "/agents/SITE/shop"),
        visit -> {
          visit.get("");
          assertThat(visit.get("/public/site.css").status()).isEqualTo(200);
          assertThat(visit.get("/exact").status()).isEqualTo(401);
          assertThat(visit.send("GET", "/exact", "", "Authorization", sam).body())
              .contains("user=sam true");
          assertThat(visit.send("POST", "/do/posts/x", "", "Authorization", sam).status())
              .isEqualTo(200);
          assertThat(visit.send("GET", "/do/posts/x", "", "Authorization", sam).status())
              .isEqualTo(403);
        });
  }

  @Test
  void anUploadReachesItsServlet() {
    String body =
        "--b\r\n"
            + "Content-Disposition: form-data; name=\"file\"; filename=\"a.txt\"\r\n\r\n"
            + "the content\r\n"
            + "--b--\r\n";
    assertAlike(
        visit ->
            assertThat(
                    visit
                        .send(
                            "POST",
                            "/do/x?steps=upload",
                            body,
                            "Content-Type",
                            "multipart/form-data; boundary=b")
                        .body())
                .isEqualTo("the content"));
  }

  @Test
  void aWebSocketOpensAtTheApplicationsPathUnlessItsSiteIsClosed() {
    int port = running.http().port();
    assertThat(Sockets.ask(port, REAL + "/do/socket/blue", "hello")).isEqualTo("hello in blue");
    for (String mount : mounts) {
      assertThat(Sockets.ask(port, mount.replace("SITE", "zeta") + "/do/socket/blue", "hello"))
          .isEqualTo("hello in blue");
      assertThat(Sockets.handshake(port, mount.replace("SITE", "shut") + "/do/socket/blue"))
          .isEqualTo(503);
    }
  }

  @Test
  void seededSpellingsOfItsPathsAreAnsweredAlike() {
    Spellings spellings = new Spellings(20_310_302);
    List<String> paths =
        List.of("/do/x", "/do/staff", "/do/staff/open", "/staff", "/docs", "/WEB-INF", "/exact");
    Set<Integer> statuses = new HashSet<>();
    for (int i = 0; i < 210; i++) {
      String path = spellings.of(paths.get(i % paths.size()));
      String decoded = URLDecoder.decode(path, UTF_8).replaceFirst("\\?.*", "");
      // One that may climb out of the application is no longer a request to it. Under the site
      // mount the folder /do is an app, and the gate refuses an app's name in another letter case.
      if (!decoded.matches("(?s).*\\.\\.[;/].*") && !decoded.matches("(?s).*(Do|dO|DO).*")) {
        assertAlike(visit -> statuses.add(visit.get(path).status()));
      }
    }
    assertThat(statuses).contains(200, 404);
  }

  @Test
  void noSpellingOpensAClosedSiteAGuardedPathOrWebInf() {
    Spellings spellings = new Spellings(20_310_303);
    for (String mount : mounts) {
      for (int i = 0; i < 150; i++) {
        String path =
            switch (i % 3) {
              case 0 -> spellings.of(mount.replace("SITE", "shut") + "/do");
              case 1 -> spellings.of(mount.replace("SITE", "zeta") + "/staff") + "/../list.txt";
              default -> spellings.of(mount.replace("SITE", "zeta") + "/WEB-INF") + "/../notes.txt";
            };
        Http.Reply reply = new Http(running.http().port()).get(path);
        assertThat(reply.body()).as(path).doesNotContain("a list for staff", "private notes");
        assertThat(
                reply.status() == 200
                    && reply.body().contains("servletPath=/do")
                    && !reply.body().contains("context=" + REAL + "\n"))
            .as(path + reply)
            .isFalse();
      }
    }
  }

  @Test
  void aPathWithoutASiteReachesNothing() {
    assertThat(
            Stream.of(
                "/do/x",
                "/home.jsp",
                "/agent/do/x",
                "/agent/",
                "/sites/do/x",
                "/nobody/shop/do/x",
                "/sitegate.shared/mart/do/x"))
        .allSatisfy(path -> assertThat(running.http().get(path).status()).as(path).isEqualTo(404));
  }

  @Test
  void aSiteMayBeNamedLikeTheAppOrLikeOneOfItsGuardedFolders() {
    List<String> named =
        new ArrayList<>(
            List.of("/help/shop", "/shop/shop", "/agent/help/shop", "/sites/help", "/sites/do"));
    if (container.isTomcat()) {
      named.add("/help/mart");
    }
    assertAlike(
        REAL,
        named,
        visit -> {
          assertThat(visit.get("/do/x").status()).isEqualTo(200);
          assertThat(visit.get("/public/site.css").status()).isEqualTo(200);
          assertThat(visit.signIn("sam", "/do/staff/x").body()).contains("user=sam true");
        });
  }

  @Test
  void oneBrowserHoldsACartAndALoginOnEachSite() {
    for (String mount : mounts) {
      Visitor browser = new Visitor(running.http().port());
      List<String> sites = List.of(mount.replace("SITE", "zeta"), mount.replace("SITE", "kilo"));
      browser.get(sites.get(0) + "/do/x?steps=cart:anvil");
      browser.get(sites.get(1) + "/do/x?steps=cart:rocket");
      for (String site : sites) {
        assertThat(browser.open(site + "/do/users/x").body())
            .as(site)
            .contains("servletPath=/login");
        browser.post(
            site + "/j_security_check",
            "j_username",
            site.contains("zeta") ? "sam" : "gus",
            "j_password",
            "pw");
        browser.open(site + "/do/users/x");
      }
      assertThat(browser.get(sites.get(0) + "/do/users/x").body())
          .contains("cart=anvil", "user=sam");
      assertThat(browser.get(sites.get(1) + "/do/users/x").body())
          .contains("cart=rocket", "user=gus");

      browser.get(sites.get(1) + "/do/x?steps=logout");

      assertThat(browser.open(sites.get(1) + "/do/users/x").body()).contains("servletPath=/login");
      assertThat(browser.get(sites.get(0) + "/do/users/x").body())
          .contains("cart=anvil", "user=sam");
    }
  }

  @Test
  void aSessionIdThatIsCarriedToAnotherSiteOpensNothingThere() {
    for (String mount : mounts) {
      Transcript home = visit(mount, "zeta");
      home.get("/do/x?steps=cart:anvil");
      home.signIn("sam", "/do/staff/x");
      String id = home.visitor.cookie("JSESSIONID", home.base);
      String other = mount.replace("SITE", "kilo");
      Function<String, Http> carrying =
          cookie -> new Http(running.http().port()).with("Cookie", cookie);
      assertThat(carrying.apply("a=b").get(home.base + "/do/x;jsessionid=" + id).body())
          .contains("cart=anvil");

      for (String path : List.of("/do/x", "/do/staff/x", "/do/x?steps=cart:more")) {
        assertThat(
                List.of(
                    carrying.apply("JSESSIONID=" + id).get(other + path),
                    carrying.apply("JSESSIONID=gone; JSESSIONID=\"" + id + "\"").get(other + path),
                    carrying.apply("a=b, JSESSIONID=" + id).get(other + path),
                    carrying
                        .apply("JSESSIONID=" + id)
                        .get(other + path.replace("/x", "/x;jsessionid=" + id)),
                    carrying.apply("a=b").get(other + path.replace("/x", "/x;jsessionid=" + id))))
            .as(other + path)
            .noneMatch(reply -> reply.body().contains("anvil") || reply.body().contains("user=sam"))
            .first()
            .matches(reply -> reply.status() < 400);
      }
      assertThat(home.get("/do/staff/x").body()).contains("cart=anvil\n", "user=sam");
    }
  }

  @Test
  void aSessionThatAnotherThreadMakesIsTheSitesToo() {
    // In a real context, Jetty up to 11 gives that cookie to the whole host.
    assertAlike(
        container.isOlderJetty() ? "/zeta/shop" : REAL,
        mounts,
        visit -> {
          visit.get("/do/x?steps=later");
          assertThat(visit.get("/do/x").body()).contains("cart=late");
        });
  }

  @Test
  void theRequestThatStartsALazyFilterAsksAgainAndThenMeetsItsConstraint() {
    assumeTrue(container.isUndertow(), "the others start filters with their webapp");
    Transcript first = visit("/lazy/SITE/shop", "zeta");

    Http.Reply reply = first.get("/do/staff/x?a=b");

    assertThat(List.of(reply.status(), reply.header("Location")))
        .containsExactly(307, first.base + "/do/staff/x?a=b");
    assertThat(first.get("/do/staff/x?a=b").body()).contains("servletPath=/login");
  }

  @Test
  void onTomcatAWebappsOwnValvesWorkAsInARealContext() {
    assumeTrue(container.isTomcat(), "valves are Tomcat's");
    assertAlike(
        visit -> {
          visit.get("/do/x?steps=cart:anvil");
          assertThat(visit.get("/pretty/a").body()).contains("servletPath=/do", "cart=anvil");
          assertThat(
                  visit
                      .post("/j_security_check", "j_username=sam&j_password=pw")
                      .header("Location"))
              .contains(visit.base + "/exact");
        });
  }
}
