package dev.sitegate.agent.tomcat;

import dev.sitegate.gate.Paths;
import dev.sitegate.secrets.Digests;
import dev.sitegate.servlet.container.TomcatSessions;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Host;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Wrapper;
import org.apache.catalina.authenticator.AuthenticatorBase;
import org.apache.catalina.authenticator.Constants;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.mapper.Mapper;
import org.apache.catalina.mapper.MapperListener;
import org.apache.catalina.mapper.MappingData;
import org.apache.catalina.mapper.WrapperMappingInfo;
import org.apache.catalina.util.SessionConfig;
import org.jspecify.annotations.Nullable;

/**
 * A site's context that only {@link HostValve} can lead a request to. Tomcat's mapper finds the
 * servlets within it, but knows it under no host's name.
 *
 * <p>Its lock guards no field. It keeps the context from being added to the mapper and removed at
 * the same time. Requests take no lock.
 */
final class HiddenContext {
  final StandardContext context;
  final String path;
  private final int slashes;
  private final Mapper mapper;
  private final boolean sharesLogins;

  /** The mapper takes a context only for some host, which is dropped again at once. */
  private final String hostName = Digests.randomToken(12);

  private final TomcatSessions sessions;
  private final Field session = Request.class.getDeclaredField("session");
  private final Method forgetCookies =
      Request.class.getDeclaredMethod("recycleCookieInfo", boolean.class);
  private final Field singleSignOn = AuthenticatorBase.class.getDeclaredField("sso");

  /**
   * The webapp that Tomcat has last picked, if that reads a session's id just as this one does.
   * Requests write and read it, and a lost write only costs a comparison.
   */
  private volatile WeakReference<@Nullable Context> alike = new WeakReference<>(null);

  /** With {@code sharesLogins}, the host's single sign-on applies across sites. */
  HiddenContext(StandardContext context, Mapper mapper, boolean sharesLogins)
      throws ReflectiveOperationException {
    this.context = context;
    this.path = context.getPath();
    this.slashes = (int) path.chars().filter(letter -> letter == '/').count();
    this.mapper = mapper;
    this.sharesLogins = sharesLogins;
    this.sessions = new TomcatSessions(context);
    AccessibleObject.setAccessible(
        new AccessibleObject[] {session, forgetCookies, singleSignOn}, true);
  }

  /** Tomcat would map it as one more version of the webapp at its path, for any host. */
  void hide() {
    for (LifecycleListener listener : context.findLifecycleListeners()) {
      if (listener instanceof MapperListener) {
        context.removeLifecycleListener(listener);
        context.removeContainerListener((MapperListener) listener);
      }
    }
    // An application may map a servlet while it runs.
    context.addContainerListener(
        event -> {
          if (event.getType().matches("(add|remove)(ServletMapping|WelcomeFile)")
              && context.getState() == LifecycleState.STARTED) {
            open();
          }
        });
  }

  synchronized void open() {
    List<WrapperMappingInfo> servlets = new ArrayList<>();
    for (Container child : context.findChildren()) {
      for (String pattern : ((Wrapper) child).findMappings()) {
        servlets.add(
            new WrapperMappingInfo(
                pattern,
                (Wrapper) child,
                child.getName().equals("jsp") && pattern.endsWith("/*"),
                context.isResourceOnlyServlet(child.getName())));
      }
    }
    mapper.addContextVersion(
        hostName,
        (Host) context.getParent(),
        path,
        context.getWebappVersion(),
        context,
        context.findWelcomeFiles(),
        context.getResources(),
        servlets);
    mapper.removeHost(hostName);
    try {
      if (!sharesLogins && context.getAuthenticator() instanceof AuthenticatorBase) {
        singleSignOn.set(context.getAuthenticator(), null);
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("The field was made accessible", e);
    }
  }

  synchronized void close() {
    mapper.removeContextVersion(context, hostName, path, context.getWebappVersion());
  }

  /**
   * Maps a request into this context, as Tomcat does for one that it knows.
   *
   * @return false if it has been answered with a redirect
   */
  boolean take(Request request, Response response) throws IOException {
    MappingData mapping = request.getMappingData();
    Context mapped = mapping.context;
    Host host = mapping.host;
    mapping.recycle();
    mapping.host = host;
    mapping.context = context;
    mapping.contextSlashCount = slashes;
    mapper.map(context, request.getCoyoteRequest().decodedURI(), mapping);
    try {
      pickSession(request, mapped);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Sitegate cannot keep a request from another webapp's session", e);
    }
    if (!sharesLogins && request.getNote(Constants.REQ_SSOID_NOTE) != null) {
      request.removeNote(Constants.REQ_SSOID_NOTE);
      request.setAuthType(null);
      request.setUserPrincipal(null);
    }
    if (mapping.redirectPath.isNull()) {
      return true;
    }
    response.sendRedirect(
        Paths.encode(mapping.redirectPath.toString()) + sessions.suffixOf(request));
    return false;
  }

  /**
   * Tomcat has read the session's id for the webapp that it picked, which mostly holds here too.
   */
  private void pickSession(Request request, @Nullable Context mapped)
      throws IOException, ReflectiveOperationException {
    if (mapped == null || !readsIdsAlike(mapped)) {
      forgetCookies.invoke(request, true);
    } else if (session.get(request) == null
        && (request.getRequestedSessionId() == null
            || request.getServerCookies().getCookieCount() < 2
            || request.isRequestedSessionIdValid())) {
      return;
    }
    sessions.choose(request, null, true);
  }

  private boolean readsIdsAlike(Context mapped) {
    if (mapped.equals(alike.get())) {
      return true;
    }
    boolean same = wayOf(mapped).equals(wayOf(context));
    if (same) {
      alike = new WeakReference<>(mapped);
    }
    return same;
  }

  private static List<Object> wayOf(Context context) {
    return List.of(
        SessionConfig.getSessionCookieName(context),
        SessionConfig.getSessionUriParamName(context),
        context.getServletContext().getEffectiveSessionTrackingModes(),
        context.getCookieProcessor().getClass());
  }
}
