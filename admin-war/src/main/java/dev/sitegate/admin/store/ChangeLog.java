package dev.sitegate.admin.store;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.store.ChangeRows;
import dev.sitegate.store.Database;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The two tables that record changes, the history and the proposals, which have the same columns.
 */
public enum ChangeLog {
  HISTORY("change", "revision"),
  PROPOSALS("proposal_change", "proposal");

  /** A row may have two values of 64 KiB. */
  private static final int ROWS_A_FETCH = 100;

  private static final int MOST_SHARED = 10_000;
  private static final int HEAP_A_CHANGE = 800;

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

  /** The first of some changes, and how many there are. */
  public record Beginning(List<Change> changes, int count) {}

  /** The beginning of those changes that {@code chosen} takes. It never holds the others. */
  public Beginning beginningOf(Database database, long of, Predicate<Key> chosen, int most) {
    List<Change> first = new ArrayList<>();
    AtomicInteger count = new AtomicInteger();
    visit(
        database,
        of,
        unknownKind -> {},
        change -> {
          if (chosen.test(change.key())) {
            first.add(change);
            if (count.incrementAndGet() % most == 0) {
              keepFirst(first, most);
            }
          }
        });
    keepFirst(first, most);
    return new Beginning(first, count.get());
  }

  private static void keepFirst(List<Change> changes, int most) {
    List<Change> ordered = Change.inSafeOrder(changes);
    changes.clear();
    changes.addAll(ordered.subList(0, Math.min(most, ordered.size())));
  }

  private List<Change> read(Database database, long of, Consumer<String> onUnknownKind) {
    List<Change> changes = new ArrayList<>();
    // Most rows of a large import are alike, and parsed rows are most of what a change takes.
    Map<Map<String, ?>, Map<String, ?>> known = new HashMap<>();
    UnaryOperator<@Nullable Map<String, ?>> shared =
        row ->
            row == null
                ? null
                : known.size() < MOST_SHARED
                    ? known.computeIfAbsent(row, same -> same)
                    : known.getOrDefault(row, row);
    visit(
        database,
        of,
        onUnknownKind,
        change ->
            changes.add(
                new Change(
                    change.key(), shared.apply(change.before()), shared.apply(change.after()))));
    return Change.inSafeOrder(changes);
  }

  /** About how much heap it takes to make or undo the changes. It reads none of them. */
  public long heapToReplay(Database database, long of) {
    return database
        .first(
            row -> row.getLong(1),
            "select ? * count(*) + 3 * coalesce(sum(length(concat(before, after))), 0) from "
                + table
                + " where "
                + number
                + " = ?",
            HEAP_A_CHANGE,
            of)
        .orElseThrow();
  }

  private void visit(
      Database database, long of, Consumer<String> onUnknownKind, Consumer<Change> visitor) {
    database.transaction(
        sql -> {
          sql.forEach(
              ROWS_A_FETCH,
              row -> {
                String kind = row.getString(1);
                ChangeRows.read(row, 1).ifPresentOrElse(visitor, () -> onUnknownKind.accept(kind));
              },
              "select kind, site, app, name, before, after from "
                  + table
                  + " where "
                  + number
                  + " = ? and before is distinct from after",
              of);
          return true;
        });
  }
}
