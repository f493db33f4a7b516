package dev.sitegate.admin.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Rights;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeLog;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.model.Change;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.StoredFile;
import dev.sitegate.model.Window;
import dev.sitegate.settings.schema.AppSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Undoes a revision, as a new change. Later changes to other things stay. */
public final class Rollbacks {
  private final CatalogStore store;
  private final History history;

  public Rollbacks(CatalogStore store, History history) {
    this.store = store;
    this.history = history;
  }

  /**
   * Puts back what a revision replaced.
   *
   * @param force whether to overwrite what has been changed again since
   */
  public Result undo(Actor actor, long revision, boolean force) {
    actor.require(Role.EDITOR);
    history.get(actor, revision, 0, 1);
    List<Change> undoing =
        Change.inSafeOrder(
            ChangeLog.HISTORY.changesToReplay(store.database(), revision).stream()
                .map(Change::reversed)
                .toList());
    if (undoing.stream().anyMatch(change -> change.key().kind() == Kind.ACTIVE_KEY)) {
      throw new Refusal(
          Refusal.Why.CONFLICT,
          "A rotation of keys cannot be rolled back; add a new key and rotate again");
    }
    // Also for those of its changes that have been undone since, and so would not be in the draft.
    Rights.require(actor, undoing);
    Actor explained =
        actor.because(
            "Rollback of revision "
                + revision
                + (actor.reason().isBlank() ? "" : ": " + actor.reason()));
    List<String> conflicts = new ArrayList<>();
    return store.rollBack(
        explained,
        draft -> {
          undoing.forEach(change -> apply(draft, change, conflicts));
          draft.changes().stream()
              .filter(change -> change.key().kind().isFile() && change.after() != null)
              .forEach(
                  change ->
                      store.content(StoredFile.fromRow(requireNonNull(change.after())).hash()));
        },
        draft -> {
          if (!conflicts.isEmpty() && !force) {
            throw new Refusal(
                Refusal.Why.CHANGED_SINCE,
                "Since revision "
                    + revision
                    + ", these have changed again: "
                    + conflicts.stream().limit(10).collect(joining(", "))
                    + (conflicts.size() > 10 ? " and more" : "")
                    + ". Force the rollback to overwrite them");
          }
        });
  }

  private static void apply(Draft draft, Change change, List<String> conflicts) {
    Key key = change.key();
    Map<String, ?> now = draft.row(key);
    Map<String, ?> wanted = change.after();
    if (key.kind().has(Kind.Trait.EVENT)
        || (key.kind().has(Kind.Trait.REVOCABLE) && wanted != null)) {
      // A restart has happened, and a link that was revoked stays so.
      return;
    }
    Set<String> columns = differing(change.before(), wanted);
    if (columns.contains("status") || columns.contains("inherits")) {
      columns.addAll(List.of("status", "inherits"));
    }
    if (differing(now, wanted).isEmpty()) {
      return;
    }
    if (!Collections.disjoint(differing(now, change.before()), columns)) {
      conflicts.add(key.toString());
    }
    if (wanted == null) {
      remove(draft, key, conflicts);
      return;
    }
    String obstacle = Replay.obstacle(draft, key);
    if (obstacle != null) {
      conflicts.add(key + " (" + obstacle + ")");
      draft.note(key + " was left out: " + obstacle);
      return;
    }
    Map<String, @Nullable Object> row =
        new HashMap<>(now == null || key.kind().isValue() ? wanted : now);
    columns.forEach(column -> row.put(column, wanted.get(column)));
    try {
      restore(draft, key, row);
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Why.CONFLICT, key + " cannot be put back: " + e.getMessage());
    }
  }

  /** The columns in which two rows differ. The empty name stands for one of them being absent. */
  private static Set<String> differing(
      @Nullable Map<String, ?> one, @Nullable Map<String, ?> other) {
    Map<String, ?> left = one == null ? Map.of() : one;
    Map<String, ?> right = other == null ? Map.of() : other;
    Set<String> columns =
        Stream.concat(left.keySet().stream(), right.keySet().stream())
            .filter(column -> !Objects.equals(comparable(left, column), comparable(right, column)))
            .collect(Collectors.toCollection(HashSet::new));
    if ((one == null) != (other == null)) {
      columns.add("");
    }
    return columns;
  }

  /** Plain SQL may have spelled a window's times in another way than we do. */
  private static @Nullable Object comparable(Map<String, ?> row, String column) {
    return column.equals("windows") ? Window.readStored(row.get(column)) : row.get(column);
  }

  /** What has been added to the entry since would go with it, which is a conflict too. */
  private static void remove(Draft draft, Key key, List<String> conflicts) {
    for (Key child : Replay.children(draft, key)) {
      if (!child.kind().has(Kind.Trait.EVENT)) {
        conflicts.add(child.toString());
      }
      draft.put(child, null);
    }
    draft.put(key, null);
  }

  private static void restore(Draft draft, Key key, Map<String, ?> row) {
    Replay.makeRoom(draft, key, row);
    if (key.kind().isValue()) {
      restoreValue(draft, key, requireNonNull(Codec.VALUE.read(row)));
    } else if (key.kind() != Kind.HOST) {
      // A host is there by now, and in our spelling, which that of plain SQL need not be.
      draft.put(key, row);
    }
  }

  /**
   * A value that would not be served today is refused, unless its whole site or app is coming back.
   */
  private static void restoreValue(Draft draft, Key key, Object stored) {
    boolean returning =
        !draft.base().apps().containsKey(key.app())
            || (!key.scope().isAppWide() && draft.base().owner(key.scope()) == null);
    AppSettings settings = draft.settings(key.app());
    if (!returning && settings.schema().fields().containsKey(key.name())) {
      settings
          .faultOf(key.scope(), key.name(), stored)
          .ifPresent(
              fault -> {
                throw new IllegalArgumentException(fault);
              });
    }
    ValueEdits.keep(draft, key, stored);
  }
}
