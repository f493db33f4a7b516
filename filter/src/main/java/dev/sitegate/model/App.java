package dev.sitegate.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An app, with what is stored for it across all sites. A feature is one too, by the name {@code
 * app:feature}, so that all that holds for an app's statuses holds for a feature's. It has a
 * definition and a design in place of settings.
 */
public final class App {
  /** The section that holds the settings which were adopted from discovered keys. */
  public static final String ADOPTED = "adopted";

  private final String id;
  private final Heading own;
  private final @Nullable Object schema;
  private final SmallMap<Object> choices;
  private final SmallMap<Object> adopted;
  private final SmallMap<Object> values;
  private final @Nullable FeatureDefinition definition;
  private final @Nullable Object design;
  private final @Nullable RequestLimit limit;

  private App(
      String id,
      Heading own,
      @Nullable Object schema,
      SmallMap<Object> choices,
      SmallMap<Object> adopted,
      SmallMap<Object> values,
      @Nullable FeatureDefinition definition,
      @Nullable Object design,
      @Nullable RequestLimit limit) {
    this.id = id;
    this.own = own;
    this.schema = schema;
    this.choices = choices;
    this.adopted = adopted;
    this.values = values;
    this.definition = definition;
    this.design = design;
    this.limit = limit;
  }

  /** An enabled app with nothing stored for it. */
  public static App bare(String id) {
    return new App(
        id,
        Heading.NEW,
        null,
        SmallMap.empty(),
        SmallMap.empty(),
        SmallMap.empty(),
        null,
        null,
        null);
  }

  public String id() {
    return id;
  }

  public String description() {
    return own.description;
  }

  public Schedule schedule() {
    return own.schedule;
  }

  /** Whether the admin holds changes to it until a second person approves them. */
  public boolean isProtected() {
    return own.isProtected;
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

  public boolean isFeature() {
    return Names.isFeature(id);
  }

  /** False for a feature that a file or plain SQL has only named. */
  public boolean isDefined() {
    return definition != null;
  }

  /** A feature's paths and default. */
  public FeatureDefinition definition() {
    return requireNonNullElse(definition, FeatureDefinition.MISSING);
  }

  /** The design of a feature's curtain as JSON, if it has one for all sites. */
  public @Nullable Object design() {
    return design;
  }

  /** What it allows each site that has no limit of its own, if anything is set. */
  public @Nullable RequestLimit limit() {
    return limit;
  }

  /** The row of one of this app's entries, or null. */
  @Nullable Map<String, ?> row(Key key) {
    switch (key.kind()) {
      case APP:
        return Codec.HEADING.write(own);
      case FEATURE:
        return Codec.FEATURE.writeAny(definition);
      case FEATURE_DESIGN:
        return Codec.DESIGN.writeAny(design);
      case APP_LIMIT:
        return Codec.LIMIT.writeAny(limit);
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
    Object held = kind.codec().read(row);
    return new App(
        id,
        kind == Kind.APP ? (Heading) requireNonNull(held) : own,
        kind == Kind.APP_SCHEMA ? held : schema,
        kind == Kind.APP_CHOICES ? choices.with(key.name(), held) : choices,
        kind == Kind.APP_ADOPTED ? adopted.with(key.name(), held) : adopted,
        kind == Kind.APP_VALUE ? values.with(key.name(), held) : values,
        kind == Kind.FEATURE ? (FeatureDefinition) held : definition,
        kind == Kind.FEATURE_DESIGN ? held : design,
        kind == Kind.APP_LIMIT ? (RequestLimit) held : limit);
  }

  /** This feature, with a definition where the store has none. */
  public App orDefinedAs(FeatureDefinition declared) {
    return definition != null ? this : with(Key.feature(id), Codec.FEATURE.write(declared));
  }

  /** The keys of this app and of what belongs to it alone, without its pairs. */
  public List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    keys.add(Key.app(id));
    if (schema != null) {
      keys.add(new Key(Kind.APP_SCHEMA, "", id, ""));
    }
    if (definition != null) {
      keys.add(Key.feature(id));
    }
    if (design != null) {
      keys.add(Key.design(id));
    }
    if (limit != null) {
      keys.add(Key.limit(Scope.APP_WIDE, id));
    }
    choices.forEach((field, offered) -> keys.add(new Key(Kind.APP_CHOICES, "", id, field)));
    adopted.forEach((name, field) -> keys.add(new Key(Kind.APP_ADOPTED, "", id, name)));
    values.forEach((field, value) -> keys.add(Key.value(Scope.APP_WIDE, id, field)));
    return keys;
  }
}
