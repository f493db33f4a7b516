package dev.sitegate.admin.keys;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.SecretFields;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.text.Text;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the values that were stored before their fields became secrets. They are not sealed by
 * themselves, because during a rolling deployment the nodes with the older schema still read them.
 */
public final class ClearValues {
  private static final String IN_HISTORY =
      """
      select distinct kind, site, app, name
      from (select kind, site, app, name, before, after from $ns.change
        union all select kind, site, app, name, before, after from $ns.proposal_change) logged
      where kind in ('app_value', 'site_value', 'group_value')
        and app || '.' || name = any (?)
        and (before ->> 'value' is not null or after ->> 'value' is not null)
      """;

  private final CatalogStore store;

  public ClearValues(CatalogStore store) {
    this.store = store;
  }

  /** Each secret that the tables or the history hold unencrypted. */
  public Set<Key> all(Catalog catalog) {
    return find(catalog, catalog.apps().values());
  }

  /**
   * A warning for each field of an app that has such values, by {@code section.field}: the site's
   * and the app's own, or in the app-wide scope those of every site that the actor sees.
   */
  public Map<String, String> warnings(Actor actor, Catalog catalog, Scope scope, App app) {
    SecretFields fields = new SecretFields(catalog);
    Map<String, String> warnings = new HashMap<>();
    find(catalog, List.of(app)).stream()
        .filter(
            key ->
                key.scope().isAppWide()
                    || (scope.isAppWide() ? actor.sees(key.scope()) : scope.equals(key.scope())))
        .collect(groupingBy(Key::name))
        .forEach(
            (name, keys) ->
                warnings.put(name, warning(keys, requireNonNull(fields.of(keys.get(0))))));
    return warnings;
  }

  private static String warning(List<Key> keys, Field field) {
    return "The database or its history holds this secret unencrypted, for "
        + keys.get(0).scope()
        + (keys.size() > 1 ? " and " + Text.count(keys.size() - 1, "other") : "")
        + ". An admin seals it everywhere with the command "
        + remedy(field)
        + ".";
  }

  /** The command that seals a field's values. */
  public static String remedy(Field field) {
    return "keys rotate"
        + (field.keyset().equals(Vault.DEFAULT_KEYSET) ? "" : " --keyset " + field.keyset());
  }

  private Set<Key> find(Catalog catalog, Collection<App> among) {
    List<Field> secrets =
        among.stream()
            .flatMap(app -> AppSettings.of(app).schema().fields().values().stream())
            .filter(Field::isSecret)
            .toList();
    Set<Key> found = new TreeSet<>();
    for (Field field : secrets) {
      String app = field.path().app();
      addIfClear(found, Scope.APP_WIDE, field, requireNonNull(catalog.apps().get(app)).values());
      catalog.forEachOwner(
          owner -> addIfClear(found, owner.scope(), field, owner.pair(app).values()));
    }
    if (!secrets.isEmpty() && store.hasDatabase()) {
      List<String> paths = secrets.stream().map(field -> field.path().toString()).toList();
      found.addAll(
          store
              .database()
              .list(
                  row ->
                      new Key(
                          requireNonNull(Kind.ofTable(row.getString(1))),
                          row.getString(2),
                          row.getString(3),
                          row.getString(4)),
                  IN_HISTORY,
                  paths));
    }
    return found;
  }

  private static void addIfClear(
      Set<Key> found, Scope scope, Field field, Map<String, Object> values) {
    Object stored = values.get(field.path().field());
    if (stored != null && !(stored instanceof Sealed)) {
      found.add(Key.value(scope, field.path().app(), field.path().field()));
    }
  }
}
