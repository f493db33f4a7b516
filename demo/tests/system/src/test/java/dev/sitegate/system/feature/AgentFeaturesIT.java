package dev.sitegate.system.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Features in the contexts that the agent runs. */
class AgentFeaturesIT {
  static Stream<Arguments> contexts() {
    return Matrix.allOrFirst(
        2,
        Stream.of(
            Arguments.of("per-site", "/"),
            Arguments.of("shared", "/{site}/{app}"),
            Arguments.of("per-site", "/{site}/{app}"),
            Arguments.of("shared", "/")));
  }

  @ParameterizedTest
  @MethodSource("contexts")
  void aFeatureClosesLiveInEveryKindOfContext(String contexts, String at) throws IOException {
    try (Rig rig = Rig.withSamples("sitegate.apps", "")) {
      Path war =
          Built.pack(
              new WebappFolder(
                      rig.folder.resolve("shop"), false, "/report/*", "/do/*", "/.well-known/*")
                  .build(),
              rig.folder.resolve("shop.war"));
      Path config =
          rig.configFile(
              "sitegate.mount.shop.war",
              war.toString(),
              "sitegate.mount.shop.contexts",
              contexts,
              "sitegate.mount.shop.at",
              at,
              "sitegate.hosts",
              at.equals("/") ? "{site}.test" : "",
              "sitegate.exempt",
              "/.well-known/acme-challenge/**");
      Container.Running tomcat =
          rig.keep(
              Container.TOMCAT_10.start(
                  rig.folder, Machine.java(), "-javaagent:" + Built.AGENT + "=" + config));
      BiFunction<String, String, String> url =
          (site, path) -> (at.equals("/") ? "" : "/" + site + "/shop") + path;
      BiFunction<String, String, Http.Reply> get =
          (site, path) ->
              new Http(tomcat.http().port())
                  .with("Host", site + ".test")
                  .get(url.apply(site, path));
      List.of("acme", "globex")
          .forEach(
              site -> tomcat.child().until(() -> get.apply(site, "/report/1").status() == 200));
      await()
          .untilAsserted(
              () ->
                  assertThat(rig.run("feature paths shop").lines())
                      .contains("/report/**", "/static/**"));

      String life = get.apply("globex", "/do/?life").body();

      rig.run(
          "feature add shop:reports --path /report/** --default curtained --design upgrade --site"
              + " acme");

      await().until(() -> get.apply("globex", "/report/1").status() == 403);
      assertThat(
              Stream.of(
                      "/REPORT.json",
                      "/do/?forward=/report/1",
                      "/do/?async=/report/1",
                      "/report/../do/")
                  .map(path -> get.apply("globex", path).status()))
          .containsOnly(403);
      assertThat(get.apply("globex", "/do/?include=/report/1").body())
          .isEqualTo(" then globex/shop");
      assertThat(get.apply("acme", "/report/1").body()).startsWith("APP acme/shop");
      assertThat(rig.run("explain http://globex.test" + url.apply("globex", "/report/1")))
          .startsWith("403, the curtain: shop:reports");
      assertThat(get.apply("globex", "/do/?life").body()).as("with no restart").isEqualTo(life);
      if (at.equals("/")) {
        await()
            .until(() -> get.apply("initech", "/.well-known/acme-challenge/token").status() == 200);
        assertThat(get.apply("initech", "/do/").status()).isEqualTo(503);
      }
    }
  }
}
