package dev.sitegate.servlet.webapp;

/** The URL patterns of web.xml. */
public final class UrlPatterns {
  private UrlPatterns() {}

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
