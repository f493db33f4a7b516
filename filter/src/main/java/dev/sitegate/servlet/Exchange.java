package dev.sitegate.servlet;

import static java.util.Objects.requireNonNull;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Verdict;
import dev.sitegate.gate.WarMount;
import dev.sitegate.live.Outcome;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.live.PairView;
import dev.sitegate.live.Traffic;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.servlet.curtain.Curtained;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.Arrival;
import dev.sitegate.servlet.mount.Placement;
import dev.sitegate.text.Text;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides one dispatch, and carries the verdict out: pass, curtain or 404. */
final class Exchange {
  private final Gatekeeper keeper;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final FilterChain chain;
  private final DispatcherType type;

  /** What an earlier, ungated dispatch made of the request. */
  private final @Nullable Visit earlier;

  Exchange(
      Gatekeeper keeper,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain,
      @Nullable Visit earlier) {
    this.keeper = keeper;
    this.request = request;
    this.response = response;
    this.chain = chain;
    this.type = request.getDispatcherType();
    this.earlier = earlier;
  }

  /** The path that the client asked for, if the request has been forwarded since. */
  private @Nullable String originalPath() {
    return type == DispatcherType.REQUEST || type == DispatcherType.INCLUDE
        ? null
        : Dispatch.originalPath(request);
  }

  void decide() throws IOException, ServletException {
    View view = keeper.node.view();
    String original = originalPath();
    Placement unseen =
        original == null ? null : keeper.mount.judge(view, original, keeper.mount.hostOf(request));
    if (unseen != null && unseen.verdict != Verdict.UNGATED) {
      carryOutUnseen(unseen);
    } else if (type == DispatcherType.ERROR) {
      chain.doFilter(request, response);
    } else {
      carryOut(keeper.mount.place(view, request));
    }
  }

  /** Acts on what the container's hook has decided. */
  void followArrival() throws IOException, ServletException {
    Arrival arrival = keeper.mount.arrivalOf(request);
    Placement placed = arrival == null ? null : arrival.takePlacement();
    if (arrival == null) {
      handleUnhooked();
    } else if (placed != null && type == DispatcherType.REQUEST) {
      carryOut(keeper.mount.confirm(placed, request));
    } else if (placed != null && placed.verdict != Verdict.UNGATED) {
      carryOutUnseen(placed);
    } else if (placed != null && placed.mounted() != null) {
      enter(visit(placed), chain);
    } else if (type == DispatcherType.REQUEST || type == DispatcherType.ERROR) {
      // A request comes twice where the container runs the gate for each of its mappings.
      chain.doFilter(request, response);
    } else {
      carryOut(keeper.mount.placeLater(keeper.node.view(), request, null));
    }
  }

  /**
   * Undertow may start a filter only when a request reaches it. That request has come past the
   * hook's place, unchecked, so it must ask again. Any other comes from another webapp.
   */
  private void handleUnhooked() throws IOException, ServletException {
    if (type == DispatcherType.ERROR) {
      chain.doFilter(request, response);
    } else if (type == DispatcherType.REQUEST || originalPath() != null) {
      Object uri = request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI);
      Dispatch.askAgain(request, response, uri != null ? uri.toString() : request.getRequestURI());
    } else {
      carryOut(keeper.mount.place(keeper.node.view(), request));
    }
  }

  /**
   * A container forwards to its login form or error page before any filter has run. Those pages get
   * the site of the original path, and a closed app does not ask its visitors to sign in, unless a
   * role could take them through its curtain.
   */
  private void carryOutUnseen(Placement original) throws IOException, ServletException {
    if (original.verdict == Verdict.PASS
        || (original.verdict == Verdict.CURTAIN && keeper.bypass.hasRoles())) {
      enter(visit(original), chain);
    } else if (type == DispatcherType.ERROR) {
      chain.doFilter(request, response);
    } else {
      carryOut(original);
    }
  }

  void carryOut(Placement placement) throws IOException, ServletException {
    PairView pair = placement.pair();
    if (placement.verdict == Verdict.UNAVAILABLE) {
      keeper.node.stats().count(Outcome.UNAVAILABLE);
      keeper.node.traffic().count(null, Traffic.Answer.REFUSED);
      keeper.curtain.unavailable(request, response);
    } else if (placement.verdict == Verdict.NOT_FOUND || !admitsSession(placement)) {
      keeper.mount.noteRefusal(placement, request);
      refuse(pair);
    } else {
      if (placement.verdict == Verdict.UNGATED) {
        serveUngated(placement);
      } else {
        serveGated(placement, requireNonNull(pair));
      }
      keeper.mount.sessions().claimGuests(placement, request);
    }
  }

  private boolean admitsSession(Placement placement) {
    boolean admitted = keeper.mount.sessions().admits(placement, request);
    if (!admitted && keeper.toldOfForeignSession.compareAndSet(false, true)) {
      keeper.report.setProblems(
          "sessions",
          List.of(
              "A dispatch to "
                  + Text.quote(placement.path)
                  + " is refused, because its request or session belongs outside that site."
                  + " Redirect there instead, or set "
                  + ConfigKey.SESSIONS
                  + "=shared"));
    }
    return admitted;
  }

  private void serveUngated(Placement placement) throws IOException, ServletException {
    String detour = placement.detour();
    if (detour != null) {
      Dispatch.redirect(
          request, response, Paths.encode(Dispatch.contextPath(keeper.context) + detour));
    } else if (placement.mounted() != null
        || (placement.site() != null && Visit.of(request, keeper.context) == null)) {
      enter(visit(placement), chain);
    } else if (earlier != null) {
      earlier.proceed(request, response, chain);
    } else {
      chain.doFilter(request, response);
    }
  }

  private void serveGated(Placement placement, PairView pair) throws IOException, ServletException {
    Visit visit = visit(placement);
    String site = pair.site().id();
    String app = pair.app().id();
    boolean notUp = isForMountedWar(placement, pair);
    if (notUp && wasDisabledOnArrival(site, app)) {
      refuse(pair);
      return;
    }
    boolean closed = visit.noStore && !keeper.bypass.admits(request, response, pair.site());
    // Only the site's own context can tell a visitor's roles.
    if (notUp
        && type == DispatcherType.REQUEST
        && (!closed || keeper.bypass.hasRoles())
        && keeper.contexts.awaitStart(site, app)) {
      Dispatch.askAgain(request, response, request.getRequestURI());
    } else if (notUp || closed || keeper.contexts.isHeld(site, app)) {
      visit.noStore = true;
      keeper.node.stats().count(Outcome.CURTAINED);
      keeper.node.traffic().count(pair, Traffic.Answer.CURTAINED);
      visit.mounted = null;
      enter(
          visit,
          (same, unused) ->
              keeper.curtain.show(
                  request,
                  response,
                  new Curtained(pair, storedFiles(placement), ((SiteVisit) visit).overrides()),
                  placement.routePrefix(),
                  placement.path));
    } else {
      keeper.pass(visit, pair, request, response, chain);
    }
  }

  /** An app that has been enabled since its shared context passed the request over is not down. */
  private boolean wasDisabledOnArrival(String site, String app) {
    Object attribute = request.getAttribute(Arrival.PASSED_OVER_AT);
    if (type != DispatcherType.REQUEST || !(attribute instanceof View)) {
      return false;
    }
    View then = (View) attribute;
    return then.status(site, then.indexOf(app), keeper.node.clock()) == Status.DISABLED;
  }

  /** Another route may lead to the same app in this webapp, where it is up. */
  private boolean isForMountedWar(Placement placement, PairView pair) {
    WarMount war = keeper.elsewhere.get(pair.app().id());
    return war != null
        && (Dispatch.contextPath(keeper.context) + placement.routePrefix())
            .equals(war.contextPath(pair.site().id()));
  }

  /** The error page gets no site: a disabled one must look like one that does not exist. */
  private void refuse(@Nullable PairView pair) throws IOException, ServletException {
    keeper.node.traffic().count(pair, Traffic.Answer.REFUSED);
    keeper.node.stats().count(Outcome.NOT_FOUND);
    Visit visit = new Visit(keeper.files, true);
    visit.noStore = type != DispatcherType.INCLUDE;
    enter(visit, (same, unused) -> Dispatch.notFound(request, response));
  }

  private Visit visit(Placement placement) {
    PairView pair = placement.pair();
    Site site = placement.site();
    SiteApp app =
        pair == null ? null : Binding.siteApp(keeper.node, placement.view, pair, keeper.templates);
    Visit visit =
        site == null
            ? new Visit(keeper.files, placement.isDecided())
            : new SiteVisit(keeper.files, site, app, storedFiles(placement), placement.isDecided());
    visit.noStore = placement.verdict == Verdict.CURTAIN;
    visit.mounted = placement.mounted();
    return visit;
  }

  private @Nullable OwnerFiles storedFiles(Placement placement) {
    PairView pair = placement.pair();
    return pair != null
        ? OwnerFiles.of(keeper.node.files(), pair)
        : OwnerFiles.of(
            keeper.node.files(), placement.view.catalog(), requireNonNull(placement.site()));
  }

  private void enter(Visit visit, FilterChain next) throws IOException, ServletException {
    visit.enter(request, response, next);
  }
}
