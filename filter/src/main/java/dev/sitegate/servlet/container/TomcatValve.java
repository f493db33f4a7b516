package dev.sitegate.servlet.container;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.Paths;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.ContainerHook;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.mount.MountedPath;
import dev.sitegate.servlet.mount.Remapping;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Globals;
import org.apache.catalina.Host;
import org.apache.catalina.Valve;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.mapper.MappingData;
import org.apache.tomcat.util.buf.MessageBytes;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.jspecify.annotations.Nullable;

/**
 * Maps a request anew, as a valve of the webapp's host. A valve of the context would come after its
 * request listeners and its authenticator. The URI stays as it is, so access logs and the request
 * that a form login saves keep the site.
 */
public final class TomcatValve implements Valve, ContainerHook {
  private final Context context;
  private final Mount mount;
  private final String basePath;

  /** Whether this is the agent's context for all sites, whose requests Tomcat gives to another. */
  private final boolean shared;

  private final Container host;
  private final TomcatSessions sessions;

  /** Whoever changes the pipeline sets it, while requests read it. */
  private volatile Valve next;

  public TomcatValve(ServletContext servletContext, Mount mount)
      throws ReflectiveOperationException {
    this.context =
        ((WebResourceRoot) servletContext.getAttribute(Globals.RESOURCES_ATTR)).getContext();
    this.mount = mount;
    this.basePath = mount.basePath();
    this.shared = !basePath.equals(Dispatch.contextPath(servletContext));
    this.host = context.getParent();
    this.sessions = new TomcatSessions(context);
    this.next = host.getPipeline().getBasic();
    HostValves.add(host, this);
  }

  @Override
  public void remove() {
    HostValves.remove(host, this);
  }

  @Override
  public boolean givesCookieADomain() {
    return !requireNonNullElse(context.getSessionCookieDomain(), "").isEmpty();
  }

  @Override
  public List<String> warnings() {
    return mount.mapsAnew() ? HostValves.warnings(host) : List.of();
  }

  /** Tomcat runs a filter only once, at the first of its mappings that matches. */
  @Override
  public void mapFirst(String filterName) {
    FilterMap first = new FilterMap();
    first.setFilterName(filterName);
    first.addURLPattern("/*");
    Arrays.stream(DispatcherType.values()).forEach(type -> first.setDispatcher(type.name()));
    FilterMap[] others = context.findFilterMaps();
    Arrays.stream(others).forEach(context::removeFilterMap);
    context.addFilterMap(first);
    Arrays.stream(others).forEach(context::addFilterMap);
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    HookResult earlier = mount.hookResultIn(request.getAttribute(HookResult.ATTRIBUTE));
    if (earlier != null && !request.isAsync()) {
      resume(request, earlier);
    }
    HookResult hooked = earlier == null ? arrive(request, response) : null;
    if (hooked == null) {
      next.invoke(request, response);
      return;
    }
    boolean moved = !context.equals(request.getContext());
    MountedPath mounted = hooked.remapped();
    request.setAttribute(HookResult.ATTRIBUTE, hooked);
    if (mounted != null) {
      remap(request, response, mounted);
    }
    sessions.choose(request, hooked.owner(), moved);
    if (mounted != null
        && (mounted.target().isEmpty() || !request.getMappingData().redirectPath.isNull())) {
      addSlash(request, response, mounted);
      return;
    }
    Runnable settle =
        mount.keepsSessionsPerSite() ? sessions.settleAtCommit(request, hooked) : () -> {};
    next.invoke(request, response);
    if (mounted != null && mounted.isFormLogin() && response.containsHeader("Location")) {
      // The authenticator makes the path of its landing page from its own context path.
      response
          .getCoyoteResponse()
          .setHeader(
              "Location",
              mounted.loginRedirect(response.getHeader("Location"), request.getServerName()));
    }
    if (!request.isAsync()) {
      settle.run();
    }
  }

  /**
   * A RewriteValve of the webapp's sends a request through the engine again, which has by then
   * picked its session anew. The gate looks at the new path.
   */
  private void resume(Request request, HookResult hooked) throws IOException {
    if (context.equals(request.getContext())) {
      if (shared && !Paths.isWithin(request.getRequestURI(), context.getEncodedPath())) {
        request
            .getCoyoteRequest()
            .requestURI()
            .setString(context.getEncodedPath() + request.getRequestURI());
      }
      sessions.choose(request, hooked.owner(), false);
    }
  }

  /** Null if the request is another webapp's. */
  private @Nullable HookResult arrive(Request request, Response response) {
    Context mapped = request.getContext();
    boolean own = context.equals(mapped);

    if (!(own || shared) || request.isAsync() || response.isError()) {
      return null;
    }
    String path = request.getDecodedRequestURI();
    if (path == null || !path.startsWith(basePath)) {
      return null;
    }
    HookResult hooked =
        mount.arrive(
            path.substring(basePath.length()), mount.hostOf(request), request.getRequestURI());
    MountedPath mounted = hooked.remapped();
    // As among real contexts, the longer context path wins.
    boolean takesOver =
        mounted != null
            && context.getState().isAvailable()
            && (mapped == null
                || mapped.getEncodedPath().length() < mounted.contextPath().length());
    if (own || takesOver) {
      return hooked;
    }
    if (mapped != null
        && mapped.getPath().isEmpty()
        && request.getAttribute(HookResult.PASSED_OVER_AT) == null) {
      request.setAttribute(HookResult.PASSED_OVER_AT, hooked.view());
    }
    return null;
  }

  private void remap(Request request, Response response, MountedPath mounted) throws IOException {
    MappingData mapping = request.getMappingData();
    int slashes = shared ? 0 : mapping.contextSlashCount;
    Host mappedHost = mapping.host;
    mapping.recycle();
    mapping.host = mappedHost;
    mapping.context = context;
    // With none, Tomcat does not look for the shared context's own path in the URI.
    mapping.contextSlashCount = slashes;
    char[] path =
        (context.getPath() + (mounted.target().isEmpty() ? "/" : mounted.target())).toCharArray();
    MessageBytes bytes = MessageBytes.newInstance();
    bytes.setChars(path, 0, path.length);
    request.getConnector().getService().getMapper().map(context, bytes, mapping);

    if (shared && mounted.isFormLogin()) {
      // The authenticator knows its form's action only below the context's own path.
      request.getCoyoteRequest().decodedURI().setString(new String(path));
    }

    Remapping remapping = new TomcatRemapping(request, response, mounted);
    mounted.remappedBy(remapping);
    remapping.wrapAnew();
  }

  private void addSlash(Request request, Response response, MountedPath mounted)
      throws IOException {
    response.sendRedirect(
        mounted.contextPath() + Paths.encode(mounted.target()) + "/" + sessions.suffixOf(request));
  }

  @Override
  public Valve getNext() {
    return next;
  }

  @Override
  public void setNext(Valve valve) {
    next = valve;
  }

  @Override
  public void backgroundProcess() {}

  @Override
  public boolean isAsyncSupported() {
    return true;
  }
}
