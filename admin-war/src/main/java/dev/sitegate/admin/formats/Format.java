package dev.sitegate.admin.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sitegate.files.FileType;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import dev.sitegate.json.JsonSource;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A way to write sites down. */
public enum Format {
  JSON("application/json"),
  CSV("text/csv;charset=UTF-8"),
  YAML("application/yaml");

  /** So much of a file's beginning tells its format. */
  private static final int HEAD_BYTES = 64 * 1024;

  private static final Pattern JSON_START = Pattern.compile("\\s*(\\{|\\[\\s*[]{\"])");
  private static final Pattern YAML_LINE =
      Pattern.compile("(?m)^(---\\s*$|%YAML |[\"']?(format|apps|groups|sites)[\"']? *:(\\s|$))");

  public final String mediaType;

  Format(String mediaType) {
    this.mediaType = mediaType;
  }

  public static Format parse(String word) {
    return Text.constant(Format.class, "a format", word);
  }

  /** By the ending of a file's name, if that tells. */
  public static Optional<Format> ofName(String name) {
    return switch (FileType.ending(name)) {
      case "json" -> Optional.of(JSON);
      case "csv", "tsv" -> Optional.of(CSV);
      case "yaml", "yml" -> Optional.of(YAML);
      default -> Optional.empty();
    };
  }

  /**
   * Refuses a spreadsheet's own file, which is a ZIP archive or, from an old Excel, a compound
   * document.
   */
  public static void refuseWorkbook(String name, JsonSource.Bytes content) throws IOException {
    try (InputStream in = content.open()) {
      String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
      if (head.startsWith("PK\003\004") || head.startsWith("\320\317\021\340")) {
        String what =
            head.contains("opendocument.spreadsheet")
                ? "an OpenDocument spreadsheet (.ods)"
                : head.contains("xl/")
                    ? "an Excel workbook (.xlsx)"
                    : head.startsWith("PK")
                        ? "a ZIP archive, such as an Excel workbook (.xlsx)"
                        : "an old Excel workbook (.xls)";
        throw new InvalidInputException(
            name,
            List.of(
                new Problem(
                    "",
                    "it is "
                        + what
                        + ", which cannot be imported; save the sheet as CSV in UTF-8")));
      }
    }
  }

  /**
   * By how a file begins. What looks like nothing is JSON, whose reader then says what is wrong.
   */
  public static Format ofContent(JsonSource.Bytes content) {
    String head;
    try (InputStream in = content.open()) {
      head = TableText.decodeStart(in.readNBytes(HEAD_BYTES));
    } catch (IOException unreadable) {
      return JSON;
    }
    if (JSON_START.matcher(head).lookingAt()) {
      return JSON;
    }
    return TableText.separatorOf(head).isPresent()
        ? CSV
        : YAML_LINE.matcher(head).find() ? YAML : JSON;
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
