package dev.sitegate.admin.store;

import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.store.Database;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells which stored values belong to a secret, by one catalog's schemas. */
public final class SecretFields {
  private static final String EVER_SECRET =
      """
      with stored as (
        select kind, app, name, side -> 'definition' as definition
        from $ns.change, unnest(array[before, after]) side
        where site = '' and kind in ('app_schema', 'app_adopted')
      )
      select app, (section ->> 'name') || '.' || (field ->> 'name')
      from stored, jsonb_path_query(definition, '$.sections[*]') section,
           jsonb_path_query(section, '$.fields[*]') field
      where field @> '{"secret": true}' or field @> '{"type": "hashed"}'
      union select app, 'adopted.' || name from stored where definition @> '{"secret": true}'
      """;

  private final Catalog catalog;
  private final Map<String, Schema> schemas = new HashMap<>();

  public SecretFields(Catalog catalog) {
    this.catalog = catalog;
  }

  /** The field of a value, if it is a secret. */
  public @Nullable Field of(Key key) {
    Field field = declared(key);
    return field != null && field.isSecret() ? field : null;
  }

  public boolean has(Key key) {
    return of(key) != null;
  }

  /** Whether a schema describes the value, and not as a secret. */
  public boolean isKnownAsPlain(Key key) {
    return declared(key) != null && !has(key);
  }

  /**
   * Also true for a field that the catalog no longer has, and that the history shows as a secret.
   */
  public Predicate<Key> nowOrFormerly(Database database) {
    Set<Key> formerly =
        Set.copyOf(
            database.list(
                row ->
                    Key.value(Scope.APP_WIDE, row.getString(1), String.valueOf(row.getString(2))),
                EVER_SECRET));
    return key ->
        declared(key) != null
            ? has(key)
            : formerly.contains(Key.value(Scope.APP_WIDE, key.app(), key.name()));
  }

  private @Nullable Field declared(Key key) {
    App app = catalog.apps().get(key.app());
    return app == null
        ? null
        : schemas
            .computeIfAbsent(key.app(), id -> AppSettings.of(app).schema())
            .fields()
            .get(key.name());
  }
}
