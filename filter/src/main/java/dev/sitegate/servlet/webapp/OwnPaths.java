package dev.sitegate.servlet.webapp;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.Paths;
import jakarta.servlet.ServletContext;
import java.util.HashSet;
import java.util.Set;

/** The first two levels of the paths that a webapp has itself, as files, folders or servlets. */
public final class OwnPaths {
  private final Set<String> first = new HashSet<>();
  private final Set<String> firstTwo = new HashSet<>();

  private final ServletMappings servlets;

  public OwnPaths(ServletContext context, ServletMappings servlets) {
    this.servlets = servlets;
    servlets.patterns().forEach(this::add);
    for (String top : list(context, "/")) {
      add(top);
      if (top.endsWith("/")) {
        list(context, top).forEach(this::add);
      }
    }
  }

  private static Set<String> list(ServletContext context, String folder) {
    return requireNonNullElse(context.getResourcePaths(folder), Set.of());
  }

  private void add(String path) {
    first.add(Paths.firstSegment(path));
    firstTwo.add(twoSegments(path));
  }

  private static String twoSegments(String path) {
    return Paths.firstSegment(path) + "/" + Paths.firstSegment(Paths.afterFirstSegment(path));
  }

  /** Whether the webapp has the path's first segment at its root. */
  public boolean hasFirstSegmentOf(String path) {
    return first.contains(Paths.firstSegment(path));
  }

  /** Whether it has the second segment too, within the first. */
  public boolean hasTwoSegmentsOf(String path) {
    return firstTwo.contains(twoSegments(path));
  }

  /** Whether a servlet is mapped on the path, or on a folder that it lies in. */
  public boolean hasServletOver(String path) {
    return servlets.cover(path);
  }
}
