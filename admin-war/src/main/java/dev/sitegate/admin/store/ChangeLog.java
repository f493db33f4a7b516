package dev.sitegate.admin.store;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.store.ChangeRows;
import dev.sitegate.store.Database;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The two tables that record changes, the history and the proposals, which have the same columns.
 */
public enum ChangeLog {
  HISTORY("change", "revision"),
  PROPOSALS("proposal_change", "proposal");

  /** With its namespace. */
  public final String table;

  /** The column that says which revision or proposal a change is of. */
  public final String number;

  ChangeLog(String table, String number) {
    this.table = "$ns." + table;
    this.number = number;
  }

  /** A change as a row of this table. */
  public JsonObject row(long of, Change change) {
    Key key = change.key();
    return new JsonObject()
        .with(number, of)
        .with("kind", key.kind().table())
        .with("site", key.ownerId())
        .with("app", key.app())
        .with("name", key.name())
        .with("before", change.before())
        .with("after", change.after());
  }

  /**
   * The changes of a revision or proposal, whoever may see them. Those of a later version are left
   * out.
   */
  public List<Change> changesOf(Database database, long of) {
    return read(database, of, unknownKind -> {});
  }

  /**
   * The same, to be undone or made. Nobody can tell what an unknown kind takes, so that is refused.
   */
  public List<Change> changesToReplay(Database database, long of) {
    return read(
        database,
        of,
        unknownKind -> {
          throw new Refusal(
              Refusal.Why.CONFLICT,
              "The "
                  + number
                  + " "
                  + of
                  + " changes an entry of the kind "
                  + Text.quote(unknownKind)
                  + ", which this version does not know; use the admin of the version that made"
                  + " it");
        });
  }

  private List<Change> read(Database database, long of, Consumer<String> onUnknownKind) {
    List<Change> changes = new ArrayList<>();
    return database.transaction(
        sql -> {
          sql.forEach(
              row -> {
                String kind = row.getString(1);
                ChangeRows.read(row, 1)
                    .ifPresentOrElse(changes::add, () -> onUnknownKind.accept(kind));
              },
              "select kind, site, app, name, before, after from "
                  + table
                  + " where "
                  + number
                  + " = ? and before is distinct from after",
              of);
          return Change.inSafeOrder(changes);
        });
  }
}
