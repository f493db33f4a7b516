package dev.sitegate.admin.merge;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.edit.Draft;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Column;
import dev.sitegate.model.Key;
import dev.sitegate.model.Revision;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;

/**
 * Brings a draft that was made outside the writers' turn up to the latest catalog. The outcome is
 * as if it had been committed first, and the changes that were made meanwhile after it.
 */
public final class Rebase {
  private Rebase() {}

  /**
   * Gives a draft on the base of {@code fresh}, which must be empty.
   *
   * @throws Refusal if the two do not go together
   */
  public static Draft onto(Draft fresh, Draft prepared) {
    if (fresh.base().revision().equals(prepared.base().revision())) {
      return prepared;
    }
    Set<String> obstacles = changedRules(prepared, fresh.base());
    Merge merge = new Merge(fresh, false);
    if (obstacles.isEmpty()) {
      fresh.contents().putAll(prepared.contents());
      merge.apply(prepared.changes(), site -> Merge.positionsIn(prepared.base(), site));
      obstacles = merge.obstacles();
    }
    if (!obstacles.isEmpty()) {
      throw new Refusal(
          Refusal.Why.CONFLICT,
          "While the document was being checked, these have changed: "
              + Merge.listed(obstacles)
              + ". Nothing was imported; try again");
    }
    prepared.notes().forEach(fresh::note);
    if (!merge.overlaps().isEmpty()) {
      fresh.note(
          "These were changed while the document was being checked, and keep that change: "
              + Merge.listed(merge.overlaps()));
    }
    return fresh;
  }

  /**
   * The schemas, choices and keys by which the draft's values were checked and sealed, if they are
   * others now.
   */
  private static Set<String> changedRules(Draft prepared, Catalog latest) {
    Set<String> changed = new LinkedHashSet<>();
    Set<String> apps = new HashSet<>();
    Catalog checkedBy = prepared.result(Revision.NONE);
    for (Change change : prepared.changes()) {
      Key key = change.key();
      if (key.kind().isValue() && change.after() != null) {
        if (Column.SEALED.isSet(change.after())
            && !latest.activeKeys().equals(checkedBy.activeKeys())) {
          changed.add("the keys");
        }
        if (apps.add(key.app())
            && !haveSameRules(key.app(), latest, prepared.base())
            && !haveSameRules(key.app(), latest, checkedBy)) {
          changed.add("the schema or the choices of " + key.app());
        }
      }
    }
    return changed;
  }

  private static boolean haveSameRules(String id, Catalog one, Catalog other) {
    App left = one.apps().getOrDefault(id, App.bare(id));
    App right = other.apps().getOrDefault(id, App.bare(id));
    return Objects.equals(left.schema(), right.schema())
        && left.adopted().equals(right.adopted())
        && left.choices().equals(right.choices());
  }
}
