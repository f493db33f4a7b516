package dev.sitegate.settings.schema;

import static java.util.stream.Collectors.toList;

import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Rule;
import dev.sitegate.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and writes the declaration of one field. */
public final class FieldJson {
  public static final String FROM_APPLICATION = "application";
  private static final String DEFAULT_KEYSET = "default";

  private FieldJson() {}

  /** Reads a field, or notes under its path all that is wrong with it. */
  public static @Nullable Field read(SettingPath path, JsonCursor place) {
    JsonCursor json = place.about(path.toString());
    json.object(
        "name",
        "type",
        "label",
        "help",
        "order",
        "default",
        "rules",
        "step",
        "choices",
        "secret",
        "keyset",
        "inject",
        "customer");
    Type type =
        json.get("type").required().parse(word -> Text.constant(Type.class, "a type", word));
    if (type == null) {
      return null;
    }
    Field.Constraints constraints =
        new Field.Constraints(
            rules(json, type), step(json.get("step"), type), choices(json.get("choices"), type));
    Field field =
        new Field(
            path,
            type,
            new Caption(path.name(), json),
            constraints,
            null,
            keyset(json, type),
            injections(json.get("inject"), type),
            json.get("customer").flag(false));
    if (field.isForCustomers()
        && field.injections().stream()
            .anyMatch(injection -> injection.via() == Injection.Via.DATASOURCE)) {
      json.get("customer")
          .problem("a customer could point this datasource at another site's database");
    }
    Object given = json.get("default").value();
    if (given == null) {
      return field;
    }
    try {
      List<Choice> choices = field.choices();
      return field.withDefault(
          field.accept(
              Scope.APP_WIDE, given, choices == null || choices.isEmpty() ? null : choices));
    } catch (BadValueException e) {
      e.errors()
          .values()
          .forEach(
              errors ->
                  errors.forEach(
                      error -> json.get("default").problem("the default does not fit: " + error)));
      return field;
    }
  }

  private static List<Rule> rules(JsonCursor json, Type type) {
    List<Rule> rules = new ArrayList<>();
    for (JsonCursor item : json.get("rules").items()) {
      Rule rule = Rule.read(item);
      if (rule != null && rule.appliesTo(type)) {
        rules.add(rule);
      } else if (rule != null) {
        item.problem("the rule " + rule.name() + " does not apply to the type " + type);
      }
    }
    return rules;
  }

  private static @Nullable BigDecimal step(JsonCursor json, Type type) {
    BigDecimal step = json.parse(Values::decimal);
    if (step != null && (type != Type.DECIMAL || step.signum() <= 0)) {
      json.problem("a step must be above zero, and only a decimal has one");
      return null;
    }
    return step;
  }

  private static @Nullable List<Choice> choices(JsonCursor json, Type type) {
    if (json.isPresent() && !type.hasChoices()) {
      json.problem("only choice and multi-choice have choices");
    }
    if (json.value() instanceof String
        && json.text("").strip().equalsIgnoreCase(FROM_APPLICATION)) {
      return null;
    }
    List<Choice> choices = Choice.readAll(json);
    Set<String> seen = new HashSet<>();
    choices.stream()
        .filter(choice -> !seen.add(choice.value()))
        .forEach(choice -> json.problem("duplicate choice " + Text.quote(choice.value())));
    return choices;
  }

  private static String keyset(JsonCursor json, Type type) {
    String keyset = json.get("keyset").text(DEFAULT_KEYSET).strip();
    if (!json.get("secret").flag(false) && type != Type.HASHED) {
      if (json.get("keyset").isPresent()) {
        json.get("keyset").problem("only a secret has a keyset; add \"secret\": true");
      }
      return "";
    }
    if (!keyset.matches("[a-z0-9_]{1,64}")) {
      json.get("keyset").problem("a keyset's name has 1 to 64 lower-case letters, digits or _");
    }
    return keyset;
  }

  private static List<Injection> injections(JsonCursor list, Type type) {
    List<Injection> injections = new ArrayList<>();
    for (JsonCursor item : list.items()) {
      Injection.Via via =
          item.object("via", "key", "perSite", "file")
              .get("via")
              .required()
              .parse(Injection.Via::parse);
      if (type == Type.HASHED) {
        item.problem("a hashed value cannot be read back, so it cannot be injected");
      } else if (via == Injection.Via.DATASOURCE && type != Type.STRING) {
        item.problem("a datasource is bound to its JDBC URL, which is a string");
      } else if (via != null) {
        item.check(
            () ->
                injections.add(
                    new Injection(
                        via,
                        item.get("key").text("").strip(),
                        item.get("perSite").flag(false),
                        item.get("file").text("").strip())));
      }
    }
    return injections;
  }

  /** A secret's default is left out: this JSON goes to the store, which must reveal no secret. */
  public static JsonObject write(Field field) {
    Object defaultValue = field.defaultValue();
    BigDecimal step = field.step();
    List<Choice> choices = field.choices();
    return new JsonObject()
        .with("name", field.path().name())
        .with("type", field.type().toString())
        .withAll(field.caption().toJson())
        .with(
            "default",
            defaultValue == null || field.isSecret() ? null : field.type().toJson(defaultValue))
        .withAny("rules", field.rules().stream().map(Rule::toJson).collect(toList()))
        .with("step", step == null ? null : step.toPlainString())
        .withAny("choices", choices == null ? FROM_APPLICATION : Choice.toJson(choices))
        .with("secret", field.isSecret() ? true : null)
        .with("customer", field.isForCustomers() ? true : null)
        .withAny("keyset", field.keyset().equals(DEFAULT_KEYSET) ? "" : field.keyset())
        .withAny("inject", field.injections().stream().map(Injection::toJson).collect(toList()));
  }
}
