package dev.sitegate.admin.django;

import dev.sitegate.edit.DocumentReader;
import dev.sitegate.edit.Draft;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.schema.Field;
import java.util.Map;

/**
 * A django-sysconfig export: values by app, section and field, with secrets in the clear and no
 * schema.
 */
public final class SysconfigExport {
  private SysconfigExport() {}

  public static boolean recognises(JsonCursor json) {
    return json.has("config") && !json.has("format") && !json.has("sites");
  }

  /** Reads the values into a site, or with no site app-wide. Null resets a value. */
  public static void read(Draft draft, JsonCursor json, String site) {
    if (json.get("version").integer(1) != 1) {
      json.get("version").problem("only version 1 of a django-sysconfig export can be read");
      return;
    }
    if (!site.isEmpty()) {
      draft.site(site);
    }
    DocumentReader values = new DocumentReader(draft, true);
    for (JsonCursor app : json.get("config").members()) {
      if (!draft.hasApp(app.name()) || !draft.app(app.name()).hasSchema()) {
        // Without a schema nobody can tell which values are secrets, and they would be stored bare.
        app.problem(
            "has no schema here, and the export brings none; add it with app add SCHEMA_FILE, or"
                + " take this app out of the file");
        continue;
      }
      Map<String, Field> fields = draft.settings(app.name()).schema().fields();
      for (JsonCursor section : app.members()) {
        for (JsonCursor value : section.members()) {
          Field field = fields.get(section.name() + "." + value.name());
          if (field == null) {
            draft.note(
                "Not carried over: "
                    + app.name()
                    + "."
                    + section.name()
                    + "."
                    + value.name()
                    + ", which the schema does not have");
          } else {
            values.readValue(value, Scope.siteOrAppWide(site), field.path());
          }
        }
      }
    }
  }
}
