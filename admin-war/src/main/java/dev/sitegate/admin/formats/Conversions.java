package dev.sitegate.admin.formats;

import dev.sitegate.text.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a spreadsheet does to a cell that it takes for a number, a date or a truth value, between
 * opening and saving.
 */
final class Conversions {
  private static final int LONGEST = 40;
  private static final String MONTH =
      "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?";
  private static final Pattern TAKEN =
      Pattern.compile(
          "(?i)true|false|(?=.*\\d)(?:[\\d.,(\\p{Sc}]|"
              + MONTH
              + ")(?:[\\d .,:/%()+\\p{Sc}et-]|[ap]m|"
              + MONTH
              + ")*");

  /** Excel writes a number of twelve digits with an exponent. */
  private static final Pattern WHOLE = Pattern.compile("0|[1-9]\\d{0,10}");

  /** Where the comma is the decimal sign, this point groups thousands. */
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}\\.\\d{3}");

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern SAVED_DATE =
      Pattern.compile(
          "\\d\\d?[/.]\\d\\d?[/.]\\d{2,4}("
              + " .*)?|\\d\\d?-\\p{Lu}\\p{L}\\p{L}|\\p{Lu}\\p{L}\\p{L}-\\d\\d|\\d\\d:\\d\\d:\\d\\d("
              + " [AP]M)?");

  private Conversions() {}

  /** Whether the text may come back spelled otherwise. */
  static boolean mayAlter(String text) {
    return text.length() <= LONGEST
        ? TAKEN.matcher(text).matches() && !WHOLE.matcher(text).matches()
        : text.chars().allMatch(Character::isDigit);
  }

  /** Whether a number or a truth value comes back as the same one. */
  static boolean keepsMeaningOf(String text) {
    return text.matches("true|false|(?!0\\.0000)[\\d.]{1,11}") && !GROUPED.matcher(text).matches();
  }

  /**
   * The number that a spreadsheet takes the text for, without zeros at its end. Null if it is none.
   */
  private static @Nullable BigDecimal number(String text) {
    return text.length() <= LONGEST && NUMBER.matcher(text).matches()
        ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros()
        : null;
  }

  /**
   * Whether {@code saved} is what a spreadsheet makes of {@code original}, rather than what a
   * person would write.
   */
  static boolean isDamaged(String original, String saved) {
    if (original.equals(saved) || !mayAlter(original)) {
      return false;
    }
    if (GROUPED.matcher(original).matches()
        && saved.equals(original.replace(".", "").replaceFirst("^0+(?=.)", ""))
        && !saved.equals("0")) {
      return true;
    }
    BigDecimal exact = number(original);
    BigDecimal written = number(saved);
    if (exact != null && written != null) {
      int digits = saved.matches(".*[eE].*") ? written.precision() : 15;
      return exact.round(new MathContext(digits)).compareTo(written) == 0
          || exact.round(new MathContext(digits, RoundingMode.DOWN)).compareTo(written) == 0;
    }
    return (original.matches("(?i)true|false") && saved.equals(original.toUpperCase(Locale.ROOT)))
        || (SAVED_DATE.matcher(saved).matches() && !SAVED_DATE.matcher(original).matches());
  }

  /** Whether they are one number or truth value in two spellings. */
  static boolean meanTheSame(String one, String other) {
    BigDecimal first = number(one);
    BigDecimal second = number(other);
    if (first == null || second == null) {
      return one.equalsIgnoreCase(other);
    }
    return first.compareTo(second) == 0;
  }

  /** The complaint about a damaged cell. */
  static IllegalArgumentException damage(String original, String saved, String wayOut) {
    return new IllegalArgumentException(
        Text.quote(saved)
            + " is what a spreadsheet makes of the stored "
            + Text.quote(original)
            + ", so the file was damaged when it was opened. Export it anew, or open it with its"
            + " columns as text. If you do mean it, "
            + wayOut);
  }
}
