package dev.sitegate.servlet;

import jakarta.servlet.ServletRequest;

/**
 * Finds a site's own template, for engines such as Thymeleaf and FreeMarker, which read their files
 * themselves rather than through a dispatch.
 */
public final class SiteTemplates {
  private SiteTemplates() {}

  /**
   * Where the request's site has its own version of a file in the webapp, or else {@code path}
   * itself. Resolve before the engine looks in its cache: the result is then a key that no two
   * sites share. Reads memory only.
   *
   * @param path from the root of the webapp, such as {@code /WEB-INF/templates/home.html}
   */
  public static String resolve(ServletRequest request, String path) {
    Visit visit = Visit.of(request, request.getServletContext());
    return visit == null || visit.site == null ? path : visit.files.resolve(visit.site.id(), path);
  }
}
