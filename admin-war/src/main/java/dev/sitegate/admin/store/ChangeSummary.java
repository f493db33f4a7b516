package dev.sitegate.admin.store;

import static java.util.stream.Collectors.joining;

import dev.sitegate.model.Key;
import dev.sitegate.text.Text;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change as people read it. It never holds a secret.
 *
 * @param before null if the entry was added
 * @param after null if it was removed
 */
public record ChangeSummary(Key key, @Nullable String before, @Nullable String after) {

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
