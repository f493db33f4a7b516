package dev.sitegate.admin.catalog;

import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Origin;
import dev.sitegate.settings.schema.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One setting as it stands for a site, a group or an app. It never holds a secret.
 *
 * @param group the one that the value comes from, or empty
 * @param value the Java value in force; null if there is none, or it is a secret
 * @param isSet whether there is a value in force
 * @param own whether this level stores a value, even one that is not served
 * @param inherited what a reset would bring back, in words
 * @param problem why this level's value is not served, or empty
 * @param version changes whenever this level's stored value does
 */
public record SettingState(
    Field field,
    Origin origin,
    String group,
    @Nullable Object value,
    boolean isSet,
    boolean own,
    String inherited,
    String problem,
    String version,
    List<Choice> choices) {
  /** The name within the app: {@code section.field}. */
  public String name() {
    return field.path().field();
  }

  /** For a customer, to whom whatever the operator has set is the default. */
  SettingState withoutOrigin() {
    return new SettingState(
        field,
        origin == Origin.SITE ? origin : Origin.DEFAULT,
        "",
        value,
        isSet,
        own,
        inherited,
        problem,
        version,
        choices);
  }

  /** The value as a form holds it. */
  public String text() {
    return value == null ? "" : field.type().toText(value);
  }

  /** The value for people to read. */
  public String shown() {
    return shown(field, value, isSet);
  }

  static String shown(Field field, @Nullable Object value, boolean isSet) {
    if (!isSet) {
      return "(not set)";
    }
    String text = value == null || field.isSecret() ? "(secret)" : field.type().toText(value);
    return text.isEmpty() ? "(empty)" : text;
  }
}
