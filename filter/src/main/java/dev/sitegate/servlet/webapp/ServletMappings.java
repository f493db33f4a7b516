package dev.sitegate.servlet.webapp;

import static java.util.stream.Collectors.toUnmodifiableList;

import dev.sitegate.gate.UrlPatterns;
import dev.sitegate.servlet.http.ServletContainer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The URL patterns of a webapp's servlets. */
public final class ServletMappings {
  private final Map<String, List<String>> byServlet = new HashMap<>();
  private final List<String> patterns;
  private final boolean hasOwnDefault;

  ServletMappings(ServletContext context) {
    context
        .getServletRegistrations()
        .forEach((name, servlet) -> byServlet.put(name, List.copyOf(servlet.getMappings())));
    this.patterns = byServlet.values().stream().flatMap(List::stream).collect(toUnmodifiableList());
    this.hasOwnDefault =
        context.getServletRegistrations().values().stream()
            .anyMatch(servlet -> servlet.getMappings().contains("/") && !isContainers(servlet));
  }

  static boolean isContainers(ServletRegistration servlet) {
    return servlet.getClassName() != null && ServletContainer.anyOwns(servlet.getClassName());
  }

  public List<String> patterns() {
    return patterns;
  }

  /** A servlet that the container does not list, like {@code *}, may be on any path. */
  List<String> patternsOf(String servlet) {
    return byServlet.getOrDefault(servlet, List.of("/*"));
  }

  /** Whether a servlet takes the folder before any welcome file could. */
  public boolean cover(String folder) {
    return UrlPatterns.takeFolder(patterns, folder);
  }

  /** Whether the servlet of that name may be the one that answers the path. */
  public boolean mayServe(String servlet, String path) {
    return !byServlet.containsKey(servlet) || patternsOf(servlet).contains(winner(path));
  }

  /** Whether no servlet of the application's would answer the path. */
  public boolean leaveToContainer(String path) {
    return winner(path).equals("/") && !hasOwnDefault;
  }

  /** Whether one servlet answers both paths, and takes each of them whole as its servlet path. */
  public boolean serveAlike(String path, String other) {
    String pattern = winner(path);
    return pattern.startsWith("*.") && pattern.equals(winner(other));
  }

  /** An exact pattern wins, then the longest folder, then an extension, then the default. */
  private String winner(String path) {
    String winner = "/";
    int best = -1;
    for (String pattern : patterns) {
      int rank =
          pattern.equals(path)
              ? Integer.MAX_VALUE
              : pattern.startsWith("*.") ? 0 : pattern.length();
      if (rank > best && UrlPatterns.matches(pattern, path)) {
        winner = pattern;
        best = rank;
      }
    }
    return winner;
  }
}
