package dev.sitegate.system.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.Retrofit;
import dev.sitegate.system.rig.Visitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Apps on real frameworks, with nothing added but the jar and the two declarations, or the agent.
 */
@ParameterizedClass
@MethodSource("setUps")
class FrameworksIT {
  /** Where the apps run, and what mounts them. */
  enum SetUp {
    JETTY_WITH_THE_FILTER(Container.JETTY_EE10),
    TOMCAT_WITH_SHARED_CONTEXTS(Container.TOMCAT_10),
    TOMCAT_WITH_THE_FILTER(Container.TOMCAT_11);

    final Container container;

    SetUp(Container container) {
      this.container = container;
    }
  }

  /** Each app, and the file that acme has its own version of. */
  private static final Map<String, String> OVERRIDES =
      Map.of(
          "spring", "WEB-INF/views/notes.jsp",
          "spring-xml", "WEB-INF/views/notes.jsp",
          "struts", "WEB-INF/views/notes.jsp",
          "wicket", "style.css",
          "faces", "notes.xhtml");

  private static Rig rig;
  private static Container.Running running;

  @Parameter SetUp setUp;

  static Stream<SetUp> setUps() {
    return Matrix.allOrFirst(2, Stream.of(SetUp.values()));
  }

  @BeforeParameterizedClassInvocation
  static void start(SetUp setUp) throws IOException {
    rig = new Rig();
    rig.keys.clear();
    rig.keys.put("sitegate.store", ThreeSites.store(rig, List.copyOf(OVERRIDES.keySet())));
    boolean shared = setUp == SetUp.TOMCAT_WITH_SHARED_CONTEXTS;
    Map<String, String> filter = rig.with("sitegate.mount", "app");
    for (String app : OVERRIDES.keySet()) {
      Path webapp = unpack(app, rig.folder.resolve(shared ? "wars" : "webapps").resolve(app));
      Path acme =
          shared
              ? rig.folder.resolve("templates/acme/" + app)
              : webapp.resolve("WEB-INF/sites/acme");
      UnaryOperator<String> asAcmes = text -> text.replace("Our ", "Acme's ");
      ThreeSites.override(webapp, OVERRIDES.get(app), acme, asAcmes);
      if (app.equals("struts")) {
        ThreeSites.override(webapp, "pages/about.jsp", acme, asAcmes);
        Files.copy(acme.resolve("pages/about.jsp"), acme.resolve("pages/index.jsp"));
      }
      if (shared) {
        rig.keys.put("sitegate.templates.dir", "templates");
        rig.keys.put(
            "sitegate.mount." + app + ".war",
            Built.pack(webapp, rig.folder.resolve(app + ".war")).toString());
        rig.keys.put("sitegate.mount." + app + ".contexts", "shared");
      } else {
        filter.put("sitegate.apps", app);
        Retrofit.addTo(webapp, false, filter);
      }
    }
    String[] agent =
        shared
            ? new String[] {"-javaagent:" + Built.AGENT + "=" + rig.configFile()}
            : new String[0];
    running = rig.keep(setUp.container.start(rig.folder, Machine.java(), agent));
    OVERRIDES
        .keySet()
        .forEach(
            app ->
                running
                    .child()
                    .until(
                        () -> running.http().get(base(setUp, "acme", app) + "/").status() != 503));
  }

  private static Path unpack(String app, Path webapp) throws IOException {
    Built.copy(
        Built.ROOT.resolve("demo/tests/apps/" + app.replace("-xml", "") + "/target/app"), webapp);
    if (app.equals("spring-xml")) {
      Files.move(
          webapp.resolve("WEB-INF/web-instead-of-initializers.xml"),
          webapp.resolve("WEB-INF/web.xml"));
      for (String initializer : List.of("Web", "Security")) {
        Files.delete(
            webapp.resolve(
                "WEB-INF/classes/dev/sitegate/demo/spring/" + initializer + "Initializer.class"));
      }
    }
    return webapp;
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    rig.close();
  }

  private static String base(SetUp setUp, String site, String app) {
    return (setUp == SetUp.TOMCAT_WITH_SHARED_CONTEXTS ? "" : "/" + app) + "/" + site + "/" + app;
  }

  private static Visitor browser() {
    return new Visitor(running.http().port());
  }

  @ParameterizedTest
  @ValueSource(strings = {"spring", "spring-xml", "struts", "wicket", "faces"})
  void twoSitesEachGetTheirOwnSessionAndOverrideAndAThirdItsCurtain(String app) {
    Visitor browser = browser();
    String acme = base(setUp, "acme", app);
    String globex = base(setUp, "globex", app);

    assertThat(browser.submit(acme + "/", "note", "anvil").body()).contains("[anvil]");
    assertThat(browser.submit(globex + "/", "note", "rocket").body()).contains("[rocket]");
    assertThat(browser.submit(acme + "/", "note", "s").body()).contains("[anvils]");

    String own = app.equals("wicket") ? "/style.css" : "/";
    assertThat(browser.open(acme + own).body())
        .contains("Acme's ")
        .doesNotContain("WEB-INF", "globex");
    assertThat(browser.open(globex + own).body()).contains("Our ").doesNotContain("acme");
    assertThat(browser.get(base(setUp, "initech", app) + "/").status()).isEqualTo(503);
    Http carrier =
        new Http(running.http().port())
            .with("Cookie", "JSESSIONID=" + browser.cookie("JSESSIONID", acme));
    assertThat(browser().follow(globex + "/", carrier.get(globex + "/")).body())
        .doesNotContain("anvil");
    assertThat(running.child().output()).doesNotContain("lost the site's prefix");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spring", "spring-xml"})
  void springSecurityGuardsItsPathAndSignsInToOneSiteOnly(String app) {
    Visitor browser = browser();
    String acme = base(setUp, "acme", app);
    String globex = base(setUp, "globex", app);
    assertThat(Visitor.resolve("/", browser.get(acme + "/account").header("Location")))
        .startsWith(acme + "/login");
    assertThat(browser.get(base(setUp, "initech", app) + "/account").status()).isEqualTo(503);

    assertThat(browser.submit(acme + "/login", "username", "sam", "password", "pw").body())
        .isEqualTo("Signed in as sam");

    assertThat(browser.open(globex + "/account").body()).contains("Please sign in");
    assertThat(
            new Http(running.http().port())
                .with("Cookie", "JSESSIONID=" + browser.cookie("JSESSIONID", acme))
                .get(globex + "/account")
                .status())
        .isEqualTo(302);
    browser.submit(globex + "/login", "username", "sam", "password", "pw");
    browser.submit(acme + "/logout");
    assertThat(browser.open(acme + "/account").body()).contains("Please sign in");
    assertThat(browser.get(globex + "/account").body()).isEqualTo("Signed in as sam");
  }

  @Test
  void siteMeshDecoratesASitesOwnPageAndItsIndexPage() {
    for (String page : List.of("/pages/about.jsp", "/pages/")) {
      assertThat(browser().get(base(setUp, "acme", "struts") + page).body())
          .as(page)
          .contains("In the frame", "Acme's story");
    }
    assertThat(browser().get(base(setUp, "globex", "struts") + "/pages/about.jsp").body())
        .contains("In the frame", "Our story");
  }

  /** Each of these URLs leads the framework to the feature's page, as acme's answers show. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "struts | /notes.action | /notes.action /notes /n%6ftes.action;a",
        "faces | /notes.xhtml | /notes.xhtml / /x/../notes.xhtml"
      })
  void noSpellingOfTheFrameworksReachesAClosedFeature(
      String app, String pattern, String spellings) {
    rig.run("feature add " + app + ":notes --default disabled --site acme --path " + pattern);
    try {
      await().until(() -> browser().get(base(setUp, "globex", app) + pattern).status() == 404);
      for (String path : spellings.split(" ")) {
        assertThat(running.http().get(base(setUp, "acme", app) + path).status())
            .as(path)
            .isEqualTo(200);
        assertThat(running.http().get(base(setUp, "globex", app) + path).status())
            .as(path)
            .isEqualTo(404);
      }
    } finally {
      rig.run("feature remove " + app + ":notes");
      await().until(() -> browser().get(base(setUp, "globex", app) + pattern).status() == 200);
    }
  }
}
