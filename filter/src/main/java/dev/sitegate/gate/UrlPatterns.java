package dev.sitegate.gate;

import java.util.List;

/** The URL patterns of web.xml. */
public final class UrlPatterns {
  private UrlPatterns() {}

  /** Whether a servlet on one of the patterns takes the folder before any welcome file could. */
  public static boolean takeFolder(List<String> patterns, String folder) {
    return patterns.stream()
        .anyMatch(
            pattern ->
                !pattern.equals("/") && !pattern.startsWith("*.") && matches(pattern, folder));
  }

  /** Whether an exact, folder or extension pattern matches the path. */
  public static boolean matches(String pattern, String path) {
    if (pattern.startsWith("*.")) {
      return path.endsWith(pattern.substring(1));
    }
    return pattern.endsWith("/*")
        ? (path + "/").startsWith(pattern.substring(0, pattern.length() - 1))
        : path.equals(pattern.isEmpty() ? "/" : pattern);
  }
}
