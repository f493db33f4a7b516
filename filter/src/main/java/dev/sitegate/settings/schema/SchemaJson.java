package dev.sitegate.settings.schema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.App;
import dev.sitegate.model.Names;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Schema;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads and writes schemas. */
public final class SchemaJson {
  private SchemaJson() {}

  /** Reads a schema, noting all that is wrong with it. */
  public static Schema read(JsonCursor json) {
    json.required().object("app", "label", "help", "version", "sections", "features");
    String app = name(json.get("app"), "app");
    int version = json.get("version").integer(1);
    if (version < 0) {
      json.get("version").problem("must not be negative");
    }
    if (Json.items(json.get("sections").value()).stream()
            .mapToInt(section -> Json.items(Json.members(section).get("fields")).size())
            .sum()
        > Limits.FIELDS) {
      json.get("sections").problem("has more than the limit of 1,000 fields an app");
      return new Schema(new Caption(app, json), version, List.of(), Map.of());
    }
    Map<String, Section> sections = new LinkedHashMap<>();
    Set<String> injected = new HashSet<>();
    for (JsonCursor item : json.get("sections").items()) {
      String name =
          name(item.object("name", "label", "help", "order", "fields").get("name"), "section");
      List<Field> fields = fields(item.get("fields"), app + "." + name + ".", injected);
      if (sections.put(name, new Section(new Caption(name, item), fields)) != null) {
        item.get("name").problem("duplicate section " + app + "." + name);
      }
    }
    return new Schema(
        new Caption(app, json),
        version,
        new ArrayList<>(sections.values()),
        features(json.get("features"), app));
  }

  private static Map<String, DeclaredFeature> features(JsonCursor list, String app) {
    Map<String, DeclaredFeature> features = new LinkedHashMap<>();
    for (JsonCursor item : list.items()) {
      String id = app + ":" + name(item.get("name"), "feature");
      if (features.put(id, new DeclaredFeature(id, item)) != null) {
        item.get("name").problem("duplicate feature " + id);
      }
    }
    return features;
  }

  private static List<Field> fields(JsonCursor list, String prefix, Set<String> injected) {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (JsonCursor item : list.items()) {
      String name = name(item.get("name"), "field");
      Field field = FieldJson.read(SettingPath.parse(prefix + name), item);
      if (field == null) {
        continue;
      }
      if (fields.put(name, field) != null) {
        item.get("name").problem("duplicate field " + field);
      }
      List<Choice> choices = field.choices();
      if (field.type().hasChoices() && choices != null && choices.isEmpty()) {
        item.problem(field + " needs choices: a list, or \"application\"");
      }
      field.injections().stream()
          .filter(injection -> !injected.add(injection.toString()))
          .forEach(
              injection ->
                  item.get("inject")
                      .problem(field + " binds " + injection + ", which is bound already"));
    }
    return new ArrayList<>(fields.values());
  }

  /** A bad name is noted and a stand-in returned, so that the rest can still be checked. */
  private static String name(JsonCursor json, String what) {
    String name = json.required().parse(text -> Names.check(what, text.strip()));
    return name != null ? name : "unnamed-" + what + "-" + json.place().replaceAll("\\D", "");
  }

  /**
   * The schema with a last section of adopted settings. Where it has that section itself, its own
   * wins.
   */
  static Schema withAdopted(Schema schema, Map<String, Object> adopted, Consumer<String> report) {
    if (adopted.isEmpty()) {
      return schema;
    }
    List<Section> sections = new ArrayList<>(schema.sections());
    Map<String, Field> fields = new TreeMap<>();
    adopted.forEach(
        (name, json) -> {
          try {
            fields.put(
                name,
                requireNonNull(
                    JsonCursor.read(
                        json,
                        cursor ->
                            FieldJson.read(
                                SettingPath.parse(schema.app() + "." + App.ADOPTED + "." + name),
                                cursor))));
          } catch (IllegalArgumentException e) {
            report.accept("An adopted setting cannot be read: " + Text.cause(e));
          }
        });
    sections.removeIf(section -> section.caption().name().equals(App.ADOPTED));
    schema.fields().values().stream()
        .filter(field -> field.path().section().equals(App.ADOPTED))
        .forEach(field -> fields.put(field.path().name(), field));
    Caption caption =
        JsonCursor.read(
            Map.of("label", "Adopted keys", "order", Integer.MAX_VALUE),
            cursor -> new Caption(App.ADOPTED, cursor));
    sections.add(new Section(caption, new ArrayList<>(fields.values())));
    return new Schema(schema.caption(), schema.version(), sections, schema.features());
  }

  /** The schema of an app that has no settings, or of a feature. */
  public static Schema empty(String app) {
    return new Schema(
        JsonCursor.read(Map.of(), json -> new Caption(app, json)), 0, List.of(), Map.of());
  }

  /** The schema as it is published: without the defaults of secrets. */
  public static Map<String, Object> write(Schema schema) {
    return captioned("app", schema.caption())
        .with("version", schema.version())
        .with("sections", schema.sections().stream().map(SchemaJson::write).collect(toList()))
        .withAny(
            "features",
            schema.features().values().stream().map(DeclaredFeature::toJson).collect(toList()));
  }

  private static JsonObject write(Section section) {
    return captioned("name", section.caption())
        .with("fields", section.fields().stream().map(FieldJson::write).collect(toList()));
  }

  private static JsonObject captioned(String nameKey, Caption caption) {
    return new JsonObject().with(nameKey, caption.name()).withAll(caption.toJson());
  }
}
