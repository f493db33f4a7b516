package dev.sitegate.admin.history;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Rights;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.merge.Merge;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeLog;
import dev.sitegate.admin.store.HeapBudget;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.Draft;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.StoredFile;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.store.ChangeRows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Undoes a revision, as a new change. It puts back the fields that the revision changed, and no
 * other.
 */
public final class Rollbacks {
  private final CatalogStore store;
  private final History history;

  private final HeapBudget heap;

  public Rollbacks(CatalogStore store, History history, HeapBudget heap) {
    this.heap = heap;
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
    try (HeapBudget.Share share = heap.open()) {
      share.reserve(ChangeLog.HISTORY.heapToReplay(store.database(), revision));
      return undoInMemory(actor, revision, force);
    }
  }

  private Result undoInMemory(Actor actor, long revision, boolean force) {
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

    // A restart has happened, and a link that was revoked stays so.
    List<Change> undoable =
        undoing.stream()
            .filter(
                change ->
                    !change.key().kind().has(Kind.Trait.EVENT)
                        && !(change.key().kind().has(Kind.Trait.REVOCABLE)
                            && change.after() != null))
            .toList();
    List<String> conflicts = new ArrayList<>();
    return store.rollBack(
        explained,
        draft -> {
          Merge merge = new Merge(draft, true);
          merge.apply(undoable, positionsAfter(revision, undoable, draft.base()));
          merge.obstacles().forEach(obstacle -> draft.note("Left as it is: " + obstacle));
          conflicts.addAll(merge.overlaps());
          conflicts.addAll(merge.obstacles());
          draft.changes().forEach(change -> checkRestored(draft, change));
        },
        draft -> {
          if (!conflicts.isEmpty() && !force) {
            throw new Refusal(
                Refusal.Why.CHANGED_SINCE,
                "Since revision "
                    + revision
                    + ", these have changed again: "
                    + Merge.listed(conflicts)
                    + ". Force the rollback to put back the revision's own fields all the same");
          }
        });
  }

  /**
   * Works back from the latest catalog, since a revision holds only the positions that it changed.
   */
  private Merge.Positions positionsAfter(long revision, List<Change> changes, Catalog latest) {
    Map<String, Map<String, Long>> positions = new HashMap<>();
    changes.stream()
        .map(Change::key)
        .filter(key -> key.kind() == Kind.SITE_GROUP)
        .forEach(
            key ->
                positions.computeIfAbsent(key.ownerId(), site -> Merge.positionsIn(latest, site)));
    Merge.Positions then = site -> requireNonNull(positions.get(site));
    store
        .database()
        .list(
            row -> ChangeRows.read(row, 1).orElseThrow(),
            """
            select distinct on (site, name) kind, site, app, name, before, after from $ns.change
            where site in (select unnest(?::text[])) and kind = 'site_group' and revision > ?
            order by site, name, revision
            """,
            positions.keySet(),
            revision)
        .forEach(
            later ->
                then.of(later.key().ownerId())
                    .compute(
                        later.key().name(), (group, now) -> Codec.POSITION.read(later.before())));
    return then;
  }

  /**
   * Refuses a file whose content has been pruned. A value that would not be served today is refused
   * too, unless its whole site or app is coming back.
   */
  private void checkRestored(Draft draft, Change change) {
    Key key = change.key();
    Map<String, ?> row = change.after();
    if (row != null && key.kind().isFile()) {
      store.content(StoredFile.fromRow(row).hash());
    } else if (row != null
        && key.kind().isValue()
        && draft.base().apps().containsKey(key.app())
        && (key.scope().isAppWide() || draft.base().owner(key.scope()) != null)) {
      AppSettings settings = draft.settings(key.app());
      if (settings.schema().fields().containsKey(key.name())) {
        settings
            .faultOf(key.scope(), key.name(), requireNonNull(Codec.VALUE.read(row)))
            .ifPresent(
                fault -> {
                  throw new Refusal(Refusal.Why.CONFLICT, key + " cannot be put back: " + fault);
                });
      }
    }
  }
}
