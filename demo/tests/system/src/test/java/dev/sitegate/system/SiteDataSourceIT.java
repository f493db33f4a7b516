package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.sitegate.Binding;
import dev.sitegate.SiteDataSource;
import dev.sitegate.Sitegate;
import dev.sitegate.TestSite;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import dev.sitegate.system.rig.SiteDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteDataSourceIT {
  private static final String URL_SETTING = "shop.db.url";

  private final TestSite sites =
      TestSite.open(
          "acme",
          Schema.of("shop")
              .section(
                  "db",
                  "Database",
                  Setting.string(URL_SETTING).build(),
                  Setting.string("shop.db.user").defaultValue("postgres").build(),
                  Setting.string("shop.db.password").secret().build())
              .build());
  private SiteDataSource source = SiteDataSource.from(URL_SETTING).build();

  @AfterEach
  void close() {
    source.close();
    sites.close();
  }

  private static SiteDatabase database() throws SQLException {
    return SiteDatabase.with("create table note (text text)");
  }

  private String ask(String query) throws SQLException {
    try (Connection connection = source.getConnection()) {
      return SiteDatabase.run(connection, query).get(0);
    }
  }

  @Test
  void withNoSiteOrNoUrlItThrowsThoughAPoolIsOpen() throws SQLException {
    sites.set(URL_SETTING, database().url());
    ask("select 1");

    assertThat(CompletableFuture.supplyAsync(() -> catchThrowable(source::getConnection)).join())
        .isInstanceOf(SQLException.class)
        .hasMessageContaining("No site is bound");
    Sitegate.current().reset(URL_SETTING);
    assertThatThrownBy(source::getConnection)
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("acme", URL_SETTING);
  }

  @ParameterizedTest
  @CsvSource({
    "postgres://u:hunter2@db/x, does not begin with jdbc:",
    "jdbc:mysql://db/x?password=hunter2, no JDBC driver that takes this jdbc:mysql URL",
    "jdbc:postgresql://u:hunter2@127.0.0.1:x/y, is not a URL of the form",
    "jdbc:postgresql://127.0.0.1:1/x?password=hunter2, refused"
  })
  void aBadUrlIsExplainedButNotQuoted(String url, String reason) {
    sites.set(URL_SETTING, url);

    assertThatThrownBy(source::getConnection)
        .hasMessageContainingAll("The database of acme", reason)
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aNewUrlOrPasswordDrainsTheOldPoolWithoutFailingATransaction(boolean url) throws Exception {
    SiteDatabase old = database();
    SiteDatabase next = url ? database() : old;
    sites.set(URL_SETTING, old.url());
    String oldProcess;
    try (Connection running = source.getConnection()) {
      running.setAutoCommit(false);
      oldProcess =
          SiteDatabase.run(running, "insert into note values ('begun') returning pg_backend_pid()")
              .get(0);
      String idle = ask("select pg_backend_pid()");

      sites.set(url ? URL_SETTING : "shop.db.password", url ? next.url() : "rotated");

      assertThat(ask("select current_database()")).isEqualTo(next.name());
      await().until(() -> old.run("select 1 from pg_stat_activity where pid = " + idle).isEmpty());
      SiteDatabase.run(running, "insert into note values ('ended')");
      running.commit();
    }
    assertThat(old.run("select text from note")).containsExactly("begun", "ended");
    await()
        .until(() -> old.run("select 1 from pg_stat_activity where pid = " + oldProcess).isEmpty());
  }

  @Test
  void anIdlePoolClosesButNotUnderAConnectionInUse() throws Exception {
    source = SiteDataSource.from(URL_SETTING).idle(Duration.ofMillis(300)).build();
    SiteDatabase database = database();
    sites.set(URL_SETTING, database.url());
    assertThat(database.connections()).isZero();

    try (Connection held = source.getConnection()) {
      ask("select 1");
      await().until(() -> database.connections() == 1);
      assertThat(SiteDatabase.run(held, "select 1")).containsExactly("1");
    }

    await().until(() -> database.connections() == 0);
    assertThat(ask("select current_database()")).isEqualTo(database.name());
  }

  @Test
  void moreSitesThanPoolsAllGetTheirOwnDatabase() throws Exception {
    source = SiteDataSource.from(URL_SETTING).maxPools(2).poolSize(1).build();
    List<SiteDatabase> databases =
        List.of(database(), database(), database(), database(), database());
    try (Rig rig = new Rig().migrate()) {
      rig.write(
          "schemas/shop.json",
          "{\"app\": \"shop\", \"sections\": [{\"name\": \"db\", \"fields\": [{\"name\": \"url\","
              + " \"type\": \"string\"}]}]}");
      Node node = rig.node();
      databases.forEach(database -> rig.cli("site", "add", database.name()));
      await()
          .ignoreExceptions()
          .until(
              () ->
                  rig.set(
                          "",
                          URL_SETTING,
                          new SiteDatabase("${sitegate.site.id}?user=postgres").url())
                      != null);
      databases.forEach(database -> rig.setStatus(database.name(), "shop", Status.ENABLED));
      rig.caughtUp(node);
      AtomicInteger asked = new AtomicInteger();
      Runnable rounds =
          () ->
              IntStream.range(0, 5)
                  .forEach(
                      round ->
                          Binding.forEachEnabled(
                              node,
                              "shop",
                              site -> {
                                assertThatCode(
                                        () ->
                                            assertThat(ask("select current_database()"))
                                                .isEqualTo(site.siteId()))
                                    .doesNotThrowAnyException();
                                asked.incrementAndGet();
                              }));

      Stream.generate(() -> CompletableFuture.runAsync(rounds, task -> new Thread(task).start()))
          .limit(4)
          .toList()
          .forEach(CompletableFuture::join);

      assertThat(asked).hasValue(100);
      await()
          .until(
              () ->
                  Integer.parseInt(
                          rig.query(
                                  "select count(distinct datname) from pg_stat_activity where"
                                      + " datname in (select id from $ns.site)")
                              .get(0))
                      <= 2);
    }
  }
}
