package dev.sitegate.admin.store;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Rights;
import dev.sitegate.admin.merge.Rebase;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.edit.Draft;
import dev.sitegate.live.Auditor;
import dev.sitegate.live.Replica;
import dev.sitegate.live.Ticker;
import dev.sitegate.live.Written;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.settings.UnknownSiteException;
import dev.sitegate.store.Author;
import dev.sitegate.store.Database;
import dev.sitegate.store.PostgresStore;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Reads and writes the catalog for the admin's services, by the same replica that applications use.
 * Every write checks here that its actor has the {@link Rights} for its changes, that no live node
 * would misread them, and whether they must wait for approval.
 */
public final class CatalogStore {
  /** Nodes report every five seconds. One that has been silent for this long no longer counts. */
  public static final int LIVE_SECONDS = 30;

  private final Replica replica;
  private final CatchUps catchUps;
  private final Reasons reasons;

  public CatalogStore(Replica replica, Config config) {
    this.reasons = new Reasons(this, config);
    this.replica = replica;
    this.catchUps = new CatchUps(replica);
    if (hasDatabase()) {
      database().expectManyWriters();
    }
  }

  /** The latest catalog. It asks the store each time, so admin replicas never disagree. */
  public Catalog read() {
    return catchUps.latest();
  }

  /** An auditor of this store's view, which does all its work on the caller's thread. */
  public Auditor auditor(Duration poll, Consumer<List<String>> report) {
    return new Auditor(replica, poll, Ticker.SYSTEM, Runnable::run, report);
  }

  /** The catalog as it was last read. It does not ask the store. */
  public Catalog lastRead() {
    return replica.view().catalog();
  }

  /** The time by the store's own clock. */
  public Instant storeTime() {
    return hasDatabase() ? Closings.now(database()) : now();
  }

  public Instant now() {
    return replica.clock().instant();
  }

  public Reasons reasons() {
    return reasons;
  }

  public Vault vault() {
    return replica.vault();
  }

  /**
   * Makes a change.
   *
   * @throws Proposed if the change must wait for approval
   */
  public Result write(Actor actor, Consumer<Draft> edit) {
    return write(false, actor, edit);
  }

  public Result write(boolean quiet, Actor actor, Consumer<Draft> edit) {
    return writeOrPropose(
        quiet, actor, Replica.inPlace(edit), draft -> {}, HoldingCommitter.Edit.USUAL);
  }

  /**
   * Commits a draft that took long to make, and so was made before the writers' turn. What has been
   * changed since its base stays.
   *
   * @param begun what {@link #storeTime} gave before the draft was begun
   * @throws Rebase.Outdated if the draft must be made again
   */
  public Result writePrepared(boolean quiet, Actor actor, Draft prepared, Instant begun) {
    UnaryOperator<Draft> edit =
        fresh ->
            actor.dryRun()
                ? prepared
                : Rebase.onto(
                    fresh, prepared, hasDatabase() ? Closings.since(database(), begun) : Set.of());
    return writeOrPropose(quiet, actor, edit, draft -> {}, HoldingCommitter.Edit.USUAL);
  }

  /**
   * Like {@link #write(Actor, Consumer)}, for curtains. A protected level that is disabled is left
   * so, rather than hold back the others.
   */
  public Result curtain(Actor actor, Consumer<Draft> edit) {
    return writeOrPropose(
        false, actor, Replica.inPlace(edit), draft -> {}, HoldingCommitter.Edit.CURTAIN);
  }

  /**
   * Like {@link #write(Actor, Consumer)}, for an edit that may bring back what was protected.
   *
   * @param review may refuse the draft, once it is known that the actor has the rights for it
   */
  public Result rollBack(Actor actor, Consumer<Draft> edit, Consumer<Draft> review) {
    return writeOrPropose(
        false, actor, Replica.inPlace(edit), review, HoldingCommitter.Edit.ROLLBACK);
  }

  private Result writeOrPropose(
      boolean quiet,
      Actor actor,
      UnaryOperator<Draft> edit,
      Consumer<Draft> review,
      HoldingCommitter.Edit kind) {
    if (actor.caller() == null) {
      return write(replica.store()::commit, actor, quiet, edit, review);
    }
    HoldingCommitter committer = new HoldingCommitter(database(), actor);
    return write(
        committer, actor, quiet, edit, review.andThen(draft -> committer.review(draft, kind)));
  }

  /** A write with more SQL in the same transaction. No protection holds it back. */
  public Result writeWith(boolean quiet, Actor actor, Consumer<Draft> edit, Database.Work<?> more) {
    return write(
        (author, changes) -> postgres().commit(author, changes, more),
        actor,
        quiet,
        Replica.inPlace(edit),
        draft -> {});
  }

  private Result write(
      Replica.Committer committer,
      Actor actor,
      boolean quiet,
      UnaryOperator<Draft> edit,
      Consumer<Draft> review) {
    actor.requireWriter();
    Author author = new Author(actor.author(), actor.reason());
    AtomicReference<Catalog> before = new AtomicReference<>();
    UnaryOperator<Draft> checked =
        fresh -> {
          actor.precondition().accept(fresh.base());
          Draft draft = edit.apply(fresh);
          before.set(draft.base());
          Rights.require(actor, draft);
          FeatureLosses.note(draft);
          review.accept(draft);
          actor.expectation().accept(draft);
          if (hasDatabase()) {
            OlderNodes.refuseWhatTheyLack(database(), draft);
            Closings.note(database(), actor.dryRun() ? Set.of() : draft.closed());
          }
          return draft;
        };
    if (actor.dryRun()) {
      read();
      return Result.ofTrial(checked.apply(replica.draft()));
    }
    // The first load is long, and need not hold the turn. Any other read could let a later writer
    // pass.
    if (!replica.view().isLoaded()) {
      read();
    }
    Written written = replica.write(committer, quiet ? author.quietly() : author, checked);
    return new Result(
        written.revision(),
        false,
        written.changes(),
        written.notes(),
        requireNonNull(before.get()),
        now());
  }

  /** A transaction in the writers' turn, for work that must not overlap a change to the catalog. */
  public <T> T inTurn(Database.Work<T> work) {
    return database().inTurn(new Author("", ""), work);
  }

  /** The database, for what only a PostgreSQL store has. */
  public Database database() {
    return postgres().database();
  }

  public PostgresStore postgres() {
    if (replica.store() instanceof PostgresStore postgres) {
      return postgres;
    }
    throw new ConfigException(
        "This needs a PostgreSQL store, but " + ConfigKey.STORE + " is " + replica.store());
  }

  public boolean hasDatabase() {
    return replica.store() instanceof PostgresStore;
  }

  /** A site that the actor may see. */
  public static Site site(Actor actor, Catalog catalog, String id) {
    Site site = actor.sees(id) ? catalog.site(id) : null;
    if (site == null) {
      throw new UnknownSiteException(id);
    }
    return site;
  }

  /** A site or group that the actor may see. */
  public static Owner owner(Actor actor, Catalog catalog, Scope scope) {
    actor.requireSight(scope);
    Owner owner = catalog.owner(scope);
    if (owner == null) {
      throw new UnknownSiteException(scope);
    }
    return owner;
  }

  /** A site and then its groups, in its order, or a group alone. */
  public static List<Owner> withGroups(Catalog catalog, Owner owner) {
    return Stream.<Owner>concat(
            Stream.of(owner),
            owner instanceof Site site ? catalog.groupsOf(site).stream() : Stream.empty())
        .toList();
  }

  /** The bytes of a stored file. */
  public byte[] content(String hash) {
    byte[] content = replica.store().content(hash);
    if (content == null) {
      throw new Refusal(Refusal.Why.NOT_FOUND, "The store no longer has the content " + hash);
    }
    return content;
  }

  public static App app(Catalog catalog, String id) {
    App app = catalog.apps().get(id);
    if (app == null) {
      throw new UnknownAppException(id, catalog.apps().keySet());
    }
    return app;
  }
}
