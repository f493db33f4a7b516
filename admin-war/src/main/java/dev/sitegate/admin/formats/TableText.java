package dev.sitegate.admin.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.input.Problem;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The rows of a table, however a spreadsheet has saved it: from its header on, without the empty
 * ones.
 */
record TableText(char separator, Row header, List<Row> rows) {
  static final String SITE = "site";

  private static final CsvFactory CSV = new CsvFactory();
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int MOST_ABOVE_HEADER = 50;

  /**
   * @param line where it begins, counted from 1
   */
  record Row(int line, List<String> cells) {
    /** A row may end early. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** Where the header stands, and how it is divided. */
  private record Start(char separator, int offset, int line, int columns) {}

  /** {@code onEachCell} runs before a cell is kept. */
  static TableText read(String name, byte[] bytes, Runnable onEachCell) throws IOException {
    String text = decode(bytes);
    Start start =
        find(text)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        name,
                        List.of(
                            new Problem(
                                "",
                                "it has no header: one of its first rows must name the columns, and"
                                    + " one of those must be site"))));
    List<Row> rows = new ArrayList<>();
    int line = start.line();
    try (JsonParser parser = parser(text.substring(start.offset()), start.separator())) {
      while (parser.nextToken() == JsonToken.START_ARRAY) {
        List<String> cells = cells(parser);
        if (cells.size() > Limits.COLUMNS) {
          throw new InvalidInputException(
              name, List.of(new Problem("", "it has more than the limit of 16,384 columns", line)));
        } else if (!cells.stream().allMatch(cell -> Cells.trim(cell).isEmpty())) {
          onEachCell.run();
          cells.forEach(cell -> onEachCell.run());
          rows.add(new Row(line, cells));
        }
        line += (int) (String.join(" ", cells) + " ").lines().count();
      }
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(
          name,
          List.of(
              new Problem(
                  "",
                  "a quote is not closed, or text follows a closing quote; double each quote within"
                      + " a cell",
                  line)));
    }
    return new TableText(start.separator(), rows.get(0), rows.subList(1, rows.size()));
  }

  /** Unicode if it is that, and otherwise what Excel saves in the West. */
  private static String decode(byte[] bytes) throws IOException {
    try {
      return TextFiles.decode(bytes);
    } catch (CharacterCodingException notUnicode) {
      boolean marked = bytes.length > 2 && (bytes[0] & 0xFF) >= 0xEF && (bytes[1] & 0xFF) >= 0xBB;
      if (marked) {
        throw new InvalidInputException(
            "", "it is marked as Unicode, but is damaged; save it again as UTF-8");
      }
      return new String(bytes, WINDOWS);
    }
  }

  /** Like {@link #decode}, for bytes that may end within a letter. */
  static String decodeStart(byte[] bytes) throws IOException {
    for (int cut = 0; cut < Math.min(4, bytes.length); cut++) {
      try {
        return TextFiles.decode(Arrays.copyOf(bytes, bytes.length - cut));
      } catch (CharacterCodingException e) {
        // The next round tries without one more byte.
      }
    }
    return new String(bytes, WINDOWS);
  }

  static Optional<Character> separatorOf(String text) {
    return find(text).map(Start::separator);
  }

  /**
   * The line with the cell "site". A title may have that word too, so it is the first of those with
   * the most cells.
   */
  private static Optional<Start> find(String text) {
    List<Start> found = new ArrayList<>();
    Matcher lines = Pattern.compile("([^\\r\\n]*)(\\r\\n?|\\n|$)").matcher(text);
    for (int line = 1; line <= MOST_ABOVE_HEADER && lines.find(); line++) {
      for (char separator : new char[] {',', ';', '\t'}) {
        List<String> cells =
            cellsOf(lines.group(1), separator).stream()
                .map(Cells::trim)
                .filter(cell -> !cell.isEmpty())
                .toList();
        if (cells.stream().anyMatch(SITE::equalsIgnoreCase)) {
          found.add(new Start(separator, lines.start(), line, cells.size()));
        }
      }
    }
    return found.stream().reduce((best, next) -> next.columns() > best.columns() ? next : best);
  }

  private static List<String> cellsOf(String line, char separator) {
    try (JsonParser parser = parser(line, separator)) {
      return parser.nextToken() == null ? List.of() : cells(parser);
    } catch (IOException notByThisSeparator) {
      return List.of();
    }
  }

  private static JsonParser parser(String text, char separator) throws IOException {
    JsonParser parser = CSV.createParser(text);
    parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
    return parser;
  }

  /** It stops one past the limit. */
  private static List<String> cells(JsonParser parser) throws IOException {
    List<String> cells = new ArrayList<>();
    while (cells.size() <= Limits.COLUMNS && parser.nextToken() == JsonToken.VALUE_STRING) {
      cells.add(parser.getText());
    }
    return cells;
  }
}
