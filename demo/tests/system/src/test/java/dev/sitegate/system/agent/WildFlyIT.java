package dev.sitegate.system.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Ports;
import dev.sitegate.system.rig.SiteDatabase;
import dev.sitegate.system.rig.Visitor;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(
    named = "wildfly",
    matches = "true",
    disabledReason = "it runs in the profile wildfly")
class WildFlyIT {
  private static final String SCHEMA =
      """
      {"app": "shop", "version": 2, "sections": [
        {"name": "general", "fields": [
          {"name": "title", "type": "string", "inject": [{"via": "system-property", "key": "legacy.system", "perSite": true}]},
          {"name": "page_size", "type": "integer", "inject": [{"via": "jndi", "key": "legacy/size"}]},
          {"name": "motto", "type": "string", "default": "managed", "inject": [{"via": "init-param", "key": "legacy.param"}, {"via": "property", "key": "legacy.property"}, {"via": "jndi", "key": "legacy/motto"}]}]},
        {"name": "db", "fields": [
          {"name": "url", "type": "string", "inject": [{"via": "datasource", "key": "java:jboss/datasources/ExampleDS"}]},
          {"name": "user", "type": "string", "default": "postgres"}]}]}\
      """;

  private static Path legacyWebapp(Path folder) throws IOException {
    new WebappFolder(folder, false, "/").legacy().build();
    Built.copyClasses("annotated/", folder.resolve("WEB-INF/classes"), false);
    Path xml = folder.resolve("WEB-INF/web.xml");
    Files.writeString(xml, Files.readString(xml).replace(" metadata-complete='true'", ""));
    return folder;
  }

  private static void assertResources(
      Rig rig, Http http, SiteDatabase database, SiteDatabase second) throws SQLException {
    assertThat(
            Stream.of("acme", "globex")
                .map(site -> http.get("/agents/" + site + "/shop/resources").body()))
        .containsExactly(
            "[25, managed, the field's own, " + database.name() + "]",
            "[25, managed, the field's own, " + second.name() + "]");
    for (String note : List.of("kept", "dropped")) {
      assertThat(http.get("/agents/acme/shop/transactions?" + note).status()).isEqualTo(200);
    }
    assertThat(database.run("select text from note")).containsExactly("kept");
    assertThat(second.run("select text from note")).isEmpty();
    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.discoveries.list(Rig.ROOT, "shop", ""))
                    .extracting(key -> key.key() + " " + key.reader())
                    .contains("legacy/other @Resource"));
  }

  @Test
  void theAgentAndTheFilterEachGateAndMountAWebapp() throws Exception {
    try (Rig rig = Rig.withSamples()) {
      rig.cli("app", "add", rig.write("schemas/shop.json", SCHEMA).toString());
      SiteDatabase database = SiteDatabase.with("create table note (text text)");
      rig.set("acme", "shop.db.url", database.url());
      SiteDatabase second = SiteDatabase.with("create table note (text text)");
      rig.set("globex", "shop.db.url", second.url());
      rig.setStatus("globex", "shop", Status.ENABLED);
      Path home = Machine.unpacked(Built.TARGET.resolve("wildfly"));
      Path base = rig.folder.resolve("standalone");
      Built.copy(home.resolve("standalone"), base);
      Built.pack(
          legacyWebapp(rig.folder.resolve("agents")), base.resolve("deployments/agents.war"));
      Built.pack(
          new WebappFolder(rig.folder.resolve("own"), false, "/")
              .gated(rig.with("sitegate.mount", "app"))
              .dropIn()
              .build(),
          base.resolve("deployments/own.war"));
      int port = Ports.next();
      Path config =
          rig.configFile(
              "sitegate.discover",
              "true",
              "sitegate.mount",
              "app",
              "sitegate.routes",
              "/agents/{site}/{app}/**");
      Child wildFly =
          rig.keep(
              new Child(
                  rig.folder,
                  List.of(
                      "env",
                      "LAUNCH_JBOSS_IN_BACKGROUND=true",
                      "JAVA=" + Machine.java(),
                      "JAVA_OPTS=-XX:TieredStopAtLevel=1 -javaagent:" + Built.AGENT + "=" + config,
                      "sh",
                      home.resolve("bin/standalone.sh").toString(),
                      "-b=" + Machine.LOOPBACK,
                      "-bmanagement=" + Machine.LOOPBACK,
                      "-Djboss.server.base.dir=" + base,
                      "-Djboss.http.port=" + port,
                      "-Djboss.https.port=" + Ports.next(),
                      "-Djboss.management.http.port=" + Ports.next())));
      wildFly.until(() -> wildFly.output().matches("(?s).*WFLYSRV002[56].*"));
      Http http = new Http(port);

      for (String webapp : List.of("/agents", "/own")) {
        assertThat(new Visitor(port).open(webapp + "/acme/shop/x").body())
            .as(wildFly.output())
            .startsWith("APP acme/shop REQUEST context=" + webapp + "/acme/shop");
        assertThat(
                Stream.of("/initech/shop/", "/nobody/shop/", "/x")
                    .map(path -> http.get(webapp + path).status()))
            .containsExactly(503, 404, 404);
      }
      assertThat(
              Stream.of(
                      "system:legacy.system",
                      "jndi:legacy/size",
                      "servlet:legacy.param",
                      "copies:legacy.property",
                      "catalog:java:jboss/datasources/ExampleDS")
                  .map(read -> http.get("/agents/acme/shop/?read=" + read).body()))
          .containsExactly("Acme Outlet", "Integer 25", "managed", "[managed]", database.name());
      assertResources(rig, http, database, second);
      rig.setStatus("acme", "shop", Status.CURTAINED);
      await()
          .until(
              () ->
                  http.get("/agents/acme/shop/").status() == 503
                      && http.get("/own/acme/shop/").status() == 503);
      assertThat(wildFly.output()).doesNotContain("AGENT ERROR");
    }
  }
}
