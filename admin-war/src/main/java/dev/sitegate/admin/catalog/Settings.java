package dev.sitegate.admin.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Customers;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import dev.sitegate.json.Json;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.model.Site;
import dev.sitegate.model.SmallMap;
import dev.sitegate.secrets.Digests;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Origin;
import dev.sitegate.settings.SettingException;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.Resolved;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.settings.schema.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and changes the values of settings, for a site, a group or the whole app. */
public final class Settings {

  /** Each unknown name is held against all fields, and that in the writers' turn. */
  private static final int MOST_PROBLEMS = 100;

  private final CatalogStore store;

  public Settings(CatalogStore store) {
    this.store = store;
  }

  /** The settings of the app that the actor sees, in the schema's order. */
  public static List<SettingState> states(Actor actor, Catalog catalog, Scope scope, String app) {
    SmallMap<Object> stored = stored(actor, catalog, scope, app);
    AppSettings settings = inherited(catalog, scope, app);
    return settings.schema().fields().values().stream()
        .filter(field -> !actor.isCustomer() || field.isForCustomers())
        .map(field -> state(settings, scope, field, stored.get(field.path().field())))
        .map(state -> actor.isCustomer() ? state.withoutOrigin() : state)
        .toList();
  }

  /** The names of this level's values whose fields have left the schema. */
  public static List<String> orphans(Actor actor, Catalog catalog, Scope scope, String app) {
    Set<String> fields = AppSettings.of(CatalogStore.app(catalog, app)).schema().fields().keySet();
    return stored(actor, catalog, scope, app).keySet().stream()
        .filter(name -> !fields.contains(name) && !actor.isCustomer())
        .toList();
  }

  private static SmallMap<Object> stored(Actor actor, Catalog catalog, Scope scope, String app) {
    return scope.isAppWide()
        ? CatalogStore.app(catalog, app).values()
        : CatalogStore.owner(actor, catalog, scope).pair(app).values();
  }

  private static AppSettings inherited(Catalog catalog, Scope scope, String app) {
    return AppSettings.of(CatalogStore.app(catalog, app))
        .within(catalog.owner(scope) instanceof Site site ? catalog.groupsOf(site) : List.of());
  }

  private static SettingState state(
      AppSettings settings, Scope scope, Field field, @Nullable Object stored) {
    List<String> problems = new ArrayList<>();
    Resolved resolved = resolve(settings, scope, field, stored, problems::add);
    Object above =
        scope.isAppWide() ? field.defaultValue() : settings.resolve(field, Map.of()).held();
    boolean ofGroup = scope.isGroup() && resolved.origin() == Origin.SITE;
    boolean exposed = field.isSecret() && !(stored instanceof Sealed);
    String version =
        stored == null
            ? "none"
            : Digests.sha256(exposed ? "" : Json.write(Json.sorted(Codec.VALUE.write(stored))))
                .substring(0, 16);
    return new SettingState(
        field,
        ofGroup ? Origin.GROUP : resolved.origin(),
        ofGroup ? scope.id() : resolved.group(),
        field.isSecret() ? null : resolved.held(),
        resolved.held() != null,
        stored != null,
        SettingState.shown(field, above, above != null),
        String.join("; ", problems),
        version,
        requireNonNullElse(settings.choices(field), List.of()));
  }

  private static Resolved resolve(
      AppSettings settings,
      Scope scope,
      Field field,
      @Nullable Object stored,
      Consumer<String> report) {
    Object own =
        stored == null ? null : settings.decode(scope, field.path().field(), stored, report);
    return settings.resolve(
        field, own == null || scope.isAppWide() ? Map.of() : Map.of(field.path().field(), own));
  }

  /** One setting. */
  public SettingState get(Actor actor, Scope scope, SettingPath path) {
    Catalog catalog = store.read();
    AppSettings settings = inherited(catalog, scope, path.app());
    return state(
        settings,
        scope,
        settings.field(path.field()),
        stored(actor, catalog, scope, path.app()).get(path.field()));
  }

  /** The value in force with a secret opened, or null. Only the command line offers this. */
  public @Nullable Object reveal(Actor actor, Scope scope, SettingPath path) {
    actor.require(Role.ADMIN);
    Catalog catalog = store.read();
    AppSettings settings = inherited(catalog, scope, path.app());
    Field field = settings.field(path.field());
    if (field.type() == Type.HASHED) {
      throw new Refusal(Refusal.Why.CONFLICT, path + " is hashed, so nobody can read it back");
    }
    return settings.open(
        scope,
        field,
        resolve(
            settings,
            scope,
            field,
            stored(actor, catalog, scope, path.app()).get(path.field()),
            problem -> {}),
        store.vault());
  }

  /**
   * Sets values by {@code section.field} in one commit. Null resets one.
   *
   * @throws InvalidInputException with the errors of all of them, each placed at its name
   */
  public Result change(
      Actor actor, Scope scope, String app, Map<String, ? extends @Nullable Object> values) {
    actor.requireReach(scope);
    return store.write(
        actor,
        draft -> {
          stored(actor, draft.base(), scope, draft.app(app).id());
          values
              .keySet()
              .forEach(name -> Customers.requireField(actor, draft.settings(app).schema(), name));
          List<Problem> problems = new ArrayList<>();
          values.forEach(
              (name, value) -> {
                if (problems.size() >= MOST_PROBLEMS) {
                  return;
                } else if (name.matches(app + "\\.[^.]+\\.[^.]+")) {
                  problems.add(
                      new Problem(name, "leave the app out here, and write section.field"));
                  return;
                }
                try {
                  changeOne(draft, scope, SettingPath.parse(app + "." + name), value);
                } catch (BadValueException e) {
                  e.errors().values().stream()
                      .flatMap(List::stream)
                      .forEach(error -> problems.add(new Problem(name, error)));
                } catch (SettingException | SecretException e) {
                  problems.add(new Problem(name, String.valueOf(e.getMessage())));
                }
              });
          if (problems.size() >= MOST_PROBLEMS) {
            problems.add(new Problem("", "the list of problems stops here, at " + problems.size()));
          }
          if (!problems.isEmpty()) {
            throw new InvalidInputException("", problems);
          }
        });
  }

  /**
   * Sets one value, or with null resets it. It fails with the exceptions that application code
   * gets.
   */
  public Result changeOne(Actor actor, Scope scope, SettingPath path, @Nullable Object value) {
    actor.requireReach(scope);
    return store.write(actor, draft -> changeOne(draft, scope, path, value));
  }

  private static void changeOne(
      Draft draft, Scope scope, SettingPath path, @Nullable Object value) {
    if (value == null) {
      ValueEdits.reset(draft, scope, path);
    } else {
      ValueEdits.set(draft, scope, path, value);
    }
  }

  public Result resetAll(Actor actor, Scope scope, String app) {
    actor.requireReach(scope);
    return store.write(actor, draft -> ValueEdits.resetAll(draft, scope, app));
  }
}
