package dev.sitegate.servlet.template;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.files.CurtainFiles;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.UrlPatterns;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.model.Catalog;
import dev.sitegate.overrides.OverrideSearch;
import dev.sitegate.overrides.PrivateFolders;
import dev.sitegate.overrides.SiteFolders;
import dev.sitegate.servlet.http.StaticFiles;
import dev.sitegate.servlet.webapp.AccessRule;
import dev.sitegate.servlet.webapp.AccessRuleFinder;
import dev.sitegate.servlet.webapp.JspGroups;
import dev.sitegate.servlet.webapp.ServletMappings;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scans one webapp for its sites' own files, leaves out those that would skip a filter or a JSP's
 * prelude, and keeps the result as {@link SiteFolders}. One thread at a time scans.
 */
public final class SiteFiles implements OverrideSearch.Webapp {
  private static final String SITES = SiteFolders.SITES;
  private static final int MOST_STORED_PROBLEMS = 100;

  /** After a scan, rest for so many times as long as it took. */
  private static final int REST_FACTOR = 50;

  public final TemplateFilterOrder place;
  public final StaticFiles staticFiles = new StaticFiles();

  private final ServletContext context;
  private final String contextPath;
  private final String baseTemplate;
  private final ServletMappings servlets;
  private final List<String> welcomeFiles;
  private final JspGroups groups;
  private final Consumer<List<String>> report;
  private final Set<String> pageEndings = new HashSet<>(List.of(".jsp", ".jspx", ".jspf"));

  /** Each scan replaces it, and requests read it. */
  private volatile SiteFolders folders = SiteFolders.NONE;

  private long nextScanNanos;

  /** What requests have found wrong with stored files. */
  private final Set<String> storedProblems = ConcurrentHashMap.newKeySet();

  private final StoredPages storedPages;

  /** What a forward skips. A scan looks for them once a site has a welcome page. */
  private volatile List<AccessRule> rules = List.of();

  private @Nullable WebappStructure unexamined;
  private final boolean descriptorsUnreadable;

  /** {@code report} takes the problems that each scan finds. */
  public SiteFiles(
      ServletContext context,
      WebappStructure declared,
      GateOptions options,
      Consumer<List<String>> report) {
    this.context = context;
    this.contextPath = context.getContextPath();
    this.baseTemplate = options.baseTemplate();
    this.servlets = declared.servlets;
    this.place = new TemplateFilterOrder(declared, options.isAgents());
    this.unexamined = declared;
    this.descriptorsUnreadable = declared.descriptors.fault() != null;
    this.welcomeFiles = declared.welcomeFiles;
    this.groups = new JspGroups(context);
    this.report = report;
    this.storedPages = new StoredPages(context, storedProblems);
    Stream.concat(servlets.patterns().stream(), groups.patterns().stream())
        .filter(pattern -> pattern.startsWith("*."))
        .forEach(pattern -> pageEndings.add(pattern.substring(1).toLowerCase(Locale.ROOT)));
  }

  /** By its path, because a container may hand out several faces of one context. */
  public boolean belongTo(ServletContext other) {
    return context.equals(other) || contextPath.equals(other.getContextPath());
  }

  /**
   * Whether a constraint or filter guards a welcome file but not its folder. The container has
   * applied only the folder's, since it knows nothing of the site's file.
   */
  public boolean isGuardedApart(String folder, String original) {
    return descriptorsUnreadable
        || rules.stream()
            .anyMatch(
                rule ->
                    UrlPatterns.matches(rule.pattern(), original)
                        && !UrlPatterns.matches(rule.pattern(), folder));
  }

  @Override
  public SiteFolders folders() {
    return folders;
  }

  @Override
  public List<String> welcomeFiles(String folder) {
    return servlets.cover(folder) ? List.of() : welcomeFiles;
  }

  @Override
  public boolean has(String file) {
    return ResourceTree.has(context, file);
  }

  /** Returns whether it has scanned. */
  public boolean scanIfRested() {
    boolean rested = System.nanoTime() - nextScanNanos >= 0;
    if (rested) {
      scan();
    }
    return rested;
  }

  public void scan() {
    long start = System.nanoTime();
    List<String> found = new ArrayList<>(ResourceTree.files(context, CurtainFiles.FOLDER));
    Map<String, String> pages = new HashMap<>();
    Set<String> problems = new TreeSet<>(storedProblems);
    if (storedProblems.size() > MOST_STORED_PROBLEMS) {
      storedProblems.clear();
    }
    for (String folder : ResourceTree.list(context, SITES + "/")) {
      if (folder.endsWith("/") && !folder.startsWith(SITES + "/" + StoredPages.FOLDER)) {
        String site = folder.substring(SITES.length() + 1, folder.length() - 1);
        Set<String> files = servable(folder, problems);
        files.forEach(file -> found.add(folder + file.substring(1)));
        files.forEach(
            file ->
                foldersWelcomedBy(file)
                    .filter(welcomed -> !servlets.cover(welcomed))
                    .filter(welcomed -> file.equals(welcomePage(welcomed, files)))
                    .forEach(welcomed -> pages.put(site + welcomed, folder + file.substring(1))));
      }
    }

    if (!pages.isEmpty() && unexamined != null) {
      rules =
          AccessRuleFinder.find(context, unexamined).stream()
              .filter(AccessRule::isSkippedByForward)
              .collect(toList());
      unexamined = null;
    }
    folders = new SiteFolders(found, pages);
    report.accept(List.copyOf(problems));
    nextScanNanos = System.nanoTime() + (System.nanoTime() - start) * REST_FACTOR;
  }

  /** The paths of the originals that the files in a site's folder may stand in for. */
  private Set<String> servable(String folder, Set<String> problems) {
    PrivateFolders hidden = new PrivateFolders(context.getRealPath(folder));
    Set<String> files = new HashSet<>();
    for (String file : ResourceTree.files(context, folder)) {
      String original = file.substring(folder.length() - 1);
      if (hidden.isExposedBy(original)) {
        problems.add(file + " is not served, because it is a link into WEB-INF or META-INF");
      } else if (Stream.concat(Stream.of(original), foldersWelcomedBy(original))
              .allMatch(path -> place.allows(path, problems))
          && groups.allow(original, file, endsLikePage(file), problems)) {
        files.add(original);
      }
    }
    return files;
  }

  /** An index page also answers for its folder. */
  private Stream<String> foldersWelcomedBy(String file) {
    return welcomeFiles.stream()
        .filter(name -> file.endsWith("/" + name))
        .map(name -> file.substring(0, file.length() - name.length()));
  }

  /** The first welcome file that the site or the application has. */
  private @Nullable String welcomePage(String folder, Set<String> sitesFiles) {
    return welcomeFiles.stream()
        .map(name -> folder + name)
        .filter(file -> sitesFiles.contains(file) || has(file))
        .findFirst()
        .orElse(null);
  }

  /** Whether the servlet that would render a path can render the site's file in its place. */
  public boolean needsNoDispatch(String path, String override) {
    return servlets.serveAlike(path, override);
  }

  @Override
  public boolean allowsStored(String path) {
    return allowsStored(path, storedProblems);
  }

  /** The paths of the catalog's stored files that this webapp would not serve. */
  public Set<String> refusedAmong(Catalog catalog) {
    Set<String> paths = new TreeSet<>();
    if (place.mayRefuse() || !groups.patterns().isEmpty()) {
      catalog.forEachOwner(owner -> owner.files().keySet().forEach(key -> paths.add(key.name())));
      Set<String> untold = new HashSet<>();
      paths.removeIf(path -> allowsStored(path, untold));
    }
    return paths;
  }

  private boolean allowsStored(String path, Set<String> problems) {
    if (groups.cover(path) && !path.endsWith(".jsp") && !path.endsWith(".jspx")) {
      problems.add(
          "The stored "
              + path
              + " is not served, because a jsp-property-group makes that path a JSP");
      return false;
    }
    return place.allows(path, problems);
  }

  /** Where the container finds a stored JSP. Null if it is no JSP, or cannot be served. */
  public @Nullable String storedPage(OwnerFiles.Found page) {
    String file = StoredPages.placeOf(page);
    return (page.path.endsWith(".jsp") || page.path.endsWith(".jspx"))
            && groups.allow(page.path, file, true, storedProblems)
            && storedPages.provide(page)
        ? file
        : null;
  }

  /** Takes the stored JSPs out of the webapp's folder. */
  public void stop() {
    storedPages.clear();
  }

  /** The site's own version of a path, or else the path itself. */
  public String resolve(String site, String path) {
    return requireNonNullElse(folders.override(site, path), path);
  }

  public String baseTemplate(String site) {
    return resolve(site, baseTemplate);
  }

  /**
   * Whether a servlet renders the original of a site's file, so that its source must not be sent.
   */
  public boolean isPage(String override) {
    return endsLikePage(override) || groups.cover(SiteFolders.originalOf(override));
  }

  private boolean endsLikePage(String path) {
    return pageEndings.contains(
        path.substring(Math.max(0, path.lastIndexOf('.'))).toLowerCase(Locale.ROOT));
  }
}
