package dev.sitegate.admin.webhook;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What chat tools take, and what receivers answer. */
class ReceiversTest {
  private final Rig rig = Rig.withSamples("sitegate.admin.url", "https://admin.example");
  private final Receiver receiver = rig.keep(new Receiver());

  @AfterEach
  void stop() {
    rig.close();
  }

  private Receiver.Request posted(String format) {
    Http api = rig.api("admin");
    api.send(
        "POST", "/api/v1/webhooks", Json.write(Map.of("url", receiver.url(), "format", format)));
    assertThat(api.get("/api/v1/webhooks").json("items", 0, "format")).isEqualTo(format);
    String sites =
        IntStream.range(0, 9)
            .mapToObj(i -> "\"s" + i + "\": {\"name\": \"" + "<@".repeat(400) + "\"}")
            .collect(joining(",", "{\"sites\": {", "}}"));
    rig.run(
        "import",
        rig.write("sites.json", sites).toString(),
        "--reason",
        "R&D <!here> @everyone [a](https://b.example)");
    return receiver.received(1).get(0);
  }

  @Test
  void slackMattermostAndGoogleChatGetATextAndNothingElse() {
    Receiver.Request request = posted("slack");

    assertThat(Json.members(request.json())).containsOnlyKeys("text");
    assertThat(request.json("text"))
        .asString()
        .contains("R&amp;D &lt;!here&gt;", "and 4 more changes")
        .doesNotContain("@everyone", "](");
  }

  @Test
  void discordGetsContentWithinItsLimitThatMentionsNobody() {
    Receiver.Request request = posted("discord");

    assertThat(request.json("content"))
        .asString()
        .hasSizeLessThanOrEqualTo(2_000)
        .contains("R&D")
        .endsWith("/history/" + rig.revision())
        .doesNotContain("<@", "](");
    assertThat(request.json("allowed_mentions", "parse")).isEqualTo(List.of());
  }

  @Test
  void teamsGetsAnAdaptiveCard() {
    Receiver.Request request = posted("teams");

    assertThat(
            List.of(
                request.json("type"),
                request.json("attachments", 0, "contentType"),
                request.json("attachments", 0, "content", "type")))
        .containsExactly("message", "application/vnd.microsoft.card.adaptive", "AdaptiveCard");
    assertThat(request.json("attachments", 0, "content", "body", 0, "text"))
        .asString()
        .startsWith("Revision")
        .contains("R&D")
        .doesNotContain("](");
  }

  @Test
  void aRefusalIsShownAsTextAndThePauseThatItAsksForIsKept() {
    receiver.answer(
        request ->
            new Receiver.Answer(
                429, "<b>slow\n\0down" + "!".repeat(100_000), Map.of("Retry-After", "3600")));
    rig.run("webhook add --format slack", receiver.url());
    Http api = rig.api("admin");
    assertThat(api.get("/metrics").body()).contains("sitegate_webhooks_stuck 0");
    rig.run("site add one");
    rig.run("site add two");

    await().until(() -> rig.services.webhooks.backlog().stuck() == 1);
    assertThat(rig.services.webhooks.deliveries(Rig.ROOT, 1, 0, 1).items().get(0).due())
        .isAfter(Instant.now().plusSeconds(3_000));
    assertThat(api.get("/metrics").body())
        .contains("sitegate_webhooks_stuck 1", "sitegate_webhooks_waiting 2");
    assertThat(rig.cli("doctor").out())
        .containsPattern("webhooks +warning .*stuck with 2 messages.*HTTP 429.*<b>slow");
    assertThat(rig.user("ada", "admin").get("/webhooks/1").body())
        .contains("&lt;b&gt;slow")
        .doesNotContain("<b>slow", "!".repeat(400));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "120|120",
        "0.4|1",
        "Tue, 01 Jan 2030 00:01:00 GMT|61",
        "Mon, 31 Dec 2029 00:00:00 GMT|0",
        "99999999999|86400",
        "-5|0",
        "soon|0"
      })
  void aPauseIsInSecondsOrADateAndADayAtMost(String header, long seconds) {
    assertThat(Reply.pauseOf(header, Instant.parse("2030-01-01T00:00:00Z"))).hasSeconds(seconds);
  }

  @Test
  void aReceiverThatIsGoneGetsNothingMore() {
    receiver.answer(410);
    rig.run("webhook add", receiver.url());
    rig.run("site add one");
    rig.run("site add two");
    rig.http();

    await().until(() -> rig.services.webhooks.get(Rig.ROOT, 1).hasEnded());
    rig.run("site add three");

    assertThat(rig.query("select state from $ns.webhook_delivery"))
        .containsExactly("skipped", "skipped");
    assertThat(receiver.requests).hasSize(1);
    assertThat(List.of(rig.run("webhook list"), rig.cli("doctor").out()))
        .allMatch(text -> text.contains("410 Gone"));
  }
}
