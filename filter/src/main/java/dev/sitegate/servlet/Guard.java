package dev.sitegate.servlet;

import dev.sitegate.gate.Paths;

/**
 * A security constraint or filter that applies to requests for a URL pattern, but not to forwards.
 */
final class Guard {
  private final String what;
  private final String pattern;

  Guard(String what, String pattern) {
    this.what = what;
    this.pattern = pattern;
  }

  String pattern() {
    return pattern;
  }

  /** Whether it may apply to any path in the folder. The empty folder is the whole webapp. */
  boolean reaches(String folder) {
    if (pattern.startsWith("*.") || pattern.equals("/")) {
      return true;
    }
    boolean tree = pattern.endsWith("/*");
    String root = tree ? pattern.substring(0, pattern.length() - 2) : pattern;
    return Paths.beginsWithFolder(root, folder) || (tree && Paths.beginsWithFolder(folder, root));
  }

  @Override
  public String toString() {
    return what + " on " + pattern;
  }
}
