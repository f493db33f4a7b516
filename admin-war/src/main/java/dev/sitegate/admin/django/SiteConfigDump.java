package dev.sitegate.admin.django;

import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** django_site_config: websites, applications, and their pairs with a status and options. */
final class SiteConfigDump {
  private static final String SECTION = "general";
  private static final Map<String, String> TYPES =
      Map.ofEntries(
          Map.entry("CharField", "string"),
          Map.entry("SlugField", "string"),
          Map.entry("EmailField", "string"),
          Map.entry("URLField", "string"),
          Map.entry("IntegerField", "integer"),
          Map.entry("DecimalField", "decimal"),
          Map.entry("FloatField", "decimal"),
          Map.entry("BooleanField", "boolean"),
          Map.entry("NullBooleanField", "boolean"),
          Map.entry("ChoiceField", "choice"),
          Map.entry("TypedChoiceField", "choice"),
          Map.entry("MultipleChoiceField", "multi-choice"),
          Map.entry("DateField", "date"),
          Map.entry("JSONField", "json"));

  private final Draft draft;
  private final DjangoDump dump;
  private final Map<String, InferredSchema> schemas = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  private record PairRow(String site, String app, JsonCursor options) {}

  SiteConfigDump(Draft draft, DjangoDump dump) {
    this.draft = draft;
    this.dump = dump;
  }

  void read() {
    Map<String, String> sites = readAll("site_config.website", this::readSite);
    Map<String, String> apps = readAll("site_config.application", this::readApp);
    List<PairRow> pairs = new ArrayList<>();
    for (JsonCursor row : dump.take("site_config.websiteapplication")) {
      JsonCursor fields = row.get("fields");
      String site = referenced(fields.get("website"), sites);
      String app = referenced(fields.get("application"), apps);
      Status status = fields.get("active").required().parse(Status::parse);
      if (site != null && app != null && status != null) {
        StatusEdits.setSchedule(
            draft,
            Scope.site(site),
            app,
            StatusEdits.schedule(draft, Scope.site(site), app)
                .withStatus(status)
                .withMessage(fields.get("curtain_message").text("")));
        if (!fields.get("description").text("").isEmpty()) {
          notes.add("Not carried over: the description of " + app + " for " + site);
        }
        pairs.add(new PairRow(site, app, DjangoDump.unwrap(fields.get("options"))));
      }
    }
    pairs.forEach(pair -> pair.options().members().forEach(option -> declare(pair, option)));
    pairs.forEach(pair -> schema(pair.app()).publish(draft, pair.options()));
    pairs.forEach(pair -> pair.options().members().forEach(option -> store(pair, option)));
    notes.forEach(draft::note);
  }

  /** The ids of a model's rows, by primary key. */
  private Map<String, String> readAll(String model, BiConsumer<String, JsonCursor> reader) {
    Map<String, String> ids = new HashMap<>();
    for (JsonCursor row : dump.take(model)) {
      JsonCursor fields = row.get("fields");
      String id = fields.get("short_name").required().text("").strip();
      if (fields.get("short_name").check(() -> reader.accept(id, fields))) {
        ids.put(row.get("pk").text(""), id);
      }
    }
    return ids;
  }

  private void readSite(String id, JsonCursor fields) {
    if (!draft.hasSite(id)) {
      SiteEdits.add(draft, id);
    }
    SiteEdits.describe(draft, id, fields.get("name").text(""), fields.get("description").text(""));
    StatusEdits.setStatus(draft, Scope.site(id), "", activity(fields));
  }

  private void readApp(String id, JsonCursor fields) {
    AppEdits.ensure(draft, id);
    AppEdits.describe(draft, id, fields.get("description").text(""));
    StatusEdits.setStatus(draft, Scope.APP_WIDE, id, activity(fields));
  }

  private static Status activity(JsonCursor fields) {
    return fields.get("active").flag(false) ? Status.ENABLED : Status.DISABLED;
  }

  private static @Nullable String referenced(JsonCursor reference, Map<String, String> ids) {
    String id = ids.get(reference.required().text(""));
    if (id == null && reference.isPresent()) {
      reference.problem(
          "refers to a row that the dump does not hold; dump the whole site_config app");
    }
    return id;
  }

  private InferredSchema schema(String app) {
    return schemas.computeIfAbsent(app, InferredSchema::new);
  }

  private static String name(JsonCursor option) {
    return DjangoDump.name(option.name(), "_").toLowerCase(Locale.ROOT);
  }

  private void declare(PairRow pair, JsonCursor option) {
    String formField = option.get("field").text("CharField").replaceFirst(".*\\.", "");
    Object sample = option.get(option.get("value").isPresent() ? "value" : "default").value();
    String type = TYPES.get(formField);
    List<JsonObject> choices =
        option.get("choices").items().stream()
            .map(choice -> Json.items(choice.value()))
            .filter(choice -> choice.size() == 2)
            .map(
                choice ->
                    new JsonObject().with("value", choice.get(0)).with("label", choice.get(1)))
            .toList();
    if (type == null || (type.endsWith("choice") && choices.isEmpty())) {
      type = InferredSchema.typeOf(sample);
      notes.add(
          "Not carried over: the checks of Django's "
              + formField
              + " on "
              + option.name()
              + ", which is now of the type "
              + type);
    } else if (type.equals("string") && String.valueOf(sample).contains("\n")) {
      type = "text";
    }
    boolean unset =
        (type.endsWith("choice") || type.equals("date"))
            && Json.isEmpty(option.get("default").value());
    Map<String, Object> declaration =
        new JsonObject()
            .with("type", type)
            .withAny("help", Text.html(option.get("help").text("")))
            .with("default", unset ? null : option.get("default").value())
            .with("choices", type.endsWith("choice") ? choices : null);
    schema(pair.app()).add(SECTION, name(option), declaration);
  }

  /** Each pair has its own copy of the defaults. One that differs from the schema's is a value. */
  private void store(PairRow pair, JsonCursor option) {
    JsonCursor value = option.get("value");
    Object fallback = option.get("default").value();
    if (!value.isPresent()
        && fallback != null
        && schema(pair.app()).needsDefault(draft, SECTION, name(option), fallback)) {
      value = option.get("default");
    }
    if (value.isPresent()) {
      schema(pair.app()).store(draft, pair.site(), SECTION, name(option), value);
    }
  }
}
