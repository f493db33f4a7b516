package dev.sitegate.admin.api;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonSource;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the JSON bodies of requests. */
final class Bodies {
  private Bodies() {}

  /**
   * Reads the body, which must be an object, and fails with all the problems that the reader notes.
   */
  static <T> T read(Exchange exchange, Function<JsonCursor, T> reader) throws IOException {
    return read(exchange.body(), reader);
  }

  static <T> T read(byte[] body, Function<JsonCursor, T> reader) {
    JsonSource source = JsonSource.of("The body", body);
    Object parsed;
    try {
      parsed = source.parse();
    } catch (InvalidInputException e) {
      throw new Refusal(Refusal.Why.MALFORMED, String.valueOf(e.getMessage()));
    }
    return source.read(parsed, json -> reader.apply(json.required()));
  }

  /** A member's text: null if it is left out, empty if it is null. */
  static @Nullable String text(JsonCursor json, String member) {
    return json.has(member) ? json.get(member).text("") : null;
  }

  static List<String> texts(JsonCursor list) {
    return list.items().stream().map(item -> item.required().text("")).toList();
  }

  /** The member {@code protected}; null if it is left out. */
  static @Nullable Boolean protection(JsonCursor json) {
    return json.has("protected") ? json.get("protected").flag(false) : null;
  }
}
