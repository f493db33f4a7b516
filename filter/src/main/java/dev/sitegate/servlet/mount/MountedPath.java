package dev.sitegate.servlet.mount;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Paths;
import dev.sitegate.servlet.http.Dispatch;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The paths of one request in a mounted application. The container sees a request for {@code /x} in
 * its own context. The application must see {@code /acme/shop/x} in a context at {@code
 * /acme/shop}. This class turns the container's context paths and URIs into the application's, and
 * our request and response wrappers ask it.
 */
public final class MountedPath {
  final MountPoint point;

  /** What the application takes for part of its context path, such as {@code /acme/shop}. */
  private final String prefix;

  /** The context path that the application sees. */
  final String contextPath;

  /** The decoded path with the prefix in it. */
  final String path;

  /** The decoded path that serves the request, such as {@code /x}. */
  final String target;

  /** Whether a client asked for this path, rather than the application by a dispatch. */
  final boolean asked;

  private final String uri;

  /** The mount of an earlier dispatch to another site, whose wrappers lie beneath ours. */
  private final @Nullable MountedPath beneath;

  /** The URIs handed out so far. A wrapper may get one back from a wrapper beneath it. */
  private final List<String> translated = new CopyOnWriteArrayList<>();

  /** Set by the hook, before the container hands the request to anybody else. */
  private Remapping remapping = Remapping.PLAIN;

  /** The target or its welcome file, once a forward has been made to it. */
  private @Nullable String forwardedTo;

  // Whichever thread serves the request writes these three, and asynchronous work reads them.
  private volatile @Nullable AsyncContext async;
  private volatile boolean redirectedByApp;
  private volatile boolean containerAnswering;

  /** {@code uri} is as the client spelled it, and null for a dispatch. */
  MountedPath(
      MountPoint point, Decision decision, @Nullable String uri, @Nullable MountedPath beneath) {
    this.point = point;
    this.prefix = requireNonNull(decision.mountPrefix());
    this.contextPath = point.contextPathAt(prefix);
    this.path = decision.path();
    this.target = decision.target();
    this.asked = uri != null && (point.mode.remaps() || uri.startsWith(contextPath + "/"));
    this.uri = uri != null && asked ? uri : contextPath + Paths.encode(target);
    this.beneath = beneath;
  }

  public String prefix() {
    return prefix;
  }

  /** The decoded path that the application is to serve. It is empty for the bare prefix. */
  public String target() {
    return target;
  }

  public String contextPath() {
    return contextPath;
  }

  /** A hook says how it has had the container map {@link #target}. */
  public void remappedBy(Remapping how) {
    remapping = how;
  }

  Remapping remapping() {
    return remapping;
  }

  /** Whether a decoded path is the one that was asked for, with its prefix. */
  public boolean isOriginal(String seen) {
    return path.equals(seen);
  }

  boolean hidesPrefixFromContainer() {
    return remapping.containersUri() != null;
  }

  private String spelledContextPath() {
    return requireNonNullElse(remapping.spelledContextPath(), contextPath);
  }

  /** {@code supplied} is the request that the application gave, if it gave one. */
  AsyncContext asyncStarted(AsyncContext started, @Nullable ServletRequest supplied) {
    if (point.mode.remaps()
        && !remapping.handsOutWrappers()
        && !(started instanceof MountedAsyncContext)) {
      async =
          new MountedAsyncContext(
              started,
              this,
              supplied instanceof HttpServletRequest
                  ? Dispatch.servedPath((HttpServletRequest) supplied)
                  : null);
    }
    return asyncContextFor(started);
  }

  /** Spring's mock gives null where a container throws. */
  AsyncContext asyncContextFor(AsyncContext containers) {
    AsyncContext own = async;
    return own != null ? own : containers;
  }

  /** Whether the request is the post of the container's login form. */
  public boolean isFormLogin() {
    return target.endsWith(Paths.FORM_LOGIN);
  }

  /** The response as the application is to see it. */
  public HttpServletResponse wrap(HttpServletResponse response, HttpServletRequest request) {
    return MountedResponse.isWithin(response, this)
        ? response
        : new MountedResponse(response, request, this);
  }

  /** The request as the application is to see it. {@code response} has been wrapped already. */
  public HttpServletRequest wrap(HttpServletRequest request, HttpServletResponse response) {
    return MountedRequest.needsWrapping(request, this)
        ? new MountedRequest(request, response, this)
        : request;
  }

  /**
   * Serves one dispatch: down the chain, or by a forward if it still has the prefix in its path.
   */
  public void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    containerAnswering = false;
    HttpServletResponse inSite = wrap(response, request);
    HttpServletRequest seen = wrap(request, inSite);
    if (!Paths.tidy(Dispatch.path(request)).equals(path)) {
      chain.doFilter(seen, inSite);
    } else if (asked
        && request.getDispatcherType() == DispatcherType.REQUEST
        && point.folders.needsSlash(target)) {
      inSite.sendRedirect(uri + "/" + Dispatch.querySuffix(request));
    } else {
      forwardedTo = point.folders.welcome(target);
      Dispatch.to(point.context, forwardedTo, seen, inSite);
    }
  }

  /** The URI that the client asked for. */
  public String uri() {
    return uri;
  }

  /** That URI with the container's context path in place of the application's. */
  String uriWithoutPrefix() {
    return point.containerPath
        + (Paths.isWithin(uri, contextPath)
            ? uri.substring(contextPath.length())
            : Paths.encode(target));
  }

  /** Whether the request is at the path that it asked for, or at what our forward made of that. */
  boolean isAtFirstPath(HttpServletRequest request) {
    if (forwardedTo == null) {
      return false;
    }
    String served = Dispatch.servedPath(request);
    return served.equals(path) || served.equals(target) || served.equals(forwardedTo);
  }

  /**
   * Whether a context path is this webapp's, and not that of one which it has dispatched to.
   * Jetty's ee8 has none outside a dispatch.
   */
  boolean isOwnContextPath(@Nullable Object seen) {
    return seen == null
        || point.containerPath.equals(seen)
        || contextPath.equals(seen)
        || spelledContextPath().equals(seen)
        || seen.equals(remapping.containersContextPath())
        || (beneath != null && beneath.isOwnContextPath(seen))
        || (seen instanceof String && !point.mode.remaps() && isSpelling((String) seen));
  }

  private boolean isSpelling(String seen) {
    return Paths.resolve(Paths.contextPath(seen)).equals(Paths.contextPath(point.containerPath));
  }

  /** Tomcat gives the context path as the client spelled it, so that the URI begins with it. */
  String contextPathOf(@Nullable Object translatedUri) {
    return uri.equals(translatedUri) ? spelledContextPath() : contextPath;
  }

  boolean isSpelledPlainly() {
    return spelledContextPath().equals(contextPath);
  }

  /** A URI of the container's, with the prefix put in. */
  String translate(String seen) {
    if (seen.equals(uri) || seen.equals(remapping.containersUri())) {
      return uri;
    }
    if (translated.contains(seen)) {
      return seen;
    }
    String root =
        beneath != null && Paths.isWithin(seen, beneath.contextPath)
            ? beneath.contextPath
            : point.containerPath;
    if (!Paths.isWithin(seen, root)) {
      return seen;
    }
    String inSite = contextPath + seen.substring(root.length());
    translated.add(inSite);
    return inSite;
  }

  void setContainerAnswering(boolean now) {
    containerAnswering = now;
  }

  /** Whether it is the container that redirects just now, as to its login form and back. */
  boolean isContainerRedirecting() {
    return point.mode.remaps() && (containerAnswering || isFormLogin());
  }

  void noteRedirectByApp() {
    redirectedByApp = true;
  }

  /**
   * Where a redirect is to lead that the container made past our wrappers, as to its login form.
   * One of the application's own stays as it is.
   */
  public String containersRedirect(String location, String host) {
    return redirectedByApp ? location : loginRedirect(location, host);
  }

  /** A redirect of the container's own. Only one that never saw the prefix is sure to lack it. */
  public String loginRedirect(String location, String host) {
    String path = SiteLinks.pathOf(location, host);
    if (path == null || (!hidesPrefixFromContainer() && Paths.isWithin(path, contextPath))) {
      return location;
    }
    boolean fromRoot = point.isHidden() && !Paths.isWithin(path, point.containerPath);
    return SiteLinks.moved(location, host, fromRoot ? "" : point.containerPath, contextPath);
  }
}
