package dev.sitegate.settings;

import static java.util.Objects.requireNonNull;

import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.FieldJson;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.settings.schema.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A typed handle to one setting, and its declaration. Keep it in a constant:
 *
 * <pre>{@code
 * static final Setting<Integer> PAGE_SIZE =
 *     Setting.integer("shop.general.page_size").defaultValue(20).rule(Rule.range(1, 200)).build();
 * }</pre>
 *
 * <p>For a setting that a JSON schema declares, the path and the type are enough.
 *
 * @param <T> what the application reads
 */
@SuppressWarnings("UnusedTypeParameter") // It types the reads and writes that take this handle.
public final class Setting<T> {
  final Field field;

  /**
   * Where views keep this setting's value. Written without a lock: a stale number only sends the
   * next read down the slow path, which sets it again.
   */
  int slot = -1;

  private Setting(Field field) {
    this.field = field;
  }

  /** One line of text. */
  public static Builder<String> string(String path) {
    return new Builder<>(path, Type.STRING);
  }

  /** Text of any number of lines. */
  public static Builder<String> text(String path) {
    return new Builder<>(path, Type.TEXT);
  }

  /** A whole number of 32 bits. */
  public static Builder<Integer> integer(String path) {
    return new Builder<>(path, Type.INTEGER);
  }

  /** A whole number of 64 bits. */
  public static Builder<Long> longInteger(String path) {
    return new Builder<>(path, Type.LONG);
  }

  /** An exact decimal number, which keeps its trailing zeros. */
  public static Builder<BigDecimal> decimal(String path) {
    return new Builder<>(path, Type.DECIMAL);
  }

  /** True or false. */
  public static Builder<Boolean> bool(String path) {
    return new Builder<>(path, Type.BOOLEAN);
  }

  /** One of a list of choices. */
  public static Builder<String> choice(String path) {
    return new Builder<>(path, Type.CHOICE);
  }

  /** Any number of a list of choices. */
  public static Builder<List<String>> multiChoice(String path) {
    return new Builder<>(path, Type.MULTI_CHOICE);
  }

  /** A day, with no time zone. */
  public static Builder<LocalDate> date(String path) {
    return new Builder<>(path, Type.DATE);
  }

  /** A moment. */
  public static Builder<Instant> dateTime(String path) {
    return new Builder<>(path, Type.DATE_TIME);
  }

  /** A length of time. */
  public static Builder<Duration> duration(String path) {
    return new Builder<>(path, Type.DURATION);
  }

  /** JSON, read as an unmodifiable Map, List, String, Long, BigDecimal or Boolean. */
  public static Builder<Object> json(String path) {
    return new Builder<>(path, Type.JSON);
  }

  /** A token that is set by path, as text, and can then only be checked. It is always secret. */
  public static Builder<Hashed> hashed(String path) {
    return new Builder<>(path, Type.HASHED);
  }

  /** The path: {@code app.section.field}. */
  public String path() {
    return field.path().toString();
  }

  @Override
  public String toString() {
    return path();
  }

  /**
   * Describes a setting. It builds the same JSON that a schema file holds, and both are checked
   * alike.
   *
   * @param <T> what the application reads
   */
  public static final class Builder<T> {
    private final SettingPath path;
    private final Map<String, Object> json;

    private Builder(String path, Type type) {
      this.path = SettingPath.parse(path);
      this.json = new JsonObject().with("name", this.path.name()).with("type", type.toString());
    }

    /** The name that the admin shows. */
    public Builder<T> label(String label) {
      return put("label", label);
    }

    /** An explanation for the admin. It may use a, b, br, code, em, i, li, ol, p, strong and ul. */
    public Builder<T> help(String html) {
      return put("help", html);
    }

    /**
     * The place in the section: lower comes first, and equal ones stay as declared. 0 by default.
     */
    public Builder<T> order(int order) {
      return put("order", order);
    }

    /** The value where none is set. */
    public Builder<T> defaultValue(T value) {
      return put("default", value);
    }

    /** Adds a rule that every value must keep. */
    public Builder<T> rule(Rule rule) {
      return add("rules", rule.toJson());
    }

    /** For a decimal: every value must be a multiple of the step. */
    public Builder<T> step(BigDecimal step) {
      return put("step", step);
    }

    /** Adds a choice. */
    public Builder<T> choice(String value, String label) {
      return add("choices", new JsonObject().with("value", value).with("label", label));
    }

    /** The choices come from the application, through {@code Sitegate.offerChoices}. */
    public Builder<T> choicesFromApplication() {
      return put("choices", FieldJson.FROM_APPLICATION);
    }

    /** Lets somebody with the role customer see and change the value on their own site. */
    public Builder<T> customer() {
      return put("customer", true);
    }

    /** Encrypts the value at rest, under the default keyset. */
    public Builder<T> secret() {
      return put("secret", true);
    }

    /** Encrypts the value at rest, under a keyset of that name. */
    public Builder<T> secret(String keyset) {
      return secret().put("keyset", keyset);
    }

    /**
     * Makes the handle.
     *
     * @throws IllegalArgumentException naming the setting, if its parts do not fit together
     */
    public Setting<T> build() {
      return new Setting<>(
          requireNonNull(JsonCursor.read(json, cursor -> FieldJson.read(path, cursor))));
    }

    private Builder<T> put(String key, Object value) {
      json.put(key, requireNonNull(value, key));
      return this;
    }

    private Builder<T> add(String key, Object item) {
      List<Object> items = new ArrayList<>(Json.items(json.get(key)));
      items.add(item);
      return put(key, items);
    }
  }
}
