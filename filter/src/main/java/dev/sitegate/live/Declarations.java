package dev.sitegate.live;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.input.Limits;
import dev.sitegate.model.App;
import dev.sitegate.model.Names;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.SchemaFinder;
import dev.sitegate.settings.schema.Typed;
import dev.sitegate.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The apps, schemas and pinned values that a node has from its own configuration and code, rather
 * than from the store.
 */
public final class Declarations {
  /** What the admin declares: it learns every app from the store. */
  public static final Declarations NONE = new Declarations(Set.of(), Map.of(), Map.of());

  private final List<String> apps;
  private final Map<String, Schema> schemas;
  private final Map<String, Map<String, Object>> pins;

  private Declarations(
      Set<String> apps, Map<String, Schema> schemas, Map<String, Map<String, Object>> pins) {
    this.apps = List.copyOf(apps);
    this.schemas = Map.copyOf(schemas);
    this.pins = pins;
  }

  /** Just these schemas. */
  public static Declarations of(Collection<Schema> schemas) {
    Map<String, Schema> byApp = new TreeMap<>();
    schemas.forEach(schema -> byApp.put(schema.app(), schema));
    return new Declarations(byApp.keySet(), byApp, Map.of());
  }

  /**
   * Reads the configuration, and adds the schemas of its folder and of the class path to those that
   * {@code finder} has.
   *
   * @param routed apps that the routes name outright
   */
  public static Declarations read(
      Config config, SchemaFinder finder, @Nullable ClassLoader loader, Collection<String> routed) {
    Set<String> apps = find(config, finder, loader, routed);
    Map<String, Schema> schemas = finder.found();
    finder.warnings().forEach(config::warn);
    apps.addAll(schemas.keySet());
    if (apps.size() > Limits.APPS) {
      throw new ConfigException("More apps are declared than the limit of 1,000");
    }
    return new Declarations(apps, schemas, pins(config, schemas, apps));
  }

  /**
   * The first step of {@link #read}: fills {@code finder}, and gives the apps that are named
   * outright.
   */
  public static Set<String> find(
      Config config, SchemaFinder finder, @Nullable ClassLoader loader, Collection<String> routed) {
    Set<String> apps = new TreeSet<>(routed);
    apps.addAll(config.list(ConfigKey.APPS, name -> Names.check("app", name)));
    if (config.has(ConfigKey.SCHEMAS)) {
      finder.folder(config.path(ConfigKey.SCHEMAS, ""));
    }
    if (loader != null) {
      finder.classPath(loader, apps);
    }
    return apps;
  }

  private static Map<String, Map<String, Object>> pins(
      Config config, Map<String, Schema> schemas, Set<String> apps) {
    Map<String, Map<String, Object>> pins = new TreeMap<>();
    List<String> paths = new ArrayList<>();
    schemas.forEach(
        (app, schema) ->
            schema
                .fields()
                .forEach(
                    (name, field) -> {
                      paths.add(field.toString());
                      String text = config.find(ConfigKey.VALUE, field.toString());
                      if (text != null) {
                        Object value =
                            config.get(
                                ConfigKey.VALUE,
                                field.toString(),
                                same ->
                                    new AppSettings(App.bare(app), schema, Map.of())
                                        .acceptStored(Scope.APP_WIDE, field, new Typed(text)));
                        pins.computeIfAbsent(app, none -> new TreeMap<>()).put(name, value);
                      }
                    }));
    config.refuseOtherNames(
        ConfigKey.VALUE,
        paths,
        path ->
            apps.stream()
                .noneMatch(
                    app ->
                        Spelling.distance(
                                path.substring(0, Math.min(path.length(), app.length())), app)
                            <= app.length() / 2));
    return pins;
  }

  /** The apps, sorted. An app's place in this list is its index in every view. */
  public List<String> apps() {
    return apps;
  }

  /** The schemas by app. An app that is declared by name only has none. */
  public Map<String, Schema> schemas() {
    return schemas;
  }

  /** An app's pinned Java values by {@code section.field}. */
  Map<String, Object> pins(String app) {
    return pins.getOrDefault(app, Map.of());
  }
}
