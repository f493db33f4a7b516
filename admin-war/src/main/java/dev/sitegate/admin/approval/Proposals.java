package dev.sitegate.admin.approval;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Rights;
import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.history.History;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeDescriber;
import dev.sitegate.admin.store.ChangeLog;
import dev.sitegate.admin.store.ChangeSummary;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.store.SecretFields;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.edit.Draft;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.store.ChangeRows;
import dev.sitegate.store.Sql;
import dev.sitegate.text.Text;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists, approves and rejects proposals. Somebody who is limited to some sites sees of them what
 * they would see in the history. A customer sees only their own.
 */
public final class Proposals {
  private static final String VISIBLE =
      " from $ns.proposal p where exists (select from $ns.proposal_change c where c.proposal = p.id"
          + " and "
          + History.VISIBLE
          + ") and coalesce(? = person || ' ' || author, true)";

  /** Who may approve, by {@code sitegate.admin.approvals}. */
  private enum Approvers {
    ANYBODY,
    PEOPLE
  }

  /** One entry that an open proposal would change. */
  public record Waiting(long proposal, Key key) {}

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

  private static final int MOST_WAITING = 1_000;

  private final CatalogStore store;
  private final AccessRecord record;
  private final Approvers approvers;

  public Proposals(CatalogStore store, AccessRecord record, Config config) {
    this.store = store;
    this.record = record;
    this.approvers =
        config.get(
            ConfigKey.ADMIN_APPROVALS,
            word -> Text.constant(Approvers.class, "a choice of approvers", word));
  }

  public boolean tokensApprove() {
    return approvers == Approvers.ANYBODY;
  }

  /** What {@link #VISIBLE} takes, and then these. */
  private static @Nullable Object[] visibleTo(Actor actor, @Nullable Object... more) {
    Set<String> sites = actor.grant().sites();
    // By the signature too, since a token with no holder is its maker's person.
    String own =
        actor.isCustomer()
            ? requireNonNull(actor.caller()).person() + " " + actor.signature()
            : null;
    return Stream.<@Nullable Object>concat(Stream.of(sites, sites, own), Arrays.stream(more))
        .toArray();
  }

  /**
   * What the open proposals would change of a site, a group or the whole app. With an app, only of
   * that.
   */
  public List<Waiting> waitingFor(Actor actor, Scope scope, String app) {
    return store
        .database()
        .list(
            row -> {
              long id = row.getLong(7);
              return ChangeRows.read(row, 1).map(change -> new Waiting(id, change.key()));
            },
            "select kind, site, app, name, null, null, proposal from $ns.proposal_change where"
                + " proposal in (select id"
                + VISIBLE
                + " and state = 'pending') and site = ? and (kind like 'group%') = ? and ? in ('',"
                + " app) order by proposal limit ?",
            visibleTo(actor, scope.id(), scope.isGroup(), app, MOST_WAITING))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * The latest that somebody has rejected or withdrawn, whose name holds the text, or one of their
   * tokens.
   */
  public List<Proposal> rejectedBy(Actor actor, String name, int limit) {
    return store
        .database()
        .list(
            Proposal::read,
            "select *"
                + VISIBLE
                + " and state = 'rejected' and "
                + History.byPerson("decided_by", "decided")
                + " order by decided desc limit ?",
            visibleTo(actor, name, name, limit))
        .stream()
        .map(proposal -> review(actor, proposal, new ChangeDescriber(key -> true)).proposal())
        .toList();
  }

  public int waiting(Actor actor) {
    return store
        .database()
        .first(
            row -> row.getInt(1),
            "select count(*)" + VISIBLE + " and state = 'pending'",
            visibleTo(actor))
        .orElseThrow();
  }

  /** The open ones first, and then the newest. */
  public ListPage<Review> list(Actor actor, boolean onlyOpen, int offset, int limit) {
    String chosen = VISIBLE + (onlyOpen ? " and state = 'pending'" : "");
    List<Proposal> page =
        store
            .database()
            .list(
                Proposal::read,
                "select *" + chosen + " order by state <> 'pending', id desc offset ? limit ?",
                visibleTo(actor, offset, limit));
    int total =
        store
            .database()
            .first(row -> row.getInt(1), "select count(*)" + chosen, visibleTo(actor))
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
    return store
        .database()
        .first(Proposal::read, "select *" + VISIBLE + " and id = ?", visibleTo(actor, id))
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
    Proposal proposal = stored.isOpen() ? today(actor, stored, all) : stored;
    if (!reachesAll(actor, all)) {
      Result trial = new Result(0, true, all, List.of(), store.read(), store.now());
      proposal =
          proposal.seenAs(
              trial.sitesReached(actor::sees),
              trial.pairsAffectedAt(trial.at(), actor::sees),
              words ->
                  store
                      .reasons()
                      .shownTo(actor.grant().sites(), ChangeLog.PROPOSALS, stored.id(), words));
    }
    return new Review(proposal, seen, describer);
  }

  private Proposal today(Actor actor, Proposal open, List<Change> all) {
    Draft draft = new Draft(store.read(), Map.of(), store.vault(), store.now());
    List<String> changed = Freshness.apply(store.database(), open, all, draft);
    if (!changed.isEmpty()) {
      return open.now(
          open.sitesReached(),
          open.pairsAffected(),
          reachesAll(actor, all) && !actor.isCustomer()
              ? changed
              : List.of("something that it touches"));
    }
    // Sites may have joined a group since.
    Result trial = new Result(0, true, all, List.of(), draft.base(), draft.now());
    return open.now(trial.sitesReached(), trial.pairsAffected(), List.of());
  }

  private static boolean reachesAll(Actor actor, List<Change> all) {
    return all.stream().allMatch(change -> actor.reaches(change.key().scope()));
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

  private void authorise(Actor actor, Proposal proposal, List<Change> changes) {
    if (proposal.isBy(actor)) {
      throw new Refusal(
          Refusal.Why.FORBIDDEN,
          "This proposal is your own, so somebody else must approve it. A token counts as the"
              + " person who holds it, or else made it");
    }
    if (makersOf(actor.name(), store.now()).stream().anyMatch(proposal::names)
        || (!tokensApprove()
            && makersOf(proposal.author(), proposal.at()).stream()
                .anyMatch(actor.name()::equalsIgnoreCase))) {
      throw new Refusal(
          Refusal.Why.FORBIDDEN,
          "Whoever made a token has seen its secret, and so cannot be its second person");
    }
    Rights.require(actor, changes);
  }

  /** Who made the token of this name, and who made that one's. Empty for a person. */
  private List<String> makersOf(String author, Instant at) {
    return !author.startsWith("token:")
        ? List.of()
        : store.database().list(row -> row.getString(1), "select $ns.makers_of(?, ?)", author, at);
  }

  private Proposal open(Actor actor, long id) {
    actor.requireWriter();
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
    Caller caller = actor.caller();
    if (!tokensApprove() && caller != null && caller.kind() != Caller.Kind.SIGN_IN) {
      throw new Refusal(
          Refusal.Why.FORBIDDEN,
          "No token approves here, since "
              + ConfigKey.ADMIN_APPROVALS
              + " is people; approve it in the admin's pages");
    }
    String remark = storable(comment);
    Actor both =
        new Actor(proposal.author() + ", approved by " + actor.signature(), actor.grant())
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
          List<String> changed = Freshness.apply(store.database(), proposal, changes, draft);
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

  /**
   * Its author may withdraw it. Anybody else needs the rights for its changes, the author's own
   * tokens too.
   */
  public void reject(Actor actor, long id, String comment) {
    Proposal proposal = open(actor, id);
    String remark = storable(comment);
    if (!proposal.isBy(actor) || !proposal.author().equals(actor.signature())) {
      Rights.require(actor, changesOf(id));
    }
    store.inTurn(sql -> decide(sql, actor, id, Proposal.State.REJECTED, remark));
    record.add(
        actor,
        AccessRecord.Event.PROPOSAL,
        (proposal.isBy(actor) ? "withdrew" : "rejected") + " proposal " + id);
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
            actor.signature(),
            comment,
            state == Proposal.State.APPROVED,
            id);
    if (decided == 0) {
      throw new Refusal(Refusal.Why.CONFLICT, "Somebody else has just decided on proposal " + id);
    }
    return true;
  }
}
