package dev.sitegate.edit;

import static java.util.Objects.requireNonNull;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.Hosts;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Pair;
import dev.sitegate.model.RequestLimit;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.model.Site;
import dev.sitegate.model.StoredFile;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Capability;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.SchemaJson;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a catalog as a site document, sorted by name so that two of them diff well. */
public final class DocumentWriter {
  private final Catalog catalog;
  private final @Nullable Vault vault;
  private final Map<String, AppSettings> settings = new HashMap<>();

  private final Function<String, byte[]> contents;
  private final Set<String> designsSeen = new HashSet<>();

  /** The lowest format that holds all that has been written so far. */
  private int format = 1;

  private DocumentWriter(
      Catalog catalog, @Nullable Vault vault, Function<String, byte[]> contents) {
    this.catalog = catalog;
    this.vault = vault;
    this.contents = contents;
    catalog.apps().forEach((id, app) -> settings.put(id, AppSettings.of(app)));
  }

  /**
   * The document of a file store: every value stands as it is stored.
   *
   * @param contents gives a stored file's bytes, by its hash
   */
  public static Map<String, Object> verbatim(Catalog catalog, Function<String, byte[]> contents) {
    return new DocumentWriter(catalog, null, contents).document(null);
  }

  /**
   * An export. It can always be imported again, because values that do not fit their schema stand
   * apart, under {@code kept}. It holds no secret in the clear.
   *
   * @param only the sites to export, with just their own groups; null for everything
   */
  public static Map<String, Object> export(
      Catalog catalog, Vault vault, Function<String, byte[]> contents, @Nullable Set<String> only) {
    return new DocumentWriter(catalog, vault, contents).document(only);
  }

  /**
   * An export of one site's own entries, whose import changes no app, no group and no other site.
   */
  public static Map<String, Object> exportSite(
      Catalog catalog, Vault vault, Function<String, byte[]> contents, Site site) {
    DocumentWriter writer = new DocumentWriter(catalog, vault, contents);
    Map<String, Object> own = writer.site(site);
    writer.needs(2, !site.groups().isEmpty());
    writer.needs(3, site.keys().stream().anyMatch(key -> Names.isFeature(key.app())));
    return new JsonObject().with("format", writer.format).with("sites", Map.of(site.id(), own));
  }

  private Map<String, Object> document(@Nullable Set<String> only) {
    Map<String, Object> apps = new LinkedHashMap<>();
    catalog.apps().forEach((id, app) -> apps.put(id, app.isFeature() ? feature(app) : app(app)));
    List<Site> chosen = new ArrayList<>();
    Map<String, Group> shown = new TreeMap<>(only == null ? catalog.groups() : Map.of());
    for (Site site : catalog.sites()) {
      if (only == null || only.contains(site.id())) {
        // The format stands first, and only the sites' own members can tell it.
        site(site);
        chosen.add(site);
        catalog.groupsOf(site).forEach(group -> shown.put(group.id(), group));
      }
    }
    Map<String, Object> groups = new LinkedHashMap<>();
    shown.forEach(
        (id, group) ->
            groups.put(
                id,
                new JsonObject()
                    .withAny("description", group.description())
                    .withAll(owned(group))));
    needs(
        2,
        !groups.isEmpty()
            || settings.values().stream()
                .anyMatch(app -> !Capability.usedBy(app.schema()).isEmpty()));
    return new JsonObject()
        .with("format", format)
        .with("apps", apps)
        .withAny("groups", groups)
        .with("sites", lazily(chosen));
  }

  /** Makes each site's members as they are written, so that a large export never lies in memory. */
  private Map<String, Object> lazily(List<Site> sites) {
    return new AbstractMap<>() {
      @Override
      public Set<Map.Entry<String, Object>> entrySet() {
        return new AbstractSet<>() {
          @Override
          public int size() {
            return sites.size();
          }

          @Override
          public Iterator<Map.Entry<String, Object>> iterator() {
            return sites.stream()
                .map(site -> Map.<String, Object>entry(site.id(), site(site)))
                .iterator();
          }
        };
      }
    };
  }

  private Map<String, Object> app(App app) {
    Schema schema = AppSettings.published(app, unreadable -> {});
    RequestLimit limit = app.limit();
    needs(
        3,
        limit != null
            || !schema.features().isEmpty()
            || Capability.usedBy(requireNonNull(settings.get(app.id())).schema())
                .contains(Capability.CUSTOMER_FIELDS));
    boolean readable = !schema.sections().isEmpty() || !schema.features().isEmpty();
    return new JsonObject()
        .withAny("description", app.description())
        .with("protected", protection(app.isProtected()))
        .withAll(schedule(app.schedule(), false))
        .with("limit", limit == null ? null : limit.toJson())
        .with("schema", readable ? SchemaJson.write(schema) : Json.sorted(app.schema()))
        .withAny("adopted", Json.sorted(app.adopted()))
        .withAny("choices", Json.sorted(app.choices()))
        .withAll(values(Scope.APP_WIDE, app, app.values()));
  }

  private Map<String, Object> feature(App feature) {
    needs(3, true);
    JsonObject json =
        new JsonObject()
            .withAny("description", feature.description())
            .with("protected", protection(feature.isProtected()));
    if (feature.isDefined() || vault != null) {
      json.withAll(feature.definition().toJson());
    }
    AppSettings app = settings.get(Names.appOf(feature.id()));
    if (feature.isDefined() && app != null && app.schema().features().containsKey(feature.id())) {
      // An import would take the schema's lists for those that are left out.
      json.with("except", feature.definition().except())
          .with("methods", feature.definition().methods());
    }
    return json.withAll(schedule(feature.schedule(), false))
        .with("design", Json.sorted(feature.design()));
  }

  private boolean givesReason(StoredFile design) {
    return designsSeen.add(design.hash())
        && CurtainDesign.givesReason(contents.apply(design.hash()));
  }

  private void needs(int least, boolean used) {
    format = used ? Math.max(format, least) : format;
  }

  private Map<String, Object> site(Site site) {
    needs(3, site.hosts().stream().anyMatch(Hosts::isWildcard));
    return new JsonObject()
        .withAny("name", site.name())
        .withAny("description", site.description())
        .withAny("hosts", site.hosts())
        .withAny("groups", site.groups())
        .withAll(owned(site));
  }

  private @Nullable Boolean protection(boolean isProtected) {
    needs(2, isProtected);
    return isProtected ? true : null;
  }

  /** What sites and groups have alike. */
  private JsonObject owned(Owner owner) {
    Map<String, Object> pairs = new LinkedHashMap<>();
    for (Map.Entry<String, Pair> pair : owner.pairs().entrySet()) {
      App app = requireNonNull(catalog.apps().get(pair.getKey()));
      Map<String, Object> values = values(owner.scope(), app, pair.getValue().values());
      pairs.put(app.id(), schedule(pair.getValue().schedule(), app.isFeature()).withAll(values));
    }
    List<Object> files = FileJson.write(owner.files(), contents);
    needs(2, !files.isEmpty());
    needs(3, owner.hasLimits());
    needs(
        3,
        format < 3
            && owner.files().entrySet().stream()
                .anyMatch(
                    file ->
                        file.getKey().name().equals(CurtainFiles.DESIGN)
                            && givesReason(file.getValue())));
    return schedule(owner.schedule(), false)
        .with("protected", protection(owner.isProtected()))
        .withAny("apps", pairs)
        .withAny("limits", LimitEdits.writeOwned(owner))
        .withAny("files", files);
  }

  /**
   * While there are no groups, an app's inherited status is disabled, and format 1 can say that.
   */
  private JsonObject schedule(Schedule schedule, boolean hasDefault) {
    JsonObject json = new JsonObject();
    schedule.toRow().forEach(json::withAny);
    if (json.remove("inherits") != null && (hasDefault || !catalog.groups().isEmpty())) {
      json.put("status", Schedule.INHERITED_WORD);
      needs(2, true);
    }
    needs(2, schedule.windows().stream().anyMatch(window -> window.every() != null));
    return json;
  }

  private JsonObject values(Scope scope, App app, Map<String, Object> stored) {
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
            Key key = Key.value(scope, app.id(), name);
            secrets.put(
                name,
                vault
                    .seal(key, field.keyset(), ValueEdits.leftoverText(key, field, value), catalog)
                    .text());
          } else {
            Object decoded =
                judge.decode(scope, name, value, misfit -> kept.put(name, Json.sorted(value)));
            if (decoded != null) {
              values.put(name, requireNonNull(field).type().toJson(decoded));
            }
          }
        });
    return new JsonObject()
        .withAny("values", values)
        .withAny("secrets", secrets)
        .withAny("kept", kept);
  }
}
