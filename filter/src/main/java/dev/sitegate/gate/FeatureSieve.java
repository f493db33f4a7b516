package dev.sitegate.gate;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells at a glance which of an app's features a path may belong to, so that most requests are
 * compared with none. It may name too many, but never too few.
 *
 * <p>It is a tree of the hashes of stems. A segment's stem is its letters in lower case, up to the
 * first that anybody could take for the end of a name, so all spellings of a name have one stem. A
 * feature is one bit, which it shares with every 64th.
 */
final class FeatureSieve {
  /** For a path that is too odd to judge at a glance. */
  static final long ALL = -1;

  /** JSF serves each view below this folder too. */
  static final String FACES = "faces";

  /** For each ASCII letter its lower case, or 0 if it ends a stem. */
  private static final char[] FOLDED = new char[128];

  static {
    for (char c = '!' + 1; c < FOLDED.length; c++) {
      FOLDED[c] = "/.;\\".indexOf(c) >= 0 ? 0 : Character.toLowerCase(c);
    }
  }

  /** The patterns that begin with the same stems. */
  private static final class Branch {
    final int hash;

    /** The features that a path may belong to if it ends here, and if it comes by. */
    long ending;

    long passing;

    /** A bit for the first letter of each stem that can follow, which spares most a hash. */
    long initials;

    /** An open hash table that is at most a quarter full. */
    @Nullable Branch[] next = new Branch[1];

    private int count;

    Branch(int hash) {
      this.hash = hash;
    }

    @Nullable Branch find(int wanted) {
      return next[slotOf(wanted)];
    }

    private int slotOf(int wanted) {
      @Nullable Branch[] table = next;
      int slot = (wanted ^ (wanted >>> 9)) & (table.length - 1);
      for (Branch held = table[slot]; held != null && held.hash != wanted; held = table[slot]) {
        slot = (slot + 1) & (table.length - 1);
      }
      return slot;
    }

    Branch grow(String segment) {
      int wanted = hashOf(segment, 0);
      initials |= 1L << folded(segment.charAt(0));
      Branch found = find(wanted);
      if (found != null) {
        return found;
      }
      if (4 * ++count > next.length) {
        @Nullable Branch[] old = next;
        next = new Branch[4 * old.length];
        Arrays.stream(old).filter(Objects::nonNull).forEach(kept -> next[slotOf(kept.hash)] = kept);
      }
      Branch added = new Branch(wanted);
      next[slotOf(wanted)] = added;
      return added;
    }
  }

  private final Branch root = new Branch(0);

  /** By their last stem, the patterns that match in any folder. Null if there are none. */
  private @Nullable Branch byLastStem;

  /** Adds a pattern. The sieve must not be in use yet. */
  void add(FeaturePath path, long feature) {
    List<String> segments = path.segments;
    if (path.inAnyFolder && hasStem(segments.get(segments.size() - 1))) {
      byLastStem = requireNonNullElseGet(byLastStem, () -> new Branch(0));
      byLastStem.grow(segments.get(segments.size() - 1)).ending |= feature;
    } else {
      add(root, path, feature);
      add(root.grow(FACES), path, feature);
    }
  }

  private static void add(Branch start, FeaturePath path, long feature) {
    Branch branch = start;
    for (String segment : path.segments) {
      if (!hasStem(segment)) {
        branch.passing |= feature;
        return;
      }
      branch = branch.grow(segment);
    }
    branch.ending |= feature;
    branch.passing |= path.open ? feature : 0;
  }

  /** False where a star stands for some of it. */
  private static boolean hasStem(String segment) {
    int end = stemEnd(segment, 0);
    return end > 0 && segment.lastIndexOf('*', end - 1) < 0;
  }

  /**
   * The bits of the features that a path may belong to, from {@code start} on. It allocates
   * nothing. It does not allow for a climb by two dots.
   */
  long candidates(String path, int start) {
    long found = walk(path, start);
    return byLastStem == null ? found : found | byLastStem(byLastStem, path, start);
  }

  private long walk(String path, int start) {
    Branch branch = root;
    long found = branch.passing;
    int length = path.length();
    int at = start + 1;
    while (at < length) {
      int hash = folded(path.charAt(at++));
      if (hash == 0) {
        return ALL;
      } else if ((branch.initials & (1L << hash)) == 0) {
        return found;
      }
      for (char letter; at < length && (letter = folded(path.charAt(at))) != 0; at++) {
        hash = 31 * hash + letter;
      }
      branch = branch.find(hash);
      if (branch == null) {
        return found;
      }
      found |= branch.passing;
      for (char letter; at < length && (letter = path.charAt(at++)) != '/'; ) {
        if (letter == '\\') {
          return ALL;
        }
      }
    }
    return found | branch.ending;
  }

  private static long byLastStem(Branch names, String path, int start) {
    int slash = path.lastIndexOf('/', path.length() - 2);
    if (slash < start) {
      return 0;
    }
    if (stemEnd(path, slash + 1) == slash + 1 || path.indexOf('\\', slash) >= 0) {
      return ALL;
    }
    Branch name = names.find(hashOf(path, slash + 1));
    return name == null ? 0 : name.ending;
  }

  private static int stemEnd(String path, int start) {
    int end = start;
    while (end < path.length() && folded(path.charAt(end)) != 0) {
      end++;
    }
    return end;
  }

  private static int hashOf(String path, int start) {
    int hash = 0;
    for (int i = start, end = stemEnd(path, start); i < end; i++) {
      hash = 31 * hash + folded(path.charAt(i));
    }
    return hash;
  }

  /** Equal for the letters that {@link String#regionMatches} takes for equal in any case. */
  private static char folded(char c) {
    return c < FOLDED.length
        ? FOLDED[c]
        : Character.isSurrogate(c) ? '?' : Character.toLowerCase(Character.toUpperCase(c));
  }
}
