package dev.sitegate.edit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.model.App;
import dev.sitegate.model.Column;
import dev.sitegate.model.FeatureDefinition;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Sealed;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import dev.sitegate.secrets.SealedForm;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.FieldJson;
import dev.sitegate.settings.schema.SchemaJson;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays a site document over a draft. What the document does not mention stays as it is. */
public final class DocumentReader {
  /** The highest format that this version reads. */
  static final int FORMAT = 3;

  private final Draft draft;
  private final boolean checkValues;
  private final Set<String> uncheckedApps = new TreeSet<>();
  private final Map<String, Boolean> writeOnly = new HashMap<>();
  private final List<String> unopened = new ArrayList<>();

  /** Such a document spells an inherited status as disabled, which without groups it is. */
  private boolean predatesGroups;

  /**
   * Makes a reader.
   *
   * @param checkValues true for an import; false for a file store, whose nodes judge the values
   */
  public DocumentReader(Draft draft, boolean checkValues) {
    this.draft = draft;
    this.checkValues = checkValues;
  }

  /** Reads the document, noting every error at its place. Returns the draft. */
  public Draft read(JsonCursor document) {
    int format = document.required().get("format").integer(FORMAT);
    if (format < 1 || format > FORMAT) {
      document
          .get("format")
          .problem("this version of Sitegate reads formats 1 to " + FORMAT + ", not " + format);
      return draft;
    }
    document.object("format", "apps", "groups", "sites");
    predatesGroups = format == 1 && !document.has("groups") && draft.groups().isEmpty();
    if (overLimit(document.get("apps"), Limits.APPS, "apps")
        || overLimit(document.get("groups"), Limits.GROUPS, "groups")
        || overLimit(document.get("sites"), Limits.SITES, "sites")) {
      return draft;
    }
    List<JsonCursor> apps = document.get("apps").members();
    // A schema may declare a feature, of which the document then says more.
    apps.stream().filter(app -> !Names.isFeature(name(app))).forEach(this::readApp);
    apps.stream().filter(app -> Names.isFeature(name(app))).forEach(this::readFeature);
    document.get("groups").members().forEach(this::readGroup);
    List<JsonCursor> sites = document.get("sites").members();
    // Hosts are freed first, so that a document can move one from a site to another.
    sites.stream()
        .filter(site -> site.has("hosts") && draft.hasSite(name(site)))
        .forEach(site -> SiteEdits.setHosts(draft, name(site), List.of()));
    sites.forEach(this::readSite);
    uncheckedApps.forEach(
        app ->
            draft.note(
                "The app "
                    + app
                    + " has no schema yet, so its values are stored unchecked and unencrypted"));
    if (!unopened.isEmpty()) {
      draft.note(
          "The keys here do not open "
              + Text.count(unopened.size(), "imported secret")
              + ", which nodes will then fail to read. First, "
              + unopened.get(0));
    }
    return draft;
  }

  private static boolean overLimit(JsonCursor object, int limit, String what) {
    boolean over = Json.members(object.value()).size() > limit;
    if (over) {
      object.problem(String.format(Locale.ROOT, "has more than the limit of %,d %s", limit, what));
    }
    return over;
  }

  private static String name(JsonCursor member) {
    return member.name().strip();
  }

  private void readApp(JsonCursor json) {
    String id = name(json);
    json.required()
        .object(
            "description",
            "protected",
            "status",
            "message",
            "windows",
            "schema",
            "adopted",
            "choices",
            "values",
            "secrets",
            "kept",
            "limit");
    if (!json.check(() -> AppEdits.ensure(draft, id))) {
      return;
    }
    readAppWide(json, id);
    if (json.get("schema").isPresent()) {
      Schema schema = SchemaJson.read(json.get("schema"));
      if (schema.app().equals(id)) {
        json.get("schema")
            .check(
                () -> Optional.ofNullable(AppEdits.publish(draft, schema)).ifPresent(draft::note));
      } else {
        json.get("schema").get("app").problem("the schema is for " + schema.app() + ", not " + id);
      }
    }
    for (JsonCursor member : json.get("adopted").members()) {
      member.check(
          () ->
              Optional.ofNullable(
                      FieldJson.read(
                          SettingPath.parse(id + "." + App.ADOPTED + "." + name(member)), member))
                  .ifPresent(field -> AppEdits.adopt(draft, id, field)));
    }
    for (JsonCursor field : json.get("choices").members()) {
      List<Choice> choices = Choice.readAll(field);
      field.check(() -> AppEdits.offerChoices(draft, path(id, field), choices));
    }
    readValues(json, Scope.APP_WIDE, id);
    if (json.has("limit")) {
      LimitEdits.readOfApp(draft, id, json.get("limit"));
    }
  }

  private void readFeature(JsonCursor json) {
    String id = name(json);
    json.required()
        .object(
            "description",
            "protected",
            "status",
            "message",
            "windows",
            "paths",
            "except",
            "methods",
            "default",
            "design");
    if (!json.check(() -> FeatureEdits.ensure(draft, id))) {
      return;
    }
    App old = draft.app(id);
    // A file store may leave the definition to the schemas of its nodes.
    if (checkValues || Stream.of("paths", "except", "methods", "default").anyMatch(json::has)) {
      FeatureEdits.define(
          draft, id, FeatureDefinition.read(json, old.isDefined() ? old.definition() : null));
    }
    if (json.has("design")) {
      CurtainDesign design =
          json.get("design").isPresent() ? new CurtainDesign(json.get("design")) : null;
      json.get("design").check(() -> FeatureEdits.design(draft, id, design));
    }
    readAppWide(json, id);
  }

  /** The members that an app and a feature have alike. */
  private void readAppWide(JsonCursor json, String id) {
    AppEdits.describe(draft, id, text(json, "description", draft.app(id).description()));
    readProtection(json, Scope.APP_WIDE, id);
    readSchedule(json, Scope.APP_WIDE, id);
  }

  private void readGroup(JsonCursor json) {
    String id = name(json);
    json.required()
        .object(
            "description", "protected", "status", "message", "windows", "apps", "limits", "files");
    if (draft.groups().containsKey(id) || json.check(() -> GroupEdits.add(draft, id))) {
      GroupEdits.describe(
          draft, id, text(json, "description", draft.owner(Scope.group(id)).description()));
      readOwned(json, Scope.group(id), true);
    }
  }

  private void readSite(JsonCursor json) {
    String id = name(json);
    json.required()
        .object(
            "name",
            "description",
            "hosts",
            "groups",
            "protected",
            "status",
            "message",
            "windows",
            "apps",
            "limits",
            "files");
    if (!draft.hasSite(id) && !json.check(() -> SiteEdits.add(draft, id))) {
      return;
    }
    Site site = draft.site(id);
    SiteEdits.describe(
        draft, id, text(json, "name", site.name()), text(json, "description", site.description()));
    for (JsonCursor host : json.get("hosts").items()) {
      String written = host.required().parse(text -> text);
      if (written != null) {
        host.check(() -> SiteEdits.addHost(draft, id, written));
      }
    }
    if (json.has("groups")) {
      List<String> groups =
          json.get("groups").items().stream()
              .map(group -> group.required().text("").strip())
              .collect(toList());
      json.get("groups").check(() -> GroupEdits.setGroups(draft, id, groups));
    }
    readOwned(json, Scope.site(id), json.has("groups") || !draft.site(id).groups().isEmpty());
  }

  /**
   * What sites and groups have alike. Without groups, a pair that lacks its status would be a slip.
   */
  private void readOwned(JsonCursor json, Scope scope, boolean mayInherit) {
    readProtection(json, scope, "");
    readSchedule(json, scope, "");
    for (JsonCursor pair : json.get("apps").members()) {
      pair.object("status", "message", "windows", "values", "secrets", "kept");
      boolean isFeature = Names.isFeature(name(pair));
      if (!mayInherit && !isFeature) {
        pair.get("status").required();
      }
      Runnable ensure =
          () -> {
            if (isFeature && !checkValues) {
              FeatureEdits.ensure(draft, name(pair));
            } else {
              AppEdits.ensure(draft, name(pair));
            }
          };
      if (pair.check(ensure)) {
        readSchedule(pair, scope, name(pair));
        readValues(pair, scope, name(pair));
      }
    }
    LimitEdits.readOwned(draft, scope, json.get("limits"));
    FileJson.read(draft, scope, json.get("files"));
  }

  private void readProtection(JsonCursor json, Scope scope, String app) {
    if (json.has("protected")) {
      StatusEdits.setProtected(draft, scope, app, json.get("protected").flag(false));
    }
  }

  private static String text(JsonCursor json, String member, String old) {
    return json.has(member) ? json.get(member).text("") : old;
  }

  private void readSchedule(JsonCursor json, Scope scope, String app) {
    Schedule old = StatusEdits.schedule(draft, scope, app);
    Schedule schedule =
        withStatus(old, json.get("status"), Key.level(scope, app))
            .withMessage(text(json, "message", old.message()))
            .withWindows(json.has("windows") ? Window.readAll(json.get("windows")) : old.windows());
    if (!json.check(() -> StatusEdits.setSchedule(draft, scope, app, schedule))) {
      return;
    }
    if (json.has("status") && !json.has("windows")) {
      StatusEdits.noteKeptWindows(draft, scope, app);
    } else if (schedule.status() != old.status()) {
      StatusEdits.noteOverrulingWindow(draft, scope, app);
    }
  }

  private Schedule withStatus(Schedule old, JsonCursor json, Key level) {
    if (level.kind().isPair()
        && json.value() instanceof String
        && json.text("").strip().equalsIgnoreCase(Schedule.INHERITED_WORD)) {
      return old.inherit();
    }
    Status status = json.parse(Status::parse);
    if (status == Status.DISABLED
        && predatesGroups
        && !Names.isFeature(level.app())
        && Column.INHERITS.isSet(draft.base().row(level))) {
      return old.inherit();
    }
    return status == null ? old : old.withStatus(status);
  }

  private void readValues(JsonCursor json, Scope scope, String app) {
    for (JsonCursor value : json.get("values").members()) {
      readValue(value, scope, app);
    }
    for (JsonCursor value : json.get("kept").members()) {
      value.check(() -> keep(scope, path(app, value), value.value()));
    }
    for (JsonCursor value : json.get("secrets").members()) {
      value.check(
          () -> {
            Sealed sealed = new Sealed(Objects.toString(value.value(), "").strip());
            String keyset = SealedForm.parse(sealed).keyset();
            if (!sealed.text().matches("[!-~]+")) {
              throw new IllegalArgumentException("holds characters that no sealed secret has");
            }
            Key key = Key.value(scope, app, path(app, value).field());
            ValueEdits.keep(draft, key, sealed);
            tryToOpen(key, keyset, sealed);
          });
    }
  }

  /** No error, because nodes may have keys that the importer lacks. */
  private void tryToOpen(Key key, String keyset, Sealed sealed) {
    try {
      if (checkValues && !writeOnly.computeIfAbsent(keyset, this::isWriteOnly)) {
        draft.vault().open(key, sealed);
      }
    } catch (SecretException e) {
      unopened.add(String.valueOf(e.getMessage()));
    }
  }

  private boolean isWriteOnly(String keyset) {
    return draft.vault().keysets().contains(keyset)
        && draft.vault().isWriteOnly(keyset, draft.base().salt());
  }

  /** Reads the member {@code section.field} of an app's values. Null removes the stored value. */
  public void readValue(JsonCursor value, Scope scope, String app) {
    readValue(value, scope, value.attempt(() -> path(app, value)));
  }

  /** Reads a value for a path that the input gives in some other way. */
  public void readValue(JsonCursor value, Scope scope, @Nullable SettingPath path) {
    if (path == null || value.hasStopped()) {
      return;
    }
    Object given = value.value();
    try {
      if (given != null && checkValues && draft.app(path.app()).hasSchema()) {
        ValueEdits.setImported(draft, scope, draft.settings(path.app()).field(path.field()), given);
      } else {
        keep(scope, path, given);
        if (given != null && checkValues) {
          uncheckedApps.add(path.app());
        }
      }
    } catch (BadValueException e) {
      e.errors().values().forEach(errors -> errors.forEach(value::problem));
    } catch (IllegalArgumentException | SecretException e) {
      value.problem(String.valueOf(e.getMessage()));
    }
  }

  private void keep(Scope scope, SettingPath path, @Nullable Object given) {
    Key key = Key.value(scope, path.app(), path.field());
    Field field =
        checkValues ? draft.settings(path.app()).schema().fields().get(path.field()) : null;
    if (given == null) {
      draft.put(key, null);
    } else if (field != null && field.isSecret()) {
      throw new IllegalArgumentException(
          "is a secret; put it under \"values\" to have it encrypted");
    } else {
      Object stored = requireNonNull(Json.canonical(given, Limits.JSON_DEPTH));
      Limits.storable(stored instanceof String ? (String) stored : Json.write(stored));
      ValueEdits.keep(draft, key, stored);
    }
  }

  private static SettingPath path(String app, JsonCursor member) {
    return SettingPath.parse(app + "." + name(member));
  }
}
