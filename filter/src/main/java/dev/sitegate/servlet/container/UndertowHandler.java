package dev.sitegate.servlet.container;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.Paths;
import dev.sitegate.headers.CookieHeaders;
import dev.sitegate.servlet.mount.ContainerHook;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.mount.MountedPath;
import dev.sitegate.servlet.mount.SessionOwner;
import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.Cookie;
import io.undertow.server.handlers.HttpContinueReadHandler;
import io.undertow.server.handlers.URLDecodingHandler;
import io.undertow.server.session.Session;
import io.undertow.servlet.api.Deployment;
import io.undertow.servlet.api.ThreadSetupHandler;
import io.undertow.servlet.handlers.ServletRequestContext;
import io.undertow.servlet.spec.ServletContextImpl;
import io.undertow.util.AttachmentKey;
import io.undertow.util.HeaderValues;
import io.undertow.util.Headers;
import io.undertow.util.StatusCodes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpSession;
import java.lang.reflect.Field;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves the site's prefix from a request's relative path to its resolved one, before Undertow's
 * deployment maps it. The URI stays as it is.
 */
public final class UndertowHandler implements HttpHandler, ContainerHook {
  private final Deployment deployment;
  private final ServletContextImpl context;
  private final Mount mount;
  private final AttachmentKey<HookResult> results = AttachmentKey.create(HookResult.class);

  /** The deployment's chain is built before any filter starts, so we take a place within it. */
  private final HttpHandler first;

  private final Field link;
  private final HttpHandler next;

  /** Runs with the webapp's class loader, which loading a stored session needs. */
  private final ThreadSetupHandler.Action<@Nullable Object, String> markOf;

  public UndertowHandler(ServletContext servletContext, Mount mount)
      throws ReflectiveOperationException {
    this.context = (ServletContextImpl) servletContext;
    this.deployment = context.getDeployment();
    this.mount = mount;
    this.markOf = deployment.createThreadSetupAction((exchange, id) -> markOf(id));
    HttpHandler root = deployment.getHandler();
    this.first =
        root instanceof URLDecodingHandler
            ? (HttpHandler) field(URLDecodingHandler.class, "next").get(root)
            : root;
    this.link = field(HttpContinueReadHandler.class, "handler");
    this.next = (HttpHandler) link.get(first);
    link.set(first, this);
  }

  private static Field field(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  @Override
  public void remove() {
    try {
      link.set(first, next);
    } catch (IllegalAccessException e) {
      throw new LinkageError("The field was made accessible", e);
    }
  }

  /** The filter keeps its declared mapping too, where it lets the request pass. */
  @Override
  public void mapFirst(String filterName) {
    for (DispatcherType type : DispatcherType.values()) {
      deployment.getDeploymentInfo().insertFilterUrlMapping(0, filterName, "/*", type);
    }
    deployment.getServletPaths().invalidate();
  }

  @Override
  public void handleRequest(HttpServerExchange exchange) throws Exception {
    if (exchange.isInIoThread() && mount.keepsSessionsPerSite()) {
      // Looking for a session may block.
      exchange.dispatch(this);
      return;
    }
    HookResult hooked = mount.arrive(exchange.getRelativePath(), hostOf(exchange), uriOf(exchange));
    MountedPath mounted = hooked.remapped();
    if (mounted != null) {
      exchange.setResolvedPath(Paths.contextPath(mounted.contextPath()));
      exchange.setRelativePath(mounted.target());
    }
    if (!hideForeignSessions(exchange, hooked.owner())) {
      exchange.setStatusCode(StatusCodes.BAD_REQUEST);
      return;
    }
    exchange.putAttachment(results, hooked);
    if (mount.keepsSessionsPerSite()) {
      exchange.addResponseCommitListener(committing -> settle(committing, hooked.owner()));
    }
    next.handleRequest(exchange);
  }

  private String hostOf(HttpServerExchange exchange) {
    if (!mount.proxies().nameHosts()) {
      return exchange.getHostName();
    }
    InetSocketAddress peer = exchange.getSourceAddress();
    return mount
        .proxies()
        .host(
            exchange.getHostName(),
            peer.isUnresolved() ? peer.getHostString() : peer.getAddress().getHostAddress(),
            name -> requireNonNullElse(exchange.getRequestHeaders().get(name), List.<String>of()));
  }

  /** A request line may name the host too. */
  private static String uriOf(HttpServerExchange exchange) {
    String uri = exchange.getRequestURI();
    return exchange.isHostIncludedInRequestURI() ? uri.replaceFirst("^[^/]*//[^/]*", "") : uri;
  }

  /** There is no request yet when it is decided, so the exchange keeps the result. */
  @Override
  public @Nullable Object hookResultOf(ServletRequest request) {
    ServletRequestContext current = ServletRequestContext.current();
    return current == null ? null : current.getExchange().getAttachment(results);
  }

  @Override
  public List<String> pendingCookies() {
    ServletRequestContext current = ServletRequestContext.current();
    List<String> headers = new ArrayList<>();
    for (Cookie cookie :
        current == null ? List.<Cookie>of() : current.getExchange().responseCookies()) {
      headers.add(
          cookie.getName() + "=" + cookie.getValue() + (cookie.isHttpOnly() ? "; HttpOnly" : ""));
    }
    return headers;
  }

  /** False if the id of another site's session cannot be taken out. */
  private boolean hideForeignSessions(HttpServerExchange exchange, @Nullable SessionOwner owner) {
    if (owner == null) {
      return true;
    }
    Predicate<String> foreign = id -> isForeign(exchange, id, owner);
    String name = context.getSessionCookieConfig().getName();
    HeaderValues cookies = exchange.getRequestHeaders().get(Headers.COOKIE);
    for (int i = 0; cookies != null && i < cookies.size(); i++) {
      cookies.set(i, CookieHeaders.without(cookies.get(i), name, foreign));
    }
    Deque<String> inUrl = exchange.getPathParameters().get(name.toLowerCase(Locale.ROOT));
    if (inUrl != null && inUrl.stream().anyMatch(foreign)) {
      exchange.getPathParameters().remove(name.toLowerCase(Locale.ROOT));
    }
    Cookie left = exchange.getRequestCookie(name);
    return left == null || !foreign.test(left.getValue());
  }

  private boolean isForeign(HttpServerExchange exchange, String id, SessionOwner owner) {
    try {
      // WildFly adds the node's name to an id, after a dot.
      Object mark = markOf.call(exchange, id);
      mark =
          mark == null && id.contains(".")
              ? markOf.call(exchange, id.substring(0, id.indexOf('.')))
              : mark;
      return mark != null && !owner.owns(mark);
    } catch (Exception unreadable) {
      return true;
    }
  }

  /** Null if there is no such session, and empty if it belongs to no site. */
  private @Nullable Object markOf(String id) {
    Session session = deployment.getSessionManager().getSession(id);
    return session == null
        ? null
        : requireNonNullElse(session.getAttribute(SessionOwner.ATTRIBUTE), "");
  }

  private void settle(HttpServerExchange exchange, @Nullable SessionOwner owner) {
    // Undertow refuses WEB-INF before it makes a servlet request.
    if (owner == null || exchange.getAttachment(ServletRequestContext.ATTACHMENT_KEY) == null) {
      return;
    }
    HttpSession session = context.getSession(exchange, false);
    if (session != null) {
      owner.claim(session::getAttribute, session::setAttribute);
    }
    String name = context.getSessionCookieConfig().getName();
    String path = owner.cookiePath(name);
    for (Cookie cookie : exchange.responseCookies()) {
      if (path != null && cookie.getName().equals(name)) {
        cookie.setPath(path);
      }
    }
  }
}
