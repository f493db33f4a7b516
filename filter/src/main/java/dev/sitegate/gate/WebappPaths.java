package dev.sitegate.gate;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The paths that a mounted webapp has itself, which the gate must tell from those of sites. A node
 * reads them as the webapp starts, and reports them so that the admin can explain a URL.
 */
public final class WebappPaths {
  /** For a webapp that is not mounted, or of which nothing is known. */
  public static final WebappPaths NONE = new WebappPaths(List.of(), List.of(), List.of());

  private final List<String> servlets;
  private final List<String> skippedByForward;
  private final Set<String> first = new TreeSet<>();
  private final Set<String> firstTwo = new TreeSet<>();

  /**
   * @param files the first two levels of its files and folders
   * @param servlets the URL patterns of its servlets
   * @param skippedByForward the URL patterns of the constraints and filters that the mount's way of
   *     serving a path would skip
   */
  public WebappPaths(
      Collection<String> files, List<String> servlets, List<String> skippedByForward) {
    this.servlets = List.copyOf(servlets);
    this.skippedByForward = List.copyOf(skippedByForward);
    servlets.forEach(this::add);
    files.forEach(this::add);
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
    return UrlPatterns.takeFolder(servlets, path);
  }

  public List<String> skippedByForward() {
    return skippedByForward;
  }

  /**
   * The files and folders that bear on a decision. The second level matters only in a folder that
   * has the name of a site.
   */
  public Stream<String> filesThatMatter(Predicate<String> isSite) {
    return Stream.concat(
            first.stream(),
            firstTwo.stream().filter(path -> isSite.test(Paths.firstSegment("/" + path))))
        .map(path -> "/" + path);
  }
}
