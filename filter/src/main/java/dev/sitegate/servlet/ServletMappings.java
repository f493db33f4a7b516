package dev.sitegate.servlet;

import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;

/** The URL patterns of a webapp's servlets. */
final class ServletMappings {
  private final List<String> patterns = new ArrayList<>();

  ServletMappings(ServletContext context) {
    context
        .getServletRegistrations()
        .values()
        .forEach(servlet -> patterns.addAll(servlet.getMappings()));
  }

  List<String> patterns() {
    return List.copyOf(patterns);
  }

  /** Whether a servlet takes the path before any welcome file could. */
  boolean cover(String path) {
    return patterns.stream()
        .anyMatch(
            pattern ->
                !pattern.equals("/")
                    && (pattern.equals(path)
                        || (pattern.isEmpty() && path.equals("/"))
                        || (pattern.endsWith("/*")
                            && (path + "/")
                                .startsWith(pattern.substring(0, pattern.length() - 1)))));
  }
}
