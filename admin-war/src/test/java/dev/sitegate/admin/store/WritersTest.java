package dev.sitegate.admin.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.http.Failure;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.config.Config;
import dev.sitegate.json.Json;
import dev.sitegate.model.Scope;
import dev.sitegate.store.Author;
import dev.sitegate.store.Database;
import dev.sitegate.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The order of writers, while a transaction of the test's holds the turn. */
class WritersTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  private Services admin() {
    Services services = rig.keep(new Services(Config.of(rig.keys), Clock.systemUTC()));
    services.store.read();
    return services;
  }

  private Connection holdingTheTurn() throws SQLException {
    return rig.holding("update $ns.site set description = 'held' where id = 'globex'");
  }

  private static <T> FutureTask<T> started(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }

  private void awaitAtServer(int writers) {
    await()
        .until(
            () ->
                rig.query(
                        "select count(*) from pg_locks where relation = '$ns.turn'::regclass and"
                            + " not granted")
                    .equals(List.of("" + writers)));
  }

  private static Result say(Services admin, int number) {
    return admin.statuses.set(
        Rig.ROOT, List.of(new Level(Scope.site("acme"), "")), null, "m" + number, null);
  }

  private List<String> said() {
    return rig.query(
        "select after ->> 'message' from $ns.change where site = 'acme' and after ->> 'message'"
            + " like 'm%' order by revision");
  }

  @Test
  void thoseOfTwoAdminsAndOfPlainSqlCommitInTheOrderInWhichTheyCame() throws Exception {
    List<Services> admins = List.of(admin(), admin());
    List<FutureTask<?>> writers = new ArrayList<>();
    try (Connection holder = holdingTheTurn()) {
      for (int i = 0; i < 9; i++) {
        int number = i;
        writers.add(
            started(
                () ->
                    number % 3 == 2
                        ? rig.services
                            .store
                            .database()
                            .execute(
                                "update $ns.site set message = ? where id = 'acme'", "m" + number)
                        : say(admins.get(number % 3), number)));
        awaitAtServer(i + 1);
      }
      holder.commit();
    }
    for (FutureTask<?> writer : writers) {
      writer.get();
    }

    assertThat(said()).isEqualTo(IntStream.range(0, 9).mapToObj(i -> "m" + i).toList());
  }

  @Test
  void moreThanThePoolHoldsKeepTheirOrderAndLeaveRoomForReaders() throws Exception {
    Services admin = admin();
    List<Thread> writers = new ArrayList<>();
    try (Connection holder = holdingTheTurn()) {
      for (int i = 0; i < 24; i++) {
        int number = i;
        Thread writer = new Thread(() -> say(admin, number));
        writers.add(writer);
        writer.start();
        if (i < 8) {
          awaitAtServer(i + 1);
        } else {
          await().until(() -> writer.getState() == Thread.State.TIMED_WAITING);
        }
      }
      assertThat(admin.store.read().site("globex").description()).isEmpty();
      holder.commit();
    }
    for (Thread writer : writers) {
      writer.join();
    }

    assertThat(said()).isEqualTo(IntStream.range(0, 24).mapToObj(i -> "m" + i).toList());
  }

  @Test
  void oneThatWaitsTooLongIsRefusedAndNeverCommits() throws Exception {
    Database impatient =
        rig.keep(
            new Database(
                Config.of(rig.keys),
                "test",
                rig.services.store.database().direct(),
                Duration.ofMillis(700)));
    Callable<Integer> write =
        () ->
            impatient.inTurn(
                new Author("", ""), sql -> sql.execute("update $ns.site set message = 'm0'"));
    try (Connection holder = holdingTheTurn()) {
      // One waits at the server, and the other behind it in this process.
      for (FutureTask<Integer> writer : List.of(started(write), started(write))) {
        assertThatThrownBy(writer::get)
            .cause()
            .hasMessageContaining("Nothing was changed; try again")
            .satisfies(
                cause -> assertThat(Failure.of((Exception) cause, true).status()).isEqualTo(503));
      }
      holder.commit();
    }

    assertThat(said()).isEmpty();
    assertThat(write.call()).isEqualTo(3);
  }

  @Test
  void whoeverHasLockedTheInstallationByHandCanWriteWhileOthersWait() throws Exception {
    Services admin = admin();
    FutureTask<Result> waiting;
    try (Connection holder = rig.holding("select from $ns.installation for update")) {
      waiting = started(() -> say(admin, 1));
      await()
          .until(
              () ->
                  !rig.query(
                          "select 1 from pg_locks where locktype = 'transactionid' and not granted")
                      .isEmpty());
      holder
          .createStatement()
          .execute(
              "update "
                  + rig.keys.get("sitegate.namespace")
                  + ".site set message = 'm0' where id = 'acme'");
      holder.commit();
    }
    waiting.get();

    assertThat(said()).containsExactly("m0", "m1");
  }

  @Test
  void workWithinTheTurnGetsTheTurnsConnectionAndItsFailureSpoilsNothing() {
    Database database = rig.services.store.database();

    List<Integer> sessions =
        rig.services.store.inTurn(
            sql -> {
              assertThatThrownBy(() -> database.execute("select 1 / 0"))
                  .isInstanceOf(StoreException.class);
              return List.of(
                  sql.first(row -> row.getInt(1), "select pg_backend_pid()").orElseThrow(),
                  database.transaction(
                      inner ->
                          inner
                              .first(row -> row.getInt(1), "select pg_backend_pid()")
                              .orElseThrow()));
            });

    assertThat(sessions.get(1)).isEqualTo(sessions.get(0));
  }

  @Test
  void webhooksAndApprovalsComeManyAtATime() throws Exception {
    Http api = rig.api("admin");
    Http other = rig.api("admin");
    Receiver receiver = rig.keep(new Receiver());
    rig.run("app edit shop --protected");
    List<FutureTask<Integer>> calls =
        IntStream.range(0, 48)
            .mapToObj(
                i ->
                    started(
                        () -> {
                          if (i % 2 == 0) {
                            return api.send(
                                    "POST",
                                    "/api/v1/webhooks",
                                    Json.write(Map.of("url", receiver.url())))
                                .status();
                          }
                          Object id =
                              api.send(
                                      "POST",
                                      "/api/v1/sites",
                                      "{\"id\": \"s" + i + "\", \"clone\": \"acme\"}")
                                  .json("id");
                          return other
                              .send("POST", "/api/v1/proposals/" + id + "/approve", "")
                              .status();
                        }))
            .toList();

    for (int i = 0; i < calls.size(); i++) {
      assertThat(calls.get(i).get()).isEqualTo(i % 2 == 0 ? 201 : 200);
    }
  }
}
