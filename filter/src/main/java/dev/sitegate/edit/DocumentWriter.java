package dev.sitegate.edit;

import static java.util.Objects.requireNonNull;

import dev.sitegate.json.Json;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Sealed;
import dev.sitegate.model.Site;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.SchemaJson;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes a catalog as a site document, sorted by name so that two of them diff well. */
public final class DocumentWriter {
  private final Catalog catalog;
  private final @Nullable Vault vault;
  private final Map<String, AppSettings> settings = new HashMap<>();

  private DocumentWriter(Catalog catalog, @Nullable Vault vault) {
    this.catalog = catalog;
    this.vault = vault;
    catalog.apps().forEach((id, app) -> settings.put(id, AppSettings.of(app)));
  }

  /** The document of a file store: every value stands as it is stored. */
  public static Map<String, Object> verbatim(Catalog catalog) {
    return new DocumentWriter(catalog, null).document(site -> true);
  }

  /**
   * An export of the chosen sites. It can always be imported again, because values that do not fit
   * their schema stand apart, under {@code kept}. It holds no secret in the clear.
   */
  public static Map<String, Object> export(Catalog catalog, Vault vault, Predicate<String> sites) {
    return new DocumentWriter(catalog, vault).document(sites);
  }

  private Map<String, Object> document(Predicate<String> chosen) {
    Map<String, Object> apps = new LinkedHashMap<>();
    catalog.apps().forEach((id, app) -> apps.put(id, app(app)));
    Map<String, Object> sites = new LinkedHashMap<>();
    catalog.sites().stream()
        .filter(site -> chosen.test(site.id()))
        .forEach(site -> sites.put(site.id(), site(site)));
    return Json.object("format", DocumentReader.FORMAT, "apps", apps, "sites", sites);
  }

  private Map<String, Object> app(App app) {
    Map<String, Object> json = Json.object("description", Json.unlessEmpty(app.description()));
    addSchedule(json, app.schedule());
    Schema schema = AppSettings.published(app, unreadable -> {});
    boolean readable = !schema.sections().isEmpty();
    json.putAll(
        Json.object(
            "schema",
            readable ? SchemaJson.write(schema) : Json.sorted(app.schema()),
            "adopted",
            Json.unlessEmpty(Json.sorted(app.adopted())),
            "choices",
            Json.unlessEmpty(Json.sorted(app.choices()))));
    addValues(json, "", app, app.values());
    return json;
  }

  private Map<String, Object> site(Site site) {
    Map<String, Object> json =
        Json.object(
            "name",
            Json.unlessEmpty(site.name()),
            "description",
            Json.unlessEmpty(site.description()),
            "hosts",
            Json.unlessEmpty(site.hosts()));
    addSchedule(json, site.schedule());
    Map<String, Object> pairs = new LinkedHashMap<>();
    site.pairs()
        .forEach(
            (app, pair) -> {
              Map<String, Object> entry = new LinkedHashMap<>();
              addSchedule(entry, pair.schedule());
              addValues(entry, site.id(), requireNonNull(catalog.apps().get(app)), pair.values());
              pairs.put(app, entry);
            });
    json.putAll(Json.object("apps", Json.unlessEmpty(pairs)));
    return json;
  }

  private static void addSchedule(Map<String, Object> json, Schedule schedule) {
    schedule
        .toRow()
        .forEach((name, value) -> json.putAll(Json.object(name, Json.unlessEmpty(value))));
  }

  private void addValues(
      Map<String, Object> json, String site, App app, Map<String, Object> stored) {
    AppSettings judge = requireNonNull(settings.get(app.id()));
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    Map<String, @Nullable Object> kept = new LinkedHashMap<>();
    Map<String, String> secrets = new LinkedHashMap<>();
    stored.forEach(
        (name, value) -> {
          Field field = judge.schema().fields().get(name);
          if (value instanceof Sealed) {
            secrets.put(name, ((Sealed) value).text());
          } else if (vault == null || !app.hasSchema()) {
            values.put(name, Json.sorted(value));
          } else if (field != null && field.isSecret()) {
            Key key = Key.value(site, app.id(), name);
            secrets.put(
                name,
                vault
                    .seal(key, field.keyset(), ValueEdits.leftoverText(key, field, value), catalog)
                    .text());
          } else {
            Object decoded =
                judge.decode(site, name, value, misfit -> kept.put(name, Json.sorted(value)));
            if (decoded != null) {
              values.put(name, requireNonNull(field).type().toJson(decoded));
            }
          }
        });
    json.putAll(
        Json.object(
            "values",
            Json.unlessEmpty(values),
            "secrets",
            Json.unlessEmpty(secrets),
            "kept",
            Json.unlessEmpty(kept)));
  }
}
