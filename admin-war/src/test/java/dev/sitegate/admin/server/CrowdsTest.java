package dev.sitegate.admin.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many at the door at once. */
class CrowdsTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  private List<Integer> atOnce(int count, String password) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    rig.keep(threads::shutdown);
    List<Integer> statuses = new ArrayList<>();
    for (Future<Integer> status :
        threads.invokeAll(
            Collections.<Callable<Integer>>nCopies(
                count, () -> Rig.signIn(rig.http(), "", "ada", password).status()))) {
      statuses.add(status.get());
    }
    return statuses;
  }

  @Test
  void rightPasswordsAllGetInAndOnlyFiveWrongOnesAreTried() throws Exception {
    rig.services.accounts.add(Rig.ROOT, "ada", Rig.PASSWORD, Grant.EVERYTHING);
    assertThat(atOnce(4, "wrong")).containsOnly(401);

    assertThat(atOnce(12, Rig.PASSWORD)).containsOnly(303);
    assertThat(rig.query("select count(*) from $ns.record where event = 'failure'"))
        .containsExactly("4");

    assertThat(atOnce(12, "wrong"))
        .containsOnly(401, 429)
        .filteredOn(status -> status == 401)
        .hasSize(5);
    assertThat(rig.query("select max(count) from $ns.sign_in_attempt")).containsExactly("9");
  }

  @ParameterizedTest
  @CsvSource({
    "/sign-in, Content-Length: 100",
    "/sign-in, Content-Length: 900000",
    "/sign-in, Transfer-Encoding: chunked",
    "/api/v1/sites, Content-Length: 100",
    "/nothing, Content-Length: 100"
  })
  @OnlyInMatrix
  void sendersWhoStallHoldNoThread(String path, String header) throws IOException {
    Http http = rig.http();
    List<Socket> stalled = new ArrayList<>();
    for (int i = 0; i < 205; i++) {
      Socket socket = rig.keep(new Socket(InetAddress.getLoopbackAddress(), http.port()));
      socket
          .getOutputStream()
          .write(
              ("POST "
                      + path
                      + " HTTP/1.1\r\nHost: a\r\nCookie: sitegate_admin=x\r\n"
                      + header
                      + "\r\n\r\n4\r\nna")
                  .getBytes(UTF_8));
      stalled.add(socket);
    }

    assertThat(http.get("/health").status()).isEqualTo(200);
    await().atMost(Duration.ofSeconds(8)).until(() -> threadsInRequests() == 0);
    if (header.endsWith(" 100") && !path.equals("/nothing")) {
      // They are sent away in the end, and that takes no thread either.
      for (Socket socket : stalled) {
        socket.setSoTimeout(40_000);
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
            .startsWith(path.equals("/sign-in") ? "HTTP/1.1 408" : "HTTP/1.1 401");
      }
    }
  }

  private static long threadsInRequests() {
    return Thread.getAllStackTraces().values().stream()
        .filter(
            stack ->
                Arrays.stream(stack)
                    .anyMatch(frame -> frame.getClassName().endsWith("Http11InputBuffer")))
        .count();
  }
}
