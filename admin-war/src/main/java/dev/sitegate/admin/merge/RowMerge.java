package dev.sitegate.admin.merge;

import static java.util.Objects.requireNonNull;

import dev.sitegate.json.Json;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Column;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One change laid over a row that may have moved on. It takes only the columns that the change has
 * touched, and of the windows only those that it has added or removed.
 */
final class RowMerge {
  /** A pair that inherits says so in a column of its own, so the two are one field. */
  private static final List<Column> STATUS = List.of(Column.STATUS, Column.INHERITS);

  private final Map<String, ?> from;
  private final Map<String, ?> to;
  private final Map<String, @Nullable Object> row;
  private final boolean overwrite;
  private boolean overlaps;

  /** {@code overwrite} says whether the change wins in a field that has been changed again. */
  RowMerge(
      Codec<?> codec,
      Map<String, ?> from,
      Map<String, ?> to,
      Map<String, ?> now,
      boolean overwrite) {
    this.from = canonical(codec, from);
    this.to = canonical(codec, to);
    this.row = new HashMap<>(now);
    this.overwrite = overwrite;
    for (Column column : codec.columns()) {
      if (column == Column.WINDOWS) {
        mergeWindows();
      } else if (column != Column.INHERITS) {
        merge(column == Column.STATUS ? STATUS : List.of(column));
      }
    }
    row.values().removeIf(Objects::isNull);
  }

  /** The row as a catalog gives it. Plain SQL may have spelled a window's times in another way. */
  static <T> Map<String, ?> canonical(Codec<T> codec, Map<String, ?> row) {
    return codec.write(requireNonNull(codec.read(row)));
  }

  Map<String, ?> row() {
    return row;
  }

  /** Whether a field that the change has touched has been changed again. */
  boolean overlaps() {
    return overlaps;
  }

  private void merge(List<Column> field) {
    if (agree(from, to, field) || agree(row, to, field)) {
      return;
    }
    boolean changedAgain = !agree(row, from, field);
    overlaps |= changedAgain;
    if (overwrite || !changedAgain) {
      field.forEach(column -> row.put(column.toString(), column.in(to)));
    }
  }

  private static boolean agree(Map<String, ?> one, Map<String, ?> other, List<Column> field) {
    return field.stream().allMatch(column -> Objects.equals(column.in(one), column.in(other)));
  }

  private void mergeWindows() {
    List<?> old = Json.items(Column.WINDOWS.in(from));
    List<?> wanted = Json.items(Column.WINDOWS.in(to));
    List<Object> windows = new ArrayList<>(Json.items(Column.WINDOWS.in(row)));
    if (windows.equals(old)) {
      row.put(Column.WINDOWS.toString(), wanted);
      return;
    }
    List<?> going = old.stream().filter(window -> !wanted.contains(window)).toList();
    List<?> coming =
        wanted.stream()
            .filter(window -> !old.contains(window) && !windows.contains(window))
            .toList();
    // It would replace a window that has been replaced or removed since.
    boolean changedAgain = !coming.isEmpty() && !windows.containsAll(going);
    overlaps |= changedAgain;
    if (overwrite || !changedAgain) {
      windows.removeAll(going);
      coming.forEach(
          window -> windows.add(Math.min(wanted.indexOf(window), windows.size()), window));
      row.put(Column.WINDOWS.toString(), windows);
    }
  }
}
