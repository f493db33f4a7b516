package dev.sitegate.model;

import static java.util.stream.Collectors.joining;

import dev.sitegate.json.Json;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The columns that entries have beside their keys, in the order in which a change is put into
 * words.
 */
public enum Column {
  STATUS,
  PROTECTED,
  NAME,
  DESCRIPTION,
  MESSAGE,
  WINDOWS,
  LABEL,
  EXPIRES,
  CHOICES,
  KEY,
  REQUEST,
  POSITION,
  INHERITS,
  DEFINITION,
  VALUE,
  SEALED,
  HASH,
  SIZE;

  private final String word = name().toLowerCase(Locale.ROOT);

  /** Whether it holds JSON. Any other is read as text. */
  public boolean isJson() {
    return this == WINDOWS || this == CHOICES || this == DEFINITION || this == VALUE;
  }

  /** What a row has in this column. Null if it has nothing, or there is no row. */
  public @Nullable Object in(@Nullable Map<String, ?> row) {
    return row == null ? null : row.get(word);
  }

  /** The same as text, and empty for nothing. */
  public String text(@Nullable Map<String, ?> row) {
    return Objects.toString(in(row), "");
  }

  public boolean isSet(@Nullable Map<String, ?> row) {
    return in(row) != null;
  }

  /** The row's cell as people are told of it. A pair that inherits has that for its status. */
  @Nullable Object shown(Map<String, ?> row) {
    boolean inherits =
        this == STATUS && INHERITS.isSet(row) && Status.DISABLED.toString().equals(in(row));
    return inherits ? Schedule.INHERITED_WORD : in(row);
  }

  /** A cell in words, such as {@code name: Acme}. */
  String inWords(@Nullable Object cell) {
    if (Json.isEmpty(cell)) {
      return (this == PROTECTED ? "not " : "no ") + word;
    }
    switch (this) {
      case PROTECTED:
        return word;
      case STATUS:
      case KEY:
        return String.valueOf(cell);
      case WINDOWS:
        return Window.readStored(cell).stream()
            .map(
                window ->
                    window + (window.message().isEmpty() ? "" : " (" + window.message() + ")"))
            .collect(joining(", ", "windows: ", ""));
      case CHOICES:
        return Text.count(Json.items(cell).size(), "choice");
      case EXPIRES:
        return "expires " + Instant.ofEpochSecond(Long.parseLong(String.valueOf(cell)));
      default:
        return word + ": " + cell;
    }
  }

  /** Its name in a table, in a row and in a site document. */
  @Override
  public String toString() {
    return word;
  }
}
