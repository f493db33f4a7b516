package dev.sitegate.admin.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeLog;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.FileEdits;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Rows;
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
            ChangeLog.HISTORY.changesOf(store.database(), revision).stream()
                .map(Change::reversed)
                .toList());
    undoing.forEach(change -> authorise(actor, change));
    Actor explained =
        actor.because(
            "Rollback of revision "
                + revision
                + (actor.reason().isBlank() ? "" : ": " + actor.reason()));
    return store.rollBack(
        explained,
        draft -> {
          List<String> conflicts = new ArrayList<>();
          undoing.forEach(change -> apply(draft, change, conflicts));
          draft.changes().stream()
              .filter(change -> change.key().kind().isFile() && change.after() != null)
              .forEach(
                  change ->
                      store.content(StoredFile.fromRow(requireNonNull(change.after())).hash()));
          // What has gone since comes back by force, which may take more rights than the revision
          // did.
          draft.changes().forEach(change -> authorise(actor, change));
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

  private static void authorise(Actor actor, Change change) {
    if (change.key().kind() == Kind.ACTIVE_KEY) {
      throw new Refusal(
          Refusal.Why.CONFLICT,
          "A rotation of keys cannot be rolled back; add a new key and rotate again");
    }
    Replay.authorise(actor, change);
  }

  private static void apply(Draft draft, Change change, List<String> conflicts) {
    Key key = change.key();
    Map<String, ?> now = draft.row(key);
    Map<String, ?> wanted = change.after();
    if (key.kind() == Kind.RESTART || (key.kind() == Kind.PREVIEW && wanted != null)) {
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
      if (child.kind() != Kind.RESTART) {
        conflicts.add(child.toString());
      }
      draft.put(child, null);
    }
    draft.put(key, null);
  }

  private static void restore(Draft draft, Key key, Map<String, ?> row) {
    if (key.kind() == Kind.SITE && !draft.hasSite(key.site())) {
      SiteEdits.add(draft, key.site());
    } else if (key.kind() == Kind.GROUP && draft.row(key) == null) {
      GroupEdits.add(draft, key.ownerId());
    } else if (key.kind() == Kind.APP) {
      AppEdits.ensure(draft, key.app());
    } else if (key.kind().isPair()) {
      StatusEdits.schedule(draft, key.site(), key.app());
    }
    if (key.kind() == Kind.HOST) {
      SiteEdits.addHost(draft, key.site(), key.name());
    } else if (key.kind().isFile()) {
      FileEdits.restore(draft, key, StoredFile.fromRow(row));
    } else if (key.kind().isValue()) {
      restoreValue(draft, key, requireNonNull(Rows.stored(row)));
    } else {
      draft.put(key, row);
    }
  }

  /**
   * A value that would not be served today is refused, unless its whole site or app is coming back.
   */
  private static void restoreValue(Draft draft, Key key, Object stored) {
    boolean returning =
        !draft.base().apps().containsKey(key.app())
            || (!key.site().isEmpty() && draft.base().owner(key.site()) == null);
    AppSettings settings = draft.settings(key.app());
    if (!returning && settings.schema().fields().containsKey(key.name())) {
      settings.decode(
          key.site(),
          key.name(),
          stored,
          misfit -> {
            throw new IllegalArgumentException(misfit.replaceFirst(".*? not served: ", ""));
          });
    }
    ValueEdits.keep(draft, key, stored);
  }
}
