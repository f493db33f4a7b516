package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what {@code explain} says of URLs against what a container answers. */
class ExplainIT {
  private static final List<String> PATHS =
      List.of(
          "/acme/shop/do/x",
          "/acme/shop/logo.txt",
          "/acme/shop/stored.txt",
          "/acme/shop/gold.txt",
          "/globex/shop/logo.txt",
          "/initech/shop/do/x",
          "/initech/shop/do/health",
          "/globex/blog/",
          "/nobody/shop/",
          "/acme/SHOP/do/x",
          "/acme/shop/../../initech/shop/do/x",
          "/initech;a=b/shop/do/x",
          "/%69nitech/shop/do/x",
          "/shop/do/x");

  private static Rig rig;
  private static Http http;

  @BeforeAll
  static void start() throws IOException {
    rig = Rig.withSamples("sitegate.exempt", "{context}/*/shop/do/health");
    rig.run("site edit initech --host localhost");
    rig.run("group add gold");
    rig.run("group join gold acme");
    for (String folder : List.of("", "/shop", "/acme/shop")) {
      rig.store("--site acme", folder + "/stored.txt", "stored for acme");
      rig.store("--group gold", folder + "/gold.txt", "stored for group gold");
    }
    Path webapps = rig.folder.resolve("webapps");
    for (String mount : List.of("none", "forward", "site", "app")) {
      new WebappFolder(
              webapps.resolve(mount),
              false,
              "/do/*",
              "/shop/do/*",
              "/acme/*",
              "/globex/*",
              "/initech/*")
          .gated(rig.with("sitegate.mount", mount, "sitegate.apps", "shop, blog"))
          .dropIn()
          .build();
    }
    new WebappFolder(webapps.resolve("hosts"), false, "/")
        .gated(rig.with("sitegate.routes", "{context}/**=shop"))
        .dropIn()
        .build();
    http = rig.keep(Container.TOMCAT_10.start(rig.folder, Machine.java())).http();
    await()
        .until(
            () ->
                rig.services.nodes.list(Rig.ROOT).stream()
                        .filter(node -> !node.webapps().isEmpty())
                        .count()
                    == 5);
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  private static Explanation explain(String url) {
    List<Explanation> answers = rig.services.explanations.explain(Rig.ROOT, url);
    assertThat(answers).hasSize(1);
    return answers.get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/none", "/forward", "/site", "/app"})
  void itsOutcomeAndItsFileAreThoseThatAVisitorGets(String context) {
    Set<Explanation.Outcome> outcomes = new HashSet<>();
    Set<Explanation.Source> sources = new HashSet<>();
    for (String path : PATHS) {
      Explanation said = explain(context + path);
      Http.Reply got = http.get(context + path);
      outcomes.add(said.outcome());
      // The gate's own 404 is never cached, which tells it from the application's.
      boolean refused = got.status() == 404 && got.header("Cache-Control").contains("no-store");
      assertThat(refused).as(path).isEqualTo(said.outcome() == Explanation.Outcome.REFUSED);
      assertThat(got.status() == 503)
          .as(path)
          .isEqualTo(said.outcome() == Explanation.Outcome.CURTAINED);
      if (said.outcome() == Explanation.Outcome.PASSED) {
        sources.add(said.file().source());
        switch (said.file().source()) {
          case SITE, GROUP -> assertThat(said.file().description()).as(path).endsWith(got.body());
          case FOLDER ->
              assertThat(rig.folder.resolve("webapps" + context + said.file().path()))
                  .hasContent(got.body());
          default -> assertThat(got.body()).as(path).doesNotContain("stored for", "acme logo");
        }
      }
    }
    assertThat(outcomes).containsExactlyInAnyOrder(Explanation.Outcome.values());
    assertThat(sources)
        .contains(
            Explanation.Source.SITE, Explanation.Source.GROUP, Explanation.Source.APPLICATION);
  }

  @Test
  void namesTheFileInTheSitesFolderAndTheSiteOfAHost() {
    assertThat(rig.run("explain /site/acme/shop/logo.txt"))
        .contains("/WEB-INF/sites/acme/shop/logo.txt, in the site's folder", "Webapp  /site");
    assertThat(http.get("/hosts/cart").status()).isEqualTo(503);
    assertThat(explain("http://LOCALHOST:8080/hosts/cart").site()).isEqualTo("initech");
    assertThat(explain("http://other.example/hosts/cart").summary())
        .contains("no site has the host");
    assertThat(rig.run("explain /elsewhere/acme/shop/"))
        .startsWith("No webapp that Sitegate gates");
  }
}
