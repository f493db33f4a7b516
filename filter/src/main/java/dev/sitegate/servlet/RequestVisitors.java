package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Admission;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Visitors;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import dev.sitegate.servlet.curtain.Bypass;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.mount.MountedPath;
import dev.sitegate.servlet.mount.SessionRules;
import dev.sitegate.text.Text;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads from a servlet request what {@link Admission} wants to know about its visitor. */
final class RequestVisitors implements Visitors<HttpServletRequest> {
  private static final List<String> METHOD_HEADERS =
      List.of("X-HTTP-Method-Override", "X-HTTP-Method", "X-Method-Override");
  private static final Pattern METHOD_PARAMETER = Pattern.compile("(?:^|&)_method=([^&]*)");

  private final Bypass bypass;
  private final Mount mount;
  private final boolean mapsAnew;
  private final SessionRules sessions;
  private final WebappReport report;
  private final AtomicBoolean toldOfForeignSession = new AtomicBoolean();

  RequestVisitors(Bypass bypass, Mount mount, WebappReport report) {
    this.mount = mount;
    this.mapsAnew = mount.mapsAnew();
    this.bypass = bypass;
    this.sessions = mount.sessions();
    this.report = report;
  }

  @Override
  public boolean hasBypass(HttpServletRequest request, Site site) {
    return bypass.admits(request, site);
  }

  @Override
  public boolean mayBypassByRole() {
    return bypass.hasRoles();
  }

  @Override
  public boolean mayEnter(HttpServletRequest request, View view, Decision decision) {
    boolean admitted = sessions.admits(view, decision, request);
    if (!admitted && toldOfForeignSession.compareAndSet(false, true)) {
      report.setProblems(
          "sessions",
          List.of(
              "A dispatch to "
                  + Text.quote(decision.path())
                  + " is refused, because its request or session belongs outside that site."
                  + " Redirect there instead, or set "
                  + ConfigKey.SESSIONS
                  + "=shared"));
    }
    return admitted;
  }

  @Override
  public boolean canAskAgain(HttpServletRequest request) {
    return request.getDispatcherType() == DispatcherType.REQUEST;
  }

  @Override
  public @Nullable View passedOverAt(HttpServletRequest request) {
    Object view = request.getAttribute(HookResult.PASSED_OVER_AT);
    return view instanceof View ? (View) view : null;
  }

  @Override
  public String methodOf(HttpServletRequest request) {
    return request.getMethod();
  }

  /** Reads the query string itself: asking for a parameter would consume a form's body. */
  @Override
  public List<String> claimedMethods(HttpServletRequest request) {
    List<String> claimed = new ArrayList<>();
    METHOD_HEADERS.forEach(name -> claimed.addAll(Dispatch.headerLines(request, name)));
    METHOD_PARAMETER
        .matcher(Paths.decode(requireNonNullElse(request.getQueryString(), "")))
        .results()
        .forEach(found -> claimed.add(found.group(1)));
    return claimed;
  }

  /** A hook may have taken the site's prefix out of the request's own. */
  @Override
  public @Nullable String uriOf(HttpServletRequest request) {
    if (request.getDispatcherType() != DispatcherType.REQUEST) {
      return null;
    }
    HookResult hooked = mapsAnew ? mount.hookResultOf(request) : null;
    MountedPath mounted = hooked == null ? null : hooked.remapped();
    return mounted == null ? request.getRequestURI() : mounted.uri();
  }

  @Override
  public String hostOf(HttpServletRequest request) {
    return mount.hostOf(request);
  }
}
