package dev.sitegate.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Makes other people's text safe for a page, a log line or an error message. */
public final class Text {
  private static final int MOST_QUOTED = 60;

  private Text() {}

  /** Escapes text for HTML content and quoted attributes. */
  public static String html(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /**
   * Spells out control characters, so that the text cannot forge a log line or steer a terminal.
   */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        line.append("\\n");
      } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
        line.append(String.format("\\u%04x", (int) c));
      } else {
        line.append(c);
      }
    }
    return line.toString();
  }

  /** The text in quotes, on one line, cut short if it is long. */
  public static String quote(String text) {
    boolean cut = text.length() > MOST_QUOTED;
    return '"' + oneLine(cut ? text.substring(0, MOST_QUOTED) + "..." : text) + '"';
  }

  /** What went wrong, on one line: the failure's own message and that of its root cause. */
  public static String cause(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String own =
        unfolded(requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName()));
    String deepest = unfolded(requireNonNullElse(root.getMessage(), ""));
    return own.contains(deepest) ? own : own + " (" + deepest + ")";
  }

  private static String unfolded(String message) {
    return oneLine(message.replaceAll("\\s*\\n\\s*", " "));
  }

  /** An enum constant as users write it: {@code MULTI_CHOICE} is {@code multi-choice}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that {@link #word} spells so, in any letter case and with stray spaces. */
  public static <E extends Enum<E>> E constant(Class<E> type, String what, String word) {
    for (E constant : type.getEnumConstants()) {
      if (word(constant).equalsIgnoreCase(word.strip().replace('_', '-'))) {
        return constant;
      }
    }
    String valid = Arrays.stream(type.getEnumConstants()).map(Text::word).collect(joining(", "));
    throw new IllegalArgumentException(quote(word) + " is not " + what + "; use one of " + valid);
  }

  /** A count with its noun: "1 site", "2 sites". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** The first names with commas between, and how many others there are. */
  public static String listed(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(names.size(), most)))
        + (names.size() > most ? " and " + count(names.size() - most, "other") : "");
  }
}
