package dev.sitegate.edit;

import static java.util.Objects.requireNonNull;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.model.Codec;
import dev.sitegate.model.FeatureDefinition;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.DeclaredFeature;
import org.jspecify.annotations.Nullable;

/**
 * Adds and defines features. {@link StatusEdits} and {@link AppEdits} do the rest, as for an app.
 */
public final class FeatureEdits {
  private FeatureEdits() {}

  /** Adds a feature's own entry and its app's, unless they are there. It has no definition yet. */
  public static void ensure(Draft draft, String id) {
    if (!draft.hasApp(id)) {
      InvalidInputException.at("id", () -> Names.checkFeature(id));
      AppEdits.ensure(draft, Names.appOf(id));
      AppEdits.add(draft, id);
    }
  }

  /** Gives a feature this definition, and adds it if need be. */
  public static void define(Draft draft, String id, FeatureDefinition definition) {
    ensure(draft, id);
    draft.put(Key.feature(id), Codec.FEATURE.write(definition));
  }

  /** Gives a feature the design of its curtain on all sites, or with null takes that away. */
  public static void design(Draft draft, String id, @Nullable CurtainDesign design) {
    if (design != null && !design.logo().isEmpty()) {
      throw new InvalidInputException(
          "logo", "cannot be set for all sites; the curtain shows each site's own");
    }
    draft.put(
        Key.design(draft.app(id).id()),
        design == null
            ? null
            : Codec.DESIGN.write(
                requireNonNull(Json.canonical(design.toJson(), Limits.JSON_DEPTH))));
  }

  /**
   * Adds the features that a schema declares. One that is there follows the schema for as long as
   * nobody has edited it, since a deployment must not open what an admin has closed.
   *
   * @param former the schema that was published before
   */
  public static void declare(Draft draft, Schema former, Schema schema) {
    for (DeclaredFeature declared : schema.features().values()) {
      DeclaredFeature before = former.features().get(declared.id);
      FeatureDefinition stored = Codec.FEATURE.read(draft.row(Key.feature(declared.id)));
      if (!draft.hasApp(declared.id)) {
        define(draft, declared.id, declared.definition);
        AppEdits.describe(draft, declared.id, declared.description);
      } else if (stored == null || (before != null && before.definition.equals(stored))) {
        define(draft, declared.id, declared.definition);
      }
    }
  }

  /** A feature of the former schema that the other drops or opens further, or null. */
  static @Nullable String loosenedBy(Schema schema, Schema former) {
    for (DeclaredFeature before : former.features().values()) {
      DeclaredFeature now = schema.features().get(before.id);
      if (now == null || !now.definition.closesAllOf(before.definition)) {
        return before.id;
      }
    }
    return null;
  }

  /** Whether the published schema of its app declares the feature. */
  public static boolean isDeclared(Draft draft, String id) {
    String app = Names.appOf(id);
    return draft.hasApp(app) && draft.settings(app).schema().features().containsKey(id);
  }

  /**
   * Sets a feature's status on a site, for an application's test. One that no schema declares is
   * added, as an admin would have done.
   */
  public static void setForTest(
      Draft draft, String site, String app, String feature, Status status) {
    String id = Names.isFeature(feature) ? feature : app + ":" + feature;
    ensure(draft, id);
    StatusEdits.setStatus(draft, Scope.site(site), id, status);
  }
}
