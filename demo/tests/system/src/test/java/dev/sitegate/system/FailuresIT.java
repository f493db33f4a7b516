package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Logs;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Cluster;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.PgBouncer;
import dev.sitegate.system.rig.Relay;
import dev.sitegate.system.rig.Traffic;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong with a database, while requests keep coming. */
class FailuresIT {
  private static final String BEGAN = "cannot read its store";
  private static final String ENDED = "reads its store again";

  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final Logs logs = keep(new Logs());
  private Rig rig;
  private Http http;

  private <T extends AutoCloseable> T keep(T part) {
    parts.push(part);
    return part;
  }

  @AfterEach
  void close() throws Exception {
    List<Executable> closing = parts.stream().<Executable>map(part -> part::close).toList();
    Assertions.assertAll(closing);
  }

  private Cluster ownDatabase() throws IOException {
    Cluster cluster = keep(new Cluster()).start();
    rig = keep(Rig.withSamples("sitegate.store", Cluster.url(cluster.port)));
    return cluster;
  }

  private Traffic serve(String... more) throws Exception {
    http = Embedded.gated(rig, more).http();
    Traffic traffic = keep(new Traffic(http));
    traffic.flows();
    return traffic;
  }

  /** The admin's pool may still hold connections to a server that has gone. */
  private void change(Status status) {
    await().ignoreExceptions().until(() -> rig.setStatus("globex", "shop", status) != null);
  }

  private void awaitGlobex(int status) {
    await().until(() -> http.get("/globex/shop/").status() == status);
  }

  private static Object jmx(String attribute) throws JMException {
    return ManagementFactory.getPlatformMBeanServer()
        .getAttribute(new ObjectName("dev.sitegate:type=Node,name=\"/\""), attribute);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDatabaseIsStoppedOrKilledAndStartedAgain(boolean killed) throws Exception {
    Cluster database = ownDatabase();
    Traffic traffic = serve();
    Instant opens = Instant.now().plusSeconds(4);
    rig.services.statuses.addWindow(
        Rig.ROOT,
        new Level(Scope.site("globex"), "shop"),
        new Window(Status.CURTAINED, opens, null, ""));
    long revision = rig.revision();
    await().until(() -> jmx("Revision").equals(revision) && jmx("PushWorking").equals(true));

    if (killed) {
      database.kill();
    } else {
      database.close();
    }
    await().until(() -> !jmx("Outage").equals("") && (Long) jmx("ViewAgeMillis") > 2_500);
    traffic.flows();
    awaitGlobex(503);
    assertThat(jmx("PushWorking")).isEqualTo(false);
    assertThat(Stream.of(jmx("Passed"), jmx("Curtained"), jmx("NotFound")))
        .allMatch(count -> (Long) count > 10);

    database.start();
    change(Status.DISABLED);
    awaitGlobex(404);
    await().until(() -> !logs.containing(ENDED).isEmpty());
    assertThat(List.of(logs.containing(BEGAN), logs.containing(ENDED)))
        .allMatch(lines -> lines.size() == 1);
  }

  @Test
  void theDatabaseIsRestoredFromAnOlderBackupAndWrittenToBeforeTheNodeNotices() throws Exception {
    Cluster database = ownDatabase();
    database.close();
    Cluster backup = new Cluster().copyFrom(database);
    database.start();
    Relay link = keep(new Relay(database.port));
    serve("sitegate.store", Cluster.url(link.port()));
    change(Status.CURTAINED);
    awaitGlobex(503);
    long lost = rig.revision();

    link.setSilent(true);
    database.close();
    database.copyFrom(backup).start();
    change(Status.DISABLED);
    assertThat(rig.revision()).isEqualTo(lost);
    link.setSilent(false);
    link.cut();

    awaitGlobex(404);
  }

  @Test
  void halfRestoredTablesAreNotTakenForTheTruth() throws Exception {
    rig = keep(Rig.withSamples());
    Traffic traffic = serve();

    // As pg_restore leaves them for a while: the revision is there, the rows and triggers are not.
    rig.sql(
        "create table $ns.saved as table $ns.site_app; alter function $ns.record_changes rename to"
            + " aside; create function $ns.record_changes() returns trigger language plpgsql as"
            + " 'begin return null; end'; set local session_replication_role = replica; delete from"
            + " $ns.site_app; update $ns.revision set token = 'restored'");
    await().until(() -> !logs.containing("a restore is under way").isEmpty());
    traffic.flows();

    rig.sql(
        "set local session_replication_role = replica; insert into $ns.site_app table $ns.saved;"
            + " drop function $ns.record_changes; alter function $ns.aside rename to"
            + " record_changes");
    change(Status.CURTAINED);
    awaitGlobex(503);
  }

  /** One that only the client gave up would stay on the server, with one more for each try. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noConnectionIsLeftWaitingBehindARestoresLocks(boolean startsMeanwhile) throws Exception {
    rig = keep(Rig.withSamples());
    if (!startsMeanwhile) {
      serve();
    }

    try (Connection restore = rig.services.store.database().direct().getConnection();
        Statement statement = restore.createStatement()) {
      restore.setAutoCommit(false);
      statement.execute(
          "lock table %1$s.revision, %1$s.node".formatted(rig.keys.get("sitegate.namespace")));
      if (startsMeanwhile) {
        http = Embedded.gated(rig).http();
      }
      await().until(() -> !logs.containing(BEGAN).isEmpty());
      assertThat(logs.containing(BEGAN)).first().asString().contains("due to lock timeout");
    }

    change(Status.CURTAINED);
    awaitGlobex(503);
  }

  @Test
  void aStandbyIsPromotedBehindAMultiHostUrl() throws Exception {
    Cluster primary = ownDatabase();
    primary.close();
    Cluster standby = keep(new Cluster()).copyFrom(primary).following(primary);
    primary.start();
    standby.start();
    String both = Cluster.url(standby.port, primary.port);
    Traffic traffic = serve("sitegate.store", both);
    change(Status.CURTAINED);
    awaitGlobex(503);
    await()
        .until(
            () ->
                standby
                    .ask(
                        "select revision from "
                            + rig.keys.get("sitegate.namespace")
                            + ".installation")
                    .equals(Long.toString(rig.revision())));

    primary.kill();
    traffic.flows();
    standby.ask("select pg_promote()");
    rig.keys.put("sitegate.store", both);

    await().until(() -> rig.cli("status", "--site", "globex", "disabled").status() == 0);
    awaitGlobex(404);
  }

  private static void makeReadOnly(Cluster server, String level) throws SQLException {
    server.run("alter " + level + " set default_transaction_read_only = on");
    server.run("select pg_reload_conf()");
  }

  @ParameterizedTest
  @ValueSource(strings = {"system", "database postgres"})
  void inASwitchoverTheOldPrimaryRunsOnReadOnlyAndNobodyGoesBackToIt(String level)
      throws Exception {
    Cluster old = keep(new Cluster()).start();
    Cluster standby = keep(new Cluster());
    String both = Cluster.url(old.port, standby.port);
    rig = keep(Rig.withSamples("sitegate.store", both));
    old.close();
    standby.copyFrom(old).following(old);
    old.start();
    standby.start();
    Traffic traffic = serve();
    change(Status.CURTAINED);
    Http api = rig.api("admin");
    await().until(() -> api.get("/health").status() == 200 && jmx("PushWorking").equals(true));

    makeReadOnly(old, level);
    await().until(() -> api.get("/health").status() == 503 && jmx("PushWorking").equals(false));
    String written = old.ask("select pg_current_wal_lsn()");
    await()
        .until(
            () -> standby.ask("select pg_last_wal_replay_lsn() >= '" + written + "'").equals("t"));
    standby.ask("select pg_promote()");
    standby.run(
        "set transaction read write; alter database postgres reset default_transaction_read_only");
    rig.run("status --site globex disabled");

    awaitGlobex(404);
    await()
        .until(
            () ->
                api.get("/health").status() == 200
                    && "disabled".equals(api.get("/api/v1/sites/globex/status").json("status")));
    await().until(() -> jmx("PushWorking").equals(true));
    assertThat(api.send("PATCH", "/api/v1/sites/globex", "{\"name\": \"New\"}").status())
        .isEqualTo(200);
    assertThat(
            standby.ask(
                "select name from "
                    + rig.keys.get("sitegate.namespace")
                    + ".site where id = 'globex'"))
        .isEqualTo("New");

    rig.node().close();
    standby.kill();
    await().until(() -> jmx("Outage").toString().contains("lacks revision"));
    traffic.flows();
    assertThat(http.get("/globex/shop/").status()).isEqualTo(404);
    assertThat(Embedded.gated(rig).http().get("/globex/shop/").status())
        .as("from its copy on disk")
        .isEqualTo(404);
  }

  @Test
  void aNewNodeStartsFromALoneReadOnlyPrimaryAndNeverFromAStandby() throws Exception {
    Cluster primary = ownDatabase();
    primary.close();
    Cluster standby = keep(new Cluster()).copyFrom(primary).following(primary).start();
    makeReadOnly(primary.start(), "system");
    await().until(() -> primary.ask("show transaction_read_only").equals("on"));

    serve("sitegate.store", Cluster.url(standby.port, primary.port));

    assertThat((String[]) jmx("Problems")).anyMatch(problem -> problem.contains("takes no writes"));
    assertThat(rig.run("export")).contains("Globex");
    assertThat(List.of(rig.refused("site add hooli"), rig.cli("doctor").out()))
        .allMatch(text -> text.contains("takes no writes"));
    assertThat(rig.node("sitegate.store", Cluster.url(standby.port)).stats().getOutage())
        .contains("only to standbys");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "traffic, $ns.traffic_total, $ns.traffic_tally",
        "traffic_inbox, $ns.node, $ns.audit, $ns.file_content"
      })
  void aNodeWaitsForNoTableButThoseOfTheCatalog(String tables) throws Exception {
    rig = keep(Rig.withSamples());
    rig.store("--site acme", "/shop/a.txt", "a");
    serve("sitegate.poll", "50ms");
    await()
        .until(
            () ->
                !rig.query("select 1 from $ns.traffic_inbox union select 1 from $ns.traffic")
                    .isEmpty());
    String waitedLong =
        "select query from pg_stat_activity where wait_event_type = 'Lock' and query_start <"
            + " clock_timestamp() - interval '2 s'";
    try (Connection vacuum = rig.holding("lock table $ns." + tables)) {
      Instant end = Instant.now().plusSeconds(3);
      for (int round = 0; Instant.now().isBefore(end); round++) {
        change(round % 2 == 0 ? Status.CURTAINED : Status.ENABLED);
        int wanted = round % 2 == 0 ? 503 : 200;
        await()
            .until(
                () -> {
                  assertThat(rig.query(waitedLong)).isEmpty();
                  return http.get("/globex/shop/").status() == wanted;
                });
      }
      vacuum.rollback();
    }
  }

  @Test
  void aCopyThatSomebodyDeletesIsWrittenAgain() throws Exception {
    rig = keep(Rig.withSamples());
    rig.store("--site acme", "/shop/a.txt", "a");
    rig.caughtUp(rig.node());
    Path cache = rig.folder.resolve("cache");
    Callable<Boolean> whole =
        () ->
            Built.filesIn(cache).size() == 2
                && Built.filesIn(Built.filesIn(cache).get(1)).size() == 1;
    await().ignoreExceptions().until(whole);

    Files.move(cache, cache.resolveSibling("gone"));

    await().ignoreExceptions().until(whole);
  }

  @Test
  void theListenersConnectionIsKilled() throws Exception {
    rig = keep(Rig.withSamples());
    serve("sitegate.store", rig.keys.get("sitegate.store") + "?ApplicationName=victim");
    await().until(() -> jmx("PushWorking").equals(true));

    assertThat(
            rig.query(
                "select pg_terminate_backend(pid) from pg_stat_activity where application_name ="
                    + " 'victim'"))
        .contains("t");
    change(Status.CURTAINED);

    awaitGlobex(503);
    await().until(() -> !logs.containing(ENDED).isEmpty() && jmx("PushWorking").equals(true));
  }

  @Test
  void theLinkGoesSilentWithoutClosing() throws Exception {
    rig = keep(Rig.withSamples());
    Relay link = keep(new Relay(Rig.sharedPort()));
    Traffic traffic = serve("sitegate.store", Cluster.url(link.port()));
    await().until(() -> jmx("PushWorking").equals(true));

    link.setSilent(true);
    change(Status.CURTAINED);
    traffic.flows();
    assertThat(http.get("/globex/shop/").status()).isEqualTo(200);
    link.setSilent(false);

    awaitGlobex(503);
  }

  @Test
  void everythingGoesThroughPgBouncerInTransactionMode() throws Exception {
    int port = keep(PgBouncer.start("pool_mode = transaction", "default_pool_size = 4")).port();
    rig =
        keep(Rig.withSamples("sitegate.store", Cluster.url(port), "sitegate.namespace", "bounced"));
    serve("sitegate.poll", "100ms");

    for (int round = 0; round < 6; round++) {
      change(round % 2 == 0 ? Status.CURTAINED : Status.ENABLED);
      awaitGlobex(round % 2 == 0 ? 503 : 200);
    }

    assertThat(http.get("/acme/shop/?write=Bounced").body()).isEqualTo("Bounced");
    assertThat(jmx("PushWorking")).isEqualTo(false);
    assertThat(rig.cli("doctor").out()).containsPattern("push +warning .*PgBouncer");
    assertThat(logs.containing(BEGAN)).isEmpty();
  }

  @Test
  void aNodeStartsWithTheDatabaseDown() throws Exception {
    Cluster database = ownDatabase();
    rig.set("acme", "shop.payments.api_key", "planted");
    rig.node().close();
    Path copy = Built.filesIn(rig.folder.resolve("cache")).get(0);
    Path damaged =
        Files.copy(
            copy,
            Files.createDirectory(rig.folder.resolve("damaged")).resolve(copy.getFileName()),
            StandardCopyOption.COPY_ATTRIBUTES);
    Files.writeString(damaged, Files.readString(copy).replace("curtained", "enabled"));
    database.close();

    serve();
    List<Http> blind = new ArrayList<>();
    for (String cache : List.of("damaged", "empty")) {
      blind.add(
          Embedded.gated(rig, "sitegate.cache.dir", rig.folder.resolve(cache).toString()).http());
    }

    assertThat(http.get("/acme/shop/?setting=payments.api_key").body()).isEqualTo("planted");
    assertThat(blind)
        .allSatisfy(
            node ->
                assertThat(
                        Stream.of("/acme/shop/", "/initech/shop/", "/nobody/shop/", "/static/x")
                            .map(path -> node.get(path).status()))
                    .containsExactly(503, 503, 503, 200));
    assertThat(logs.containing("it is damaged")).hasSize(1);

    database.start();
    change(Status.DISABLED);
    awaitGlobex(404);
    blind.forEach(node -> await().until(() -> node.get("/acme/shop/").status() == 200));
  }
}
