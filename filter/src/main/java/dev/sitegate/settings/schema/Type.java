package dev.sitegate.settings.schema;

import dev.sitegate.json.Json;
import dev.sitegate.settings.Hashed;
import dev.sitegate.text.Text;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The types of setting. A value has three forms: Java for the application, JSON for the store, and
 * text for forms, the command line and sealing. A refusal is an {@link IllegalArgumentException}
 * with a phrase that does not repeat the value.
 */
public enum Type {
  STRING(String.class, Values::line),
  TEXT(String.class, Values::text),
  INTEGER(Integer.class, value -> (int) Values.whole(value, Integer.MIN_VALUE, Integer.MAX_VALUE)),
  LONG(Long.class, value -> Values.whole(value, Long.MIN_VALUE, Long.MAX_VALUE)),
  DECIMAL(BigDecimal.class, Values::decimal),
  BOOLEAN(Boolean.class, Values::flag),
  CHOICE(String.class, Values::text),
  MULTI_CHOICE(List.class, Values::texts),
  DATE(LocalDate.class, Values::date),
  DATE_TIME(Instant.class, Values::instant),
  DURATION(Duration.class, Values::duration),
  JSON(Object.class, Values::json),
  HASHED(Hashed.class, value -> value instanceof Hashed ? value : Values.text(value));

  private final Class<?> javaType;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final UnaryOperator<Object> reader;

  Type(Class<?> javaType, UnaryOperator<Object> reader) {
    this.javaType = javaType;
    this.reader = reader;
  }

  /** The class of the values that the application reads. */
  public Class<?> javaType() {
    return javaType;
  }

  public boolean hasChoices() {
    return this == CHOICE || this == MULTI_CHOICE;
  }

  boolean isNumber() {
    return Number.class.isAssignableFrom(javaType);
  }

  /** The Java form, from any of the three. A token for {@link #HASHED} stays text for the rules. */
  public Object read(Object value) {
    if (value instanceof Typed) {
      String text = ((Typed) value).text();
      return reader.apply(this == JSON ? Values.parseJson(text) : text);
    }
    return reader.apply(value);
  }

  /** The JSON form of a Java value. */
  public Object toJson(Object value) {
    switch (this) {
      case INTEGER:
        return ((Integer) value).longValue();
      case DECIMAL:
      case DATE:
      case DATE_TIME:
      case DURATION:
        return toText(value);
      default:
        return value;
    }
  }

  /** The text form of a Java value. */
  public String toText(Object value) {
    switch (this) {
      case DECIMAL:
        return ((BigDecimal) value).toPlainString();
      case MULTI_CHOICE:
      case JSON:
        return Json.write(value);
      default:
        return value.toString();
    }
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
