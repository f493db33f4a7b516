package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.ConfigMapVolume;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.UnknownContainer;
import dev.sitegate.system.rig.WebappFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One WAR as a context per site, and what the agent does when it cannot do its job. */
class AgentMountIT {
  private final Rig rig = Rig.withSamples("sitegate.apps", "");

  @AfterEach
  void close() {
    rig.close();
  }

  private String agent(String... more) {
    return "-javaagent:" + Built.AGENT + "=" + rig.configFile(more);
  }

  private List<String> contexts() {
    return rig.services.nodes.list(Rig.ROOT).stream()
        .flatMap(node -> node.contexts().stream())
        .map(context -> context.site() + " " + context.state())
        .toList();
  }

  static Stream<Container> tomcats() {
    return Matrix.allOrFirst(1, Stream.of(Container.TOMCAT_11, Container.TOMCAT_10));
  }

  @ParameterizedTest
  @MethodSource("tomcats")
  void contextsComeAndGoAsTheAdminDecides(Container tomcat) throws IOException {
    rig.cli("app", "add", rig.write("schemas/shop.json", AgentIT.SCHEMA).toString());
    rig.set("globex", "shop.general.start", "fail");
    rig.setStatus("initech", "shop", Status.DISABLED);
    Path webapp = new WebappFolder(rig.folder.resolve("legacy"), false, "/do/*").legacy().build();
    rig.write("legacy/static/plain.txt", "base theme");
    Path war = Built.pack(webapp, rig.folder.resolve("legacy.war"));
    Path theme = rig.write("templates/acme/shop/static/plain.txt", "acme's own");
    Path volume = volumeOfGlobex();
    if (tomcat == Container.TOMCAT_11) {
      rig.write("webapps/ROOT/index.html", "a root of the operator's");
    }
    new WebappFolder(rig.folder.resolve("webapps/initech"), false, "/do/*").legacy().build();
    rig.set("", "shop.general.start", "the shop's");
    Http http =
        rig.keep(
                tomcat.start(
                    rig.folder,
                    Machine.java(),
                    agent(
                        "sitegate.mount.shop.war",
                        war.toString(),
                        "sitegate.templates.dir",
                        "templates",
                        "sitegate.mount.max-contexts",
                        "2")))
            .http();

    await()
        .untilAsserted(
            () -> assertThat(contexts()).containsExactly("acme running", "globex failed"));
    assertThat(http.get("/acme/shop/do/").body())
        .startsWith("APP acme/shop REQUEST context=/acme/shop");
    assertThat(
            Stream.of("/globex/shop/do/", "/initech/shop/do/", "/nobody/shop/")
                .map(path -> http.get(path).status()))
        .containsExactly(503, 404, 404);
    assertThat(http.get("/initech/do/?read=start").body()).as("another webapp").isEqualTo("own");
    assertThat(rig.user("ada", "admin").get("/nodes").body())
        .contains("/globex/shop failed to start");

    assertThat(http.get("/acme/shop/static/plain.txt").body()).isEqualTo("acme's own");
    Files.delete(theme);
    await().until(() -> http.get("/acme/shop/static/plain.txt").body().contains("base theme"));

    rig.set("initech", "shop.general.start", "hang");
    rig.setStatus("initech", "shop", Status.ENABLED);
    await().until(() -> contexts().contains("initech starting"));
    assertThat(http.get("/initech/shop/do/"))
        .extracting(Http.Reply::status, reply -> reply.header("Retry-After"))
        .containsExactly(503, "5");
    rig.set("initech", "shop.general.start", "ready");
    await().until(() -> http.get("/initech/shop/do/").status() == 200);

    rig.set("globex", "shop.general.start", "mended");
    await()
        .until(
            () ->
                rig.services
                    .nodes
                    .list(Rig.ROOT)
                    .get(0)
                    .problems()
                    .toString()
                    .contains("max-contexts is 2, which leaves 1 site behind a curtain"));
    rig.setStatus("initech", "shop", Status.DISABLED);
    await()
        .untilAsserted(
            () -> assertThat(contexts()).containsExactly("acme running", "globex running"));
    assertThat(http.get("/initech/shop/do/").status()).isEqualTo(404);

    rig.set("acme", "shop.general.start", "again");
    assertThat(http.get("/acme/shop/do/?read=start").body()).isEqualTo("the shop's");
    rig.services.statuses.restart(Rig.ROOT, "acme", "shop");
    await().until(() -> http.get("/acme/shop/do/?read=start").body().equals("again"));
    assertThat(http.get("/globex/shop/do/?read=start").body()).isEqualTo("mended");

    servesTheVolumeLiveAndKeepsItsPrivateFiles(http, volume);
  }

  private Path volumeOfGlobex() throws IOException {
    Path volume = rig.folder.resolve("templates/globex/shop");
    ConfigMapVolume.write(volume, 1, Map.of("WEB-INF/x.txt", "private", "logo.txt", "one"));
    Files.createSymbolicLink(volume.resolve("alias"), Path.of("WEB-INF"));
    return volume;
  }

  private static void servesTheVolumeLiveAndKeepsItsPrivateFiles(Http http, Path volume)
      throws IOException {
    assertThat(
            Stream.of("/logo.txt", "/..data/WEB-INF/x.txt", "/alias/x.txt")
                .map(path -> http.get("/globex/shop" + path).status()))
        .containsExactly(200, 404, 404);
    ConfigMapVolume.write(volume, 2, Map.of("WEB-INF/x.txt", "private", "logo.txt", "the second"));
    await().until(() -> http.get("/globex/shop/logo.txt").body().equals("the second"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sitegate.rotes           | x                   | the nearest is sitegate.routes
          sitegate.bypass.networks | office              | is not an address or a range
          sitegate.mount.shop.war  | missing.war         | is not a WAR
          sitegate.mount.shop.contexts | shared          | is set, but sitegate.mount.shop.war is not
          sitegate.store           | file:missing.json   | there is no such file
          sitegate.store           | jdbc:mysql://x/y    | is not a store
          sitegate.schemas         | ''                  | No app is declared
          """)
  void badConfigurationStopsTheJvmWithOneMessage(String key, String value, String message)
      throws IOException {
    Child jvm =
        Child.java(rig.folder, Machine.java(), List.of(agent(key, value)), List.of("-version"));

    assertThat(jvm.status()).isEqualTo(1);
    assertThat(jvm.output().lines())
        .singleElement()
        .asString()
        .startsWith("The Sitegate agent cannot start: ")
        .contains(message);
  }

  @Test
  void aMountNeedsAStoreThatListsSites() throws IOException {
    Path war =
        Built.pack(
            new WebappFolder(rig.folder.resolve("legacy"), false, "/").build(),
            rig.folder.resolve("legacy.war"));
    Child jvm =
        Child.java(
            rig.folder,
            Machine.java(),
            List.of(agent("sitegate.store", "static", "sitegate.mount.shop.war", war.toString())),
            List.of("-version"));

    assertThat(jvm.status()).isEqualTo(1);
    assertThat(jvm.output()).contains("the static store lists no sites");
  }

  @Test
  void aContainerThatCannotBeGatedIsReportedLoudlyAndServesNothing() throws IOException {
    Child jvm =
        Child.java(
            rig.folder,
            Machine.java(),
            List.of(agent()),
            List.of(
                "-cp",
                Built.TARGET.resolve("test-classes")
                    + File.pathSeparator
                    + Container.TOMCAT_10.tomcatHome().resolve("lib/servlet-api.jar"),
                UnknownContainer.class.getName()));

    assertThat(jvm.status()).isEqualTo(1);
    assertThat(jvm.output())
        .contains(
            "SITEGATE AGENT ERROR: the webapp at \"/app\" runs in Homemade/1.0", "NOTHING IS GATED")
        .doesNotContain("serving");
  }

  @Test
  void routesThatCoverNoWebappAreReportedLoudly() throws IOException {
    new WebappFolder(rig.folder.resolve("webapps/wiki"), false, "/").build();
    Container.Running tomcat =
        Container.TOMCAT_11.start(
            rig.folder, Machine.java(), agent("sitegate.routes", "/wki/**=shop"));
    tomcat.close();

    assertThat(tomcat.child().output())
        .contains("is covered by the routes /wki/**=shop, so NOTHING IS GATED");
  }

  private void bindInBothApps() {
    String schema =
        """
        {"app": "%s", "version": 2, "sections": [{"name": "db", "fields": [
          {"name": "url", "type": "string", "default": "%<s of ${sitegate.site.id}", "inject": [{"via": "system-property", "key": "legacy.url"}]},
          {"name": "user", "type": "string", "inject": [{"via": "system-property", "key": "legacy.user"}]}]}]}\
        """;
    Stream.of("shop", "blog")
        .forEach(app -> rig.write("schemas/" + app + ".json", schema.formatted(app)));
  }

  @Test
  void noAppGetsAnothersValueAndASiteThatIsNotAddedYetGetsItsOwn() throws IOException {
    bindInBothApps();
    rig.cli("app", "add", rig.folder.resolve("schemas/shop.json").toString());
    rig.set("", "shop.db.user", "shop");
    new WebappFolder(rig.folder.resolve("webapps/shared"), false, "/").build();
    new WebappFolder(rig.folder.resolve("webapps/later#shop"), false, "/").build();
    Http http =
        rig.keep(
                Container.TOMCAT_11.start(
                    rig.folder,
                    Machine.java(),
                    agent(
                        "sitegate.routes", "/shared/{site}/{app}/**, /{site}/{app}/**",
                        "sitegate.exempt", "/later/shop/open")))
            .http();

    assertThat(http.get("/shared/acme/shop/?read=system:legacy.user").body()).isEqualTo("shop");
    assertThat(http.get("/shared/x?read=system:legacy.user").body())
        .contains("blog.db.user and shop.db.user both bind it");
    assertThat(http.get("/later/shop/open?read=system:legacy.url").body())
        .isEqualTo("shop of later");
  }

  @Test
  void aMountedAppStaysOpenOnItsOldRouteAndOnlyAnotherWarReplacesItsCopy() throws IOException {
    Path webapp = new WebappFolder(rig.folder.resolve("webapps/old"), false, "/").build();
    Path war = Built.pack(webapp, rig.folder.resolve("legacy.war"));
    Container.Running tomcat =
        rig.keep(
            Container.TOMCAT_11.start(
                rig.folder,
                Machine.java(),
                agent(
                    "sitegate.mount.dir",
                    "mounts",
                    "sitegate.mount.shop.war",
                    war.toString(),
                    "sitegate.routes",
                    "/old/**=shop")));
    Http http = tomcat.http();
    await().until(() -> http.get("/acme/shop/").status() == 200);
    assertThat(http.with("Host", "acme.example").get("/old/").body()).startsWith("APP acme/shop");
    Path data = rig.write("mounts/acme/shop/pages.db", "years of work");

    Files.setLastModifiedTime(war, FileTime.fromMillis(0));
    restart(http);
    assertThat(data).hasContent("years of work");

    rig.write("webapps/old/new.txt", "");
    Files.move(
        Built.pack(webapp, rig.folder.resolve("next.war")),
        war,
        StandardCopyOption.REPLACE_EXISTING);
    restart(http);
    assertThat(data).doesNotExist();
    assertThat(tomcat.child().output())
        .containsOnlyOnce("has changed, so it replaces all that is in");
  }

  /** Returns once another instance of the application answers. */
  private void restart(Http http) {
    String before = http.get("/acme/shop/?life").body();
    rig.services.statuses.restart(Rig.ROOT, "acme", "shop");
    await()
        .until(
            () -> http.get("/acme/shop/?life"),
            reply -> reply.status() == 200 && !reply.body().equals(before));
  }

  @Test
  void aMountLeavesAFolderOfSomebodyElsesAlone() throws IOException {
    Path war =
        Built.pack(
            new WebappFolder(rig.folder.resolve("legacy"), false, "/").build(),
            rig.folder.resolve("legacy.war"));
    Path data = rig.write("mounts/acme/shop/pages.db", "years of work");
    rig.keep(
        Container.TOMCAT_11.start(
            rig.folder,
            Machine.java(),
            agent("sitegate.mount.dir", "mounts", "sitegate.mount.shop.war", war.toString())));

    await().untilAsserted(() -> assertThat(contexts()).contains("acme failed", "globex running"));
    assertThat(rig.services.nodes.list(Rig.ROOT).get(0).problems().toString())
        .contains("holds files that Sitegate did not put there");
    assertThat(data).hasContent("years of work");
  }

  @Test
  void tomcatsLogTellsOfAnOutageAndOfARouteThatOnlyTheRootContextTakes() throws IOException {
    rig.write("webapps/ROOT/index.html", "");
    rig.write("webapps/wiki/index.html", "");

    Container.Running tomcat =
        rig.keep(
            Container.TOMCAT_9.start(
                rig.folder,
                Machine.java(),
                agent("sitegate.routes", "/wikki/**=shop", "sitegate.store.user", "nobody")));

    assertThat(tomcat.child().output())
        .contains(
            "Sitegate cannot read its store",
            "the webapp at \"/wiki\", so it is not gated; is /wikki/**=shop misspelt?");
  }

  @Test
  void aRootWebappThatTheRoutesLeadPastIsNeitherMountedNorGivenTheAppsValues() throws IOException {
    bindInBothApps();
    rig.cli("app", "add", rig.folder.resolve("schemas/shop.json").toString());
    rig.set("", "shop.db.user", "the shop's");
    // Whichever of them Tomcat starts first.
    for (String name : List.of("ROOT", "store", "Annex")) {
      new WebappFolder(rig.folder.resolve("webapps/" + name), false, "/").build();
    }
    Container.Running tomcat =
        rig.keep(
            Container.TOMCAT_11.start(
                rig.folder,
                Machine.java(),
                agent(
                    "sitegate.routes", "/store/{site}/**=shop, /Annex/{site}/**=shop",
                    "sitegate.mount", "app")));
    String read = "?read=system:legacy.user";

    assertThat(tomcat.http().get("/store/acme/" + read).body()).isEqualTo("the shop's");
    assertThat(tomcat.http().get("/store/nobody/" + read).status()).isEqualTo(404);
    Http.Reply root = tomcat.http().get("/x" + read);
    assertThat(root.status()).isEqualTo(200);
    assertThat(root.body()).doesNotContain("shop");
    assertThat(tomcat.child().output()).doesNotContain("AGENT ERROR");
  }

  @Test
  @OnlyInMatrix
  void aRootWebappThatStartedBeforeTheAppsOwnIsReportedLoudly() throws IOException {
    rig.write("webapps/ROOT/index.html", "");
    Container.Running tomcat =
        rig.keep(
            Container.TOMCAT_11.start(
                rig.folder, Machine.java(), agent("sitegate.routes", "/store/**=shop")));
    assertThat(tomcat.child().output()).doesNotContain("AGENT ERROR");

    rig.write("webapps/store/index.html", "");

    await()
        .untilAsserted(
            () ->
                assertThat(tomcat.child().output())
                    .contains("the webapp at \"\" started before the one at \"/store\""));
  }
}
