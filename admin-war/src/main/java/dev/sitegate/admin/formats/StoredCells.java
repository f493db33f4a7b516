package dev.sitegate.admin.formats;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Site;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a table of one catalog says of a site in each column. Secrets, and values that are not
 * served, are left out.
 */
final class StoredCells {
  private final Map<String, AppSettings> settings = new HashMap<>();

  StoredCells(Catalog catalog) {
    catalog.apps().forEach((id, app) -> settings.put(id, AppSettings.of(app)));
  }

  /** Null for an empty cell. */
  @Nullable String textOf(Site site, TableColumn column) {
    Schedule own = site.pair(column.app()).schedule();
    return switch (column.holds()) {
      case SITE -> site.id();
      case NAME -> unlessEmpty(site.name());
      case HOSTS -> unlessEmpty(String.join(" ", site.hosts()));
      case GROUPS -> unlessEmpty(String.join(" ", site.groups()));
      case SITE_STATUS -> site.schedule().word();
      case STATUS -> own.inherits() ? null : own.word();
      case VALUE -> valueOf(site, column);
    };
  }

  private static @Nullable String unlessEmpty(String text) {
    return text.isEmpty() ? null : text;
  }

  private @Nullable String valueOf(Site site, TableColumn column) {
    Object stored = site.pair(column.app()).values().get(column.field());
    AppSettings judge = settings.get(column.app());
    if (stored == null || judge == null) {
      return null;
    }
    Field field = judge.schema().fields().get(column.field());
    if (field == null || field.isSecret()) {
      return !judge.app().hasSchema() && stored instanceof String text ? text : null;
    }
    Object value = judge.decode(site.scope(), column.field(), stored, misfit -> {});
    return value == null ? null : field.type().toText(value);
  }

  /** Whether the column holds numbers or truth values, whose spelling does not matter. */
  boolean isTyped(TableColumn column) {
    AppSettings judge = settings.get(column.app());
    Field field = judge == null ? null : judge.schema().fields().get(column.field());
    return field != null
        && List.of(Type.INTEGER, Type.LONG, Type.DECIMAL, Type.BOOLEAN).contains(field.type());
  }
}
