package dev.sitegate.system.neighbours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Ports;
import dev.sitegate.system.rig.SiteDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** One WAR as a context and a database for each site, on a Tomcat with 40 threads. */
class AgentNeighboursIT {
  private static final String SCHEMA =
      """
      {"app": "shop", "version": 2, "sections": [
        {"name": "general", "fields": [
          {"name": "start", "type": "string", "default": "ready", "inject": [{"via": "system-property", "key": "legacy.start"}]}]},
        {"name": "db", "fields": [
          {"name": "url", "type": "string", "inject": [{"via": "datasource", "key": "jdbc/shop"}]},
          {"name": "user", "type": "string", "default": "postgres"}]}]}
      """;

  private final Rig rig = new Rig("sitegate.apps", "").migrate();

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void oneSitesTroubleStaysItsOwnAndTheOperatorSeesWhoseItIs() throws Exception {
    Map<String, SiteDatabase> databases =
        Map.of("acme", SiteDatabase.with(""), "globex", SiteDatabase.with(""));
    rig.run("app add", rig.write("schemas/shop.json", SCHEMA).toString());
    databases.forEach(
        (site, database) -> {
          rig.run("site add " + site);
          rig.setStatus(site, "shop", Status.ENABLED);
          rig.set(site, "shop.db.url", database.url());
        });
    rig.set("globex", "shop.general.start", "hang");
    Receiver receiver = rig.keep(new Receiver());
    rig.run("webhook add " + receiver.url());
    Http admin = rig.user("ada", "admin");
    Container.Running tomcat = start();
    Http http = tomcat.http();

    await().until(() -> http.get("/acme/shop/").status() == 200);
    assertThat(http.get("/ready"))
        .extracting(Http.Reply::status, Http.Reply::body)
        .containsExactly(503, "The sites are still starting.\n");
    rig.set("globex", "shop.general.start", "ready");
    await().until(() -> http.get("/ready").status() == 200);
    assertThat(http.get("/globex/shop/ready").body())
        .as("the application's own path")
        .isEqualTo("globex");
    assertThat(http.get("/acme/shop/?do=log&by=org.apache.log4j.MDC").body())
        .isEqualTo("acme shop");

    // Both contexts' pools share the one connection that the node may have.
    for (String site : List.of("acme", "globex", "acme")) {
      assertThat(http.get("/" + site + "/shop/?do=database").body())
          .isEqualTo(databases.get(site).name());
    }
    await().until(() -> databases.get("globex").connections() == 0);

    BusyApp app = new BusyApp(rig);
    List<Future<Http.Reply>> slow = app.hold(http, "/globex/shop/", "hold", 60);
    await().until(() -> app.held() + slow.stream().filter(Future::isDone).count() == 60);
    assertThat(app.held()).isEqualTo(30);
    assertThat(http.get("/acme/shop/?do=database").body()).isEqualTo(databases.get("acme").name());
    await()
        .untilAsserted(
            () ->
                assertThat(admin.get("/").body())
                    .contains(
                        "shop for globex", "30 requests have had no answer", "30 requests got 429")
                    .doesNotContain(">shop for acme<"));
    await()
        .untilAsserted(
            () ->
                assertThat(alerts(receiver, "site.failing"))
                    .singleElement()
                    .asString()
                    .contains("The site globex is failing"));
    assertThat(rig.run("traffic --top")).containsPattern("(?m)^globex .* 30 +30 *$");
    app.release();

    checkDeadDatabase(http, admin, receiver, databases);
    tomcat.close();
    assertThat(Files.readAllLines(rig.folder.resolve("logs/localhost_access_log.txt")))
        .contains("200 acme acme", "429 globex -")
        .allMatch(line -> !line.contains("jdbc:"));
  }

  private void checkDeadDatabase(
      Http http, Http admin, Receiver receiver, Map<String, SiteDatabase> databases) {

    rig.set("globex", "shop.db.url", "jdbc:postgresql://127.0.0.1:" + Ports.next() + "/gone");
    await().until(() -> http.get("/globex/shop/?do=database").status() == 500);
    await()
        .untilAsserted(
            () ->
                assertThat(admin.get("/nodes").body())
                    .contains("The database of globex cannot be reached"));
    assertThat(rig.cli("doctor").out()).contains("The database of globex cannot be reached");
    await()
        .untilAsserted(
            () ->
                assertThat(alerts(receiver, "node.troubled"))
                    .singleElement()
                    .asString()
                    .contains("The database of globex"));
    assertThat(http.get("/acme/shop/?do=database").body()).isEqualTo(databases.get("acme").name());
    rig.set("globex", "shop.db.url", databases.get("globex").url());
    await().until(() -> rig.services.nodes.list(Rig.ROOT).get(0).problems().isEmpty());
  }

  private Container.Running start() throws IOException {
    Path war =
        Built.pack(
            BusyApp.folder(rig.folder.resolve("busy"), false).legacy().build(),
            rig.folder.resolve("busy.war"));
    Path config =
        rig.configFile(
            "sitegate.mount.shop.war",
            war.toString(),
            "sitegate.fair-share.threads",
            "40",
            "sitegate.ready-path",
            "/ready",
            "sitegate.datasource.max-connections",
            "1",
            "sitegate.poll",
            "200ms");
    return rig.keep(
        Container.TOMCAT_10.start(
            rig.folder,
            Machine.java(),
            xml ->
                xml.replace("<Connector address=", "<Connector maxThreads=\"40\" address=")
                    .replaceFirst(
                        "pattern=\"%h.*?\"",
                        "rotatable=\"false\" buffered=\"false\" pattern=\"%s %{dev.sitegate.site}r"
                            + " %{sitegate}r\""),
            "-javaagent:" + Built.AGENT + "=" + config));
  }

  private static List<Object> alerts(Receiver receiver, String type) {
    return receiver.requests.stream()
        .filter(request -> type.equals(request.json("type")))
        .map(request -> request.json("text"))
        .toList();
  }
}
