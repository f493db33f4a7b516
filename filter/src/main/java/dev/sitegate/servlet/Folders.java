package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import jakarta.servlet.ServletContext;
import java.net.MalformedURLException;
import java.util.List;
import java.util.Set;

/**
 * What a request for a folder leads to under a forward mount. Containers work that out from the
 * request's URI, or by a redirect that no wrapper sees, and either way they lose the site.
 */
final class Folders {
  private final ServletContext context;
  private final List<String> welcomeFiles;
  private final ServletMappings servlets;
  private final boolean undertow;

  Folders(ServletContext context, ServletMappings servlets, Descriptors descriptors) {
    List<String> declared =
        descriptors.named("welcome-file-list").stream()
            .flatMap(list -> list.texts("welcome-file").stream())
            .collect(toList());
    this.context = context;
    this.welcomeFiles = declared.isEmpty() ? SiteFiles.USUAL_WELCOME_FILES : declared;
    this.undertow = context.getClass().getName().startsWith("io.undertow.");
    this.servlets = servlets;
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

  /**
   * Whether we must add a folder's slash. Tomcat and Jetty do that right, and are spared the look.
   */
  boolean needsSlash(String path) {
    return undertow
        && !path.endsWith("/")
        && !servlets.cover(path)
        && !requireNonNullElse(context.getResourcePaths(path + "/"), Set.of()).isEmpty();
  }
}
