package dev.sitegate.admin.approval;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Rights;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.history.History;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeDescriber;
import dev.sitegate.admin.store.ChangeLog;
import dev.sitegate.admin.store.ChangeSummary;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.store.SecretFields;
import dev.sitegate.edit.Draft;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Change;
import dev.sitegate.store.Sql;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Lists, approves and rejects proposals. Somebody who is limited to some sites sees of them what
 * they would see in the history.
 */
public final class Proposals {
  private static final String VISIBLE =
      " from $ns.proposal p where exists (select from $ns.proposal_change c where c.proposal = p.id"
          + " and "
          + History.VISIBLE
          + ")";

  /** How many of its changes a proposal has in a list. */
  public static final int CHANGES_LISTED = 5;

  /**
   * A proposal, with the changes that the actor sees.
   *
   * @param changes in a list of proposals, only the first few
   */
  public record Review(
      Proposal proposal, List<Change> changes, int changeCount, ChangeDescriber describer) {
    Review(Proposal proposal, List<Change> changes, ChangeDescriber describer) {
      this(proposal, changes, changes.size(), describer);
    }

    Review shortened() {
      return new Review(
          proposal, changes.stream().limit(CHANGES_LISTED).toList(), changeCount, describer);
    }

    public List<ChangeSummary> described(int offset, int limit) {
      return changes.stream().skip(offset).limit(limit).map(describer::describe).toList();
    }
  }

  private final CatalogStore store;

  public Proposals(CatalogStore store) {
    this.store = store;
  }

  public int waiting(Actor actor) {
    Set<String> sites = actor.grant().sites();
    return store
        .database()
        .first(
            row -> row.getInt(1),
            "select count(*)" + VISIBLE + " and state = 'pending'",
            sites,
            sites)
        .orElseThrow();
  }

  /** The open ones first, and then the newest. */
  public ListPage<Review> list(Actor actor, boolean onlyOpen, int offset, int limit) {
    Set<String> sites = actor.grant().sites();
    String chosen = VISIBLE + (onlyOpen ? " and state = 'pending'" : "");
    List<Proposal> page =
        store
            .database()
            .list(
                Proposal::read,
                "select *" + chosen + " order by state <> 'pending', id desc offset ? limit ?",
                sites,
                sites,
                offset,
                limit);
    int total =
        store
            .database()
            .first(row -> row.getInt(1), "select count(*)" + chosen, sites, sites)
            .orElseThrow();
    ChangeDescriber describer = describer();
    return new ListPage<>(
        page.stream().map(proposal -> review(actor, proposal, describer).shortened()).toList(),
        offset,
        limit,
        total);
  }

  public Review get(Actor actor, long id) {
    return review(actor, stored(actor, id), describer());
  }

  private ChangeDescriber describer() {
    return new ChangeDescriber(new SecretFields(store.read()).nowOrFormerly(store.database()));
  }

  private Proposal stored(Actor actor, long id) {
    Set<String> sites = actor.grant().sites();
    return store
        .database()
        .first(Proposal::read, "select *" + VISIBLE + " and id = ?", sites, sites, id)
        .orElseThrow(() -> new Refusal(Refusal.Why.NOT_FOUND, "There is no proposal " + id));
  }

  private List<Change> changesOf(long id) {
    return ChangeLog.PROPOSALS.changesOf(store.database(), id);
  }

  private List<Change> changesToReplay(long id) {
    return ChangeLog.PROPOSALS.changesToReplay(store.database(), id);
  }

  private Review review(Actor actor, Proposal stored, ChangeDescriber describer) {
    List<Change> all = changesOf(stored.id());
    List<Change> seen = all.stream().filter(change -> actor.sees(change.key().scope())).toList();
    if (!stored.isOpen()) {
      return new Review(stored, seen, describer);
    }
    Draft draft = new Draft(store.read(), Map.of(), store.vault(), store.now());
    List<String> changed = Freshness.apply(store.database(), stored.id(), all, draft);
    if (!changed.isEmpty()) {
      return new Review(
          stored.now(stored.sitesReached(), stored.pairsAffected(), shownTo(actor, all, changed)),
          seen,
          describer);
    }
    // Sites may have joined a group since.
    Result trial = new Result(0, true, all, List.of(), draft.base(), draft.now());
    return new Review(
        stored.now(trial.sitesReached(), trial.pairsAffected(), List.of()), seen, describer);
  }

  private static List<String> shownTo(Actor actor, List<Change> all, List<String> changed) {
    return all.stream().allMatch(change -> actor.reaches(change.key().scope()))
        ? changed
        : List.of("something that it touches");
  }

  /** Why the actor may not approve it, if they may not. */
  public Optional<String> whyNot(Actor actor, Proposal proposal) {
    try {
      authorise(actor, proposal, changesToReplay(proposal.id()));
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.ofNullable(refusal.getMessage());
    }
  }

  private static void authorise(Actor actor, Proposal proposal, List<Change> changes) {
    if (proposal.isBy(actor)) {
      throw new Refusal(
          Refusal.Why.FORBIDDEN,
          "This proposal is your own, so somebody else must approve it. A token counts as the"
              + " person who made it");
    }
    Rights.require(actor, changes);
  }

  private Proposal open(Actor actor, long id) {
    actor.require(Role.EDITOR);
    Proposal proposal = stored(actor, id);
    if (!proposal.isOpen()) {
      throw new Refusal(
          Refusal.Why.CONFLICT,
          "Proposal "
              + id
              + " has been "
              + proposal.state()
              + " already, by "
              + proposal.decidedBy());
    }
    return proposal;
  }

  /** Makes exactly the proposal's changes, as one revision in both names. */
  public Result approve(Actor actor, long id, String comment) {
    Proposal proposal = open(actor, id);
    String remark = storable(comment);
    Actor both =
        new Actor(proposal.author() + ", approved by " + signature(actor), actor.grant())
            .trying(actor.dryRun())
            .because(proposal.reason().isEmpty() ? "Proposal " + id : proposal.reason());
    return store.writeWith(
        proposal.quiet(),
        both,
        draft -> {
          // Read in the writers' turn, since a rotation reseals them and another approval closes
          // it.
          List<Change> changes = changesToReplay(open(actor, id).id());
          authorise(actor, proposal, changes);
          List<String> changed = Freshness.apply(store.database(), id, changes, draft);
          if (!changed.isEmpty()) {
            throw new Refusal(
                Refusal.Why.CONFLICT,
                Text.oneLine(
                    "Proposal "
                        + id
                        + " is stale, since these have changed: "
                        + String.join(", ", changed)
                        + ". Reject it, and make the change anew"));
          }
        },
        sql -> decide(sql, actor, id, Proposal.State.APPROVED, remark));
  }

  /** Its author may reject it too, which withdraws it. */
  public void reject(Actor actor, long id, String comment) {
    Proposal proposal = open(actor, id);
    String remark = storable(comment);
    if (!proposal.isBy(actor)) {
      authorise(actor, proposal, changesOf(id));
    }
    store.inTurn(sql -> decide(sql, actor, id, Proposal.State.REJECTED, remark));
  }

  private static String signature(Actor actor) {
    Caller caller = actor.caller();
    return caller == null ? actor.name() : caller.signature(actor.name());
  }

  private static String storable(String comment) {
    return InvalidInputException.at("comment", () -> Limits.storable(comment.strip()));
  }

  private static boolean decide(Sql sql, Actor actor, long id, Proposal.State state, String comment)
      throws SQLException {
    int decided =
        sql.execute(
            "update $ns.proposal set state = ?, decided = now(), decided_by = ?, comment = ?,"
                + " revision = (select revision from $ns.installation where ?) where id = ? and"
                + " state = 'pending'",
            state.toString(),
            signature(actor),
            comment,
            state == Proposal.State.APPROVED,
            id);
    if (decided == 0) {
      throw new Refusal(Refusal.Why.CONFLICT, "Somebody else has just decided on proposal " + id);
    }
    return true;
  }
}
