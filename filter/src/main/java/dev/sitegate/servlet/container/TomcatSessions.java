package dev.sitegate.servlet.container;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.SessionOwner;
import jakarta.servlet.SessionTrackingMode;
import jakarta.servlet.http.Cookie;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.Session;
import org.apache.catalina.connector.Request;
import org.apache.catalina.util.SessionConfig;
import org.apache.coyote.ActionCode;
import org.apache.coyote.ActionHook;
import org.apache.coyote.Response;
import org.apache.tomcat.util.http.MimeHeaders;
import org.jspecify.annotations.Nullable;

/** Keeps the sessions of one Tomcat context with their sites. */
public final class TomcatSessions {
  private final Context context;

  /** A response's link to its connection. Tomcat has no other way to hear of a commit. */
  private final Field hook;

  /** Unties a request from its session, which an earlier valve may have asked for. */
  private final Method release;

  public TomcatSessions(Context context) throws ReflectiveOperationException {
    this.release = Request.class.getDeclaredMethod("recycleSessionInfo");
    release.setAccessible(true);
    this.context = context;
    this.hook = Response.class.getDeclaredField("hook");
    hook.setAccessible(true);
  }

  /** Picks the session id anew, if Tomcat has picked another site's, or one for another context. */
  public void choose(Request request, @Nullable SessionOwner owner, boolean movedHere)
      throws IOException {
    if (!movedHere && !isForeign(find(request.getRequestedSessionId()), owner)) {
      return;
    }
    try {
      release.invoke(request);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Sitegate cannot keep a request from another site's session", e);
    }
    String chosen = null;
    boolean byCookie = false;
    List<String> cookies = cookieIds(request);
    for (String id : Stream.concat(cookies.stream(), urlId(request)).collect(toList())) {
      Session session = find(id);
      if (!isForeign(session, owner) && (session != null || chosen == null)) {
        chosen = id;
        byCookie = cookies.contains(id);
        if (session != null) {
          break;
        }
      }
    }
    request.setRequestedSessionId(chosen);
    request.setRequestedSessionCookie(byCookie);
    request.setRequestedSessionURL(chosen != null && !byCookie);
  }

  /**
   * What a redirect to another spelling of a request's path keeps: its session's id and its query.
   */
  public String suffixOf(Request request) {
    return (request.isRequestedSessionIdFromURL()
            ? ";"
                + SessionConfig.getSessionUriParamName(context)
                + "="
                + request.getRequestedSessionId()
            : "")
        + Dispatch.querySuffix(request);
  }

  private List<String> cookieIds(Request request) {
    String name = SessionConfig.getSessionCookieName(context);
    return Arrays.stream(requireNonNullElse(request.getCookies(), new Cookie[0]))
        .filter(cookie -> tracks(SessionTrackingMode.COOKIE) && cookie.getName().equals(name))
        .map(Cookie::getValue)
        .collect(toList());
  }

  private Stream<String> urlId(Request request) {
    String id =
        request.getCoyoteRequest().getPathParameter(SessionConfig.getSessionUriParamName(context));
    return Stream.ofNullable(tracks(SessionTrackingMode.URL) ? id : null);
  }

  private boolean tracks(SessionTrackingMode mode) {
    return context.getServletContext().getEffectiveSessionTrackingModes().contains(mode);
  }

  /**
   * Finding may load a stored session or expire one, either of which runs the application's code.
   */
  private @Nullable Session find(@Nullable String id) throws IOException {
    if (id == null) {
      return null;
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(context.getLoader().getClassLoader());
    try {
      Session session = context.getManager().findSession(id);
      return session != null && session.isValid() ? session : null;
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static boolean isForeign(@Nullable Session session, @Nullable SessionOwner owner) {
    try {
      return session != null
          && owner != null
          && !owner.owns(session.getSession().getAttribute(SessionOwner.ATTRIBUTE));
    } catch (IllegalStateException invalidatedMeanwhile) {
      return true;
    }
  }

  /**
   * Claims the session and moves its cookie just before the headers go out.
   *
   * @return does so at once, for a request that ends before they do
   */
  Runnable settleAtCommit(Request request, HookResult hooked) {
    Response response = request.getResponse().getCoyoteResponse();
    ActionHook connection = hookOf(response);
    Runnable settle =
        () -> {
          if (hookOf(response) instanceof BeforeCommit) {
            setHook(response, connection);
          }
          // If the connection broke first, Tomcat has given this response to another request.
          SessionOwner owner =
              hooked.equals(request.getAttribute(HookResult.ATTRIBUTE)) ? hooked.owner() : null;
          if (owner != null) {
            settle(request, owner, hooked.isClaimed(), response.getMimeHeaders());
          }
        };
    setHook(response, new BeforeCommit(connection, settle));
    return settle;
  }

  private void settle(Request request, SessionOwner owner, boolean claimed, MimeHeaders headers) {
    // Asking again would load a session that a valve has just saved and let go of.
    Session session = claimed ? null : request.getSessionInternal(false);
    if (session != null) {
      owner.claim(session.getSession()::getAttribute, session.getSession()::setAttribute);
    }
    for (int i = 0; i < headers.size(); i++) {
      if (headers.getName(i).equalsIgnoreCase("Set-Cookie")) {
        headers
            .getValue(i)
            .setString(
                owner.move(
                    headers.getValue(i).toString(), SessionConfig.getSessionCookieName(context)));
      }
    }
  }

  private ActionHook hookOf(Response response) {
    try {
      return (ActionHook) hook.get(response);
    } catch (IllegalAccessException e) {
      throw new LinkageError("The field was made accessible", e);
    }
  }

  private void setHook(Response response, ActionHook value) {
    try {
      hook.set(response, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError("The field was made accessible", e);
    }
  }

  /** Runs a task before any action that sends the headers. */
  private static final class BeforeCommit implements ActionHook {
    private final ActionHook connection;
    private final Runnable task;

    BeforeCommit(ActionHook connection, Runnable task) {
      this.connection = connection;
      this.task = task;
    }

    @Override
    public void action(ActionCode code, Object parameter) {
      if (code == ActionCode.COMMIT
          || code == ActionCode.CLOSE
          || code == ActionCode.CLIENT_FLUSH) {
        task.run();
      }
      connection.action(code, parameter);
    }
  }
}
