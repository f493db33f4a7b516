package dev.sitegate.admin.files;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines in which two versions of a text differ, with a few around them. */
public final class TextDiff {
  /**
   * The time to compare grows with the square of the lines between the first difference and the
   * last.
   */
  private static final int MOST_LINES = 10_000;

  private static final int MOST_SHOWN = 1_000;
  private static final int LONGEST_SHOWN = 500;
  private static final int AROUND = 3;
  private static final List<Pattern> BREAKS =
      Stream.of("(?<=})|(?=<[^/])", "(?<=;)", "(?<=[, ])", "(?<=\\G.{200})")
          .map(Pattern::compile)
          .toList();

  /**
   * One line of the difference.
   *
   * @param sign {@code +} for a new line, {@code -} for an old one, {@code @} where lines are
   *     skipped, or a space
   */
  public record Line(char sign, String text) {}

  private TextDiff() {}

  /** Empty if they are too long to compare. */
  public static Optional<List<Line>> of(String before, String after) {
    List<String> old = linesOf(before);
    List<String> fresh = linesOf(after);
    int same = 0;
    while (same < Math.min(old.size(), fresh.size()) && old.get(same).equals(fresh.get(same))) {
      same++;
    }
    int sameAtEnd = 0;
    while (same + sameAtEnd < Math.min(old.size(), fresh.size())
        && old.get(old.size() - 1 - sameAtEnd).equals(fresh.get(fresh.size() - 1 - sameAtEnd))) {
      sameAtEnd++;
    }
    if (Math.max(old.size(), fresh.size()) - same - sameAtEnd > MOST_LINES) {
      return Optional.empty();
    }
    List<String> unified =
        UnifiedDiffUtils.generateUnifiedDiff(
            "",
            "",
            old,
            DiffUtils.diff(old, fresh, new MyersDiffWithLinearSpace<String>()),
            AROUND);
    List<Line> lines =
        new ArrayList<>(unified.stream().skip(2).limit(MOST_SHOWN).map(TextDiff::line).toList());
    // The algorithm may give a new line ahead of the one that it replaces.
    for (int start = 0, end = 0; start < lines.size(); start = ++end) {
      while (end < lines.size() && "+-".indexOf(lines.get(end).sign()) >= 0) {
        end++;
      }
      lines.subList(start, end).sort(Comparator.comparing(line -> line.sign() == '+'));
    }
    if (unified.size() - 2 > MOST_SHOWN) {
      lines.add(new Line('@', "The rest is left out"));
    }
    return Optional.of(lines);
  }

  /**
   * A minified text has all in one line, which is broken after each rule, statement, tag or member.
   */
  private static List<String> linesOf(String text) {
    return text.lines()
        .flatMap(line -> line.length() <= LONGEST_SHOWN ? Stream.of(line) : pieces(line))
        .toList();
  }

  /** The coarsest that fit, so that a large text still has few enough to compare. */
  private static Stream<String> pieces(String line) {
    Stream<String> pieces = Stream.of(line);
    for (Pattern after : BREAKS) {
      pieces =
          pieces.flatMap(
              piece ->
                  piece.length() <= LONGEST_SHOWN ? Stream.of(piece) : after.splitAsStream(piece));
    }
    return pieces;
  }

  private static Line line(String unified) {
    if (unified.startsWith("@")) {
      return new Line('@', unified.replaceFirst(".*\\+(\\d+).*", "Line $1"));
    }
    return new Line(
        unified.charAt(0),
        unified.length() > LONGEST_SHOWN
            ? unified.substring(1, LONGEST_SHOWN) + "…"
            : unified.substring(1));
  }
}
