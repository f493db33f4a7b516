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
  private final boolean isProtected;
  private final @Nullable Object schema;
  private final SmallMap<Object> choices;
  private final SmallMap<Object> adopted;
  private final SmallMap<Object> values;

  private App(
      String id,
      String description,
      Schedule schedule,
      boolean isProtected,
      @Nullable Object schema,
      SmallMap<Object> choices,
      SmallMap<Object> adopted,
      SmallMap<Object> values) {
    this.id = id;
    this.description = description;
    this.schedule = schedule;
    this.isProtected = isProtected;
    this.schema = schema;
    this.choices = choices;
    this.adopted = adopted;
    this.values = values;
  }

  /** An enabled app with nothing stored for it. */
  public static App bare(String id) {
    return new App(
        id,
        "",
        Schedule.ENABLED,
        false,
        null,
        SmallMap.empty(),
        SmallMap.empty(),
        SmallMap.empty());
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

  /** Whether the admin holds changes to it until a second person approves them. */
  public boolean isProtected() {
    return isProtected;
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
        return Codec.HEADING.write(new Heading("", description, schedule, isProtected));
      case APP_SCHEMA:
        return Codec.SCHEMA.writeAny(schema);
      case APP_CHOICES:
        return Codec.CHOICES.writeAny(choices.get(key.name()));
      case APP_ADOPTED:
        return Codec.FIELD.writeAny(adopted.get(key.name()));
      default:
        return Codec.VALUE.writeAny(values.get(key.name()));
    }
  }

  /** A copy in which one entry has this row, or is gone if the row is null. */
  App with(Key key, @Nullable Map<String, ?> row) {
    Kind kind = key.kind();
    if (kind == Kind.APP) {
      Heading own = requireNonNull(Codec.HEADING.read(row));
      return new App(
          id, own.description, own.schedule, own.isProtected, schema, choices, adopted, values);
    }
    Object held = kind.codec().read(row);
    return new App(
        id,
        description,
        schedule,
        isProtected,
        kind == Kind.APP_SCHEMA ? held : schema,
        kind == Kind.APP_CHOICES ? choices.with(key.name(), held) : choices,
        kind == Kind.APP_ADOPTED ? adopted.with(key.name(), held) : adopted,
        kind == Kind.APP_VALUE ? values.with(key.name(), held) : values);
  }

  /** The keys of this app and of what belongs to it alone, without its pairs. */
  public List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    keys.add(Key.app(id));
    if (schema != null) {
      keys.add(new Key(Kind.APP_SCHEMA, "", id, ""));
    }
    choices.forEach((field, offered) -> keys.add(new Key(Kind.APP_CHOICES, "", id, field)));
    adopted.forEach((name, field) -> keys.add(new Key(Kind.APP_ADOPTED, "", id, name)));
    values.forEach((field, value) -> keys.add(Key.value(Scope.APP_WIDE, id, field)));
    return keys;
  }
}
