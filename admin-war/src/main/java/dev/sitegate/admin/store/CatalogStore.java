package dev.sitegate.admin.store;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.edit.Draft;
import dev.sitegate.live.Replica;
import dev.sitegate.live.Written;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Site;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.settings.UnknownSiteException;
import dev.sitegate.store.Author;
import dev.sitegate.store.Database;
import dev.sitegate.store.PostgresStore;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * The services' way to the store: the same replica and the same write path that applications use.
 */
public final class CatalogStore {
  private final Replica replica;

  public CatalogStore(Replica replica) {
    this.replica = replica;
  }

  /** The latest catalog. It asks the store each time, so admin replicas never disagree. */
  public Catalog read() {
    return replica.catchUp(replica.store()).catalog();
  }

  public Instant now() {
    return replica.clock().instant();
  }

  public Vault vault() {
    return replica.vault();
  }

  public Result write(Actor actor, Consumer<Draft> edit) {
    return write(replica.store()::commit, actor, false, edit);
  }

  public Result write(boolean quiet, Actor actor, Consumer<Draft> edit) {
    return write(replica.store()::commit, actor, quiet, edit);
  }

  /** A quiet write with more SQL in the same transaction. */
  public Result writeWith(Actor actor, Consumer<Draft> edit, Database.Work<?> more) {
    return write(
        (author, changes) -> new PostgresStore(database()).commit(author, changes, more),
        actor,
        true,
        edit);
  }

  private Result write(
      Replica.Committer committer, Actor actor, boolean quiet, Consumer<Draft> edit) {
    Author author = new Author(actor.name(), actor.reason());
    AtomicReference<Catalog> before = new AtomicReference<>();
    Consumer<Draft> checked =
        draft -> {
          before.set(draft.base());
          actor.precondition().accept(draft.base());
          edit.accept(draft);
        };
    read();
    if (actor.dryRun()) {
      Draft draft = replica.draft();
      checked.accept(draft);
      return new Result(
          draft.base().revision().number(),
          true,
          draft.changes(),
          draft.notes(),
          draft.base(),
          now());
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

  /** The database, for what only a PostgreSQL store has. */
  public Database database() {
    Database database = replica.store().database();
    if (database == null) {
      throw new ConfigException(
          "This needs a PostgreSQL store, but " + ConfigKey.STORE + " is " + replica.store());
    }
    return database;
  }

  public boolean hasDatabase() {
    return replica.store().database() != null;
  }

  /** A site that the actor may see. */
  public static Site site(Actor actor, Catalog catalog, String id) {
    Site site = actor.sees(id) ? catalog.site(id) : null;
    if (site == null) {
      throw new UnknownSiteException(id);
    }
    return site;
  }

  public static App app(Catalog catalog, String id) {
    App app = catalog.apps().get(id);
    if (app == null) {
      throw new UnknownAppException(id, catalog.apps().keySet());
    }
    return app;
  }
}
