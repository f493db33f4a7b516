package dev.sitegate.model;

import static dev.sitegate.model.Column.DESCRIPTION;
import static dev.sitegate.model.Column.INHERITS;
import static dev.sitegate.model.Column.MESSAGE;
import static dev.sitegate.model.Column.NAME;
import static dev.sitegate.model.Column.PROTECTED;
import static dev.sitegate.model.Column.STATUS;
import static dev.sitegate.model.Column.WINDOWS;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sitegate.json.Json;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns what an entry holds into its row, and back. A row is a JSON object with a member for each
 * column. The tables, the history, rollbacks and the copy on disk handle rows of any kind alike,
 * and all other code goes through a codec.
 *
 * @param <T> what the entry holds
 */
public final class Codec<T> {
  public static final Codec<Heading> SITE =
      new Codec<>(
          Heading::fromRow,
          Heading::toRowWithName,
          null,
          NAME,
          DESCRIPTION,
          STATUS,
          MESSAGE,
          WINDOWS,
          PROTECTED);

  /** Of an app or a group. */
  public static final Codec<Heading> HEADING =
      new Codec<>(
          Heading::fromRow, Heading::toRow, null, DESCRIPTION, STATUS, MESSAGE, WINDOWS, PROTECTED);

  public static final Codec<Schedule> PAIR =
      new Codec<>(Schedule::fromRow, Schedule::toRow, null, STATUS, INHERITS, MESSAGE, WINDOWS);

  /** A setting's value: plain JSON, or {@link Sealed}. */
  public static final Codec<Object> VALUE =
      new Codec<>(
          row ->
              Column.SEALED.isSet(row) ? new Sealed(Column.SEALED.text(row)) : Column.VALUE.in(row),
          stored ->
              stored instanceof Sealed
                  ? Map.of(Column.SEALED.toString(), ((Sealed) stored).text())
                  : Map.of(Column.VALUE.toString(), stored),
          Codec::valueInWords,
          Column.VALUE,
          Column.SEALED);

  public static final Codec<StoredFile> FILE =
      new Codec<>(
          StoredFile::fromRow,
          StoredFile::toRow,
          file -> Text.count(file.size(), "byte") + ", version " + file.hash().substring(0, 8),
          Column.HASH,
          Column.SIZE);

  public static final Codec<Preview> PREVIEW =
      new Codec<>(Preview::fromRow, Preview::toRow, null, Column.LABEL, Column.EXPIRES);

  /** For an entry that is all key, such as a host. */
  public static final Codec<Boolean> PRESENCE = new Codec<>(row -> true, present -> Map.of(), null);

  /** An app's schema, as JSON. */
  public static final Codec<Object> SCHEMA =
      ofOne(Column.DEFINITION, cell -> cell, Codec::schemaInWords);

  /** One adopted setting's declaration, as JSON. */
  public static final Codec<Object> FIELD = ofOne(Column.DEFINITION, cell -> cell, field -> "");

  public static final Codec<FeatureDefinition> FEATURE =
      new Codec<>(
          row -> FeatureDefinition.ofStored(requireNonNull(Column.DEFINITION.in(row))),
          feature -> Map.of(Column.DEFINITION.toString(), feature.toJson()),
          FeatureDefinition::toString,
          Column.DEFINITION);

  public static final Codec<RequestLimit> LIMIT =
      new Codec<>(
          row -> RequestLimit.ofStored(requireNonNull(Column.DEFINITION.in(row))),
          limit -> Map.of(Column.DEFINITION.toString(), limit.toJson()),
          RequestLimit::toString,
          Column.DEFINITION);

  /** The design of a feature's curtain, as JSON. */
  public static final Codec<Object> DESIGN =
      ofOne(Column.DEFINITION, cell -> cell, design -> Json.write(Json.sorted(design)));

  /** The choices that an application offers, as JSON. */
  public static final Codec<Object> CHOICES = ofOne(Column.CHOICES, cell -> cell, null);

  /** What tells one request for a restart from the next. */
  public static final Codec<String> RESTART = ofOne(Column.REQUEST, String::valueOf, null);

  /** A group's place among those of a site. */
  public static final Codec<Long> POSITION =
      ofOne(Column.POSITION, cell -> Long.valueOf(cell.toString()), null);

  /** The id of a key. */
  public static final Codec<String> KEY_ID = ofOne(Column.KEY, String::valueOf, null);

  private final Function<Map<String, ?>, @Nullable T> reader;
  private final Function<T, Map<String, Object>> writer;

  /** Null where a change is told column by column. */
  private final @Nullable Function<T, String> words;

  private final List<Column> columns;

  private Codec(
      Function<Map<String, ?>, @Nullable T> reader,
      Function<T, Map<String, Object>> writer,
      @Nullable Function<T, String> words,
      Column... columns) {
    this.reader = reader;
    this.writer = writer;
    this.words = words;
    this.columns = List.of(columns);
  }

  private static <T> Codec<T> ofOne(
      Column column, Function<Object, T> reader, @Nullable Function<T, String> words) {
    return new Codec<>(
        row -> {
          Object cell = column.in(row);
          return cell == null ? null : reader.apply(cell);
        },
        held -> Map.of(column.toString(), held),
        words,
        column);
  }

  public List<Column> columns() {
    return columns;
  }

  /** What the row holds. Null if there is no row. */
  public @Nullable T read(@Nullable Map<String, ?> row) {
    return row == null ? null : reader.apply(row);
  }

  public Map<String, Object> write(T held) {
    return writer.apply(held);
  }

  /** The row of an entry that may not be there. */
  @Nullable Map<String, ?> writeAny(@Nullable T held) {
    return held == null ? null : write(held);
  }

  /**
   * One side of a change in words. It does not know which plain values belong to a secret.
   *
   * @param other the other side, of which only the columns that differ are told
   */
  public String inWords(Map<String, ?> row, @Nullable Map<String, ?> other) {
    if (words != null) {
      T held = read(row);
      return held == null ? "null" : words.apply(held);
    }
    return columns.stream()
        .filter(column -> column != INHERITS)
        .sorted()
        .filter(
            column ->
                other == null
                    ? !Json.isEmpty(column.in(row))
                    : !Objects.equals(column.shown(row), column.shown(other)))
        .map(column -> column.inWords(column.shown(row)))
        .collect(joining("; "));
  }

  private static String valueInWords(Object stored) {
    if (stored instanceof Sealed) {
      return "(secret)";
    }
    return stored.equals("")
        ? "(empty)"
        : stored instanceof String ? (String) stored : Json.write(stored);
  }

  private static String schemaInWords(Object definition) {
    Map<String, ?> schema = Json.members(definition);
    int fields =
        Json.items(schema.get("sections")).stream()
            .mapToInt(section -> Json.items(Json.members(section).get("fields")).size())
            .sum();
    return "version " + schema.get("version") + ", " + Text.count(fields, "field");
  }
}
