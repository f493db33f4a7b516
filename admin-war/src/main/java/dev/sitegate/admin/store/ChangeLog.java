package dev.sitegate.admin.store;

import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.store.ChangeRows;
import dev.sitegate.store.Database;
import java.util.ArrayList;
import java.util.List;

/** The two tables of changes, which have one shape. */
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

  /** All the changes of a revision or proposal, whoever may see them. */
  public List<Change> changesOf(Database database, long of) {
    List<Change> changes = new ArrayList<>();
    return database.transaction(
        sql -> {
          sql.forEach(
              row -> ChangeRows.read(row, 1).ifPresent(changes::add),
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
