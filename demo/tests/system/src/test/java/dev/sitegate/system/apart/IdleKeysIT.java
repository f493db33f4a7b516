package dev.sitegate.system.apart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.DeskApp;
import dev.sitegate.system.rig.Retrofit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A key that can have no effect stops start-up or is reported, and so is all else that looks amiss.
 */
class IdleKeysIT {
  private final Rig rig = Deployed.rig("acme", "globex");
  private final Deployed server = new Deployed(rig, Container.TOMCAT_10);

  @AfterEach
  void close() {
    server.close();
  }

  private String war() throws IOException {
    return new DeskApp(rig.folder.resolve("desk"), false)
        .file("report/index.html", "figures")
        .war();
  }

  @Test
  void aRouteToAMountedWarIsReportedWithTheKeyThatWorksAndOneBelowItClosesItsPart()
      throws IOException {
    rig.run("site edit acme --host acme.example");
    rig.load("{\"apps\": {\"reports\": {}}}");
    rig.setStatus("acme", "reports", Status.ENABLED);
    server.start(
        "sitegate.mount.shop.war", war(),
        "sitegate.routes", "/{site}/shop/report/**=reports, /old/**=reports, {context}/**=shop",
        "sitegate.status", "curtained");
    Http http = server.host("acme.example");
    await()
        .until(
            () ->
                http.get("/acme/shop/").status() == 200
                    && http.get("/globex/shop/").status() == 200);

    assertThat(server.problem("{context}/**=shop"))
        .endsWith("Remove the route, and set sitegate.mount.shop.at=/");
    assertThat(rig.run("doctor"))
        .contains(
            "sitegate.mount.shop.at=/",
            "/old/**=reports has no effect",
            "apply to the static store only");
    assertThat(http.get("/").status()).isEqualTo(404);
    assertThat(rig.run("explain https://acme.example/"))
        .contains("404", "sitegate.mount.shop.at")
        .doesNotContain("application answers");
    assertThat(
            Stream.of("/acme/shop/report/", "/globex/shop/report/")
                .map(path -> http.get(path).status()))
        .containsExactly(200, 404);

    rig.setStatus("acme", "shop", Status.CURTAINED);
    await().until(() -> http.get("/acme/shop/report/").status() == 503);
  }

  @Test
  void aRouteThatWasLeftBehindWhenItsWarMovedIsReportedWithTheOneThatWorks() throws IOException {
    rig.write("webapps/docs/index.html", "");
    server.start(
        "sitegate.mount.shop.war",
        war(),
        "sitegate.mount.shop.at",
        "/",
        "sitegate.routes",
        "/{site}/shop/report/**=reports");

    assertThat(server.problem("closes nothing")).endsWith("Write /report/**=reports");
  }

  @Test
  void theWarningsOfAFilterAndTheAlarmsOfTheAgentReachTheDoctor() throws IOException {
    Retrofit.addTo(
        new DeskApp(rig.folder.resolve("webapps/store"), false).build(),
        false,
        rig.with(
            "sitegate.apps", "shop",
            "sitegate.routes", "{context}/{site}/{app}/**, {context}/{site}/old=shop",
            "sitegate.exempt", "/health",
            "sitegate.base-template", "/missing.jsp",
            "sitegate.hosts", "{site}.example"));
    rig.write("webapps/wiki/index.html", "");
    server.start("sitegate.routes", "/wikki/**=shop", "sitegate.mount.idle", "1h");

    await()
        .untilAsserted(
            () ->
                assertThat(rig.run("doctor"))
                    .contains(
                        "gates that path alone",
                        "/health matches no path",
                        "has no file \"/missing.jsp\"",
                        "sitegate.hosts has no effect",
                        "is /wikki/**=shop misspelt?",
                        "sitegate.mount.idle has no effect"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sitegate.mount.shop.at shop                                    | is not a context path
          sitegate.mount.shop.at /{site}/{site}                          | {site} stands only once
          sitegate.mount.shpo.at /                                       | sitegate.mount.shpo.war is not
          sitegate.mount.blog.war WAR sitegate.mount.shop.at /{site}     | would get in the way of blog
          sitegate.mount.shop.home h sitegate.mount.shop.contexts shared | cannot have folders of their own
          sitegate.mount.shop.home h sitegate.mount.dir h/copies         | cannot be, hold or lie in
          sitegate.mount.shop.home WAR                                   | cannot hold the sites' folders
          sitegate.hosts shops.example                                   | with {site} in it once
          """)
  void aKeyThatCannotWorkStopsTheJvm(String keys, String message) throws IOException {
    Path config =
        rig.configFile(
            ("sitegate.mount.shop.war WAR " + keys).replace("WAR", "desk.war").split(" "));
    war();
    Child jvm =
        Child.java(
            rig.folder,
            Machine.java(),
            List.of("-javaagent:" + Built.AGENT + "=" + config),
            List.of("-version"));

    assertThat(jvm.status()).isEqualTo(1);
    assertThat(jvm.output()).startsWith("The Sitegate agent cannot start: ").contains(message);
  }

  @Test
  void aRuntimeWithoutAModuleIsToldWhichAndThoseAreEnough() throws IOException {
    Path config = rig.configFile("sitegate.apps", "shop");
    Child jvm =
        Child.java(
            rig.folder,
            Machine.java(),
            List.of(
                "--limit-modules=java.instrument,java.naming,java.management",
                "-javaagent:" + Built.AGENT + "=" + config),
            List.of("-version"));

    assertThat(jvm.status()).isEqualTo(1);
    assertThat(jvm.output().strip())
        .isEqualTo(
            "The Sitegate agent cannot start: this Java runtime lacks java.sql, java.xml; build or"
                + " start it with --add-modules java.sql,java.xml");

    Child enough =
        Child.java(
            rig.folder,
            Machine.java(),
            List.of(
                "--limit-modules=java.instrument,java.naming,java.management,java.sql",
                "-javaagent:" + Built.AGENT + "=" + config),
            List.of("-version"));
    assertThat(enough.status()).as(enough::output).isZero();
  }
}
