package dev.sitegate.servlet.mount;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.servlet.http.ServletContainer;
import dev.sitegate.servlet.webapp.ServletMappings;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.ServletContext;
import java.net.MalformedURLException;
import java.util.List;
import java.util.Set;

/**
 * What a request for a folder leads to when a forward serves it. Containers work that out from the
 * request's URI, or by a redirect that no wrapper sees, and either way they lose the site.
 */
final class ForwardedFolders {
  private final ServletContext context;
  private final List<String> welcomeFiles;
  private final ServletMappings servlets;
  private final boolean slashLosesPrefix;

  ForwardedFolders(ServletContext context, WebappStructure webapp) {
    this.context = context;
    this.welcomeFiles = webapp.welcomeFiles;
    this.slashLosesPrefix =
        ServletContainer.has(ServletContainer.Quirk.LOSES_PREFIX_WITH_FOLDER_SLASH, context);
    this.servlets = webapp.servlets;
  }

  /** The welcome file of a folder, or else the path itself. */
  String welcome(String path) throws MalformedURLException {
    if (path.endsWith("/") && !servlets.cover(path)) {
      for (String file : welcomeFiles) {
        if (context.getResource(path + file) != null) {
          return path + file;
        }
      }
    }
    return path;
  }

  /** Whether we must add a folder's slash. A container that does it right is spared the look. */
  boolean needsSlash(String path) {
    return slashLosesPrefix
        && !path.endsWith("/")
        && !servlets.cover(path)
        && !requireNonNullElse(context.getResourcePaths(path + "/"), Set.of()).isEmpty();
  }
}
