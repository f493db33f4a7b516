package dev.sitegate.system.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.Nginx;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curtains for a suspension and a move, and what a curtain does to certificates and to nginx. */
class CurtainReasonsIT {
  private static final String CHALLENGE = "/.well-known/acme-challenge/token";

  private final Rig rig =
      Rig.withSamples("sitegate.routes", "{context}/**=shop", "sitegate.hosts", "{site}.test");

  @AfterEach
  void close() {
    rig.close();
  }

  private static Http.Reply awaitStatus(Http visitor, String path, int status) {
    return await().until(() -> visitor.get(path), reply -> reply.status() == status);
  }

  @Test
  void aVisitorGetsTheDesignOfWhoeverClosesTheSiteWithItsStatus() throws Exception {
    rig.load(
        "{\"groups\": {\"gold\": {}, \"unpaid\": {}}, \"sites\": {\"acme\": {\"groups\": [\"gold\","
            + " \"unpaid\"]}}}");
    rig.store("--group gold", CurtainFiles.DESIGN, "{\"title\": \"Polishing\"}");
    rig.store(
        "--group unpaid",
        CurtainFiles.DESIGN,
        "{\"status\": 402, \"title\": \"Please pay\", \"text\": \"Call us\"}");
    Http acme = Embedded.gated(rig).http().with("Host", "acme.test");

    rig.run("status --site acme curtained");
    assertThat(awaitStatus(acme, "/", 503))
        .satisfies(
            reply ->
                assertThat(reply.body() + reply.header("Retry-After"))
                    .contains("Polishing")
                    .endsWith("300"));

    rig.run("status --group unpaid curtained");
    assertThat(awaitStatus(acme, "/", 402).body())
        .contains("Please pay")
        .doesNotContain("back soon");
    assertThat(acme.get("/").header("Retry-After")).isEmpty();
    assertThat(acme.with("Accept", "application/json").get("/").body())
        .contains("\"status\":402", "Please pay", "Call us");
    await()
        .untilAsserted(
            () ->
                assertThat(rig.run("explain http://acme.test/"))
                    .contains("402, the curtain", "stored for group unpaid"));

    rig.store("--group unpaid", CurtainFiles.HTML, "<p>Our own words");
    await()
        .until(
            () -> acme.get("/"),
            reply -> reply.status() == 402 && reply.body().contains("Our own words"));

    rig.store(
        "--site acme",
        CurtainFiles.DESIGN,
        "{\"status\": 308, \"link\": \"https://{site}.new.example{path}\"}");
    assertThat(awaitStatus(acme, "/a%20b/c?q=1", 308).header("Location"))
        .isEqualTo("https://acme.new.example/a%20b/c?q=1");
  }

  @Test
  void aFeatureHasItsOwnDesignOnASiteAndNeverBorrowsASuspension() throws Exception {
    rig.run("feature add shop:reports --path /report/** --default curtained");
    rig.store("--site acme", CurtainFiles.DESIGN, "{\"status\": 402, \"title\": \"Please pay\"}");
    Http acme = Embedded.gated(rig).http().with("Host", "acme.test");
    assertThat(awaitStatus(acme, "/report", 503).body()).doesNotContain("Please pay");

    rig.run("feature edit shop:reports --design upgrade");
    assertThat(awaitStatus(acme, "/report", 403).body()).contains("Not part of your plan");

    rig.store(
        "--site acme --app shop:reports",
        CurtainFiles.DESIGN,
        "{\"status\": 451, \"language\": \"de\", \"title\": \"Nicht hier\"}");
    assertThat(awaitStatus(acme, "/report", 451).body()).contains("Nicht hier");
  }

  @Test
  void theDoctorSuggestsTheExemptionThatLetsACurtainedSiteRenewItsCertificate() throws Exception {
    try (Embedded server = Embedded.gated(rig)) {
      assertThat(server.http().with("Host", "initech.test").get(CHALLENGE).status()).isEqualTo(503);
      await()
          .untilAsserted(
              () ->
                  assertThat(rig.cli("doctor").out())
                      .contains("add /.well-known/acme-challenge/** to sitegate.exempt"));
    }
    Http initech =
        Embedded.gated(rig, "sitegate.exempt", "/.well-known/acme-challenge/**")
            .http()
            .with("Host", "initech.test");
    assertThat(List.of(initech.get(CHALLENGE).status(), initech.get("/").status()))
        .containsExactly(200, 503);
    await()
        .untilAsserted(
            () ->
                assertThat(rig.cli("doctor").out())
                    .contains("1 node live")
                    .doesNotContain("certificate"));
  }

  @ParameterizedTest
  @CsvSource({"'', 200", "' http_503', 502"})
  void behindTheManualsNginxACurtainTakesNoOtherSiteDown(String added, int expected)
      throws Exception {
    String manual = Files.readString(Built.ROOT.resolve("docs/proxies.md"));
    String example =
        manual
            .substring(manual.indexOf("upstream shop {"))
            .split("```")[0]
            .replace("10.0.0.11:8080", "127.0.0.1:" + Embedded.gated(rig).http().port())
            .replace("10.0.0.12:8080", "127.0.0.1:" + Embedded.gated(rig).http().port())
            .replace("error timeout;", "error timeout" + added + ";");
    Nginx nginx =
        rig.keep(
            Nginx.with(
                port -> example.replace("listen 80;", "listen 127.0.0.1:" + port + ";"),
                rig.folder.resolve("nginx")));
    Http http = new Http(nginx.port());

    assertThat(
            IntStream.range(0, 8).map(visit -> http.with("Host", "initech.test").get("/").status()))
        .startsWith(503);

    assertThat(http.with("Host", "acme.test").get("/").status()).isEqualTo(expected);
  }
}
