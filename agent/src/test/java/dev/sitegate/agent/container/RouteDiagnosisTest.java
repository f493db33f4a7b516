package dev.sitegate.agent.container;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.agent.FileNode;
import dev.sitegate.agent.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RouteDiagnosisTest {
  @TempDir Path folder;
  private final Object webapp = new Object();
  private Installation installation;
  private RouteDiagnosis diagnosis;

  @AfterEach
  void close() {
    installation.node().close();
  }

  private void mountShop(String at, String routes) throws IOException {
    Path war = folder.resolve("shop.war");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(war))) {
      out.putNextEntry(new ZipEntry("index.html"));
    }
    Map<String, String> keys =
        Map.of(
            "sitegate.mount.shop.war",
            war.toString(),
            "sitegate.mount.shop.at",
            at,
            "sitegate.routes",
            routes);
    installation =
        FileNode.installation(FileNode.config(folder, "{\"format\": 1, \"sites\": {}}", keys));
    diagnosis = new RouteDiagnosis(installation);
  }

  private List<String> problems() {
    return installation.node().report().problems();
  }

  private List<String> problemsOnceMounted() {
    diagnosis.hostFound();
    diagnosis.report();
    return problems();
  }

  @Test
  void aRouteThatLeadsNowhereIsReportedUntilItsWebappStarts() throws IOException {
    mountShop("/{site}/shop", "/{site}/blog/**=blog");

    assertThat(problemsOnceMounted()).singleElement().asString().contains("has no effect");
    diagnosis.starting(webapp, "/acme/blog", true);
    assertThat(problems()).isEmpty();
  }

  @Test
  void noRouteIsJudgedBeforeTheWarsHaveAHost() throws IOException {
    mountShop("/{site}/shop", "/{site}/blog/**=blog");

    diagnosis.starting(webapp, "/docs", false);

    assertThat(problems()).isEmpty();
  }

  @Test
  void aRouteToAPartOfAMountedWarIsRight() throws IOException {
    mountShop("/{site}/shop", "/{site}/shop/report/**=reports");

    assertThat(problemsOnceMounted()).isEmpty();
  }

  @Test
  void aRouteThatWasLeftBehindByItsWarComesWithTheOneThatWorks() throws IOException {
    mountShop("/", "/{site}/shop/report/**=reports");

    assertThat(problemsOnceMounted())
        .singleElement()
        .asString()
        .endsWith("Write /report/**=reports");
  }
}
