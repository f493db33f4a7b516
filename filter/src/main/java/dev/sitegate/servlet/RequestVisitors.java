package dev.sitegate.servlet;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Admission;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Visitors;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import dev.sitegate.servlet.curtain.Bypass;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.SessionRules;
import dev.sitegate.text.Text;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Reads from a servlet request what {@link Admission} wants to know about its visitor. */
final class RequestVisitors implements Visitors<HttpServletRequest> {
  private final Bypass bypass;
  private final SessionRules sessions;
  private final WebappReport report;
  private final AtomicBoolean toldOfForeignSession = new AtomicBoolean();

  RequestVisitors(Bypass bypass, SessionRules sessions, WebappReport report) {
    this.bypass = bypass;
    this.sessions = sessions;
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
}
