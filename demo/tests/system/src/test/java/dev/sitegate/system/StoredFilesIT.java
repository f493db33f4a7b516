package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.files.Originals;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.admin.traffic.Counts;
import dev.sitegate.admin.traffic.Span;
import dev.sitegate.demo.Machine;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import dev.sitegate.system.probe.Login;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Stored files, groups and traffic, with the drop-in jars, on each kind of container. */
@ParameterizedClass
@MethodSource("dev.sitegate.system.rig.Container#oneOfEach")
class StoredFilesIT {
  private static final List<String> MOUNTS = List.of("/plain", "/mounted");
  private static Rig rig;
  private static Http http;

  @Parameter Container container;

  @BeforeParameterizedClassInvocation
  static void start(Container container) throws IOException {
    rig = Rig.withSamples();
    rig.run("group add gold");
    rig.run("status --group gold --app shop enabled");
    Path webapps = rig.folder.resolve("webapps");
    new WebappFolder(webapps.resolve("plain"), container.javax, "/")
        .gated(rig.with("sitegate.files.report", "false"))
        .dropIn()
        .build();
    new WebappFolder(webapps.resolve("mounted"), container.javax, "/shop/do/*")
        .gate(rig.with("sitegate.mount", "site", "sitegate.files.templates", "true"))
        .login("/*", "REQUEST FORWARD")
        .templates()
        .xml(
            "<security-constraint><web-resource-collection><web-resource-name>staff</web-resource-name><url-pattern>/shop/locked/*</url-pattern></web-resource-collection><auth-constraint/></security-constraint>")
        .dropIn()
        .build();
    new WebappFolder(webapps.resolve("bare"), container.javax, "/")
        .gate(rig.with("sitegate.files.report", "false"))
        .dropIn()
        .build();
    if (container.name().startsWith("TOMCAT")) {
      new WebappFolder(webapps.resolve("caching"), container.javax, "/")
          .gate(rig.with("sitegate.mount", "site"))
          .filter(
              "expires",
              "org.apache.catalina.filters.ExpiresFilter",
              Map.of("ExpiresDefault", "access plus 1 hour"),
              "/*",
              "REQUEST")
          .templates()
          .dropIn()
          .build();
    }
    for (String webapp : Built.filesIn(webapps).stream().map(Path::toString).toList()) {
      Files.writeString(
          Files.createDirectories(Path.of(webapp, "uploads/initech")).resolve("theme.css"),
          "of initech");
      Files.writeString(
          Path.of(webapp, "WEB-INF/links.jsp"), "<link href='${base}/static/theme.css'>");
    }
    http = rig.keep(container.start(rig.folder, Machine.java())).http();
    assertThat(http.get("/mounted/acme/shop/do/").body()).startsWith("APP acme/shop");
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    rig.close();
  }

  private static void serves(String path, String text) {
    await().untilAsserted(() -> assertThat(http.get(path).body()).as(path).contains(text));
  }

  @Test
  void theSitesFileComesBeforeItsGroupsItsFoldersAndTheApplicationsOwn() {
    rig.run("group join gold acme");
    serves("/mounted/acme/shop/logo.txt", "acme logo");
    rig.store("--group gold", "/shop/logo.txt", "gold logo");
    serves("/mounted/acme/shop/logo.txt", "gold logo");
    rig.store("--site acme", "/shop/logo.txt", "stored logo");
    serves("/mounted/acme/shop/logo.txt", "stored logo");
    serves("/mounted/globex/shop/logo.txt", "base logo");

    rig.run("file remove --site acme /shop/logo.txt");
    rig.run("group leave gold acme");
    serves("/mounted/acme/shop/logo.txt", "acme logo");
  }

  @Test
  void aFileHasItsTypeValidatorsAndRanges() {
    rig.store("--site globex", "/shop/new.css", "/* é stored */");
    serves("/mounted/globex/shop/new.css", "é stored");
    rig.store("--site globex", "/templates/default/skin.css", "skin");
    serves("/mounted/globex/templates/default/skin.css", "skin");
    Http.Reply reply = http.get("/mounted/globex/shop/new.css");

    assertThat(reply.header("Content-Type").replace(" ", ""))
        .isEqualToIgnoringCase("text/css;charset=UTF-8");
    assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
    assertThat(
            http.with("If-None-Match", reply.header("ETag"))
                .get("/mounted/globex/shop/new.css")
                .status())
        .isEqualTo(304);
    assertThat(http.with("Range", "bytes=6-11").get("/mounted/globex/shop/new.css"))
        .extracting(Http.Reply::status, Http.Reply::body)
        .containsExactly(206, "stored");
    assertThat(http.get("/mounted/acme/shop/new.css").status()).isEqualTo(404);
  }

  @Test
  void aSitesFileIsRevalidatedUnlessTheAppSetsItsCaching() {
    rig.store("--site globex", "/shop/fresh.css", "fresh");
    serves("/mounted/globex/shop/fresh.css", "fresh");
    assertThat(
            Stream.of("globex/shop/fresh.css", "acme/static/theme.css")
                .map(path -> http.get("/mounted/" + path).header("Cache-Control")))
        .containsOnly("no-cache");
    if (container.name().startsWith("TOMCAT")) {
      serves("/caching/globex/shop/fresh.css", "fresh");
      assertThat(http.get("/caching/globex/shop/fresh.css").header("Cache-Control"))
          .matches("max-age=3(600|599)");
    }
  }

  @Test
  void aNodeWithoutTheTemplateFilterIsNotSaidToServeAFile() {
    await().until(() -> rig.run("explain /bare/globex/shop/").contains("/bare"));
    assertThat(
            rig.run(
                "file put --site globex /globex/shop/a.txt",
                rig.write("a.txt", "stored").toString()))
        .contains("is not served on 1 of", "lacks the SiteTemplateFilter");
    serves("/plain/globex/shop/a.txt", "stored");
    assertThat(http.get("/bare/globex/shop/a.txt").body()).doesNotContain("stored");
    assertThat(rig.run("explain /bare/globex/shop/a.txt"))
        .contains("lacks the SiteTemplateFilter")
        .doesNotContain("stored for");
  }

  @Test
  void aFileKeepsTheGateTheApplicationsFiltersAndItsConstraints() {
    for (String path : List.of("/shop/locked/a.txt", "/WEB-INF/a.txt", "/shop/open.txt")) {
      rig.store("--site initech", path, "planted");
      rig.store("--site globex", path, "planted");
    }
    serves("/mounted/globex/shop/open.txt", "planted");

    assertThat(
            List.of(
                http.get("/mounted/initech/shop/open.txt"),
                http.get("/mounted/globex/shop/locked/a.txt"),
                http.get("/mounted/globex/WEB-INF/a.txt"),
                http.with(Login.HEADER, "/shop/login.jsp").get("/mounted/globex/shop/open.txt")))
        .allSatisfy(reply -> assertThat(reply.body()).doesNotContain("planted"));
  }

  @Test
  void aStoredJspRunsOnlyWhereTemplatesAreOnAndItsSourceIsNeverSent() {
    String page = "/globex/shop/do/?forward=/WEB-INF/views/part.jsp";
    rig.store("--site globex", "/WEB-INF/views/part.jsp", "sum ${1 + 1}");
    serves("/mounted" + page, "sum 2");
    rig.store("--site globex", "/WEB-INF/views/part.jsp", "sum ${1 + 2}");
    serves("/mounted" + page, "sum 3");

    await().until(() -> rig.services.nodes.spread(rig.revision()).isComplete());
    assertThat(http.get("/plain" + page).body().strip()).isEqualTo("globex part");
    assertThat(http.get("/mounted" + page.replace("globex", "acme")).body()).contains("base part");
  }

  @Test
  void aRegionsDesignIsItsCurtainAndRetryAfterCountsToTheEndOfARecurringWindow() {
    ZonedDateTime end =
        ZonedDateTime.now(ZoneId.of("Asia/Tokyo")).plusHours(2).truncatedTo(ChronoUnit.MINUTES);
    rig.run("group add asia");
    rig.run("site add hooli --group gold,asia");
    rig.store("--group asia", CurtainFiles.DESIGN, "{\"title\": \"<Asia> sleeps\"}");
    serves("/plain/hooli/shop/", "APP hooli/shop");

    rig.run(
        "status --group asia curtained --every",
        "daily " + end.minusHours(4).toLocalTime() + "-" + end.toLocalTime() + " Asia/Tokyo");

    for (String context : MOUNTS) {
      serves(context + "/hooli/shop/", "<title>&lt;Asia&gt; sleeps");
      assertThat(
              Instant.now()
                  .plusSeconds(
                      Long.parseLong(http.get(context + "/hooli/shop/").header("Retry-After"))))
          .isBetween(end.toInstant().minusSeconds(1), end.toInstant().plusSeconds(60));
    }
  }

  @Test
  void eachRequestIsCountedOnceAndAMadeUpNameGetsNoRow() {
    rig.run("site add counted --group gold");
    rig.run("status --site counted --app blog curtained");
    rig.run("site add shut");
    await().until(() -> rig.services.nodes.spread(rig.revision()).isComplete());
    for (String context : MOUNTS) {
      Stream.of(
              "/counted/shop/do/",
              "/counted/shop/do/?async",
              "/counted/shop/do/?error",
              "/counted/blog/",
              "/counted/blog/_sitegate/curtain.css",
              "/counted/shop/do/?setting=no.such",
              "/shut/shop/",
              "/made-up/shop/")
          .forEach(path -> http.get(context + path));
    }

    await()
        .untilAsserted(
            () ->
                assertThat(
                        Stream.of("counted", "shut")
                            .map(
                                site ->
                                    rig.services
                                        .traffic
                                        .series(Rig.ROOT, Scope.site(site), "", Span.HOUR)
                                        .total()))
                    .containsExactly(new Counts(6, 2, 0, 2, 0), new Counts(0, 0, 2, 0, 0)));
    assertThat(rig.query("select site from $ns.traffic")).doesNotContain("made-up");
  }

  @Test
  void anUploadInTheWebappsFolderIsOfferedToNoOtherSite() {
    Actor customer = new Actor("carl", Grant.of("customer", List.of("acme")));
    await()
        .untilAsserted(
            () -> {
              Catalog catalog = rig.services.store.read();
              assertThat(
                      rig.services
                          .originals
                          .list(Rig.ROOT, catalog, Scope.site("acme"), "shop")
                          .toString())
                  .contains("/uploads/initech/theme.css, hash=null");
              assertThat(rig.services.originals.list(customer, catalog, Scope.site("acme"), "shop"))
                  .extracting(Originals.Original::path)
                  .containsExactly("/static/theme.css");
            });
  }
}
