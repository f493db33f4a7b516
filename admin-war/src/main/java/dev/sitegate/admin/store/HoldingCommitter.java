package dev.sitegate.admin.store;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.edit.Draft;
import dev.sitegate.live.Replica;
import dev.sitegate.model.Change;
import dev.sitegate.model.Revision;
import dev.sitegate.store.Author;
import dev.sitegate.store.Database;
import dev.sitegate.store.FileContents;
import dev.sitegate.store.JsonRows;
import dev.sitegate.store.PostgresStore;
import dev.sitegate.store.Source;
import dev.sitegate.store.Sql;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Commits one edit from the pages or the API, or stores it as a proposal. Either happens in the
 * writers' turn, so no protection or rotation comes between.
 */
final class HoldingCommitter implements Replica.Committer {

  /** The kinds of edit that protection treats differently. */
  enum Edit {
    USUAL,
    /** What must wait is left out, if anything else is left. */
    CURTAIN,
    /** It also waits if it brings back what was protected. */
    ROLLBACK
  }

  private final Database database;
  private final Actor actor;
  private @Nullable Result held;
  private long proposal;

  HoldingCommitter(Database database, Actor actor) {
    this.database = database;
    this.actor = actor;
  }

  /** Sees the finished draft, before the commit. */
  void review(Draft draft, Edit edit) {
    List<Change> waiting = Protection.held(draft);
    if (waiting.isEmpty() && !(edit == Edit.ROLLBACK && Protection.isRestoredBy(draft))) {
      return;
    } else if (edit == Edit.CURTAIN && waiting.size() < draft.changes().size()) {
      waiting.forEach(change -> draft.put(change.key(), change.before()));
      draft.note(
          "Left out, since curtaining what is disabled takes approval: "
              + waiting.get(0).key()
              + (waiting.size() > 1 ? " and " + Text.count(waiting.size() - 1, "other") : ""));
      return;
    }
    held = Result.ofTrial(draft);
    draft.note(Proposed.NOTE);
  }

  @Override
  public @Nullable Revision commit(Author author, Function<Source, List<Change>> edit) {
    Revision revision =
        new PostgresStore(database)
            .commit(
                author,
                edit.andThen(changes -> held == null ? changes : List.of()),
                sql -> held != null && propose(sql, author, held));
    if (held != null) {
      throw new Proposed(proposal, "");
    }
    return revision;
  }

  private boolean propose(Sql sql, Author author, Result result) throws SQLException {
    proposal =
        sql.first(
                row -> row.getLong(1),
                "insert into $ns.proposal (author, person, reason, quiet, base, sites_reached,"
                    + " pairs_affected) values (?, ?, ?, ?, ?, ?, ?) returning id",
                actor.signature(),
                requireNonNull(actor.caller()).person(),
                author.reason(),
                author.isQuiet(),
                result.revision(),
                result.sitesReached(),
                result.pairsAffected())
            .orElseThrow();
    FileContents.write(sql, result.changes());
    JsonRows rows =
        new JsonRows(
            sql,
            "insert into $ns.proposal_change select * from"
                + " jsonb_populate_recordset(null::$ns.proposal_change, ?::jsonb)");
    for (Change change : result.changes()) {
      rows.add(ChangeLog.PROPOSALS.row(proposal, change));
    }
    rows.flush();
    return true;
  }
}
