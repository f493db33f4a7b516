package dev.sitegate.settings.schema;

import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.FeatureDefinition;
import dev.sitegate.model.Names;
import java.util.Map;

/** A feature as its app's schema declares it. */
public final class DeclaredFeature {
  /** With the app's name in front. */
  public final String id;

  public final String description;
  public final FeatureDefinition definition;

  DeclaredFeature(String id, JsonCursor json) {
    json.object("name", "description", "paths", "except", "methods", "default");
    this.id = id;
    this.description = json.get("description").text("");
    this.definition = FeatureDefinition.read(json, null);
  }

  Map<String, Object> toJson() {
    return new JsonObject()
        .with("name", Names.withinApp(id))
        .withAny("description", description)
        .withAll(definition.toJson());
  }
}
