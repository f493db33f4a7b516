package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Logs;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.system.rig.ConfigMapVolume;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.Visitor;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.catalina.webresources.StandardRoot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A site's folder as volumes and links make it, and its welcome files. */
class SiteFoldersIT {
  private final Rig rig = new Rig();
  private final Logs logs = rig.keep(new Logs());
  private Embedded server;
  private Http http;

  @BeforeEach
  void start() throws Exception {
    server = new Embedded(rig, true);
    http = server.http();
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private WebappFolder webapp(String mount) throws IOException {
    return new WebappFolder(rig.folder.resolve("webapp"), false, "/shop/do/*", "/do/*")
        .gated(
            Map.of("sitegate.store", "static", "sitegate.apps", "shop", "sitegate.mount", mount));
  }

  private void deployWithLinks(WebappFolder webapp) throws IOException {
    server.deploy(
        "",
        webapp.build(),
        context -> {
          context.setResources(new StandardRoot(context));
          context.getResources().setAllowLinking(true);
          context.getResources().setCachingAllowed(false);
        });
  }

  private static Map<String, String> files(String version) {
    return Map.of(
        "WEB-INF/x.txt", "private " + version,
        "META-INF/x.txt", "private " + version,
        "static/theme.css", "theme " + version);
  }

  @ParameterizedTest
  @CsvSource({
    "forward, /hooli, /hooli/shop/do/",
    "site, /hooli, /hooli/shop/do/",
    "app, /hooli/shop, /hooli/shop/do/"
  })
  void aConfigMapIsServedAndSwappedButItsPrivateFoldersHaveNoSecondName(
      String mount, String base, String servlet) throws IOException {
    WebappFolder webapp = webapp(mount);
    Path volume = rig.folder.resolve("webapp/WEB-INF/sites/hooli");
    ConfigMapVolume.write(volume, 1, files("one"));
    Files.createSymbolicLink(volume.resolve("alias"), Path.of("WEB-INF"));
    Files.createSymbolicLink(volume.resolve("note.txt"), Path.of("..data/META-INF/x.txt"));
    Files.createSymbolicLink(volume.resolve("theirs"), Path.of("../acme/WEB-INF"));
    deployWithLinks(webapp);

    assertThat(http.get(base + "/static/theme.css").body()).isEqualTo("theme one");
    assertThat(http.get(servlet + "?forward=/WEB-INF/x.txt").body()).isEqualTo("private one");
    assertThat(
            List.of(
                "/..data/WEB-INF/x.txt",
                "/..data/META-INF/x.txt",
                "/%2e%2edata/WEB-INF/x.txt",
                "/..2026_01_01_00_00_00.1/WEB-INF/x.txt",
                "/alias/x.txt",
                "/note.txt",
                "/theirs/sitegate/curtain.html",
                "/WEB-INF/x.txt"))
        .allSatisfy(path -> assertThat(http.get(base + path).status()).as(path).isEqualTo(404));
    assertThat(
            logs.containing("hooli/alias/x.txt is not served, because it is a link into WEB-INF"))
        .hasSize(1);

    Map<String, String> more = new HashMap<>(files("two"));
    more.put("added.txt", "added");
    ConfigMapVolume.write(volume, 2, more);

    await().until(() -> http.get(base + "/added.txt").body().equals("added"));
    assertThat(http.get(base + "/static/theme.css").body()).isEqualTo("theme two");
  }

  @Test
  void aSitesWelcomeFileGoesByTheApplicationsOwnList() throws IOException {
    WebappFolder webapp =
        webapp("app")
            .xml(
                "<welcome-file-list><welcome-file>start.jsp</welcome-file><welcome-file>default.htm</welcome-file></welcome-file-list>");
    Map.of(
            "WEB-INF/sites/acme/own/default.htm", "acme's default",
            "WEB-INF/sites/acme/both/default.htm", "acme's default",
            "WEB-INF/sites/acme/both/start.jsp", "acme's start",
            "WEB-INF/sites/acme/unlisted/index.html", "acme's index")
        .forEach((name, text) -> rig.write("webapp/" + name, text));
    deployWithLinks(webapp);

    assertThat(
            Stream.of("/own/", "/both/", "/unlisted/")
                .map(folder -> http.get("/acme/shop" + folder).body().strip()))
        .containsExactly("acme's default", "acme's start", "own error page [acme]");
  }

  @Test
  void anOverrideThatForwardsToItsOwnPathGetsTheOriginal() throws IOException {
    WebappFolder webapp = webapp("site");
    rig.write("webapp/WEB-INF/sites/hooli/shop/page.jsp", "<jsp:forward page='/shop/page.jsp'/>");
    deployWithLinks(webapp);

    assertThat(http.get("/hooli/shop/page.jsp").body())
        .startsWith("base page at /hooli/shop/page.jsp");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/own/index.jsp", "*.jsp"})
  void aSitesWelcomeFileDoesNotSkipAConstraintOnItsName(String pattern) throws IOException {
    WebappFolder webapp =
        webapp("app")
            .xml(
                "<security-constraint><web-resource-collection><url-pattern>%s</url-pattern></web-resource-collection><auth-constraint/></security-constraint>",
                pattern);
    rig.write("webapp/WEB-INF/sites/acme/own/index.jsp", "for staff");
    deployWithLinks(webapp);

    assertThat(new Visitor(http.port()).open("/acme/shop/own/?a=b").status()).isEqualTo(403);
  }
}
