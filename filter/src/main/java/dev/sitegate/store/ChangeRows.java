package dev.sitegate.store;

import dev.sitegate.json.Json;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the rows in which the history and the proposals keep their changes. */
public final class ChangeRows {
  private ChangeRows() {}

  /**
   * Reads the six columns kind, site, app, name, before and after.
   *
   * @param first the number of the first of them
   * @return empty for a kind from a later version
   */
  public static Optional<Change> read(ResultSet row, int first) throws SQLException {
    return read(row, first, row.getString(first + 4), row.getString(first + 5));
  }

  /** The same where the column before is left out, since a follower has no use for it. */
  static Optional<Change> readWithoutBefore(ResultSet row, int first) throws SQLException {
    return read(row, first, null, row.getString(first + 4));
  }

  private static Optional<Change> read(
      ResultSet row, int first, @Nullable String before, @Nullable String after)
      throws SQLException {
    Kind kind = Kind.ofTable(row.getString(first));
    if (kind == null) {
      return Optional.empty();
    }
    Key key =
        new Key(kind, row.getString(first + 1), row.getString(first + 2), row.getString(first + 3));
    return Optional.of(new Change(key, json(before), json(after)));
  }

  private static @Nullable Map<String, ?> json(@Nullable String text) {
    return text == null ? null : Json.members(Json.parseStored(text));
  }
}
