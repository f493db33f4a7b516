package dev.sitegate.servlet;

import static java.util.stream.Collectors.toUnmodifiableList;

import jakarta.servlet.ServletContext;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The URL patterns of a webapp's servlets. */
final class ServletMappings {
  private final Map<String, List<String>> byServlet = new HashMap<>();
  private final List<String> patterns;

  ServletMappings(ServletContext context) {
    context
        .getServletRegistrations()
        .forEach((name, servlet) -> byServlet.put(name, List.copyOf(servlet.getMappings())));
    this.patterns = byServlet.values().stream().flatMap(List::stream).collect(toUnmodifiableList());
  }

  List<String> patterns() {
    return patterns;
  }

  /** A servlet that the container does not list, like {@code *}, may be on any path. */
  List<String> patternsOf(String servlet) {
    return byServlet.getOrDefault(servlet, List.of("/*"));
  }

  /** Whether a servlet takes the folder before any welcome file could. */
  boolean cover(String folder) {
    return patterns.stream()
        .anyMatch(
            pattern ->
                !pattern.equals("/")
                    && !pattern.startsWith("*.")
                    && UrlPatterns.matches(pattern, folder));
  }

  /** An exact pattern wins, then the longest folder, then an extension, then the default. */
  boolean mayServe(String servlet, String path) {
    String winner =
        patterns.stream()
            .filter(pattern -> UrlPatterns.matches(pattern, path))
            .max(
                Comparator.comparingInt(
                    pattern ->
                        pattern.equals(path)
                            ? Integer.MAX_VALUE
                            : pattern.startsWith("*.") ? 0 : pattern.length()))
            .orElse("/");
    return !byServlet.containsKey(servlet) || patternsOf(servlet).contains(winner);
  }
}
