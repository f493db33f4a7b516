package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What proxies and browsers send, on every container. The sites have hosts, behind a proxy. */
@ParameterizedClass
@MethodSource("dev.sitegate.system.rig.Container#oneOfEach")
class HeadersIT {
  private static final String ORIGIN = "https://app.example.org";

  /** Globex has the application's file, which the container sends, and Acme has its own. */
  private static final String FILE = "/digits.txt";

  private static Rig rig;
  private static Http http;

  @Parameter Container container;

  @BeforeParameterizedClassInvocation
  static void start(Container container) throws IOException {
    rig =
        Rig.withSamples(
            "sitegate.routes",
            "{context}/**=shop",
            "sitegate.proxies",
            "127.0.0.1",
            "sitegate.forwarded-host",
            "true",
            "sitegate.bypass.networks",
            "192.0.2.0/24",
            "sitegate.curtain.origins",
            ORIGIN);
    rig.load(
        "{\"sites\": {\"acme\": {\"hosts\": [\"straße.example\", \"[2001:db8:0::1]\"]}, \"globex\":"
            + " {\"hosts\": [\"strasse.example\"]}, \"initech\": {\"hosts\":"
            + " [\"initech.example\"]}}}");
    for (String mount : List.of("none", "app")) {
      new WebappFolder(rig.folder.resolve("webapps/" + mount), container.javax, "/do")
          .gated(rig.with("sitegate.mount", mount))
          .dropIn()
          .build();
    }
    rig.write("webapps/none" + FILE, "0123456789");
    rig.write("webapps/none/WEB-INF/sites/acme" + FILE, "0123456789");
    http = rig.keep(container.start(rig.folder, Machine.java())).http();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    rig.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Host             | xn--strae-oqa.example                     | acme
          Host             | strasse.example                           | globex
          Host             | [2001:db8::1]:8080                        | acme
          X-Forwarded-Host | XN--STRAE-OQA.example:443                 | acme
          Forwarded        | for=203.0.113.9;host="strasse.example:80" | globex
          """)
  void theHostThatTheBrowserAskedForPicksTheSite(String header, String value, String site) {
    assertThat(List.of("/none/do", "/app/do"))
        .allSatisfy(
            path ->
                assertThat(http.with(header, value).get(path).body())
                    .startsWith("APP " + site + "/shop"));
  }

  @Test
  void onlyTheAddressThatTheProxyWroteOpensACurtain() {
    Http initech = http.with("Host", "initech.example");

    assertThat(
            Stream.of(
                    "for=192.0.2.7",
                    "for=203.0.113.9;by=\"x,for=192.0.2.7\"",
                    "by=\"x;for=192.0.2.7\";for=203.0.113.9")
                .map(value -> initech.with("Forwarded", value).get("/none/do").status()))
        .containsExactly(200, 503, 503);
  }

  @Test
  void aListedOriginGetsItsPreflightAnsweredAndReadsTheCurtain() {
    Http script = http.with("Host", "initech.example").with("Origin", ORIGIN);

    for (String path : List.of("/none/do", "/app/do")) {
      Http.Reply preflight =
          script.with("Access-Control-Request-Method", "PUT").send("OPTIONS", path, "");
      Http.Reply curtain = script.send("PUT", path, "");
      Http.Reply stranger =
          script
              .with("Origin", "https://other.example")
              .with("Access-Control-Request-Method", "PUT")
              .send("OPTIONS", path, "");

      assertThat(
              Stream.of(
                  preflight, curtain, stranger, script.with("Host", "strasse.example").get(path)))
          .extracting(Http.Reply::status, reply -> reply.header("Access-Control-Allow-Origin"))
          .containsExactly(tuple(204, ORIGIN), tuple(503, ORIGIN), tuple(503, ""), tuple(200, ""));
    }
  }

  /** {@code $tag} and {@code $date} stand for the file's own validators. */
  private static Http.Reply ask(String host, String headers) {
    Http client = http.with("Host", host);
    Http.Reply plain = client.get("/none" + FILE);
    for (String header : headers.split(" & ")) {
      String[] parts =
          header
              .replace("$tag", plain.header("ETag"))
              .replace("$date", plain.header("Last-Modified"))
              .split(": ", 2);
      client = client.with(parts[0], parts[1]);
    }
    return client.get("/none" + FILE);
  }

  /** Where the containers differ among themselves, the last column is false and the RFC counts. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Range: bytes=2-4                                        | 206 | 234        | true
          Range: bytes=7-                                         | 206 | 789        | true
          Range: bytes=-2                                         | 206 | 89         | true
          Range: bytes=8-99                                       | 206 | 89         | true
          Range: bytes=10-                                        | 416 | ''         | true
          Range: bytes=8-99999999999999999999                     | 206 | 89         | false
          Range: lines=1-2                                        | 200 | 0123456789 | false
          Range: bytes=2-4 & If-Range: $date                      | 206 | 234        | false
          Range: bytes=2-4 & If-Range: $tag                       | 206 | 234        | false
          Range: bytes=2-4 & If-Range: W/$tag                     | 200 | 0123456789 | false
          Range: bytes=2-4 & If-Range: "other"                    | 200 | 0123456789 | false
          If-Modified-Since: $date                                | 304 | ''         | true
          If-Modified-Since: Sun, 06 Nov 1994 08:49:37 GMT        | 200 | 0123456789 | true
          If-Modified-Since: yesterday                            | 200 | 0123456789 | false
          If-Modified-Since: $date & If-None-Match: "other"       | 200 | 0123456789 | false
          If-Unmodified-Since: Sun, 06 Nov 1994 08:49:37 GMT      | 412 | ''         | false
          If-None-Match: "a,b", W/$tag                            | 304 | ''         | false
          If-None-Match: *                                        | 304 | ''         | false
          If-Match: "other"                                       | 412 | ''         | false
          If-Match: $tag                                          | 200 | 0123456789 | false
          """)
  void aSitesFileAnswersAsTheContainersOwn(
      String headers, int status, String body, boolean allAgree) {
    Http.Reply own = ask("xn--strae-oqa.example", headers);

    assertThat(List.of(own.status(), own.body())).containsExactly(status, body);
    if (allAgree) {
      Http.Reply containers = ask("strasse.example", headers);
      assertThat(List.of(own.status(), own.header("Content-Range")))
          .containsExactly(containers.status(), containers.header("Content-Range"));
    }
  }

  @Test
  void severalRangesComeAsParts() {
    Http.Reply reply = ask("xn--strae-oqa.example", "Range: bytes=7-8, 0-1");
    String boundary =
        reply.header("Content-Type").replaceFirst("multipart/byteranges; ?boundary=", "");

    assertThat(reply.status()).isEqualTo(206);
    assertThat(reply.body().replace("\r\n", "|").replace(boundary, "B"))
        .isEqualTo(
            "|--B|Content-Type: text/plain|Content-Range: bytes 7-8/10||78|--B|Content-Type:"
                + " text/plain|Content-Range: bytes 0-1/10||01|--B--|");
  }
}
