package dev.sitegate.system.apart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.system.plugin.Plugins;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.DeskApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Where the sites' files go with {@code sitegate.mount.<app>.home}, and what is said without it.
 */
class HomesIT {
  private final Rig rig = Deployed.rig("acme", "globex");
  private final Path homes = rig.folder.resolve("homes");
  private Deployed server;

  @AfterEach
  void close() {
    server.close();
  }

  private DeskApp app() throws IOException {
    return new DeskApp(rig.folder.resolve("desk"), false).withLife();
  }

  private String[] keys(String war, String... more) {
    return Stream.concat(
            Stream.of(
                "sitegate.mount.shop.war",
                war,
                "sitegate.mount.shop.at",
                "/",
                "sitegate.hosts",
                "{site}" + Deployed.DOMAIN),
            Stream.of(more))
        .toArray(String[]::new);
  }

  /** What a site answers, once it is up. */
  private String ask(String site, String action, Object given) {
    return await()
        .until(
            () -> server.site(site).get("/do/" + action + "?it=" + given),
            reply -> reply.status() == 200)
        .body();
  }

  private List<String> filesOf(String site) throws IOException {
    try (Stream<Path> files = Files.walk(rig.folder)) {
      return files
          .filter(file -> file.toString().endsWith("-" + site))
          .map(file -> rig.folder.relativize(file).toString().replaceAll("\\d{5,}", ""))
          .toList();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void everyWayOfWritingEndsInTheSitesOwnFolder(int jdk) throws IOException {
    String war =
        app()
            .xml(
                "<context-param><param-name>uploads</param-name><param-value>${java.io.tmpdir}/uploads</param-value></context-param>")
            .war();
    new DeskApp(rig.folder.resolve("webapps/other"), false).build();
    Built.copyClasses("shelf/", rig.folder.resolve("lib"), false);
    server =
        new Deployed(rig, Container.TOMCAT_11, Built.java(jdk), UnaryOperator.identity())
            .start(keys(war, "sitegate.mount.shop.home", homes.toString()));

    for (String site : List.of("acme", "globex")) {
      assertThat(ask(site, "write", site))
          .isEqualTo("[data/deep/renamed-%1$s] false %1$s %2$d".formatted(site, site.length()));
      assertThat(filesOf(site))
          .containsExactlyInAnyOrderElementsOf(
              Stream.of(
                      "home",
                      "dir",
                      "tmp/tmpdir",
                      "tmp/iotemp",
                      "tmp/niotemp",
                      "tmp/folder/intemp",
                      "data/stream",
                      "data/deep/renamed",
                      "channel",
                      "moved",
                      "absolute",
                      "uri",
                      "zip",
                      "log",
                      "child",
                      "childhome",
                      "tmp/childtemp",
                      "thread",
                      "pool")
                  .map(name -> "homes/" + site + "/" + name + "-" + site)
                  .toList());
      assertThat(ask(site, "parameter", "uploads"))
          .isEqualTo(homes.resolve(site + "/tmp/uploads").toString());
      assertThat(ask(site, "library", "shelf"))
          .isEqualTo(homes.resolve(site + "/shelf").toString());
    }

    assertThat(ask("globex", "load", "../acme/home-acme"))
        .contains("SecurityException", "globex may not use");
    assertThat(ask("globex", "library", "~/test.db"))
        .contains("all sites would share", "Move that library into the WAR");
    assertThat(ask("globex", "preferences", ""))
        .contains("SecurityException", "one store for the whole JVM");
    assertThat(server.host("localhost").get("/other/do/write?it=other").body())
        .startsWith("[data/deep/renamed-other]");
    assertThat(filesOf("other"))
        .contains("user/home-other", "temp/iotemp-other", "data/stream-other")
        .noneMatch(file -> file.startsWith("homes"));
    assertThat(homes.resolve("acme").toFile().list()).doesNotContain("logs", "work", "conf");
    assertThat(server.problems()).isEmpty();
  }

  @Test
  void aHomeOutlastsANewWarAndAnIdleStopButNotItsSite() throws IOException {
    String[] keys =
        keys(
            app().war(), "sitegate.mount.shop.home", homes.toString(), "sitegate.mount.idle", "2s");
    rig.write("homes/globex/moved-in.txt", "from its old server");
    server = new Deployed(rig, Container.TOMCAT_10).start(keys);
    Stream.of("acme", "globex").forEach(site -> ask(site, "save", "data/document"));
    assertThat(ask("globex", "load", "moved-in.txt")).isEqualTo("from its old server");

    await().until(() -> server.child().output().contains("DESTROYED acme"));
    app().file("new.txt", "a new WAR").war();
    assertThat(ask("acme", "load", "data/document")).isEqualTo("acme");
    assertThat(server.site("acme").get("/new.txt").body()).isEqualTo("a new WAR");

    rig.run("site remove acme");
    await().until(() -> !Files.exists(homes.resolve("acme")));
    assertThat(homes.resolve("sitegate.removed"))
        .isDirectoryRecursivelyContaining("glob:**/acme-*/data/document");
    Deployed.add(rig, "acme");
    assertThat(ask("acme", "load", "data/document")).contains("FileNotFoundException");
    ask("acme", "save", "second");

    server.stop();
    rig.write("work/sitegate/globex/shop/pages.db", "the first globex's");
    rig.run("site remove globex");
    Deployed.add(rig, "globex");
    rig.sql("delete from $ns.revision where number < " + rig.revision());
    server.start(keys);
    assertThat(ask("globex", "load", "data/document")).contains("FileNotFoundException");
    assertThat(server.site("globex").get("/pages.db").status()).isEqualTo(404);
    assertThat(ask("acme", "load", "second")).isEqualTo("acme");
  }

  @Test
  @OnlyInMatrix
  void withoutAHomeEachSharedFolderIsReportedOnceEvenAfterARestart() throws IOException {
    String[] keys = keys(app().war());
    Path uploads = Files.createDirectories(rig.folder.resolve("temp/uploads"));
    server = new Deployed(rig, Container.TOMCAT_10).start(keys);
    for (String site : List.of("acme", "globex")) {
      Stream.of("sites/" + site + "/pages/Main", "temp/" + site + ".log", "/dev/null")
          .forEach(file -> ask(site, "save", file));
    }
    IntStream.range(0, 20).forEach(i -> ask("acme", "save", "store/" + i + "/document"));
    ask("acme", "save", uploads + "/invoice.pdf");
    ask("globex", "save", uploads + "/photo.jpg");
    ask("acme", "list", uploads);

    assertThat(server.problem("uploads"))
        .contains("globex and acme share the folder " + uploads, "Set sitegate.mount.shop.home");
    assertThat(server.problems()).hasSize(1);

    rig.setStatus("acme", "shop", Status.DISABLED);
    server.start(keys);
    IntStream.range(0, 20).forEach(i -> ask("globex", "load", "store/" + i + "/document"));
    ask("globex", "save", "store/new");

    assertThat(server.problem("store"))
        .startsWith(
            "globex and acme share the folder "
                + rig.folder.resolve("store")
                + ": globex reads 0/document. Set sitegate.mount.shop.home");
    assertThat(server.problems()).hasSize(1);
    assertThat(server.child().output()).containsOnlyOnce("share the folder");

    rig.run("site remove globex");
    await().until(() -> !Files.exists(rig.folder.resolve("work/sitegate/globex")));
    Deployed.add(rig, "globex");
    ask("globex", "load", "sites/globex/pages/Main");
    assertThat(server.problem("the removed site globex")).contains("globex reads");
  }

  @Test
  void aSiteThatIsStartingAsTomcatStopsIsDestroyed() throws IOException {
    Path hold = rig.write("hold-globex", "");
    server = new Deployed(rig, Container.TOMCAT_10).start(keys(app().war())).up("/", "acme");
    server.child().until(() -> server.child().output().contains("STARTING globex"));

    server.child().handle().destroy();
    await().until(() -> server.child().output().contains("Stopping service"));
    Files.delete(hold);
    server.child().status();

    assertThat(server.child().output())
        .containsOnlyOnce("DESTROYED acme")
        .containsOnlyOnce("DESTROYED globex")
        .doesNotContain("SEVERE");
  }

  @Test
  void sitesShareTheCompiledPagesThatTheyHaveNotOverriddenButNoStatic() throws IOException {
    String war =
        app()
            .file("WEB-INF/part.jspf", "plain")
            .file(
                "WEB-INF/tags/outer.tag",
                "<%@ taglib prefix='t' tagdir='/WEB-INF/tags' %>[<t:inner/>]")
            .file("WEB-INF/tags/inner.tag", "tag")
            .file(
                "page.jsp",
                "<%@ taglib prefix='t' tagdir='/WEB-INF/tags' %><%! static int calls; %><%@ include"
                    + " file='/WEB-INF/part.jspf' %><t:outer/><%= ++calls %>")
            .war();
    rig.write("templates/acme/shop/WEB-INF/part.jspf", "acme's");
    rig.write("templates/hooli/shop/WEB-INF/part.jspf", "hooli's");
    rig.write("templates/umbrella/shop/WEB-INF/tags/inner.tag", "own tag");
    List<String> sites = List.of("acme", "globex", "initech", "hooli", "umbrella");
    sites.stream().skip(2).forEach(site -> Deployed.add(rig, site));
    server =
        new Deployed(rig, Container.TOMCAT_10)
            .start(keys(war, "sitegate.templates.dir", "templates"))
            .up("/", sites.toArray(String[]::new));
    List<String> pages = new ArrayList<>();
    for (String site : sites) {
      pages.add(server.site(site).get("/page.jsp").body());
      if (site.equals("globex")) {
        // A mark that compiling would not write shows who has had the page from whom.
        try (Stream<Path> kept = Files.walk(rig.folder.resolve("work/sitegate/sitegate.jars"))) {
          Files.writeString(
              kept.filter(file -> file.endsWith("page_jsp.java")).findFirst().orElseThrow(),
              "// shared",
              StandardOpenOption.APPEND);
        }
      }
    }

    assertThat(pages)
        .containsExactly(
            "acme's[tag]1", "plain[tag]1", "plain[tag]1", "hooli's[tag]1", "plain[own tag]1");
    assertThat(sites)
        .map(
            site ->
                Files.readString(
                        rig.folder.resolve(
                            "work/Catalina/localhost/ROOT##shop."
                                + site
                                + "/org/apache/jsp/page_jsp.java"))
                    .endsWith("// shared"))
        .containsExactly(false, false, true, false, false);
  }

  private void pluginJar(String name, Path jar, boolean javax) throws IOException {
    Path classes = rig.folder.resolve("jars").resolve(name);
    Built.copyClasses("plugin/Plugins$" + name, classes, javax);
    Files.createDirectories(jar.getParent());
    Built.pack(classes, jar);
  }

  @ParameterizedTest
  @MethodSource("dev.sitegate.system.rig.Container#tomcats")
  void furtherSitesSkipOnlyTheJarsInWhichNothingWasFound(Container tomcat) throws IOException {
    server = new Deployed(rig, tomcat);
    DeskApp app = new DeskApp(rig.folder.resolve("desk"), tomcat.javax).scanned();
    Path lib = rig.folder.resolve("desk/WEB-INF/lib");
    rig.write(
        "jars/Finder/META-INF/services/"
            + (tomcat.javax ? "javax" : "jakarta")
            + ".servlet.ServletContainerInitializer",
        Plugins.Finder.class.getName());
    // Tomcat complains of this each time that it reads the jar.
    rig.write("jars/Nothing/Torn.class", "no class at all");
    for (String name : List.of("Plugin", "Finder", "First", "Guard", "Nothing")) {
      pluginJar(name, lib.resolve(name + ".jar"), tomcat.javax);
    }
    pluginJar(
        "Second", rig.folder.resolve("templates/hooli/shop/WEB-INF/lib/Nothing.jar"), tomcat.javax);
    server.start(keys(app.war(), "sitegate.templates.dir", "templates")).up("/", "acme", "globex");
    Deployed.add(rig, "initech");
    Deployed.add(rig, "hooli");

    assertThat(ask("initech", "parameter", "plugins")).isEqualTo("[First]");
    assertThat(server.site("initech").get("/staff/").status()).isEqualTo(403);
    assertThat(ask("hooli", "parameter", "plugins")).isEqualTo("[First, Second]");
    assertThat(server.child().output().lines().filter(line -> line.contains("[Torn.class]")))
        .hasSize(2);
  }
}
