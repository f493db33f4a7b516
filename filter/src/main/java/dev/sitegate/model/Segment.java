package dev.sitegate.model;

/**
 * One segment of a path, read in a single pass and never cut out. It can be filled again and again.
 */
public final class Segment {
  /** So many ASCII characters fit in a long, with a leading one that marks their number. */
  private static final int MOST_PACKED = 9;

  /** Stands for a text that does not fit. */
  private static final long UNPACKED = 0;

  int hash;
  private long packed;
  private int start;
  private int end;

  /** Reads from {@code from} up to the next slash, and returns where that is. */
  public int read(String path, int from) {
    int stringHash = 0;
    long letters = 1;
    int allBits = 0;
    int at = from;
    for (int length = path.length(); at < length; at++) {
      char c = path.charAt(at);
      if (c == '/') {
        break;
      }
      stringHash = 31 * stringHash + c;
      letters = letters << 7 | c;
      allBits |= c;
    }
    hash = stringHash;
    packed = at - from <= MOST_PACKED && allBits < 128 ? letters : UNPACKED;
    start = from;
    end = at;
    return at;
  }

  static long pack(String name) {
    Segment whole = new Segment();
    return whole.read(name, 0) == name.length() ? whole.packed : UNPACKED;
  }

  /** Most names are short, and comparing two of those is comparing two numbers. */
  boolean is(String path, Named named) {
    return packed == named.packed
        && (packed != UNPACKED
            || (named.key.length() == end - start && path.startsWith(named.key, start)));
  }

  /** The segment as text, given the path that it was read from. */
  public String in(String path) {
    return path.substring(start, end);
  }
}
