package dev.sitegate.admin.access;

import dev.sitegate.edit.Draft;
import dev.sitegate.files.FileType;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Right;
import dev.sitegate.text.Text;
import java.util.List;

/**
 * Says who may make which change to the catalog, by the {@link Right} that each kind of entry
 * declares. The write path asks this of every draft, however that was made: by hand, by a rollback
 * or by an approval.
 */
public final class Rights {
  private Rights() {}

  /** Refuses unless the actor may make all of the draft's changes. */
  public static void require(Actor actor, Draft draft) {
    if (actor.is(Role.ADMIN) && actor.seesEverySite()) {
      return;
    } else if (actor.isCustomer()) {
      draft.changes().forEach(change -> Customers.require(actor, draft, change));
      return;
    }
    for (Change change : draft.changes()) {
      // A clone may have its original's pages and scripts, which an admin has stored already.
      require(
          actor, change, draft.isCopy(change.key()) ? Right.EDITOR_OF_ALL_SITES : change.right());
    }
  }

  /** The same for recorded changes, to tell beforehand whether the actor could replay them. */
  public static void require(Actor actor, List<Change> changes) {
    changes.forEach(change -> require(actor, change, change.right()));
  }

  private static void require(Actor actor, Change change, Right right) {
    Key key = change.key();
    actor.require(Role.EDITOR);
    if (right == Right.EDITOR_OF_ALL_SITES || !actor.reaches(key.scope())) {
      actor.requireEverySite();
    }
    if (right == Right.ADMIN) {
      actor.require(Role.ADMIN);
    } else if (right == Right.BY_FILE_TYPE && !mayChangeFile(actor, key)) {
      throw new Refusal(
          Refusal.Why.FORBIDDEN,
          Text.quote(key.name())
              + " can run code, in a browser or on the server, so it needs the role admin; yours is"
              + " "
              + actor.grant().role());
    }
  }

  /** Whether the actor may store or remove this file. */
  public static boolean mayChangeFile(Actor actor, Key file) {
    FileType type = FileType.find(file.name());
    return actor.mayCustomise(file.scope())
        && (actor.is(Role.ADMIN) || (type != null && !type.kind().needsAdmin()));
  }
}
