package dev.sitegate.admin.django;

import static java.util.stream.Collectors.joining;

import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.DocumentReader;
import dev.sitegate.edit.Draft;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.SchemaJson;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The schema of one app, put together from the fields that a dump shows. */
final class InferredSchema {
  private final String app;
  private final Map<String, Map<String, Map<String, Object>>> sections = new LinkedHashMap<>();

  InferredSchema(String app) {
    this.app = app;
  }

  /** Adds a field, unless it is there. Returns the declaration that stands. */
  Map<String, Object> add(String section, String name, Map<String, Object> declaration) {
    declaration.put("name", name);
    return sections
        .computeIfAbsent(section, none -> new LinkedHashMap<>())
        .computeIfAbsent(name, none -> declaration);
  }

  /** The type that suits a JSON value. */
  static String typeOf(@Nullable Object value) {
    if (value instanceof Long number) {
      return number == number.intValue() ? "integer" : "long";
    }
    if (value instanceof BigDecimal) {
      return "decimal";
    }
    if (value instanceof Map || value instanceof List) {
      return "json";
    }
    return value instanceof Boolean
        ? "boolean"
        : String.valueOf(value).contains("\n") ? "text" : "string";
  }

  /** Publishes it as version 0, so that any schema of the application's own replaces it. */
  void publish(Draft draft, JsonCursor place) {
    if (sections.isEmpty() || draft.app(app).hasSchema()) {
      return;
    }
    List<JsonObject> json =
        sections.entrySet().stream()
            .map(
                section ->
                    new JsonObject()
                        .with("name", section.getKey())
                        .with("fields", List.copyOf(section.getValue().values())))
            .toList();
    place.check(
        () ->
            AppEdits.publish(
                draft,
                JsonCursor.read(
                    new JsonObject().with("app", app).with("version", 0).with("sections", json),
                    SchemaJson::read)));
    draft.note(
        "The schema of "
            + app
            + " was made from the dump, with the settings "
            + sections.keySet().stream()
                .map(section -> app + "." + section + ".*")
                .collect(joining(", ")));
  }

  /**
   * Stores a value, if the schema that stands has a field of that name, as {@link #fieldFor} finds
   * it.
   */
  void store(Draft draft, String site, String section, String name, JsonCursor value) {
    Optional<Field> field = fieldFor(draft, section, name);
    if (field.isPresent()) {
      new DocumentReader(draft, true)
          .readValue(value, Scope.siteOrAppWide(site), field.get().path());
    } else {
      draft.note(
          "Not carried over: "
              + name
              + " of "
              + app
              + " for "
              + site
              + ", which the schema here does not have");
    }
  }

  /** The field of that name in that section, or in any other if neither side has the name twice. */
  private Optional<Field> fieldFor(Draft draft, String section, String name) {
    List<Field> named =
        draft.settings(app).schema().fields().values().stream()
            .filter(field -> field.path().name().equalsIgnoreCase(name))
            .toList();
    boolean unique =
        named.size() == 1
            && sections.values().stream().filter(fields -> fields.containsKey(name)).count() <= 1;
    return named.stream()
        .filter(field -> unique || field.path().section().equals(section))
        .findFirst();
  }

  /** Whether storing a Django default would keep a site's value from changing. */
  boolean needsDefault(Draft draft, String section, String name, Object given) {
    Field field = fieldFor(draft, section, name).orElse(null);
    try {
      return field != null
          && !draft
              .settings(app)
              .acceptStored(Scope.APP_WIDE, field, given)
              .equals(field.defaultValue());
    } catch (BadValueException misfit) {
      // Django's forms use the empty text for no default. Any other misfit is to be reported.
      return !"".equals(given);
    }
  }
}
