package dev.sitegate.servlet.container;

import static dev.sitegate.servlet.container.JettyReflection.call;
import static java.util.Objects.requireNonNull;

import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.ContainerHook;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.mount.MountedPath;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.ScopedHandler;
import org.jspecify.annotations.Nullable;

/**
 * The first scope within a context of Jetty 9.4 to 11, ahead of its sessions and its choice of a
 * servlet. It hands on the path without the site's prefix. The URI stays as it is.
 */
public final class OlderJettyHandler extends ScopedHandler implements ContainerHook {
  private final Mount mount;
  private final Object context;
  private final Field link = ScopedHandler.class.getDeclaredField("_nextScope");
  private final ScopedHandler next;
  private final OlderJettySessions sessions;

  public OlderJettyHandler(ServletContext servletContext, Mount mount)
      throws ReflectiveOperationException {
    this.mount = mount;
    this.context = call(servletContext, "getContextHandler");
    this.sessions = new OlderJettySessions(context, servletContext);
    link.setAccessible(true);
    this.next = (ScopedHandler) link.get(context);
    link.set(context, this);
  }

  @Override
  public void remove() {
    try {
      link.set(context, next);
    } catch (IllegalAccessException e) {
      throw new LinkageError("The field was made accessible", e);
    }
  }

  @Override
  public void mapFirst(String filterName) {
    try {
      JettyReflection.mapFirst(call(context, "getServletHandler"), filterName);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("It has no servlets", e);
    }
  }

  @Override
  public void doScope(
      String target, Request base, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    if (request.getDispatcherType() != DispatcherType.REQUEST || !target.startsWith("/")) {
      HookResult earlier =
          request.getDispatcherType() == DispatcherType.ASYNC
              ? mount.hookResultIn(request.getAttribute(HookResult.ATTRIBUTE))
              : null;
      MountedPath within = earlier == null ? null : earlier.remapped();
      next.doScope(
          within != null && within.isOriginal(target) ? remap(base, within) : target,
          base,
          request,
          response);
      return;
    }
    HookResult hooked = mount.arrive(target, mount.hostOf(request), request.getRequestURI());
    MountedPath mounted = hooked.remapped();
    request.setAttribute(HookResult.ATTRIBUTE, hooked);
    try {
      if (mounted != null && mounted.target().isEmpty()) {
        call(base, "setHandled", boolean.class, true);
        response.sendRedirect(
            request.getRequestURI().replaceFirst("^/+", "/").replaceFirst("(;[^/]*)?$", "/$1")
                + Dispatch.querySuffix(request));
        return;
      }
      sessions.hideForeign(base, request, hooked.owner());
      String host = request.getServerName();
      beforeCommit(
          call(call(base, "getResponse"), "getHttpOutput"),
          () -> {
            sessions.claim(base, hooked.owner());
            sessions.moveCookie(response, hooked.owner());
            String location = response.getHeader("Location");
            if (mounted != null && location != null) {
              response.setHeader("Location", mounted.containersRedirect(location, host));
            }
            return null;
          });
    } catch (ReflectiveOperationException e) {
      throw new ServletException("Sitegate cannot keep this request within its site", e);
    }
    if (mounted != null) {
      mounted.remappedBy(JettyCallers.ofChangedPath(request));
    }
    next.doScope(mounted == null ? target : remap(base, mounted), base, request, response);
  }

  /** Relative dispatches start from the path that the request itself has. */
  private static String remap(Object base, MountedPath mounted) throws ServletException {
    try {
      try {
        call(base, "setPathInfo", String.class, mounted.target());
      } catch (NoSuchMethodException from10) {
        Method getter = base.getClass().getMethod("getContext");
        base.getClass()
            .getMethod("setContext", getter.getReturnType(), String.class)
            .invoke(base, getter.invoke(base), mounted.target());
      }
      return mounted.target();
    } catch (ReflectiveOperationException e) {
      throw new ServletException("Sitegate cannot take the site out of this request's path", e);
    }
  }

  /** Jetty sends the headers with the first write that passes the output's interceptors. */
  private static void beforeCommit(Object output, Callable<@Nullable Void> task)
      throws ReflectiveOperationException {
    Class<?> type = output.getClass().getMethod("getInterceptor").getReturnType();
    Object further = call(output, "getInterceptor");
    AtomicBoolean done = new AtomicBoolean();
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("write") && done.compareAndSet(false, true)) {
            task.call();
          }
          try {
            return method.getName().equals("getNextInterceptor")
                ? further
                : method.invoke(further, arguments);
          } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
          }
        };
    call(
        output,
        "setInterceptor",
        type,
        Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** Never called, since this is in no chain of handlers. */
  @Override
  public void doHandle(
      String target, Request base, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    next.doHandle(target, base, request, response);
  }
}
