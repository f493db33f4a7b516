package dev.sitegate.admin.formats;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text in a table's cell. An apostrophe in front says that what follows is meant to the letter, as
 * it does in a spreadsheet. It goes before whatever would be taken for a formula, a number or a
 * date, or would be lost as padding.
 */
final class Cells {
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";
  private static final Pattern PADDING = Pattern.compile("^[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++\\z");

  /**
   * A spreadsheet that expects another separator ignores our quotes, and begins a cell after each
   * semicolon, tab and line break.
   */
  private static final String CELL_START = "(?<=[;\t\n\r])";

  private static final String FORMULA_AHEAD =
      "(?='*+\"*+[" + FORMULA_STARTS.replace("-", "\\-") + "])";
  private static final Pattern INNER_FORMULA = Pattern.compile(CELL_START + FORMULA_AHEAD);
  private static final Pattern INNER_GUARD = Pattern.compile(CELL_START + "'" + FORMULA_AHEAD);

  /** In a cell, it takes the site's own value away. */
  static final String RESET = "(reset)";

  private static final Pattern INDENT = Pattern.compile("^\\h++(?=')");

  private Cells() {}

  static String trim(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }

  private static boolean needsGuard(String text) {
    String bare = text.replaceFirst("^'+", "");
    return bare.isEmpty()
        || bare.equalsIgnoreCase(RESET)
        || Conversions.mayAlter(bare)
        || FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0
        || bare.indexOf('\r') >= 0
        || !trim(bare).equals(bare);
  }

  /** The cell for a text, which may be empty. */
  static String write(String text) {
    String guarded = INNER_FORMULA.matcher(text).replaceAll("'");
    return needsGuard(text) ? "'" + guarded : guarded;
  }

  /**
   * The cell for a number or a truth value, which stays one wherever a spreadsheet keeps its
   * meaning.
   */
  static String writeTyped(String text) {
    return Conversions.keepsMeaningOf(text) ? text : write(text);
  }

  static boolean isToTheLetter(String cell) {
    return withoutIndent(cell).startsWith("'");
  }

  /** Some put a space after each separator, and so before the apostrophe. */
  private static String withoutIndent(String cell) {
    return INDENT.matcher(cell).replaceFirst("");
  }

  /** The text of a cell, or null if the cell is empty. */
  static @Nullable String read(String guarded) {
    String cell = INNER_GUARD.matcher(withoutIndent(guarded)).replaceAll("");
    if (cell.startsWith("'") && needsGuard(cell.substring(1))) {
      return cell.substring(1);
    }
    String text = trim(cell).replaceAll("\\r\\n?", "\n");
    return text.isEmpty() ? null : text;
  }
}
