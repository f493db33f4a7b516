package dev.sitegate.settings.schema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.model.App;
import dev.sitegate.model.Group;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.model.SmallMap;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Hashed;
import dev.sitegate.settings.Origin;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.UnknownFieldException;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One app's schema joined with its pinned and app-wide values: all that its sites inherit. */
public final class AppSettings {
  /** Stands for a secret that is stored unencrypted, so that nothing holds on to its text. */
  private static final Sealed UNSEALED = new Sealed("");

  private final App app;
  private final Schema schema;
  private final Map<String, Field> fields;
  private final Map<String, Object> pins;
  private final Map<String, List<Choice>> offered;
  private final Map<String, Resolved> inherited;
  private final List<String> problems;

  /**
   * Few sites have the same groups, so their values are looked up rather than joined beforehand.
   */
  private final List<Group> groups;

  /** By group. All that are made {@link #within} some share it, from any thread. */
  private final Map<String, GroupValues> groupValues;

  /** One version of a group's values. */
  private static final class GroupValues {
    final SmallMap<Object> stored;
    final SmallMap<Object> decoded;

    GroupValues(SmallMap<Object> stored, SmallMap<Object> decoded) {
      this.stored = stored;
      this.decoded = decoded;
    }
  }

  /**
   * Joins what is stored for an app with what this node declares.
   *
   * @param declared this node's own schema; without one, the published one applies
   * @param pins pinned Java values by {@code section.field}
   */
  public AppSettings(App app, @Nullable Schema declared, Map<String, Object> pins) {
    this.app = app;
    this.problems = new ArrayList<>();
    this.groups = List.of();
    this.groupValues = new ConcurrentHashMap<>();
    this.offered = new HashMap<>();
    this.inherited = new HashMap<>();
    this.schema =
        SchemaJson.withAdopted(
            declared != null ? declared : published(app, problems::add),
            app.adopted(),
            problems::add);
    this.fields = schema.fields();
    this.pins = pins;
    app.choices()
        .forEach(
            (field, json) -> {
              try {
                offered.put(field, JsonCursor.read(json, Choice::readAll));
              } catch (InvalidInputException e) {
                problems.add(
                    "The choices of "
                        + app.id()
                        + "."
                        + field
                        + " cannot be read: "
                        + e.getMessage());
              }
            });
    Map<String, Object> stored = decode(Scope.APP_WIDE, app.values(), problems::add);
    fields.forEach(
        (name, field) -> {
          Origin origin =
              pins.containsKey(name)
                  ? Origin.PINNED
                  : stored.containsKey(name) ? Origin.APP : Origin.DEFAULT;
          inherited.put(
              name,
              new Resolved(
                  origin,
                  pins.getOrDefault(name, stored.getOrDefault(name, field.defaultValue()))));
        });
  }

  private AppSettings(AppSettings appWide, List<Group> groups) {
    this.groups = groups;
    this.groupValues = appWide.groupValues;
    this.problems = List.of();
    this.app = appWide.app;
    this.schema = appWide.schema;
    this.fields = appWide.fields;
    this.pins = appWide.pins;
    this.offered = appWide.offered;
    this.inherited = appWide.inherited;
  }

  /** What a site in these groups inherits. A group's value that cannot be served is passed over. */
  public AppSettings within(List<Group> ofSite) {
    return ofSite.isEmpty() ? this : new AppSettings(this, ofSite);
  }

  /** The groups that it is {@link #within}. */
  public List<Group> groups() {
    return groups;
  }

  /** A group's values that can be served, in their Java form. */
  @SuppressWarnings(
      "ReferenceEquality") // A group keeps the very map until one of these values changes.
  public SmallMap<Object> valuesOf(Group group) {
    SmallMap<Object> stored = group.pair(app.id()).values();
    if (stored.isEmpty()) {
      return stored;
    }
    GroupValues known = groupValues.get(group.id());
    if (known == null || known.stored != stored) {
      if (groupValues.size() > Limits.GROUPS) {
        groupValues.clear();
      }
      known = new GroupValues(stored, decode(group.scope(), stored, misfit -> {}));
      groupValues.put(group.id(), known);
    }
    return known.decoded;
  }

  /**
   * Whether this node's configuration gives the value at {@code section.field}, over all levels.
   */
  public boolean isPinned(String name) {
    return pins.containsKey(name);
  }

  /** The {@code section.field} names for which a group has a value. */
  public Set<String> fieldsOfGroups() {
    Set<String> names = new HashSet<>();
    groups.forEach(group -> names.addAll(valuesOf(group).keySet()));
    return names;
  }

  /** The settings of an app as the store has them, with nothing pinned. */
  public static AppSettings of(App app) {
    return new AppSettings(app, null, Map.of());
  }

  /**
   * The app's published schema, without adopted settings. An empty one if it has none that reads.
   */
  public static Schema published(App app, Consumer<String> report) {
    try {
      if (app.schema() != null) {
        Map<String, @Nullable Object> json = new HashMap<>(Json.members(app.schema()));
        json.put("app", app.id());
        return JsonCursor.read(json, SchemaJson::read);
      }
    } catch (InvalidInputException e) {
      report.accept("The stored schema of " + app.id() + " cannot be read: " + Text.cause(e));
    }
    return SchemaJson.empty(app.id());
  }

  public App app() {
    return app;
  }

  public Schema schema() {
    return schema;
  }

  /** What is wrong with the schema and the app-wide values. */
  public List<String> problems() {
    return problems;
  }

  /** The field at {@code section.field}. */
  public Field field(String name) {
    Field field = fields.get(name);
    if (field == null) {
      throw new UnknownFieldException(
          app.id() + "." + name, fields.values().stream().map(Field::toString).collect(toList()));
    }
    return field;
  }

  /** The choices of a field, declared or offered. Null if the application has yet to offer any. */
  public @Nullable List<Choice> choices(Field field) {
    return field.choices() != null ? field.choices() : offered.get(field.path().field());
  }

  /**
   * The Java form of a value that is about to be stored.
   *
   * @throws BadValueException with all that is wrong
   */
  public Object accept(Scope scope, Field field, Object given) {
    return field.accept(scope, given, requireNonNullElse(choices(field), List.of()));
  }

  /** Like {@link #accept}, but takes any choice while the application has yet to offer its own. */
  public Object acceptStored(Scope scope, Field field, Object given) {
    return field.accept(scope, given, choices(field));
  }

  /** The stored values that can be served, in their Java form. Each of the others is reported. */
  public SmallMap<Object> decode(Scope scope, SmallMap<Object> stored, Consumer<String> report) {
    SmallMap<Object> decoded = stored;
    for (int i = 0; i < stored.size(); i++) {
      Object value = decode(scope, stored.nameAt(i), stored.valueAt(i), report);
      if (!stored.valueAt(i).equals(value)) {
        decoded = decoded.with(stored.nameAt(i), value);
      }
    }
    return decoded;
  }

  /** One stored value in its Java form, or null after a report of why it cannot be served. */
  public @Nullable Object decode(Scope scope, String name, Object stored, Consumer<String> report) {
    return decodeOr(
        scope,
        name,
        stored,
        fault ->
            report.accept(
                Text.oneLine(
                    Key.value(scope, app.id(), name) + " is kept but not served: " + fault)));
  }

  /** Why a stored value cannot be served, if it cannot. */
  public Optional<String> faultOf(Scope scope, String name, Object stored) {
    List<String> faults = new ArrayList<>();
    decodeOr(scope, name, stored, faults::add);
    return faults.stream().map(Text::oneLine).findFirst();
  }

  private @Nullable Object decodeOr(
      Scope scope, String name, Object stored, Consumer<String> misfit) {
    Field field = fields.get(name);
    String fault;
    if (field == null) {
      fault =
          fields.isEmpty()
              ? "its app has no schema with settings here"
              : "the schema has no such field";
    } else if (field.isSecret() != (stored instanceof Sealed)) {
      fault =
          field.isSecret()
              ? "it is a secret but is stored unencrypted; run keys rotate, or in a file store set"
                  + " it again"
              : "it is stored encrypted but is no longer a secret; set it again";
    } else {
      try {
        return field.isSecret() ? stored : acceptStored(scope, field, stored);
      } catch (BadValueException e) {
        fault = e.errors().values().stream().flatMap(List::stream).collect(joining("; "));
      }
    }
    misfit.accept(fault);
    return field != null && field.isSecret() ? UNSEALED : null;
  }

  /** The value in force, given a site's own values as {@link #decode} returns them. */
  public Resolved resolve(Field field, Map<String, Object> own) {
    String name = field.path().field();
    if (!isPinned(name)) {
      Object value = own.get(name);
      if (value != null) {
        return new Resolved(Origin.SITE, value);
      }
      for (int i = 0; i < groups.size(); i++) {
        value = valuesOf(groups.get(i)).get(name);
        if (value != null) {
          return new Resolved(Origin.GROUP, value, groups.get(i).id());
        }
      }
    }
    return requireNonNull(inherited.get(name));
  }

  /**
   * The Java value, opened if it is a stored secret.
   *
   * @throws SecretException if it cannot be opened, or no longer fits its field
   */
  public @Nullable Object open(Scope scope, Field field, Resolved resolved, Vault vault) {
    Object held = resolved.held();
    if (!(held instanceof Sealed)) {
      return held;
    }
    Scope above = resolved.group().isEmpty() ? Scope.APP_WIDE : Scope.group(resolved.group());
    Key key =
        Key.value(resolved.origin() == Origin.SITE ? scope : above, app.id(), field.path().field());
    if (held.equals(UNSEALED)) {
      throw new SecretException(
          key
              + " is a secret but is stored unencrypted; run keys rotate, or in a file store set it"
              + " again");
    }
    String text = vault.open(key, (Sealed) held);
    try {
      return field.type() == Type.HASHED
          ? Hashed.fromOpened(text)
          : acceptStored(key.scope(), field, new Typed(text));
    } catch (IllegalArgumentException e) {
      throw new SecretException(
          key + " no longer fits its schema; set it again (" + Text.cause(e) + ")");
    }
  }

  /** The text that is sealed for a secret's Java value. */
  public static String textToSeal(Field field, Object value) {
    return value instanceof Hashed ? ((Hashed) value).toOpened() : field.type().toText(value);
  }
}
