package dev.sitegate.system.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.Ports;
import dev.sitegate.system.rig.SiteDatabase;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Limits and pools in the filter, on each kind of container. With one place, a single one that is
 * lost shows.
 */
class LimitsIT {
  private static final String ACME = "/acme/shop/page";

  static Stream<Container> containers() {
    return Matrix.allOrFirst(1, Container.oneOfEach());
  }

  @ParameterizedTest
  @MethodSource("containers")
  void aPlaceComesBackOnEveryWayOut(Container container) throws Exception {
    try (Rig rig = Rig.withSamples("sitegate.apps", "")) {
      rig.run("limit --site acme --concurrent 1");
      rig.setStatus("globex", "shop", Status.ENABLED);
      Path folder = container.webapp(rig.folder.resolve("webapps"), "");
      BusyApp.folder(folder, container.javax)
          .gated(
              rig.with(
                  "sitegate.mount",
                  "app",
                  "sitegate.fair-share.threads",
                  "200",
                  "sitegate.ready-path",
                  "/ready"))
          .dropIn()
          .build();
      Built.copyClasses("ordinary/Chat", folder.resolve("WEB-INF/classes"), container.javax);
      Path xml = folder.resolve("WEB-INF/web.xml");
      Files.writeString(xml, Files.readString(xml).replace(" metadata-complete='true'", ""));
      container.configure(folder, "");
      Http http = rig.keep(container.start(rig.folder, Machine.java())).http();
      BusyApp app = new BusyApp(rig);
      assertThat(http.get("/ready").status()).isEqualTo(200);

      for (String how : List.of("hold", "hold-async")) {
        awaitFree(http, "the one before " + how);
        Future<Http.Reply> held = holdOne(app, http, how);
        checkRefusal(http);
        app.release();
        assertThat(held.get().status()).isEqualTo(200);
      }
      for (String how :
          List.of("throw", "throw-async", "time-out", "complete", "dispatch", "forward")) {
        awaitFree(http, "the one before " + how);
        assertThat(statusOnceAdmitted(http, ACME + "?do=" + how))
            .as(how)
            .isEqualTo(how.matches("t.*") ? 500 : 200);
      }
      awaitFree(http, "a forward");
      abort(http.port());
      awaitFree(http, "an aborted client");

      WebSocket socket =
          await()
              .ignoreExceptions()
              .until(
                  () ->
                      HttpClient.newHttpClient()
                          .newWebSocketBuilder()
                          .buildAsync(
                              URI.create(
                                  "ws://127.0.0.1:" + http.port() + "/acme/shop/do/socket/hall"),
                              new WebSocket.Listener() {})
                          .join(),
                  Objects::nonNull);
      awaitFree(http, "an upgrade");
      socket.abort();

      // No place has come back twice either.
      holdOne(app, http, "hold");
      checkRefusal(http);
      assertThat(http.get("/globex/shop/page?do=log&by=org.apache.log4j.MDC").body())
          .isEqualTo("globex shop");
      rig.run("limit --site acme --concurrent none");
      awaitFree(http, "lifting the limit");
      app.release();
      checkDatabases(rig, http);
    }
  }

  private static void checkDatabases(Rig rig, Http http) throws SQLException {
    Map<String, SiteDatabase> databases =
        Map.of("acme", SiteDatabase.with(""), "globex", SiteDatabase.with(""));
    Function<String, Http.Reply> ask = site -> http.get("/" + site + "/shop/page?do=own-database");
    databases.forEach(
        (site, database) -> rig.set(site, "shop.general.title", database.url() + "?user=postgres"));
    databases.forEach(
        (site, database) -> await().until(() -> ask.apply(site).body().equals(database.name())));

    rig.set(
        "globex", "shop.general.title", "jdbc:postgresql://127.0.0.1:" + Ports.next() + "/gone");
    await().until(() -> ask.apply("globex").status() == 500);
    assertThat(ask.apply("acme").body()).isEqualTo(databases.get("acme").name());
    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.nodes.list(Rig.ROOT).get(0).problems())
                    .anyMatch(
                        problem -> problem.startsWith("The database of globex cannot be reached")));
  }

  /**
   * A client has its answer a moment before the request has ended. Tomcat may hang up for an error.
   */
  private static int statusOnceAdmitted(Http http, String path) {
    return await()
        .until(
            () -> {
              try {
                return http.get(path).status();
              } catch (UncheckedIOException hungUp) {
                return 500;
              }
            },
            status -> status != 429);
  }

  private static Future<Http.Reply> holdOne(BusyApp app, Http http, String how) {
    while (true) {
      Future<Http.Reply> sent = app.hold(http, ACME, how, 1).get(0);
      await().until(() -> app.held() == 1 || sent.isDone());
      if (app.held() == 1) {
        return sent;
      }
      assertThat(sent).succeedsWithin(Duration.ZERO).extracting(Http.Reply::status).isEqualTo(429);
    }
  }

  private static void awaitFree(Http http, String after) {
    await(after).until(() -> http.get(ACME).body().equals("acme"));
  }

  private static void checkRefusal(Http http) {
    Http.Reply page = http.get(ACME);
    assertThat(List.of(page.status(), page.header("Retry-After"), page.header("Cache-Control")))
        .containsExactly(429, "1", "no-store");
    assertThat(page.body()).contains("Very busy just now", "Acme");
    assertThat(http.with("Accept", "application/json").get(ACME).json("site")).isEqualTo("acme");
    assertThat(http.get("/globex/shop/page").body()).isEqualTo("globex");
  }

  private static void abort(int port) {
    await()
        .until(
            () -> {
              try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                socket.setSoLinger(true, 0);
                socket
                    .getOutputStream()
                    .write(
                        ("GET " + ACME + "?do=flood HTTP/1.1\r\nHost: localhost\r\n\r\n")
                            .getBytes(UTF_8));
                return new String(socket.getInputStream().readNBytes(12), UTF_8).endsWith("200");
              }
            });
  }
}
