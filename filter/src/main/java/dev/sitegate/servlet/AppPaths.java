package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Paths;
import dev.sitegate.json.JsonObject;
import dev.sitegate.live.AppFiles;
import dev.sitegate.live.Node;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells the admin which paths each of a webapp's apps has, for it to offer as a feature's: the
 * servlets' mappings, and the folders and pages at the top. It also offers their files.
 */
final class AppPaths {
  private static final int MOST_PATHS = 200;
  private static final Pattern PAGE = Pattern.compile("(?i).*\\.(jspx?|xhtml|html?)");

  private final Node node;
  private final GateOptions options;
  private final Gate gate;
  private final ServletContext context;
  private final WebappStructure declared;

  AppPaths(
      Node node, GateOptions options, Gate gate, ServletContext context, WebappStructure declared) {
    this.node = node;
    this.options = options;
    this.gate = gate;
    this.context = context;
    this.declared = declared;
  }

  /** {@code more} are URL patterns that a framework serves beside the servlets'. */
  void report(List<String> more) {
    Set<String> others = options.mountedElsewhere(gate.basePath()).keySet();
    for (String app : gate.router().apps()) {
      if (!others.contains(app) && !options.isStandIn()) {
        List<String> paths =
            gate.foldersOf(app).stream()
                .flatMap(folder -> Stream.concat(servletsIn(folder, more), filesIn(folder)))
                .filter(path -> !Paths.isPrivate(path))
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .limit(MOST_PATHS)
                .collect(toList());
        node.report()
            .setApp(
                app,
                new JsonObject().with("paths", paths).with("welcomeFiles", declared.welcomeFiles));
      }
    }
  }

  /**
   * The agent reads those of a mounted WAR from the WAR, since its folders hold the sites' own
   * files too.
   */
  void reportFiles(AppFiles.Listing more) {
    Set<String> others = options.mountedElsewhere(gate.basePath()).keySet();
    for (String app : gate.router().apps()) {
      if (!others.contains(app)
          && !options.isStandIn()
          && !options.isOwnContext()
          && !options.isSharedContext()) {
        node.appFiles().offer(app, new WebappFiles(context, path -> isOf(app, path), more));
      }
    }
  }

  /**
   * What lies in no app's folder has a site only under a mount, or as a page that the app forwards
   * to.
   */
  private boolean isOf(String app, String path) {
    return isIn(app, path)
        || ((options.mount() != MountMode.NONE || Paths.isPrivate(path))
            && gate.router().apps().stream().noneMatch(other -> isIn(other, path)));
  }

  private boolean isIn(String app, String path) {
    return gate.foldersOf(app).stream().anyMatch(folder -> path.startsWith(folder + "/"));
  }

  private Stream<String> servletsIn(String folder, List<String> more) {
    return Stream.concat(declared.servlets.patterns().stream(), more.stream())
        .filter(pattern -> pattern.startsWith(folder + "/"))
        .map(pattern -> pattern.substring(folder.length()).replaceFirst("/\\*$", "/**"))
        .filter(path -> !path.equals("/") && !path.equals("/**"));
  }

  private Stream<String> filesIn(String folder) {
    return requireNonNullElse(context.getResourcePaths(folder + "/"), Set.<String>of()).stream()
        .map(path -> path.substring(folder.length()))
        .filter(path -> path.endsWith("/") || PAGE.matcher(path).matches())
        .map(path -> path.endsWith("/") ? path + "**" : path);
  }
}
