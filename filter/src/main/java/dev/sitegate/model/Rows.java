package dev.sitegate.model;

import dev.sitegate.json.Json;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes and reads the rows of entries. See {@link Kind}. */
public final class Rows {
  private Rows() {}

  /** A text column; empty if the row lacks it. */
  public static String text(Map<String, ?> row, String column) {
    return Objects.toString(row.get(column), "");
  }

  public static Map<String, Object> site(String name, String description, Schedule schedule) {
    Map<String, Object> row = Json.object("name", name);
    row.putAll(app(description, schedule));
    return row;
  }

  public static Map<String, Object> app(String description, Schedule schedule) {
    Map<String, Object> row = Json.object("description", description);
    row.putAll(schedule.toRow());
    return row;
  }

  /** The row of a stored value, which is plain JSON or {@link Sealed}. */
  public static Map<String, Object> value(Object stored) {
    return stored instanceof Sealed
        ? Map.of("sealed", ((Sealed) stored).text())
        : Map.of("value", stored);
  }

  /** The opposite of {@link #value}. */
  public static @Nullable Object stored(@Nullable Map<String, ?> row) {
    if (row == null) {
      return null;
    }
    return row.get("sealed") == null ? row.get("value") : new Sealed(text(row, "sealed"));
  }
}
