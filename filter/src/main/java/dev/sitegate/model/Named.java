package dev.sitegate.model;

/**
 * An object that knows its own name, and so can be held in a {@link NameTable} with no separate
 * key.
 */
public abstract class Named {
  /** So many ASCII characters fit in a long, with a leading one that marks their number. */
  private static final int MOST_PACKED = 9;

  /** Stands for a text that does not fit. */
  static final long UNPACKED = 0;

  final String key;

  /** Most names are short, and comparing two of those is comparing two numbers. */
  final long packed;

  protected Named(String key) {
    this.key = key;
    long letters = 1;
    int allBits = 0;
    for (int i = 0; i < key.length(); i++) {
      letters = append(letters, key.charAt(i));
      allBits |= key.charAt(i);
    }
    this.packed = packed(letters, key.length(), allBits);
  }

  static long append(long letters, char next) {
    return letters << 7 | next;
  }

  static long packed(long letters, int length, int allBits) {
    return length <= MOST_PACKED && allBits < 128 ? letters : UNPACKED;
  }

  /** Whether this is the name that stands in a path from {@code start} to {@code end}. */
  final boolean isAt(String path, int start, int end, long packedThere) {
    return packed == packedThere
        && (packed != UNPACKED || (key.length() == end - start && path.startsWith(key, start)));
  }
}
