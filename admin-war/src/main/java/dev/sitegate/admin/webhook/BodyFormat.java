package dev.sitegate.admin.webhook;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sitegate.json.Json;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The body that a receiver takes. Each chat tool refuses, or silently drops, any other than its
 * own.
 */
public enum BodyFormat {
  /** All the data, as Standard Webhooks has it. */
  STANDARD,
  /** A bare text, which Mattermost and Google Chat take too. */
  SLACK,
  DISCORD,
  TEAMS;

  /** Six such lines stay within the 2,000 characters that Discord takes. */
  private static final int LONGEST_CHAT_LINE = 280;

  private static final int LONGEST_DISCORD = 2_000;

  private record Slack(String text) {}

  private record Discord(String content, @JsonProperty("allowed_mentions") Mentions mentions) {}

  private record Mentions(List<String> parse) {}

  private record Teams(String type, List<Attachment> attachments) {}

  private record Attachment(String contentType, Card content) {}

  private record Card(
      @JsonProperty("$schema") String schema, String type, String version, List<TextBlock> body) {}

  private record TextBlock(String type, String text, boolean wrap) {}

  public static BodyFormat parse(String word) {
    return Text.constant(BodyFormat.class, "a format", word);
  }

  String write(Message message) {
    List<String> lines = new ArrayList<>(message.lines().stream().map(this::inert).toList());
    Optional.ofNullable(message.data().url()).ifPresent(lines::add);
    String text = String.join("\n", lines);
    return Json.write(
        switch (this) {
          case STANDARD -> new Message.Whole(message.type(), message.at(), text, message.data());
          case SLACK -> new Slack(text);
          case DISCORD ->
              new Discord(Message.cut(text, LONGEST_DISCORD - 1), new Mentions(List.of()));
          case TEAMS ->
              new Teams(
                  "message",
                  List.of(new Attachment("application/vnd.microsoft.card.adaptive", card(lines))));
        });
  }

  /** A block for each line, since Teams drops a single line break. */
  private static Card card(List<String> lines) {
    return new Card(
        "http://adaptivecards.io/schemas/adaptive-card.json",
        "AdaptiveCard",
        "1.2",
        lines.stream().map(line -> new TextBlock("TextBlock", line, true)).toList());
  }

  /**
   * Chat tools read angle brackets and square ones as links, and an at sign as a call to everybody.
   * Discord and Teams would show an entity as it is written, so there a space without width breaks
   * the bracket.
   */
  private String inert(String line) {
    String text = Text.oneLine(line);
    String escaped =
        this == STANDARD || this == SLACK
            ? text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
            : text.replace("<", "<\u200b").replace("{{", "{\u200b{");
    String inert = escaped.replace("](", "]\u200b(").replaceAll("(?<!\\w)@", "@\u200b");
    return this == STANDARD ? inert : Message.cut(inert, LONGEST_CHAT_LINE);
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
