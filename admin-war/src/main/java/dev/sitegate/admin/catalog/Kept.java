package dev.sitegate.admin.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.sitegate.edit.Draft;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Change;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Column;
import dev.sitegate.model.Group;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an import can leave as it is. A site, group or app that it adds or removes has nothing to
 * keep.
 */
public enum Kept {
  /** With their messages and windows. A site also stays in a group that is closed as a whole. */
  STATUSES,
  FILES;

  /** Reads a list with commas between its words. */
  public static Set<Kept> parse(List<String> lists) {
    return lists.stream()
        .flatMap(list -> Arrays.stream(list.split(",", -1)))
        .map(
            word ->
                InvalidInputException.at(
                    "keep", () -> Text.constant(Kept.class, "something to keep", word)))
        .collect(toSet());
  }

  /** Takes back what the draft has changed of it. */
  void restore(Draft draft) {
    for (Change change : draft.changes()) {
      Key key = change.key();
      Key owner = Key.level(key.scope(), key.scope().isAppWide() ? key.app() : "");
      boolean stays =
          draft.base().row(owner) != null
              && draft.row(owner) != null
              && (key.app().isEmpty()
                  || (draft.hasApp(key.app()) && draft.base().apps().containsKey(key.app())));
      if (stays && this == FILES && key.kind().isFile()) {
        draft.put(key, change.before());
      } else if (stays && this == STATUSES && key.equals(Key.level(key.scope(), key.app()))) {
        restoreStatus(draft, key, change.before());
      } else if (stays
          && this == STATUSES
          && key.kind() == Kind.SITE_GROUP
          && change.after() == null) {
        stayIfClosed(draft, key.ownerId(), requireNonNull(draft.base().groups().get(key.name())));
      }
    }
    if (this == STATUSES) {
      // They are about statuses that the document no longer sets.
      draft.notes().removeIf(note -> note.startsWith("A window "));
    }
  }

  private static void stayIfClosed(Draft draft, String site, Group group) {
    if (group.schedule().statusAt(draft.now().toEpochMilli()) == Status.ENABLED) {
      return;
    }
    if (!draft.groups().containsKey(group.id())) {
      group.keys().stream()
          .filter(key -> key.app().isEmpty() || draft.hasApp(key.app()))
          .forEach(key -> draft.put(key, draft.base().row(key)));
    }
    GroupEdits.join(draft, site, group.id());
  }

  private static void restoreStatus(Draft draft, Key level, @Nullable Map<String, ?> before) {
    if (before == null) {
      boolean hasValues = !draft.owner(level.scope()).pair(level.app()).values().isEmpty();
      draft.put(level, hasValues ? Codec.PAIR.write(Schedule.INHERITED) : null);
      return;
    }
    Map<String, Object> row = new HashMap<>(requireNonNullElse(draft.row(level), before));
    for (Column column : List.of(Column.STATUS, Column.INHERITS, Column.MESSAGE, Column.WINDOWS)) {
      row.compute(column.toString(), (name, imported) -> column.in(before));
    }
    draft.put(level, row);
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
