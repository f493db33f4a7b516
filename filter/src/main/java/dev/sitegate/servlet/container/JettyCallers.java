package dev.sitegate.servlet.container;

import static java.util.stream.Collectors.toList;

import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.MountedPath;
import dev.sitegate.servlet.mount.Remapping;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Set;

/**
 * Tells from the stack that it is Jetty, and not the application, which asks a mounted request for
 * its URI. Parts of Jetty take the URI from the outermost wrapper and cut only the real context
 * path off it, so they must get it without the site's prefix.
 */
final class JettyCallers {
  private static final StackWalker STACK = StackWalker.getInstance();
  private static final Set<String> ASKING = Set.of("getRequestURI", "getContextPath");
  private static final String WRAPPER = MountedPath.class.getPackageName() + ".MountedRequest";

  private JettyCallers() {}

  /** Jetty 12 has been handed the request anew, under {@code uri}. */
  static Remapping ofChangedUri(String uri) {
    return new Remapping() {
      @Override
      public String containersUri() {
        return uri;
      }

      @Override
      public boolean resumesAsync() {
        return true;
      }

      @Override
      public Asker asker(HttpServletRequest request, boolean authenticating) {
        if (authenticating && request.getDispatcherType() == DispatcherType.REQUEST) {
          // Jetty saves the URI for after the login, and must then know it again.
          return Asker.CONTAINER;
        }
        if (isFolderServlet(request)) {
          return Asker.CONTAINER_ABOUT_TO_REDIRECT;
        }
        return isWebSocketFilter(request) ? Asker.CONTAINER : Asker.APPLICATION;
      }
    };
  }

  /** Jetty 9.4 to 11 has been handed another path. The URI stays as it is. */
  static Remapping ofChangedPath(HttpServletRequest request) {
    boolean mayUpgrade = isUpgrade(request);
    return new Remapping() {
      @Override
      public boolean resumesAsync() {
        return true;
      }

      /** Jetty 9.4 copies the request to find a WebSocket's path parameters. */
      @Override
      public boolean needsUriWithoutPrefix() {
        return mayUpgrade
            && callers().indexOf("org.eclipse.jetty.websocket.servlet.UpgradeHttpServletRequest")
                == 0;
      }
    };
  }

  private static boolean isUpgrade(HttpServletRequest request) {
    return request.getHeader("Sec-WebSocket-Version") != null;
  }

  /** From ee10 on, the default servlet asks in order to find a folder's welcome file. */
  private static boolean isFolderServlet(HttpServletRequest request) {
    return Dispatch.servedPath(request).endsWith("/")
        && outerCaller().matches(".*\\.(Resource|Default)Servlet");
  }

  /** From ee10 on, the WebSocket filter asks in order to find an endpoint. */
  private static boolean isWebSocketFilter(HttpServletRequest request) {
    return isUpgrade(request) && outerCaller().endsWith(".WebSocketUpgradeFilter");
  }

  /** The class that is turning the request into one of Jetty's core, or nothing. */
  private static String outerCaller() {
    List<String> callers = callers();
    return callers.isEmpty() || !isCoreRequest(callers.get(0))
        ? ""
        : callers.stream().filter(caller -> !isCoreRequest(caller)).findFirst().orElse("");
  }

  /** The nearest classes on the stack, past the wrappers that hand the question on. */
  private static List<String> callers() {
    return STACK.walk(
        frames ->
            frames
                .dropWhile(JettyCallers::handsOn)
                .limit(4)
                .map(StackWalker.StackFrame::getClassName)
                .collect(toList()));
  }

  private static boolean handsOn(StackWalker.StackFrame frame) {
    return ASKING.contains(frame.getMethodName())
        || frame.getClassName().equals(WRAPPER)
        || frame.getClassName().startsWith(JettyCallers.class.getName());
  }

  private static boolean isCoreRequest(String className) {
    return className.startsWith("org.eclipse.jetty.") && className.endsWith(".ServletCoreRequest");
  }
}
