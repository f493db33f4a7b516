package dev.sitegate.overrides;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that a scan has found in a webapp's {@code /WEB-INF/sites/<site>/} folders and in its
 * curtain folder. Requests look paths up here and never on disk, so a made-up path costs nothing,
 * and no spelling of one can leave a site's folder. Immutable.
 */
public final class SiteFolders {
  public static final String SITES = "/WEB-INF/sites";
  public static final SiteFolders NONE = new SiteFolders(List.of(), Map.of());

  /** By site, the paths of the originals that its files stand in for. */
  private final Map<String, Set<String>> bySite = new HashMap<>();

  private final Set<String> applications = new HashSet<>();
  private final Map<String, String> welcomePages;

  /** The paths that any site has a file or an index page for. */
  private final Set<String> overridden = new HashSet<>();

  /** A bit for each of their lengths, which spares most requests the hashing of their path. */
  private final long overriddenLengths;

  /**
   * @param files by their real paths, the sites' files that may be served and the curtain's
   * @param welcomePages the sites' own index pages, by the site and then the folder: {@code
   *     acme/shop/}
   */
  public SiteFolders(Collection<String> files, Map<String, String> welcomePages) {
    for (String file : files) {
      if (file.startsWith(SITES + "/")) {
        String original = originalOf(file);
        bySite.computeIfAbsent(folderOf(file), none -> new HashSet<>()).add(original);
        overridden.add(original);
      } else {
        applications.add(file);
      }
    }
    this.welcomePages = Map.copyOf(welcomePages);
    welcomePages.keySet().forEach(folder -> overridden.add(folder.substring(folder.indexOf('/'))));
    this.overriddenLengths =
        overridden.stream().mapToLong(SiteFolders::lengthBit).reduce(0, (all, bit) -> all | bit);
  }

  private static long lengthBit(String path) {
    return 1L << (path.length() % Long.SIZE);
  }

  /** The name of the folder within {@link #SITES} that a path lies in. */
  public static String folderOf(String override) {
    int end = override.indexOf('/', SITES.length() + 1);
    return end < 0 ? "" : override.substring(SITES.length() + 1, end);
  }

  /** The path that a site's file stands in for. */
  public static String originalOf(String override) {
    return override.substring(override.indexOf('/', SITES.length() + 1));
  }

  /** False if no site's folder has anything for a path, as for most. */
  public boolean anyOverrides(String path) {
    return (overriddenLengths & lengthBit(path)) != 0 && overridden.contains(path);
  }

  /** Where the site's own version of a path lies, or null if it has none. */
  public @Nullable String override(String site, String path) {
    Set<String> files = bySite.get(site);
    return files != null && files.contains(path) ? SITES + "/" + site + path : null;
  }

  /** A site's own index page of a folder that no servlet answers, or null. */
  @Nullable String welcomePage(String site, String folder) {
    return welcomePages.get(site + folder);
  }

  /** Whether the application itself has this file in its curtain folder. */
  boolean hasCurtainFile(String path) {
    return applications.contains(path);
  }

  /** The files that it was made of. */
  public Stream<String> files() {
    return Stream.concat(
        applications.stream(),
        bySite.entrySet().stream()
            .flatMap(
                site -> site.getValue().stream().map(file -> SITES + "/" + site.getKey() + file)));
  }

  public Map<String, String> welcomePages() {
    return welcomePages;
  }
}
