package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Hosts;
import dev.sitegate.system.rig.Browser;
import dev.sitegate.system.rig.Embedded;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a browser itself makes of our hosts, and of our answers to another origin. */
class OtherOriginsIT {
  private static final String FETCH =
      """
      const [url, init, header, done] = arguments;
      fetch(url, init).then(answer => done(answer.status + ' ' + answer.headers.has(header)), error => done('blocked'));
      """;

  private static Browser browser;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Straße.example",
        "STRAẞE.example",
        "βόλος.example",
        "ΒΌΛΟΣ.example",
        "faß\u00adbier.example",
        "ｆｕß。example",
        "نامه\u200cای.example",
        "שלום1.example",
        "i❤\ufe0f.example",
        "💩.example",
        "bücher.example",
        "[2001:0:0:1:0:0:0:0]",
        "[::ffff:192.0.2.1]"
      })
  void aHostIsStoredAsTheBrowserSendsIt(String host) {
    assertThat(Hosts.parse(host))
        .isEqualTo(
            browser.driver.executeScript(
                "return new URL('http://' + arguments[0]).hostname", host));
  }

  @Test
  void aScriptOfAListedOriginReadsTheCurtainAndTheFlags() throws Exception {
    try (Rig rig = Rig.withSamples()) {
      int listed = Embedded.gated(rig).http().port();
      int stranger = Embedded.gated(rig).http().port();
      rig.keys.putAll(
          Map.of(
              "sitegate.curtain.origins",
              "http://127.0.0.1:" + listed,
              "sitegate.admin.origins",
              "http://127.0.0.1:" + listed));
      String curtained =
          "http://127.0.0.1:" + Embedded.gated(rig).http().port() + "/initech/shop/cart";
      String flags = "http://127.0.0.1:" + rig.http().port() + "/ofrep/v1/evaluate/flags";
      Map<String, String> headers =
          Map.of(
              "Content-Type",
              "application/json",
              "Authorization",
              "Bearer "
                  + rig.services.tokens.add(
                      Rig.ROOT, "web", Grant.of("viewer", List.of()), Duration.ofHours(1)));
      BiFunction<String, String, Map<String, Object>> request =
          (method, credentials) ->
              Map.of(
                  "method",
                  method,
                  "credentials",
                  credentials,
                  "headers",
                  headers,
                  "body",
                  "{\"context\": {\"site\": \"acme\"}}");

      List<Object> seen = new ArrayList<>();
      for (int origin : List.of(listed, stranger)) {
        browser.open(origin, "/page");
        seen.add(
            browser.driver.executeAsyncScript(
                FETCH, curtained, request.apply("PUT", "include"), "Retry-After"));
        seen.add(
            browser.driver.executeAsyncScript(FETCH, flags, request.apply("POST", "omit"), "ETag"));
        seen.add(
            browser.driver.executeAsyncScript(
                FETCH, flags, request.apply("POST", "include"), "ETag"));
      }

      assertThat(seen)
          .containsExactly("503 true", "200 true", "blocked", "blocked", "blocked", "blocked");
    }
  }
}
