package dev.sitegate.admin.service;

import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Site;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.settings.AppSettings;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Field;
import dev.sitegate.settings.SchemaJson;
import dev.sitegate.text.Json;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Sites, apps, statuses and settings as the API and {@code --json} give them. */
public final class Views {
  private Views() {}

  public static Map<String, Object> site(Catalog catalog, Site site, Instant now) {
    Map<String, Object> json =
        Json.object(
            "id",
            site.id(),
            "name",
            site.name(),
            "description",
            site.description(),
            "hosts",
            site.hosts());
    json.putAll(site.schedule().toRow());
    Map<String, Object> apps = new LinkedHashMap<>();
    catalog.apps().keySet().forEach(app -> apps.put(app, pair(catalog, site, app, now)));
    json.put("apps", apps);
    return json;
  }

  public static Map<String, Object> app(App app, boolean withSchema) {
    Map<String, Object> json = Json.object("id", app.id(), "description", app.description());
    json.putAll(app.schedule().toRow());
    json.putAll(
        Json.object(
            "schema",
            withSchema && app.schema() != null
                ? SchemaJson.write(AppSettings.published(app, unreadable -> {}))
                : null));
    return json;
  }

  /** A level's own status, message and windows, and the status in force. */
  public static Map<String, Object> level(Actor actor, Catalog catalog, Level level, Instant now) {
    Schedule schedule = Statuses.schedule(actor, catalog, level);
    if (level.isPair()) {
      return pair(catalog, Ledger.site(actor, catalog, level.site()), level.app(), now);
    }
    Map<String, Object> json = schedule.toRow();
    json.put("inForce", schedule.statusAt(now.toEpochMilli()));
    return json;
  }

  private static Map<String, Object> pair(Catalog catalog, Site site, String app, Instant now) {
    StatusInForce inForce = catalog.statusOf(site.id(), app, now);
    Map<String, Object> json = site.pair(app).schedule().toRow();
    json.putAll(
        Json.object(
            "inForce",
            inForce.status(),
            "why",
            Json.unlessEmpty(Statuses.why(catalog, site, app, inForce)),
            "nextChange",
            inForce.nextChange()));
    return json;
  }

  public static Map<String, Object> setting(SettingState state) {
    Field field = state.field();
    return Json.object(
        "path",
        field,
        "type",
        field.type(),
        "value",
        state.value() == null ? null : field.type().toJson(state.value()),
        "secret",
        field.isSecret(),
        "set",
        state.isSet(),
        "origin",
        Text.word(state.origin()),
        "version",
        state.version(),
        "choices",
        field.type().hasChoices() ? Choice.toJson(state.choices()) : null,
        "problem",
        Json.unlessEmpty(state.problem()));
  }
}
