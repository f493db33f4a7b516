package dev.sitegate.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toUnmodifiableList;

import dev.sitegate.json.Json;
import dev.sitegate.model.CatalogBuilder;
import dev.sitegate.model.Change;
import dev.sitegate.model.Column;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads and writes the PostgreSQL table of one {@link Kind} of entry, by the columns that the kind
 * names.
 */
final class Table {
  /** Parents before their children. */
  static final List<Table> ALL =
      Stream.of(Kind.values()).map(Table::new).collect(toUnmodifiableList());

  private static final int LONGEST_SHARED = 12;

  private final Kind kind;
  private final List<String> keyColumns;
  private final List<String> columns;
  private final List<Column> typed;

  private Table(Kind kind) {
    this.kind = kind;
    this.keyColumns = kind.keyColumns();
    this.typed = kind.codec().columns();
    this.columns = typed.stream().map(Column::toString).collect(toUnmodifiableList());
  }

  static Table of(Kind kind) {
    return ALL.stream().filter(table -> table.kind == kind).findFirst().orElseThrow();
  }

  /** Reads every row into the builder. */
  void load(Sql sql, CatalogBuilder builder) throws SQLException {
    List<String> selected =
        Stream.concat(columns.stream(), keyColumns.stream())
            .filter(column -> !column.isEmpty())
            .collect(toList());
    int[] keys = keyColumns.stream().mapToInt(selected::indexOf).toArray();
    boolean[] json = new boolean[columns.size()];
    for (int i = 0; i < json.length; i++) {
      json[i] = typed.get(i).isJson();
    }
    Map<String, @Nullable Object> row = new HashMap<>();
    Map<String, @Nullable Object> parsed = new HashMap<>();
    Consumer<@Nullable String[]> building =
        cells -> {
          for (int i = 0; i < json.length; i++) {
            String text = cells[i];
            row.put(columns.get(i), json[i] && text != null ? parse(text, parsed) : text);
          }
          builder.putUnlessOrphan(
              new Key(kind, part(cells, keys[0]), part(cells, keys[1]), part(cells, keys[2])), row);
        };
    try (RowPipeline<@Nullable String[]> rows = new RowPipeline<>(Sql.FETCH_SIZE, building)) {
      sql.forEach(
          result -> rows.add(cells(result, selected.size())),
          "select "
              + selected.stream().map(Table::unlessEmpty).collect(joining(", "))
              + " from $ns."
              + kind.table());
      rows.finish();
    }
  }

  /** Nearly all rows have no message and no window. A null says the same, and costs less. */
  private static String unlessEmpty(String column) {
    switch (column) {
      case "message":
        return "nullif(message, '')";
      case "windows":
        return "nullif(windows, '[]')";
      default:
        return column;
    }
  }

  private static @Nullable String[] cells(ResultSet result, int count) throws SQLException {
    @Nullable String[] cells = new String[count];
    for (int i = 0; i < count; i++) {
      cells[i] = result.getString(i + 1);
    }
    return cells;
  }

  /** A part of the key. Its place is negative if this table does not have it. */
  private static String part(@Nullable String[] cells, int place) {
    return place < 0 ? "" : requireNonNull(cells[place]);
  }

  /**
   * Most cells are short and the same on many sites, and a parser for each made a third of the
   * garbage.
   */
  private static @Nullable Object parse(String text, Map<String, @Nullable Object> parsed) {
    return text.length() > LONGEST_SHARED
        ? Json.parseStored(text)
        : parsed.computeIfAbsent(text, Json::parseStored);
  }

  /** Writes changes in their order, many to a statement. */
  static void write(Sql sql, List<Change> changes) throws SQLException {
    FileContents.write(sql, changes);
    for (int i = 0; i < changes.size(); ) {
      Change first = changes.get(i);
      Table table = of(first.key().kind());
      JsonRows rows = new JsonRows(sql, table.statement(first));
      while (i < changes.size() && shareStatement(first, changes.get(i))) {
        rows.add(table.record(changes.get(i++)));
      }
      rows.flush();
    }
  }

  private static boolean shareStatement(Change one, Change other) {
    return one.key().kind() == other.key().kind()
        && (one.after() == null) == (other.after() == null)
        && (one.before() == null) == (other.before() == null)
        && goesOnInheriting(one) == goesOnInheriting(other);
  }

  private Map<String, ?> record(Change change) {
    Map<String, @Nullable Object> record =
        new HashMap<>(requireNonNullElse(change.after(), Map.<String, Object>of()));
    record.put(keyColumns.get(0), change.key().ownerId());
    record.put(keyColumns.get(1), change.key().app());
    record.put(keyColumns.get(2), change.key().name());
    return record;
  }

  /** Setting the column status, even to what it has, gives a pair a status of its own. */
  private static boolean goesOnInheriting(Change change) {
    return Column.INHERITS.isSet(change.before()) && Column.INHERITS.isSet(change.after());
  }

  /** No upserts: a node that may add an app must not need the right to change one. */
  private String statement(Change change) {
    List<String> keys = keyColumns.stream().filter(column -> !column.isEmpty()).collect(toList());
    String table = "$ns." + kind.table();
    String records = "jsonb_populate_recordset(null::" + table + ", ?::jsonb) r";
    String match =
        " where " + keys.stream().map(key -> "t." + key + " = r." + key).collect(joining(" and "));
    if (change.after() == null) {
      return "delete from " + table + " t using " + records + match;
    }
    if (change.before() != null) {
      return "update "
          + table
          + " t set "
          + columns.stream()
              .filter(column -> !column.equals("status") || !goesOnInheriting(change))
              .map(column -> column + " = r." + column)
              .collect(joining(", "))
          + " from "
          + records
          + match;
    }
    String all = Stream.concat(keys.stream(), columns.stream()).collect(joining(", "));
    return "insert into " + table + " (" + all + ") select " + all + " from " + records;
  }
}
