package dev.sitegate.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;

/** Finds the word that somebody probably meant. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 200;

  private Spelling() {}

  /** A clause such as {@code "; the nearest is status"}, or nothing if there are no candidates. */
  public static String hint(String typed, Collection<String> candidates) {
    return candidates.stream()
        .min(Comparator.comparingInt(candidate -> distance(typed, candidate)))
        .map(nearest -> "; the nearest is " + nearest)
        .orElse("");
  }

  /** The number of letters to add, drop or replace, ignoring case. */
  public static int distance(String typed, String candidate) {
    int[] row = new int[candidate.length() + 1];
    Arrays.setAll(row, column -> column);
    for (int i = 0; i < Math.min(typed.length(), LONGEST_COMPARED); i++) {
      int diagonal = row[0];
      row[0] = i + 1;
      for (int j = 0; j < candidate.length(); j++) {
        int replace = diagonal + (typed.regionMatches(true, i, candidate, j, 1) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[candidate.length()];
  }
}
