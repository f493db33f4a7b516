package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.GateOptions;
import jakarta.servlet.ServletContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The list of the sites' own files and the curtain's. Requests look paths up in it and never on
 * disk, so a made-up path costs nothing, and no spelling of one can leave a site's folder.
 */
final class SiteFiles {
  static final String SITES = "/WEB-INF/sites";
  static final List<String> USUAL_WELCOME_FILES = List.of("index.html", "index.htm", "index.jsp");
  private static final String CURTAIN = "/WEB-INF/sitegate/";
  private static final int DEEPEST = 32;

  /** After a scan, rest for so many times as long as it took. */
  private static final int REST_FACTOR = 50;

  final TemplatePlace place;

  private final ServletContext context;
  private final String contextPath;
  private final String baseTemplate;
  private final ServletMappings servlets;
  private final JspGroups groups;
  private final Consumer<List<String>> report;
  private final Set<String> pageEndings = new HashSet<>(List.of(".jsp", ".jspx", ".jspf"));
  private volatile Map<String, Set<String>> bySite = Map.of();
  private volatile Set<String> curtain = Set.of();
  private long nextScanNanos;

  /** {@code report} takes the problems that each scan finds. */
  SiteFiles(
      ServletContext context,
      Declared declared,
      GateOptions options,
      Consumer<List<String>> report) {
    this.context = context;
    this.contextPath = context.getContextPath();
    this.baseTemplate = options.baseTemplate();
    this.servlets = declared.servlets;
    this.place = declared.templates;
    this.groups = new JspGroups(context);
    this.report = report;
    Stream.concat(servlets.patterns().stream(), groups.patterns().stream())
        .filter(pattern -> pattern.startsWith("*."))
        .forEach(pattern -> pageEndings.add(pattern.substring(1).toLowerCase(Locale.ROOT)));
  }

  /** By its path, because a container may hand out several faces of one context. */
  boolean belongTo(ServletContext other) {
    return context.equals(other) || contextPath.equals(other.getContextPath());
  }

  /** A site's own index page of a folder that no servlet answers, or null. */
  @Nullable String welcomeOverride(String site, String folder) {
    for (String name : USUAL_WELCOME_FILES) {
      String file = bySite.containsKey(site) ? override(site, folder + name) : null;
      if (file != null) {
        return servlets.cover(folder) ? null : file;
      }
    }
    return null;
  }

  void scanIfRested() {
    if (System.nanoTime() - nextScanNanos >= 0) {
      scan();
    }
  }

  void scan() {
    long start = System.nanoTime();
    Map<String, Set<String>> found = new HashMap<>();
    Set<String> problems = new TreeSet<>();
    for (String folder : list(SITES + "/")) {
      if (folder.endsWith("/")) {
        Set<String> files = new HashSet<>();
        collect(
            folder,
            DEEPEST,
            file -> {
              String original = file.substring(folder.length() - 1);
              if (pathsOf(original).allMatch(path -> place.allows(path, problems))
                  && groups.allow(original, file, endsLikePage(file), problems)) {
                files.add(original);
              }
            });
        found.put(folder.substring(SITES.length() + 1, folder.length() - 1), files);
      }
    }
    Set<String> curtainFiles = new HashSet<>();
    collect(CURTAIN, DEEPEST, curtainFiles::add);
    bySite = found;
    curtain = curtainFiles;
    report.accept(List.copyOf(problems));
    nextScanNanos = System.nanoTime() + (System.nanoTime() - start) * REST_FACTOR;
  }

  /** An index page also answers for its folder. */
  private static Stream<String> pathsOf(String file) {
    int name = file.lastIndexOf('/') + 1;
    return USUAL_WELCOME_FILES.contains(file.substring(name))
        ? Stream.of(file, file.substring(0, name))
        : Stream.of(file);
  }

  private void collect(String folder, int depth, Consumer<String> files) {
    for (String path : list(folder)) {
      if (!path.endsWith("/")) {
        files.accept(path);
      } else if (depth > 0) {
        collect(path, depth - 1, files);
      }
    }
  }

  private Set<String> list(String folder) {
    return requireNonNullElse(context.getResourcePaths(folder), Set.of());
  }

  /** Where the site's own version of a path lies, or null if it has none. */
  @Nullable String override(String site, String path) {
    Set<String> files = bySite.get(site);
    return files != null && files.contains(path) ? SITES + "/" + site + path : null;
  }

  /** The site's own version of a path, or else the path itself. */
  String resolve(String site, String path) {
    return requireNonNullElse(override(site, path), path);
  }

  String baseTemplate(String site) {
    return resolve(site, baseTemplate);
  }

  /** The first of these files in the site's curtain folder, else the first in the application's. */
  @Nullable String curtainFile(String site, String... names) {
    return Stream.concat(
            Arrays.stream(names)
                .map(name -> override(site, CURTAIN + name))
                .filter(Objects::nonNull),
            Arrays.stream(names).map(name -> CURTAIN + name).filter(curtain::contains))
        .findFirst()
        .orElse(null);
  }

  /**
   * Whether a servlet renders the original of a site's file, so that its source must not be sent.
   */
  boolean isPage(String override) {
    return endsLikePage(override)
        || groups.cover(override.substring(override.indexOf('/', SITES.length() + 1)));
  }

  private boolean endsLikePage(String path) {
    return pageEndings.contains(
        path.substring(Math.max(0, path.lastIndexOf('.'))).toLowerCase(Locale.ROOT));
  }
}
