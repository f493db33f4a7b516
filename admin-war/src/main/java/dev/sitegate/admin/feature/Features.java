package dev.sitegate.admin.feature;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.FeatureEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.FeatureDefinition;
import dev.sitegate.model.Names;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds, edits and removes features. Their statuses are set as an app's are. */
public final class Features {
  /** Within an app, the name of the feature that {@link #addReadOnly} makes. */
  public static final String WRITING = "writing";

  private static final List<String> WRITING_METHODS =
      List.of("POST", "PUT", "PATCH", "DELETE", "COPY", "MOVE", "MKCOL", "PROPPATCH");
  private static final List<String> USUAL_LOGINS =
      List.of("/login", "/logout", "/j_security_check");
  private static final Pattern LOGIN =
      Pattern.compile("(?i).*/(log|sign)[-_]?(in|on|out|off)(form)?(\\.\\w+|/\\*\\*)?");

  /**
   * What describes a feature. A part that is null stays as it is.
   *
   * @param design of its curtain on all sites. One that is empty takes the design away
   */
  public record Details(
      @Nullable List<String> paths,
      @Nullable List<String> except,
      @Nullable List<String> methods,
      @Nullable Status byDefault,
      @Nullable String description,
      @Nullable CurtainDesign design,
      @Nullable Boolean isProtected) {
    public static Details ofDesign(CurtainDesign design) {
      return new Details(null, null, null, null, null, design, null);
    }

    JsonObject definition() {
      return new JsonObject()
          .with("paths", paths)
          .with("except", except)
          .with("methods", methods)
          .with("default", Objects.toString(byDefault, null));
    }
  }

  private final CatalogStore store;
  private final LiveNodes nodes;

  public Features(CatalogStore store, LiveNodes nodes) {
    this.store = store;
    this.nodes = nodes;
  }

  /** The feature with this whole name. */
  public static App get(Catalog catalog, String id) {
    return CatalogStore.app(catalog, InvalidInputException.at("id", () -> Names.checkFeature(id)));
  }

  /** The paths that the live nodes have found in an app, as a feature's patterns. */
  public List<String> offeredPaths(Actor actor, String app) {
    return !store.hasDatabase()
        ? List.of()
        : nodes.list(actor).stream()
            .flatMap(node -> Stream.ofNullable(node.appPaths().get(app)))
            .flatMap(found -> found.paths().stream())
            .distinct()
            .sorted(String.CASE_INSENSITIVE_ORDER)
            .toList();
  }

  /** The paths that stay open in a read-only app: the usual ones of a login, and the app's own. */
  public List<String> logins(Actor actor, String app) {
    return Stream.concat(
            USUAL_LOGINS.stream(),
            offeredPaths(actor, app).stream().filter(LOGIN.asMatchPredicate()))
        .distinct()
        .toList();
  }

  /** Adds a feature, and in the same revision enables it for these sites and groups. */
  public Result add(Actor actor, String id, Details details, List<Scope> grants) {
    actor.requireEverySite();
    InvalidInputException.at("id", () -> Names.checkFeature(id));
    List<String> offered = offeredPaths(actor, Names.appOf(id));
    return store.write(
        actor,
        draft -> {
          draft.app(Names.appOf(id));
          String alike =
              draft.base().featuresOf(Names.appOf(id)).stream()
                  .map(App::id)
                  .filter(id::equalsIgnoreCase)
                  .findFirst()
                  .orElse(null);
          if (alike != null) {
            throw new InvalidInputException("id", "there is already a feature " + alike);
          }
          change(draft, id, null, details, offered);
          grants.forEach(scope -> StatusEdits.setStatus(draft, scope, id, Status.ENABLED));
          if (details.byDefault() == Status.ENABLED && !grants.isEmpty()) {
            draft.note(
                "It is enabled by default, so every other site has it too. To sell it, make the"
                    + " default disabled or curtained");
          }
        });
  }

  /**
   * Adds {@code app:writing}: all requests that write, except those to these paths. It is enabled
   * until somebody curtains it.
   */
  public Result addReadOnly(Actor actor, String app, List<String> logins) {
    return add(
        actor,
        app + ":" + WRITING,
        new Details(
            List.of("/**"),
            logins,
            WRITING_METHODS,
            Status.ENABLED,
            "Curtain it to make a site read-only",
            StartingPoint.READ_ONLY.design(),
            null),
        List.of());
  }

  public Result update(Actor actor, String id, Details details) {
    actor.requireEverySite();
    List<String> offered = offeredPaths(actor, Names.appOf(id));
    return store.write(
        actor,
        draft -> {
          App old = get(draft.base(), id);
          change(draft, id, old.isDefined() ? old.definition() : null, details, offered);
        });
  }

  private static void change(
      Draft draft,
      String id,
      @Nullable FeatureDefinition old,
      Details details,
      List<String> offered) {
    if (!draft.hasApp(id) || !details.definition().isEmpty()) {
      FeatureDefinition definition =
          JsonCursor.read(details.definition(), json -> FeatureDefinition.read(json, old));
      FeatureEdits.define(draft, id, definition);
      if (!definition.equals(old)) {
        PathNotes.of(Names.appOf(id), definition, offered).forEach(draft::note);
      }
    }
    if (details.description() != null) {
      AppEdits.describe(draft, id, details.description());
    }
    if (details.design() != null) {
      FeatureEdits.design(draft, id, details.design().toJson().isEmpty() ? null : details.design());
    }
    if (details.isProtected() != null) {
      StatusEdits.setProtected(draft, Scope.APP_WIDE, id, details.isProtected());
    }
  }

  public Result remove(Actor actor, String id) {
    actor.requireEverySite();
    return store.write(actor, draft -> AppEdits.remove(draft, get(draft.base(), id).id()));
  }
}
