package dev.sitegate.settings.schema;

import static java.util.stream.Collectors.joining;

import dev.sitegate.model.Scope;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Hashed;
import dev.sitegate.settings.Rule;
import dev.sitegate.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one setting: its type, default and rules. It also checks values against them.
 */
public final class Field {
  /** The fault of a value for which a pattern has run out of steps. */
  public static final String TOO_SLOW =
      "takes too long to match against the pattern; shorten it, or simplify the pattern";

  private static final int MOST_CHOICES_NAMED = 20;

  private final SettingPath path;
  private final Type type;
  private final Caption caption;
  private final Constraints constraints;
  private final @Nullable Object defaultValue;
  private final String keyset;
  private final List<Injection> injections;
  private final boolean forCustomers;

  /** What a value must keep to, beyond its type. */
  static final class Constraints {
    final List<Rule> rules;
    final @Nullable BigDecimal step;

    /** Null where the application offers them. */
    final @Nullable List<Choice> choices;

    Constraints(List<Rule> rules, @Nullable BigDecimal step, @Nullable List<Choice> choices) {
      this.rules = List.copyOf(rules);
      this.step = step;
      this.choices = choices;
    }
  }

  Field(
      SettingPath path,
      Type type,
      Caption caption,
      Constraints constraints,
      @Nullable Object defaultValue,
      String keyset,
      List<Injection> injections,
      boolean forCustomers) {
    this.path = path;
    this.type = type;
    this.caption = caption;
    this.constraints = constraints;
    this.defaultValue = defaultValue;
    this.keyset = keyset;
    this.injections = List.copyOf(injections);
    this.forCustomers = forCustomers;
  }

  Field withDefault(Object value) {
    return new Field(path, type, caption, constraints, value, keyset, injections, forCustomers);
  }

  public SettingPath path() {
    return path;
  }

  public Type type() {
    return type;
  }

  public Caption caption() {
    return caption;
  }

  public boolean hasPattern() {
    return constraints.rules.stream().anyMatch(Rule::isPattern);
  }

  /** Whether a value was refused because its pattern ran out of steps. */
  public static boolean tookTooLong(BadValueException refusal) {
    return refusal.errors().values().stream()
        .flatMap(List::stream)
        .anyMatch(error -> error.endsWith(TOO_SLOW));
  }

  List<Rule> rules() {
    return constraints.rules;
  }

  @Nullable BigDecimal step() {
    return constraints.step;
  }

  /** The declared choices, or null where the application offers them. */
  public @Nullable List<Choice> choices() {
    return constraints.choices;
  }

  public @Nullable Object defaultValue() {
    return defaultValue;
  }

  public boolean isSecret() {
    return !keyset.isEmpty();
  }

  /** The keyset that seals a secret's values; empty for any other setting. */
  public String keyset() {
    return keyset;
  }

  public List<Injection> injections() {
    return injections;
  }

  /** Whether somebody with the role customer may see and change it on their site. */
  public boolean isForCustomers() {
    return forCustomers;
  }

  /**
   * The Java form of a value, if it fits.
   *
   * @param choices what a choice may be, or null to accept any
   * @throws BadValueException with all that is wrong
   */
  Object accept(Scope scope, Object given, @Nullable List<Choice> choices) {
    List<String> errors = new ArrayList<>();
    Object value = given;
    try {
      value = type.read(given);
      if (value instanceof Hashed) {
        return value;
      }
      if (type.hasChoices() && choices != null) {
        value = chosen(value, choices, errors);
      }
      BigDecimal step = constraints.step;
      if (step != null && ((BigDecimal) value).remainder(step).signum() != 0) {
        errors.add(
            Rule.subject(value, isSecret())
                + " is not a multiple of the step, "
                + step.toPlainString());
      }
      errors.addAll(Rule.check(value, isSecret(), constraints.rules));
    } catch (IllegalArgumentException wrongType) {
      errors.add(Rule.subject(given, isSecret()) + " " + wrongType.getMessage());
    }
    if (!errors.isEmpty()) {
      throw new BadValueException(scope, Map.of(path.toString(), errors));
    }
    return type == Type.HASHED ? Hashed.of((String) value) : value;
  }

  private Object chosen(Object value, List<Choice> choices, List<String> errors) {
    if (value instanceof List) {
      return ((List<?>) value)
          .stream()
              .map(item -> chosen(item, choices, errors))
              .distinct()
              .collect(Collectors.toUnmodifiableList());
    }
    List<String> alike = new ArrayList<>();
    for (Choice choice : choices) {
      if (choice.value().equals(value)) {
        return choice.value();
      } else if (choice.value().equalsIgnoreCase(value.toString().strip())) {
        alike.add(choice.value());
      }
    }
    if (alike.size() == 1) {
      return alike.get(0);
    }
    String named =
        choices.stream().limit(MOST_CHOICES_NAMED).map(Choice::value).collect(joining(", "));
    errors.add(
        Rule.subject(value, isSecret())
            + (choices.isEmpty()
                ? " cannot be chosen: the application offers no choices yet"
                : " is not one of "
                    + Text.oneLine(named)
                    + (choices.size() > MOST_CHOICES_NAMED ? ", ..." : "")));
    return value;
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
