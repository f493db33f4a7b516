package dev.sitegate.system.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Browser;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Ports;
import dev.sitegate.system.rig.SiteDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One WAR on real libraries, with a context and a database for each of two sites. */
class LegacyLibrariesIT {
  private static final String SCHEMA =
      """
      {"app": "shop", "version": 2, "sections": [
        {"name": "general", "fields": [
          {"name": "log", "type": "string", "default": "logs/${sitegate.site.id}.log"},
          {"name": "clerk", "type": "string", "default": "clerk of ${sitegate.site.id}", "inject": [{"via": "property", "key": "user", "file": "db.properties"}]},
          {"name": "page", "type": "integer", "inject": [{"via": "jndi", "key": "pageSize"}]},
          {"name": "token", "type": "string", "inject": [{"via": "system-property", "key": "shop.token"}]},
          {"name": "size", "type": "integer", "default": 5, "inject": [{"via": "property", "key": "size", "file": "db.properties"}]}]},
        {"name": "db", "fields": [
          {"name": "url", "type": "string", "inject": [{"via": "datasource", "key": "jdbc/shop"}]},
          {"name": "user", "type": "string", "default": "postgres"},
          {"name": "password", "type": "string", "secret": true, "inject": [{"via": "property", "key": "password", "file": "db.properties"}]}]}]}\
      """;
  private static final String SECRET = "hunter2<&\"";

  private static Rig rig;
  private static Http http;
  private static Map<String, SiteDatabase> databases;

  @BeforeAll
  static void start() throws Exception {
    rig = new Rig("sitegate.apps", "", "sitegate.discover", "true").migrate();
    rig.cli("app", "add", rig.write("schemas/shop.json", SCHEMA).toString());
    rig.set("", "shop.db.password", SECRET);
    databases = Map.of("acme", withClerk("ann"), "globex", withClerk("gus"));
    databases.forEach(
        (site, database) -> {
          rig.cli("site", "add", site, "--name", site + " & Söhne\\");
          rig.set(site, "shop.db.url", database.url());
          rig.setStatus(site, "shop", Status.ENABLED);
        });
    rig.set("acme", "shop.general.page", 6);
    rig.set("acme", "shop.general.token", "acme's");
    Path webapp = rig.folder.resolve("shop");
    Built.copy(Built.TARGET.resolve("test-classes/legacy"), webapp);
    Built.copyClasses("legacy/", webapp.resolve("WEB-INF/classes"), false);
    for (Path jar :
        Built.jars(
            "(spring-(core|jcl|beans|context|aop|expression|web)|commons-(configuration|lang)|log4j|mybatis|postgresql)-\\d.*")) {
      Built.copy(jar, webapp.resolve("WEB-INF/lib").resolve(jar.getFileName().toString()));
    }
    Path config =
        rig.configFile(
            "sitegate.mount.shop.war",
                Built.pack(webapp, rig.folder.resolve("shop.war")).toString(),
            "sitegate.templates.dir",
                Built.TARGET.resolve("test-classes/legacy-templates").toString(),
            "sitegate.mount.dir", "mounts");
    Container.Running tomcat =
        rig.keep(
            Container.TOMCAT_10.start(
                rig.folder, Machine.java(), "-javaagent:" + Built.AGENT + "=" + config));
    http = tomcat.http();
    tomcat
        .child()
        .until(
            () ->
                ofBoth("spring").stream().allMatch(answer -> answer.startsWith("clerk"))
                    || !problems().isEmpty());
    assertThat(problems()).as(tomcat.child().output()).isEmpty();
  }

  private static SiteDatabase withClerk(String name) throws SQLException {
    return SiteDatabase.with(
        "create table clerk as select '" + name + "' as name, 'pw' as password, 'staff' as role");
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  private static List<String> ofBoth(String question) {
    return Stream.of("acme", "globex")
        .map(site -> http.get("/" + site + "/shop/do/" + question).body())
        .toList();
  }

  private static List<String> problems() {
    return rig.services.nodes.list(Rig.ROOT).stream()
        .flatMap(node -> node.problems().stream())
        .toList();
  }

  @Test
  void aBindingThatNamesItsFileReachesThatFileAlone() {
    assertThat(ofBoth("spring")).containsExactly("clerk of acme", "clerk of globex");
    assertThat(ofBoth("commons?db.properties").get(0))
        .isEqualTo("{password=" + SECRET + ", size=5, user=clerk of acme}");
    assertThat(ofBoth("commons?mail.properties")).containsOnly("{user=postmaster}");
    assertThat(ofBoth("emptied").get(0)).isEqualTo("[clerk of acme, {size=5}, {size=1}]");
    assertThat(ofBoth("bundle")).containsOnly("own");
  }

  @Test
  void aFileThatTheApplicationHasJustSavedIsStillBound() {
    assertThat(ofBoth("saved")).containsExactly("clerk of acme", "clerk of globex");
  }

  @ParameterizedTest
  @CsvSource({"acme, ann, 200", "acme, gus, 401", "globex, gus, 200", "globex, ann, 401"})
  void theContainersRealmKnowsEachSitesOwnUsers(String site, String user, int status) {
    String login = Base64.getEncoder().encodeToString((user + ":pw").getBytes(UTF_8));

    assertThat(
            http.with("Authorization", "Basic " + login)
                .get("/" + site + "/shop/do/clerk")
                .status())
        .isEqualTo(status);
  }

  @Test
  void anAnnotatedFieldGetsTheSitesValueOrElseTheEnvEntrys() {
    assertThat(ofBoth("page-size")).containsExactly("6", "20");
  }

  @Test
  void noWayOfStoringPropertiesWritesASecret() {
    assertThat(ofBoth("stored").get(0))
        .doesNotContain("hunter2")
        .contains("user=own", "backup=own password", "<entry key=\"password\">own password");
  }

  @ParameterizedTest
  @ValueSource(strings = {"resource", "mybatis?jndi", "mybatis?direct"})
  void eachSiteHasItsDatabaseByInjectionByLookUpAndByTemplate(String way) {
    assertThat(ofBoth(way))
        .containsExactly(databases.get("acme").name(), databases.get("globex").name());
  }

  @Test
  void templatesGiveEachSiteItsOwnFilesAndSecretsToTheOwnerAlone() throws IOException {
    Path classes = rig.folder.resolve("mounts/acme/shop/WEB-INF/classes");

    assertThat(ofBoth("commons-file")).containsExactly("acme & Söhne\\", "globex & Söhne\\");
    assertThat(rig.folder.resolve("logs/acme.log"))
        .content()
        .contains("Open at /acme/shop")
        .doesNotContain("globex");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(classes.resolve("mybatis.xml"))))
        .isEqualTo("rw-------");
    assertThat(classes.resolve("mybatis.xml.sitegate")).doesNotExist();
  }

  @Test
  void eachSiteHasItsOwnMBeansAndItsOwnWebappRoot() {
    assertThat(ofBoth("mbean"))
        .containsExactly("clerk of acme [shop:name=Till]", "clerk of globex [shop:name=Till]");
    assertThat(ofBoth("root"))
        .satisfiesExactly(
            acme -> assertThat(acme).contains("mounts/acme/shop"),
            globex -> assertThat(globex).contains("mounts/globex/shop"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"setProperty", "putAll", "putIfAbsent", "setProperties", "file.upload.dir"})
  void aSystemPropertyStaysWithTheSiteThatSetsIt(String way) {
    http.get("/acme/shop/do/set?" + way);
    assertThat(ofBoth("get?" + way)).containsExactly("/acme/shop", "unset");

    ofBoth("set?" + way);
    assertThat(ofBoth("get?" + way)).containsExactly("/acme/shop", "/globex/shop");
    assertThat(ofBoth("get?shop.token")).containsExactly("acme's", "unset");
  }

  @Test
  void aSiteThatStartsAgainHasNoneOfItsOldSystemProperties() {
    ofBoth("set?left.behind");

    rig.setStatus("acme", "shop", Status.DISABLED);
    await()
        .until(
            () ->
                rig.services.nodes.list(Rig.ROOT).stream()
                    .flatMap(node -> node.contexts().stream())
                    .noneMatch(context -> context.site().equals("acme")));
    rig.setStatus("acme", "shop", Status.ENABLED);

    await()
        .untilAsserted(
            () -> assertThat(ofBoth("get?left.behind")).containsExactly("unset", "/globex/shop"));
  }

  @Test
  void discoveryReportsWhatIsListedAndInjected() {
    ofBoth("commons?mail.properties");
    ofBoth("mybatis?direct");

    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.discoveries.list(Rig.ROOT, "shop", ""))
                    .extracting(
                        key ->
                            key.via() + " " + key.key() + " " + key.reader() + " " + key.setting())
                    .contains("datasource jdbc/shop @Resource shop.db.url")
                    .noneMatch(key -> key.contains("PGProperty") || key.contains("://")));
    assertThat(rig.user("ada", "admin").get("/apps/shop/discovered?q=jdbc").body())
        .contains("@Resource", "Managed");
  }

  @Test
  void aChangeAsksForARestartAndClashesAreNamedWithTheirRemedy() throws IOException {
    Http admin = rig.user("bob", "admin");
    rig.set("globex", "shop.general.log", "logs/acme.log");
    await()
        .untilAsserted(
            () ->
                assertThat(admin.get("/nodes").body())
                    .containsOnlyOnce("Needs a restart, to get the new WEB-INF/classes/log4j.xml"));

    rig.cli("site", "add", "initech");
    rig.set("initech", "shop.db.url", databases.get("acme").url());
    rig.set("initech", "shop.general.log", "logs/globex.log");
    rig.setStatus("initech", "shop", Status.ENABLED);
    rig.cli("site", "add", "hooli");
    rig.setStatus("hooli", "shop", Status.ENABLED);
    ofBoth("listen?" + Ports.next());

    await()
        .untilAsserted(
            () ->
                assertThat(String.join("\n", problems()))
                    .contains(
                        "initech and globex share the folder "
                            + rig.folder.resolve("logs")
                            + ": initech writes globex.log. Set sitegate.mount.shop.home",
                        "globex cannot listen on a port",
                        "/hooli/shop failed to start",
                        "mybatis.xml.sitegate, line 16: ${sitegate.settings['db.url']} cannot be"
                            + " filled in: shop.db.url has no value for hooli"));
    assertThat(http.get("/hooli/shop/do/spring").status()).isEqualTo(503);
    try (Browser browser = new Browser()) {
      browser
          .open(admin.port(), "/sign-in")
          .type("name", "bob")
          .type("password", Rig.PASSWORD)
          .press("Sign in");
      browser.open(admin.port(), "/nodes").shows("Needs a restart").picture("nodes-clashes");
    }
  }
}
