package dev.sitegate.edit;

import static java.util.Objects.requireNonNull;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Heading;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Revision;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.FieldJson;
import dev.sitegate.settings.schema.SchemaJson;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates and removes apps, and publishes their schemas and choices. */
public final class AppEdits {
  private AppEdits() {}

  /**
   * Adds the app unless it is there. It is enabled, but on no site yet. A feature is not added by
   * being named, since it needs its default.
   */
  public static void ensure(Draft draft, String id) {
    if (draft.hasApp(id)) {
      return;
    }
    if (Names.isFeature(id)) {
      throw new InvalidInputException(
          "id",
          "there is no feature "
              + Text.quote(id)
              + Spelling.hint(id, draft.state().apps().keySet())
              + ". Add a new one first, with its paths and its default");
    }
    InvalidInputException.at("id", () -> Names.check("app", id));
    add(draft, id);
  }

  static void add(Draft draft, String id) {
    if (draft.state().apps().size() >= Limits.APPS) {
      throw new InvalidInputException(
          "id", "there would be more than the limit of 1,000 apps and features");
    }
    draft.put(Key.app(id), Codec.HEADING.write(Heading.NEW));
  }

  public static void describe(Draft draft, String id, String description) {
    InvalidInputException.at("description", () -> Limits.storable(description));
    App app = draft.app(id);
    draft.put(
        Key.app(id),
        Codec.HEADING.write(new Heading("", description, app.schedule(), app.isProtected())));
  }

  /** Removes an app or a feature from every site and group, with all that belongs to it. */
  public static void remove(Draft draft, String id) {
    if (FeatureEdits.isDeclared(draft, id)) {
      throw new InvalidInputException(
          "id",
          "the schema of " + Names.appOf(id) + " declares " + id + "; drop it from there first");
    }
    SiteEdits.removeAll(draft, keysOf(draft, id));
  }

  /** The keys of the app and its features, and then of all that sites and groups have for those. */
  public static List<Key> keysOf(Draft draft, String id) {
    Catalog catalog = draft.result(Revision.NONE);
    List<Key> keys = new ArrayList<>(draft.app(id).keys());
    catalog.featuresOf(id).forEach(feature -> keys.addAll(feature.keys()));
    catalog.forEachOwner(
        owner ->
            owner.keys().stream()
                .filter(key -> key.app().equals(id) || Names.appOf(key.app()).equals(id))
                .forEach(keys::add));
    return keys;
  }

  /**
   * Publishes a schema, unless the stored one is newer: it has a higher version, or the same
   * version and fields that this one lacks or features that close more. Values are never touched.
   *
   * @return why the stored schema stays, or null if this one is now published
   */
  public static @Nullable String publish(Draft draft, Schema schema) {
    ensure(draft, schema.app());
    App app = draft.app(schema.app());
    Schema stored = AppSettings.published(app, unreadable -> {});
    long version = app.schema() == null ? -1 : storedVersion(app);
    if (version > schema.version()) {
      return "The store keeps version "
          + version
          + " of the schema of "
          + app.id()
          + ", which is newer than version "
          + schema.version();
    }
    if (version == schema.version()
        && !schema.fields().keySet().containsAll(stored.fields().keySet())) {
      return "The store keeps its schema of "
          + app.id()
          + ", which has the same version, "
          + version
          + ", and more fields, such as "
          + stored.fields().keySet().stream()
              .filter(field -> !schema.fields().containsKey(field))
              .findFirst()
              .orElseThrow()
          + "; raise the version if you mean to drop them";
    }
    String loosened = version == schema.version() ? FeatureEdits.loosenedBy(schema, stored) : null;
    if (loosened != null) {
      return "The store keeps its schema of "
          + app.id()
          + ", which has the same version, "
          + version
          + ", and in which "
          + loosened
          + " closes more; raise the version if you mean to open that";
    }
    Object definition = requireNonNull(Json.canonical(SchemaJson.write(schema), Limits.JSON_DEPTH));
    draft.put(new Key(Kind.APP_SCHEMA, "", app.id(), ""), Codec.SCHEMA.write(definition));
    FeatureEdits.declare(draft, stored, schema);
    return null;
  }

  /**
   * Read on its own, because a later version of Sitegate may publish a schema that we cannot read.
   */
  private static long storedVersion(App app) {
    Object version = Json.members(app.schema()).get("version");
    return version instanceof Number ? ((Number) version).longValue() : 1;
  }

  /**
   * Adds a setting to the section {@code adopted}, which stands beside whatever schema nodes
   * publish.
   */
  public static void adopt(Draft draft, String app, Field field) {
    draft.app(app);
    Key key = new Key(Kind.APP_ADOPTED, "", app, field.path().name());
    if (draft.row(key) == null && draft.settings(app).schema().fields().size() >= Limits.FIELDS) {
      throw new InvalidInputException(
          "key", "there would be more than the limit of 1,000 fields an app");
    }
    draft.put(
        key,
        Codec.FIELD.write(
            requireNonNull(Json.canonical(FieldJson.write(field), Limits.JSON_DEPTH))));
  }

  /** Stores the choices that the application offers for a field. */
  public static void offerChoices(Draft draft, SettingPath path, List<Choice> choices) {
    ensure(draft, path.app());
    draft.put(
        new Key(Kind.APP_CHOICES, "", path.app(), path.field()),
        Codec.CHOICES.write(Choice.toJson(choices)));
  }
}
