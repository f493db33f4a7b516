package dev.sitegate.servlet.template;

import dev.sitegate.files.FileKind;
import dev.sitegate.gate.Paths;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.model.Site;
import dev.sitegate.overrides.OverrideSearch;
import dev.sitegate.overrides.SiteFolders;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.store.StoreException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Serves a site's own files in place of the application's, through all dispatches of one request.
 */
public final class Overrides {
  private final SiteFiles files;
  private final Site owner;
  private final String site;
  private final OverrideSearch search;
  private final Class<?> gate;

  /** The stored JSPs that this request has been sent to. */
  private List<String> storedPages = List.of();

  /** The overrides that are being served just now. */
  private final List<String> overriding = new ArrayList<>(0);

  /** The request that shows a page's servlet the site's file, while that renders. */
  private @Nullable OverridePathRequest rendering;

  /** The response of a forward to a site's own file, while that is under way. */
  private @Nullable OverrideResponse forwarding;

  /**
   * True while a forward to a site's own file is on its way from the gate to the template filter.
   */
  private boolean hidesPath;

  /** {@code gate} is the class that is on the stack of every dispatch by path. */
  public Overrides(SiteFiles files, Site owner, @Nullable OwnerFiles stored, Class<?> gate) {
    this.search = new OverrideSearch(files, owner.id(), stored);
    this.files = files;
    this.owner = owner;
    this.site = owner.id();
    this.gate = gate;
  }

  public Site site() {
    return owner;
  }

  public OverrideSearch search() {
    return search;
  }

  /**
   * The application's filters also run on a forward to a site's own page. They get the original's
   * path, or one that lets only its login page through would redirect for ever.
   */
  public FilterChain beforeFilters(HttpServletRequest request, FilterChain chain) {
    if (!endRenderingOnForward(request)
        || !files.place.seesAllForwards()
        || !Dispatch.path(request).startsWith(SiteFolders.SITES)) {
      return chain;
    }
    String folder = SiteFolders.folderOf(Dispatch.path(request));
    return (same, response) -> {
      hidesPath = true;
      try {
        chain.doFilter(
            new OriginalUriRequest((HttpServletRequest) same, folder, () -> hidesPath), response);
      } finally {
        hidesPath = false;
      }
    };
  }

  /** A page that forwards to its own path means the original. Returns whether this is a forward. */
  private boolean endRenderingOnForward(HttpServletRequest request) {
    boolean forward = request.getDispatcherType() == DispatcherType.FORWARD;
    if (forward && rendering != null) {
      rendering.end();
    }
    return forward;
  }

  /** At the end of the chain, from where on a dispatch shows its real path. */
  public void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    hidesPath = false;
    endRenderingOnForward(request);
    String path = Dispatch.path(request);
    if (request.getDispatcherType() != DispatcherType.REQUEST
        && Paths.beginsWithFolder(Paths.resolve(path), SiteFolders.SITES)) {
      serveFromSiteFolder(path, request, response, chain);
    } else if (!override(path, request, response, chain)) {
      chain.doFilter(request, response);
    }
  }

  /** False if the application's own resource is to be served. */
  private boolean override(
      String path, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    for (OverrideSearch.Candidate candidate : search.at(path)) {
      OwnerFiles.Found stored = candidate.stored;
      if (stored == null) {
        return (candidate.isWelcome
                && redirectedToGuardedFile(path, candidate.path, request, response))
            || serveFile(path, candidate.path, request, response, chain);
      }
      if (candidate.isWelcome) {
        if (redirectedToStoredWelcome(stored.path.substring(path.length()), request, response)) {
          return true;
        }
      } else if (stored.type.kind() == FileKind.TEMPLATE) {
        String page;
        try {
          page = enter(files.storedPage(stored));
        } catch (StoreException notHere) {
          StoredFileResponse.sendMissing(stored, request, response);
          return true;
        }
        if (page != null) {
          return serveFile(path, page, request, response, chain);
        }
      } else if (!files.place.isReachedByName(request, gate)
          && StoredFileResponse.send(stored, request, response)) {
        return true;
      }
    }
    return false;
  }

  /** Serves a file of the webapp's in place of {@code path}. False if the original is to answer. */
  private boolean serveFile(
      String path,
      String file,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    // An override that includes its own path means the original, and so can build on it.
    if (overriding.contains(file) || files.place.isReachedByName(request, gate)) {
      return false;
    }
    if (!files.isPage(file) && !Dispatch.isInclude(request)) {
      return (Dispatch.isRead(request) || request.getDispatcherType() != DispatcherType.REQUEST)
          && files.staticFiles.send(request.getServletContext(), file, request, response);
    }
    if (Dispatch.isInclude(request)) {
      Dispatch.to(request.getServletContext(), file, request, response);
    } else if (files.needsNoDispatch(path, file)) {
      render(
          new OverridePathRequest(request, path, file),
          new OverrideResponse(response, SiteFolders.folderOf(file)),
          chain);
    } else {
      forwarding = new OverrideResponse(response, SiteFolders.folderOf(file));
      Dispatch.to(request.getServletContext(), file, request, forwarding);
    }
    return true;
  }

  private @Nullable String enter(@Nullable String storedPage) {
    if (storedPage != null && !storedPages.contains(storedPage)) {
      storedPages = new ArrayList<>(storedPages);
      storedPages.add(storedPage);
    }
    return storedPage;
  }

  /**
   * The container knows nothing of a stored file, so only a request for its name meets the rules on
   * that name.
   */
  private static boolean redirectedToStoredWelcome(
      String name, HttpServletRequest request, HttpServletResponse response) throws IOException {
    boolean asked =
        request.getDispatcherType() == DispatcherType.REQUEST && Dispatch.isRead(request);
    if (asked) {
      response.sendRedirect("./" + Paths.encode(name) + Dispatch.querySuffix(request));
    }
    return asked;
  }

  /** The stored JSP at a path that the gate itself is about to include, or null. */
  public @Nullable String curtainPage(OwnerFiles.Found page) {
    return enter(files.storedPage(page));
  }

  /**
   * Sends the client to a welcome file by its name, where a rule on that name must get its turn.
   */
  private boolean redirectedToGuardedFile(
      String folder, String file, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String original = SiteFolders.originalOf(file);
    if (request.getDispatcherType() != DispatcherType.REQUEST
        || !files.isGuardedApart(folder, original)) {
      return false;
    }
    response.sendRedirect(
        "./" + Paths.encode(original.substring(folder.length())) + Dispatch.querySuffix(request));
    return true;
  }

  /** A forward would close the response under the filters that still have work to do on it. */
  private void render(OverridePathRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    rendering = request;
    overriding.add(request.file());
    try {
      chain.doFilter(request, response);
    } finally {
      request.end();
      overriding.remove(request.file());
    }
  }

  /**
   * An override itself, or what it links to by a relative path, which may exist only in the base.
   */
  private void serveFromSiteFolder(
      String path, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String name = SiteFolders.folderOf(path);
    boolean ofStored = storedPages.stream().map(SiteFolders::folderOf).anyMatch(name::equals);
    String folder = SiteFolders.SITES + "/" + (ofStored ? name : site);
    if (files.place.isReachedByName(request, gate)) {
      chain.doFilter(request, response);
    } else if (!path.startsWith(folder + "/") || !Paths.resolve(path).startsWith(folder + "/")) {
      Dispatch.notFound(request, response);
    } else if (overriding.contains(path)
        || !(ofStored ? storedPages.contains(path) : isSitesOwn(path.substring(folder.length())))) {
      Dispatch.to(request.getServletContext(), path.substring(folder.length()), request, response);
    } else {
      OverrideResponse forwarded = forwarding;
      forwarding = null;
      overriding.add(path);
      try {
        chain.doFilter(new OriginalUriRequest(request, name, () -> false), response);
      } finally {
        overriding.remove(path);
        if (forwarded != null) {
          forwarded.endForward();
        }
      }
    }
  }

  /**
   * Whether the file in the site's folder is the one to serve. A stored one comes first, unless it
   * is what asks.
   */
  private boolean isSitesOwn(String path) {
    OwnerFiles.Found found = search.storedAt(path);
    boolean storedFirst =
        found != null
            && found.type.kind() == FileKind.TEMPLATE
            && !overriding.contains(StoredPages.placeOf(found))
            && files.storedPage(found) != null;
    return !storedFirst && files.folders().override(site, path) != null;
  }
}
