package dev.sitegate.admin.webhook;

import dev.sitegate.admin.attention.Alerts;
import dev.sitegate.admin.resource.ChangeResource;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a receiver is told, in whichever {@link BodyFormat}.
 *
 * @param lines for people. They hold users' text as it was typed
 */
record Message(String type, Instant at, List<String> lines, Data data) {
  record Data(
      @Nullable Long revision,
      @Nullable Long proposal,
      @Nullable String author,
      @Nullable String reason,
      @Nullable String decidedBy,
      @Nullable String comment,
      @Nullable String url,
      int changeCount,
      List<ChangeResource> changes,
      @Nullable List<Alerts.Item> alerts) {}

  /** The standard body. */
  record Whole(String type, Instant timestamp, String text, Data data) {}

  /** So many characters of a text, and a mark if it had more. */
  static String cut(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most)) + "…";
  }
}
