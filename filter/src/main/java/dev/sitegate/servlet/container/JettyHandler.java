package dev.sitegate.servlet.container;

import static java.util.Objects.requireNonNull;

import dev.sitegate.gate.Paths;
import dev.sitegate.headers.Proxies;
import dev.sitegate.servlet.mount.ContainerHook;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.mount.MountedPath;
import jakarta.servlet.ServletContext;
import java.lang.reflect.Field;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpStream;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.eclipse.jetty.server.handler.ContextRequest;
import org.eclipse.jetty.server.handler.ContextResponse;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.URIUtil;
import org.jspecify.annotations.Nullable;

/**
 * The first handler within a Jetty 12 context. The context has picked a servlet by then, so it is
 * handed the request once more, with the URI that the application is to serve. This uses only
 * Jetty's core, which all of its Servlet environments share.
 */
public final class JettyHandler extends Handler.Wrapper implements ContainerHook {
  private final ContextHandler context = requireNonNull(ContextHandler.getCurrentContextHandler());
  private final Object servletHandler;
  private final JettySessions sessions;

  /** Null once it is removed: not every environment lets a handler out of its chain again. */
  private volatile @Nullable Mount mount;

  public JettyHandler(ServletContext servletContext, Mount mount) throws Exception {
    Object environment = JettyReflection.call(servletContext, "getContextHandler");
    this.servletHandler = JettyReflection.call(environment, "getServletHandler");
    this.sessions = new JettySessions(environment);
    this.mount = mount;
    // A context stops a handler that it lets go of, unless it has ceased to manage that first.
    Handler next = context.getHandler();
    context.unmanage(next);
    insertInto(context);
    manage(next);
    start();
    context.manage(this);
  }

  /**
   * Spring Boot starts filters when their context has started, though no connector has. It then
   * takes no more handlers.
   */
  private void insertInto(ContextHandler target) throws ReflectiveOperationException {
    if (!target.isStarted() || target.isDynamic()) {
      target.insertHandler(this);
      return;
    }
    Field dynamic = Handler.AbstractContainer.class.getDeclaredField("_dynamic");
    dynamic.setAccessible(true);
    dynamic.set(target, true);
    try {
      target.insertHandler(this);
    } finally {
      dynamic.set(target, false);
    }
  }

  @Override
  public void remove() {
    mount = null;
  }

  @Override
  public void mapFirst(String filterName) {
    JettyReflection.mapFirst(servletHandler, filterName);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    Mount current = mount;
    if (current == null || request.getContext().isCrossContextDispatch(request)) {
      return super.handle(request, response, callback);
    }
    HookResult earlier = current.hookResultIn(request.getAttribute(HookResult.ATTRIBUTE));
    if (earlier != null) {
      return serve(request, response, callback, earlier);
    }
    HttpURI uri = request.getHttpURI();
    HookResult hooked =
        current.arrive(
            URIUtil.decodePath(Request.getPathInContext(request)),
            hostOf(request, current.proxies()),
            uri.getPath());
    request.setAttribute(HookResult.ATTRIBUTE, hooked);
    MountedPath mounted = hooked.remapped();
    if (mounted != null && mounted.target().isEmpty()) {
      return addSlash(uri, mounted, response, callback);
    }
    Request outer = ((ContextRequest) request).getWrapped();
    Request changed =
        sessions.withoutForeign(outer, mounted == null ? uri : remap(uri, mounted), hooked.owner());
    if (changed == null) {
      Response.writeError(request, response, callback, HttpStatus.BAD_REQUEST_400);
      return true;
    }
    if (changed.equals(outer)) {
      return serve(request, response, callback, hooked);
    }
    if (mounted != null) {
      mounted.remappedBy(JettyCallers.ofChangedUri(changed.getHttpURI().getPath()));
    }
    return context.handle(changed, ((ContextResponse) response).getWrapped(), callback);
  }

  private static String hostOf(Request request, Proxies proxies) {
    String own = Request.getServerName(request);
    return proxies.nameHosts()
        ? proxies.host(own, Request.getRemoteAddr(request), request.getHeaders()::getValuesList)
        : own;
  }

  private static boolean addSlash(
      HttpURI uri, MountedPath mounted, Response response, Callback callback) {
    response.setStatus(HttpStatus.MOVED_PERMANENTLY_301);
    response
        .getHeaders()
        .put(
            HttpHeader.LOCATION,
            mounted.contextPath()
                + "/"
                + (uri.getParam() == null ? "" : ";" + uri.getParam())
                + (uri.getQuery() == null ? "" : "?" + uri.getQuery()));
    callback.succeeded();
    return true;
  }

  /** The URI without the prefix. What follows that keeps its spelling, if it can be told apart. */
  private HttpURI remap(HttpURI uri, MountedPath mounted) {
    String root =
        context.getContextPath().length() > 1 ? URIUtil.encodePath(context.getContextPath()) : "";
    String written = uri.getPath();
    for (int at = written.indexOf('/', 1); at > 0; at = written.indexOf('/', at + 1)) {
      String rest = URIUtil.canonicalPath(written.substring(at));
      if (rest != null && URIUtil.decodePath(rest).equals(mounted.target())) {
        return HttpURI.build(uri).path(root + written.substring(at)).asImmutable();
      }
    }
    return HttpURI.build(uri)
        .path(root + Paths.encode(mounted.target()))
        .param(uri.getParam())
        .asImmutable();
  }

  private boolean serve(Request request, Response response, Callback callback, HookResult hooked)
      throws Exception {
    String host = Request.getServerName(request);
    request.addHttpStreamWrapper(
        stream ->
            new HttpStream.Wrapper(stream) {
              @Override
              public void prepareResponse(HttpFields.Mutable headers) {
                sessions.settle(request, hooked.owner(), headers);
                MountedPath mounted = hooked.remapped();
                HttpField location = headers.getField(HttpHeader.LOCATION);
                if (mounted != null && location != null) {
                  headers.put(
                      HttpHeader.LOCATION, mounted.containersRedirect(location.getValue(), host));
                }
                super.prepareResponse(headers);
              }
            });
    return super.handle(request, response, callback);
  }
}
