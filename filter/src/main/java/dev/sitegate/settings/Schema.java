package dev.sitegate.settings;

import dev.sitegate.annotation.Internal;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.json.JsonSource;
import dev.sitegate.settings.schema.Caption;
import dev.sitegate.settings.schema.DeclaredFeature;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.FieldJson;
import dev.sitegate.settings.schema.SchemaJson;
import dev.sitegate.settings.schema.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The settings of one app, in sections, and its features. Immutable. */
public final class Schema {
  private final Caption caption;
  private final int version;
  private final List<Section> sections;
  private final Map<String, DeclaredFeature> features;
  private final Map<String, Field> fields = new LinkedHashMap<>();

  @Internal
  public Schema(
      Caption caption, int version, List<Section> sections, Map<String, DeclaredFeature> features) {
    this.features = Collections.unmodifiableMap(features);
    this.caption = caption;
    this.version = version;
    this.sections =
        sections.stream()
            .sorted(Comparator.comparingInt(section -> section.caption().order()))
            .collect(Collectors.toUnmodifiableList());
    this.sections.forEach(
        section -> section.fields().forEach(field -> fields.put(field.path().field(), field)));
  }

  /** Starts the schema of an app. */
  public static Builder of(String app) {
    return new Builder(app);
  }

  /**
   * Reads a schema from JSON.
   *
   * @throws IllegalArgumentException listing every problem with its line
   */
  public static Schema parse(String json) {
    return JsonSource.of("The schema", json).read(SchemaJson::read);
  }

  /** The app's name. */
  public String app() {
    return caption.name();
  }

  /** The version. A node never replaces a published schema that has a higher one. */
  public int version() {
    return version;
  }

  /** The app's label and help. */
  @Internal
  public Caption caption() {
    return caption;
  }

  /** The sections in their order. */
  @Internal
  public List<Section> sections() {
    return sections;
  }

  /** The fields in their order, by {@code section.field}. */
  @Internal
  public Map<String, Field> fields() {
    return Collections.unmodifiableMap(fields);
  }

  /** The features in their order, by {@code app:feature}. */
  @Internal
  public Map<String, DeclaredFeature> features() {
    return features;
  }

  /** The schema as JSON, as it is published: without the defaults of secrets. */
  @Override
  public String toString() {
    return Json.writeIndented(SchemaJson.write(this));
  }

  /**
   * Collects sections. It builds the same JSON that a schema file holds, and both are checked
   * alike.
   */
  public static final class Builder {
    private final String app;
    private final Map<String, Object> json;
    private final List<Map<String, Object>> sections = new ArrayList<>();
    private final List<Map<String, Object>> features = new ArrayList<>();

    private Builder(String app) {
      this.app = app;
      this.json =
          new JsonObject().with("app", app).with("sections", sections).with("features", features);
    }

    /** The name that the admin shows for the app. */
    public Builder label(String label) {
      json.put("label", label);
      return this;
    }

    /** The version, 1 by default. Raise it whenever the schema changes. */
    public Builder version(int version) {
      json.put("version", version);
      return this;
    }

    /** Adds a section, after those added so far. The settings' paths must lie in it. */
    public Builder section(String name, String label, Setting<?>... settings) {
      return section(name, label, "", settings);
    }

    /** Adds a section with help, which may use the same HTML as a setting's. */
    public Builder section(String name, String label, String help, Setting<?>... settings) {
      List<Map<String, Object>> fields = new ArrayList<>();
      for (Setting<?> setting : settings) {
        Field field = setting.field;
        if (!field.path().app().equals(app) || !field.path().section().equals(name)) {
          throw new InvalidInputException(
              setting.path(),
              "does not lie in the section " + app + "." + name + ", which lists it");
        }
        fields.add(FieldJson.write(field).with("default", field.defaultValue()));
      }
      sections.add(
          new JsonObject()
              .with("name", name)
              .with("label", label)
              .with("help", help)
              .with("fields", fields));
      return this;
    }

    /** Adds a feature. */
    public Builder feature(Feature feature) {
      features.add(feature.toJson());
      return this;
    }

    /**
     * Makes the schema.
     *
     * @throws IllegalArgumentException naming each bad name and duplicate
     */
    public Schema build() {
      return JsonCursor.read(json, SchemaJson::read);
    }
  }
}
