package dev.sitegate.admin.store;

import dev.sitegate.model.Change;
import dev.sitegate.model.Column;
import dev.sitegate.model.Key;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts changes into words, and hides secrets: also values from before their field became one. */
public final class ChangeDescriber {
  private final Predicate<Key> isSecret;

  public ChangeDescriber(Predicate<Key> isSecret) {
    this.isSecret = isSecret;
  }

  public ChangeSummary describe(Change change) {
    return new ChangeSummary(
        change.key(),
        side(change.key(), change.before(), change.after()),
        side(change.key(), change.after(), change.before()));
  }

  private @Nullable String side(
      Key key, @Nullable Map<String, ?> row, @Nullable Map<String, ?> other) {
    if (row == null) {
      return null;
    }
    boolean secret = key.kind().isValue() && (Column.SEALED.isSet(other) || isSecret.test(key));
    return secret ? "(secret)" : key.kind().codec().inWords(row, other);
  }
}
