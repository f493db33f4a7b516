package dev.sitegate.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An app, with what is stored for it across all sites. */
public final class App {
  /** The section that holds the settings which were adopted from discovered keys. */
  public static final String ADOPTED = "adopted";

  private final String id;
  private final String description;
  private final Schedule schedule;
  private final @Nullable Object schema;
  private final SmallMap<Object> choices;
  private final SmallMap<Object> adopted;
  private final SmallMap<Object> values;

  private App(
      String id,
      String description,
      Schedule schedule,
      @Nullable Object schema,
      SmallMap<Object> choices,
      SmallMap<Object> adopted,
      SmallMap<Object> values) {
    this.id = id;
    this.description = description;
    this.schedule = schedule;
    this.schema = schema;
    this.choices = choices;
    this.adopted = adopted;
    this.values = values;
  }

  /** An enabled app with nothing stored for it. */
  public static App bare(String id) {
    return new App(
        id, "", Schedule.ENABLED, null, SmallMap.empty(), SmallMap.empty(), SmallMap.empty());
  }

  public String id() {
    return id;
  }

  public String description() {
    return description;
  }

  public Schedule schedule() {
    return schedule;
  }

  /** The published schema as JSON, if there is one. */
  public @Nullable Object schema() {
    return schema;
  }

  /** The lists of choices that the application has offered, as JSON, by {@code section.field}. */
  public SmallMap<Object> choices() {
    return choices;
  }

  /** The declarations of the adopted settings, as JSON, by name. They add to any schema. */
  public SmallMap<Object> adopted() {
    return adopted;
  }

  /** Whether the store knows of any setting that this app has. */
  public boolean hasSchema() {
    return schema != null || !adopted.isEmpty();
  }

  /** The app-wide stored values by {@code section.field}: plain JSON or {@link Sealed}. */
  public SmallMap<Object> values() {
    return values;
  }

  /** The row of one of this app's entries, or null. */
  @Nullable Map<String, ?> row(Key key) {
    switch (key.kind()) {
      case APP:
        return Rows.app(description, schedule);
      case APP_SCHEMA:
        return schema == null ? null : Map.of("definition", schema);
      case APP_CHOICES:
        Object offered = choices.get(key.name());
        return offered == null ? null : Map.of("choices", offered);
      case APP_ADOPTED:
        Object definition = adopted.get(key.name());
        return definition == null ? null : Map.of("definition", definition);
      default:
        Object stored = values.get(key.name());
        return stored == null ? null : Rows.value(stored);
    }
  }

  /** A copy in which one entry has this row, or is gone if the row is null. */
  App with(Key key, @Nullable Map<String, ?> row) {
    switch (key.kind()) {
      case APP:
        Map<String, ?> own = requireNonNull(row);
        return new App(
            id,
            Rows.text(own, "description"),
            Schedule.fromRow(own),
            schema,
            choices,
            adopted,
            values);
      case APP_SCHEMA:
        return new App(
            id,
            description,
            schedule,
            row == null ? null : row.get("definition"),
            choices,
            adopted,
            values);
      case APP_CHOICES:
        return new App(
            id,
            description,
            schedule,
            schema,
            choices.with(key.name(), row == null ? null : row.get("choices")),
            adopted,
            values);
      case APP_ADOPTED:
        return new App(
            id,
            description,
            schedule,
            schema,
            choices,
            adopted.with(key.name(), row == null ? null : row.get("definition")),
            values);
      default:
        return new App(
            id,
            description,
            schedule,
            schema,
            choices,
            adopted,
            values.with(key.name(), Rows.stored(row)));
    }
  }

  /** The keys of this app and of what belongs to it alone, without its pairs. */
  public List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    keys.add(Key.level("", id));
    if (schema != null) {
      keys.add(new Key(Kind.APP_SCHEMA, "", id, ""));
    }
    choices.forEach((field, offered) -> keys.add(new Key(Kind.APP_CHOICES, "", id, field)));
    adopted.forEach((name, field) -> keys.add(new Key(Kind.APP_ADOPTED, "", id, name)));
    values.forEach((field, value) -> keys.add(Key.value("", id, field)));
    return keys;
  }
}
