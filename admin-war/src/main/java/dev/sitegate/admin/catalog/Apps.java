package dev.sitegate.admin.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates, edits and removes apps. */
public final class Apps {
  private final CatalogStore store;

  public Apps(CatalogStore store) {
    this.store = store;
  }

  public Result create(Actor actor, String app, String description, @Nullable Schema schema) {
    actor.requireEverySite();
    return store.write(
        actor,
        draft -> {
          if (draft.hasApp(app)) {
            throw new InvalidInputException("id", "there is already an app " + app);
          }
          AppEdits.ensure(draft, app);
          change(draft, app, description, schema);
        });
  }

  /** Changes the parts that are not null. */
  public Result update(
      Actor actor,
      String id,
      @Nullable String description,
      @Nullable Schema schema,
      @Nullable Boolean isProtected) {
    actor.requireEverySite();
    return store.write(
        actor,
        draft -> {
          change(draft, draft.app(id).id(), description, schema);
          Protections.apply(draft, new Level(Scope.APP_WIDE, id), isProtected);
        });
  }

  /** Publishes a schema, and creates its app if need be. */
  public Result publish(Actor actor, Schema schema) {
    actor.requireEverySite();
    return store.write(actor, draft -> change(draft, schema.app(), null, schema));
  }

  private static void change(
      Draft draft, String id, @Nullable String description, @Nullable Schema schema) {
    if (schema != null) {
      String refused =
          schema.app().equals(id)
              ? AppEdits.publish(draft, schema)
              : "the schema is for " + schema.app() + ", not " + id;
      if (refused != null) {
        throw new InvalidInputException("schema", refused);
      }
      noteMisfits(draft, id);
    }
    if (description != null) {
      AppEdits.describe(draft, id, description);
    }
  }

  private static void noteMisfits(Draft draft, String id) {
    AppSettings settings = draft.settings(id);
    List<String> misfits = new ArrayList<>(settings.problems());
    draft
        .base()
        .forEachOwner(
            owner -> settings.decode(owner.scope(), owner.pair(id).values(), misfits::add));
    misfits.stream().limit(10).forEach(draft::note);
    if (misfits.size() > 10) {
      draft.note("In all, " + Text.count(misfits.size(), "stored value") + " no longer fit");
    }
  }

  public Result remove(Actor actor, String id) {
    actor.requireEverySite();
    return store.write(actor, draft -> AppEdits.remove(draft, id));
  }
}
