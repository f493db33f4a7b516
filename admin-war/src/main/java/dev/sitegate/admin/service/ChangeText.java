package dev.sitegate.admin.service;

import static java.util.stream.Collectors.joining;

import dev.sitegate.model.Key;
import dev.sitegate.text.Json;
import dev.sitegate.text.Text;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change as people read it. It never holds a secret.
 *
 * @param before null if the entry was added
 * @param after null if it was removed
 */
public record ChangeText(Key key, @Nullable String before, @Nullable String after) {
  public Map<String, Object> toJson() {
    return Json.object(
        "what",
        key.toString(),
        "kind",
        key.kind().table(),
        "site",
        Json.unlessEmpty(key.site()),
        "app",
        Json.unlessEmpty(key.app()),
        "field",
        key.kind().isValue() ? key.name() : null,
        "before",
        before,
        "after",
        after);
  }

  @Override
  public String toString() {
    String sign = before == null ? "+ " : after == null ? "- " : "~ ";
    String values =
        Stream.of(before, after)
            .filter(text -> text != null && !text.isEmpty())
            .collect(joining(" -> "));
    return Text.oneLine(sign + key + (values.isEmpty() ? "" : ": " + values));
  }
}
