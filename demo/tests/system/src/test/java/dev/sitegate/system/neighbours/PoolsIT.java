package dev.sitegate.system.neighbours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.sitegate.SiteDataSource;
import dev.sitegate.system.rig.Cluster;
import dev.sitegate.system.rig.Relay;
import dev.sitegate.system.rig.SiteDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.PGConnection;

/**
 * What the sites' pools promise when databases fail, stay silent or are full. The server takes 25
 * connections.
 */
class PoolsIT {
  private static final int SITES = 13;
  private static final String NAME = "select current_database()";
  private static Cluster cluster;

  private Databases databases;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster().start(25);
    for (int i = 0; i < SITES; i++) {
      cluster.run("create database s" + i);
    }
  }

  @AfterAll
  static void stop() throws IOException {
    cluster.close();
  }

  @AfterEach
  void close() {
    databases.close();
    await().ignoreExceptions().until(() -> connections() == 0);
  }

  private void open(Map<String, String> keys, UnaryOperator<SiteDataSource.Builder> limits) {
    databases = new Databases(keys, limits);
    IntStream.range(0, SITES).forEach(i -> databases.add("s" + i, url(cluster.port, "s" + i)));
  }

  private static String url(int port, String database) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
  }

  private static int connections() throws SQLException {
    return Integer.parseInt(
        cluster.ask(
            "select count(*) from pg_stat_activity where backend_type = 'client backend' and"
                + " datname <> 'postgres'"));
  }

  private static <T> List<T> results(List<Future<T>> callers) throws Exception {
    List<T> all = new ArrayList<>();
    for (Future<T> caller : callers) {
      all.add(caller.get());
    }
    return all;
  }

  @Test
  void aColdPoolConnectsOnceForOneCallerAndWithinItsSizeForSixty() throws Exception {
    open(Map.of(), limits -> limits);
    try (Relay first = new Relay(cluster.port);
        Relay second = new Relay(cluster.port)) {
      databases.add("s0", url(first.port(), "s0"));
      databases.add("s1", url(second.port(), "s1"));

      assertThat(databases.ask("s0", NAME)).isEqualTo("s0");
      assertThat(
              results(
                  databases.atOnce(60, () -> databases.ask("s1", NAME + " from pg_sleep(0.05)"))))
          .containsOnly("s1");

      assertThat(first.links()).isEqualTo(1);
      assertThat(second.links()).isBetween(2, 10);
    }
  }

  @Test
  void whileADatabaseIsDownItsCallersGetTheCauseAndItIsReportedUntilAProbeSucceeds()
      throws Exception {
    open(Map.of("sitegate.datasource.max-connections", "1"), limits -> limits.maxPools(1));
    try (Relay link = new Relay(cluster.port)) {
      databases.add("s0", url(link.port(), "s0"));
      databases.ask("s0", NAME);
      link.setRefusing(true);
      await()
          .until(
              () ->
                  catchThrowable(() -> databases.ask("s0", NAME)) != null
                      && !databases.node.report().problems().isEmpty());

      int tried = link.links();
      assertThat(
              results(
                  databases.atOnce(
                      100, () -> catchThrowable(() -> databases.ask("s0", NAME)).getMessage())))
          .allMatch(
              message ->
                  message.startsWith("The database of s0") && !message.contains("within 10 s"));
      assertThat(link.links() - tried).isLessThan(20);
      for (int i = 0; i < 5; i++) {
        assertThat(databases.ask("s1", NAME)).isEqualTo("s1");
      }
      assertThat(databases.node.report().problems())
          .singleElement()
          .asString()
          .startsWith("The database of s0 cannot be reached");

      link.setRefusing(false);
      await().until(() -> databases.node.report().problems().isEmpty());
      assertThat(databases.ask("s0", NAME)).isEqualTo("s0");
    }
  }

  @Test
  void aSilentDatabaseHoldsFewCallersAndNoneForGood() throws Exception {
    open(Map.of(), limits -> limits);
    try (Relay link = new Relay(cluster.port)) {
      link.setSilent(true);
      databases.add("s0", url(link.port(), "s0") + "?sslmode=disable");

      List<Future<String>> callers =
          databases.atOnce(200, () -> catchThrowable(() -> databases.ask("s0", NAME)).getMessage());
      await().until(() -> callers.stream().filter(Future::isDone).count() >= 180);
      assertThat(databases.ask("s1", NAME)).isEqualTo("s1");

      assertThat(results(callers))
          .filteredOn(message -> !message.contains("too many callers are waiting"))
          .hasSizeBetween(1, 20)
          .allMatch(message -> message.contains("does not answer"));
      assertThat(link.links()).isLessThanOrEqualTo(2);
      link.setSilent(false);
      await().ignoreExceptions().until(() -> databases.ask("s0", NAME).equals("s0"));
    }
  }

  @Test
  void theTimeOutOfTheHandshakeDoesNotStayAndTheDriversOwnConnectionCanBeHad() throws Exception {
    open(Map.of(), limits -> limits);
    databases.add("s1", url(cluster.port, "s1") + "?socketTimeout=77");
    try (Connection plain = databases.as("s0", databases.source::getConnection);
        Connection own = databases.as("s1", databases.source::getConnection)) {
      assertThat(List.of(plain.getNetworkTimeout(), own.getNetworkTimeout()))
          .containsExactly(0, 77_000);
      assertThat(plain.unwrap(Connection.class)).isInstanceOf(PGConnection.class);
    }
  }

  @Test
  void whenTheServerIsFullIdleConnectionsMakeRoomUnasked() throws Exception {
    open(Map.of(), limits -> limits);
    for (int i = 0; i < SITES; i++) {
      String site = "s" + i;
      CyclicBarrier all = new CyclicBarrier(5);
      assertThat(
              results(
                  databases.atOnce(
                      5,
                      () ->
                          databases.as(
                              site,
                              () -> {
                                try (Connection connection = databases.source.getConnection()) {
                                  all.await(30, TimeUnit.SECONDS);
                                  return connection.getCatalog();
                                }
                              }))))
          .containsOnly(site);
    }
    assertThat(connections()).as("asked on one more connection").isLessThan(25);
    assertThat(databases.node.report().problems()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"3, 50", "6, 4"})
  void allPoolsTogetherKeepToTheLimitAndEverySiteGetsItsTurn(int limit, int pools)
      throws Exception {
    open(
        Map.of("sitegate.datasource.max-connections", Integer.toString(limit)),
        limits -> limits.maxPools(pools));
    try (Relay link = new Relay(cluster.port)) {
      IntStream.range(0, SITES).forEach(i -> databases.add("s" + i, url(link.port(), "s" + i)));
      AtomicInteger seeds = new AtomicInteger();
      AtomicInteger lent = new AtomicInteger();
      List<Integer> peaks =
          results(
              databases.atOnce(
                  12,
                  () -> {
                    Random random = new Random(seeds.incrementAndGet());
                    int peak = 0;
                    for (int i = 0; i < 10; i++) {
                      String site = "s" + random.nextInt(SITES);
                      try (Connection connection =
                          databases.as(site, databases.source::getConnection)) {
                        peak = Math.max(peak, lent.incrementAndGet());
                        assertThat(SiteDatabase.run(connection, NAME + " from pg_sleep(0.01)"))
                            .containsExactly(site);
                        lent.decrementAndGet();
                      }
                    }
                    return peak;
                  }));

      assertThat(Collections.max(peaks)).isBetween(2, limit);
      await()
          .atMost(Duration.ofSeconds(20))
          .until(() -> connections() <= Math.min(limit, pools * 10));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "1000, 24"})
  void aSiteWhoseConnectionsAreNeverIdleDoesNotShutAnotherOut(String limit, int most)
      throws Exception {
    open(Map.of("sitegate.datasource.max-connections", limit), limits -> limits.poolSize(30));
    AtomicBoolean done = new AtomicBoolean();
    List<Future<Boolean>> busy =
        databases.atOnce(
            40,
            () -> {
              while (!done.get()) {
                databases.ask("s0", "select pg_sleep(0.02)");
              }
              return true;
            });
    await()
        .until(
            () ->
                Integer.parseInt(
                        databases.ask(
                            "s0", "select count(*) from pg_stat_activity where datname = 's0'"))
                    >= most);

    assertThat(databases.ask("s1", NAME)).isEqualTo("s1");
    done.set(true);
    assertThat(results(busy)).containsOnly(true);
  }

  @Test
  void aLimitOfOneSitesOwnDatabaseLeavesItsNeighboursConnectionsAlone() throws Exception {
    cluster.run("create role small login; alter database s12 connection limit 1");
    open(Map.of(), limits -> limits);
    databases.add("s12", url(cluster.port, "s12") + "?user=small");
    String process = databases.ask("s0", "select pg_backend_pid()");

    assertThat(
            results(databases.atOnce(4, () -> databases.ask("s12", NAME + " from pg_sleep(0.1)"))))
        .containsOnly("s12");
    assertThat(databases.ask("s0", "select pg_backend_pid()")).isEqualTo(process);
  }
}
