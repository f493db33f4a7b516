package dev.sitegate.servlet;

import dev.sitegate.gate.Paths;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.http.StaticFile;
import dev.sitegate.servlet.template.OriginalUriRequest;
import dev.sitegate.servlet.template.OverridePathRequest;
import dev.sitegate.servlet.template.OverrideResponse;
import dev.sitegate.servlet.template.SiteFiles;
import dev.sitegate.text.Text;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * Serves a site's own JSPs and static files from {@code /WEB-INF/sites/<site>/} in place of the
 * application's. Map it last, on {@code /*} or on the servlet name {@code *}, for all dispatcher
 * types, with async supported: there it sees every forward and include, however it was made. It
 * takes no configuration.
 */
public final class SiteTemplateFilter implements Filter {

  /** The container calls this. */
  public SiteTemplateFilter() {}

  @Override
  public void init(FilterConfig filter) throws ServletException {
    if (filter.getInitParameterNames().hasMoreElements()) {
      throw new ServletException(
          "Sitegate cannot start: SiteTemplateFilter takes no configuration; move "
              + Text.quote(filter.getInitParameterNames().nextElement())
              + " to SiteGateFilter");
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Visit visit = Visit.of(request, request.getServletContext());
    if (visit == null || visit.site == null) {
      chain.doFilter(request, response);
      return;
    }
    visit.reachTemplates(request);
    HttpServletRequest http = (HttpServletRequest) request;
    String path = Dispatch.path(http);
    if (request.getDispatcherType() != DispatcherType.REQUEST
        && Paths.beginsWithFolder(Paths.resolve(path), SiteFiles.SITES)) {
      serveFromSiteFolder(
          visit, visit.site.id(), path, http, (HttpServletResponse) response, chain);
    } else if (!override(
        visit, visit.site.id(), path, http, (HttpServletResponse) response, chain)) {
      chain.doFilter(request, response);
    }
  }

  /** False if the application's own resource is to be served. */
  private static boolean override(
      Visit visit,
      String site,
      String path,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    String file = visit.files.override(site, path);
    if (file == null && path.endsWith("/")) {
      file = visit.files.welcomeOverride(site, path);
      if (file != null && redirectedToGuardedFile(visit, path, file, request, response)) {
        return true;
      }
    }
    // An override that includes its own path means the original, and so can build on it.
    if (file == null
        || visit.overriding.contains(file)
        || visit.files.place.isReachedByName(request, Visit.class)) {
      return false;
    }
    if (!visit.files.isPage(file) && !Dispatch.isInclude(request)) {
      return (StaticFile.isRead(request) || request.getDispatcherType() != DispatcherType.REQUEST)
          && StaticFile.send(request.getServletContext(), file, request, response);
    }
    if (Dispatch.isInclude(request)) {
      Dispatch.to(request.getServletContext(), file, request, response);
    } else if (visit.files.needsNoDispatch(path, file)) {
      render(
          visit,
          new OverridePathRequest(request, path, file),
          new OverrideResponse(response, site),
          chain);
    } else {
      visit.forwarding = new OverrideResponse(response, site);
      Dispatch.to(request.getServletContext(), file, request, visit.forwarding);
    }
    return true;
  }

  /**
   * Sends the client to a welcome file by its name, where a rule on that name must get its turn.
   */
  private static boolean redirectedToGuardedFile(
      Visit visit,
      String folder,
      String file,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    String original = file.substring(file.indexOf('/', SiteFiles.SITES.length() + 1));
    if (request.getDispatcherType() != DispatcherType.REQUEST
        || !visit.files.isGuardedApart(folder, original)) {
      return false;
    }
    response.sendRedirect(
        "./" + Paths.encode(original.substring(folder.length())) + Dispatch.querySuffix(request));
    return true;
  }

  /** A forward would close the response under the filters that still have work to do on it. */
  private static void render(
      Visit visit, OverridePathRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    visit.rendering = request;
    visit.overriding.add(request.file());
    try {
      chain.doFilter(request, response);
    } finally {
      request.end();
      visit.overriding.remove(request.file());
    }
  }

  /**
   * An override itself, or what it links to by a relative path, which may exist only in the base.
   */
  private static void serveFromSiteFolder(
      Visit visit,
      String site,
      String path,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    String folder = SiteFiles.SITES + "/" + site;
    if (visit.files.place.isReachedByName(request, Visit.class)) {
      chain.doFilter(request, response);
    } else if (!path.startsWith(folder + "/") || !Paths.resolve(path).startsWith(folder + "/")) {
      Dispatch.notFound(request, response);
    } else if (visit.overriding.contains(path)
        || visit.files.override(site, path.substring(folder.length())) == null) {
      Dispatch.to(request.getServletContext(), path.substring(folder.length()), request, response);
    } else {
      OverrideResponse forwarded = visit.forwarding;
      visit.forwarding = null;
      visit.overriding.add(path);
      try {
        chain.doFilter(new OriginalUriRequest(request, site, () -> false), response);
      } finally {
        visit.overriding.remove(path);
        if (forwarded != null) {
          forwarded.endForward();
        }
      }
    }
  }

  @Override
  public void destroy() {}
}
