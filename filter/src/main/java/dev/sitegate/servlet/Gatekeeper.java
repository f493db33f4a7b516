package dev.sitegate.servlet;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.annotation.Internal;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.gate.Verdict;
import dev.sitegate.gate.WarMount;
import dev.sitegate.live.Node;
import dev.sitegate.live.Outcome;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.servlet.curtain.Bypass;
import dev.sitegate.servlet.curtain.Curtain;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.template.SiteFiles;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** One webapp's gate: its parts, their start and stop, and the way in for every dispatch. */
@Internal
public final class Gatekeeper {
  final Node node;
  final ServletContext context;
  private final String filterName;
  private final GateOptions options;

  /**
   * By app, the WARs that the agent deploys. A request for one comes here only while it is not up.
   */
  final Map<String, WarMount> elsewhere;

  final SiteContexts contexts;
  final SiteFiles files;
  final WebappReport report;
  final BinaryOperator<String> templates;
  private final Gate gate;

  /** Whether nothing is mounted, here or by the agent. */
  private final boolean plain;

  final Bypass bypass;
  final Curtain curtain;
  final Mount mount;
  final AtomicBoolean toldOfForeignSession = new AtomicBoolean();

  /** Null where all sites are meant to have one login. */
  private @Nullable CookieWatch cookies;

  private Runnable stopRescans = () -> {};

  /** Checks the configuration against the webapp. The node need not have started. */
  public Gatekeeper(GateOptions options, Node node, FilterConfig filter, SiteContexts contexts) {
    this(
        options,
        node,
        filter,
        new WebappStructure(filter.getServletContext()),
        filter.getServletContext(),
        contexts);
  }

  Gatekeeper(
      GateOptions options,
      Node node,
      FilterConfig filter,
      WebappStructure webapp,
      ServletContext resources,
      SiteContexts contexts) {
    this.contexts = contexts;
    this.node = node;
    this.context = filter.getServletContext();
    this.filterName = filter.getFilterName();
    String basePath = options.basePath(Dispatch.contextPath(context));
    List<String> apps = node.replica().declarations().apps();
    this.gate = options.routes().gate(basePath, apps, node.clock());
    this.options = options;
    this.elsewhere = options.mountedElsewhere(basePath);
    this.report = new WebappReport(node, options, Dispatch.contextPath(context), gate.ownSite());
    this.files = new SiteFiles(resources, webapp, options, this::reportFiles);
    this.bypass = new Bypass(options, node.clock());
    this.curtain =
        new Curtain(
            options,
            resources,
            files,
            node.clock(),
            broken -> report.setProblems("curtains", broken));
    this.mount = new Mount(context, webapp, options, gate, node);
    this.templates = files::resolve;
    this.plain = options.mount() == MountMode.NONE && elsewhere.isEmpty();
  }

  @Nullable String ownSite() {
    return gate.ownSite();
  }

  private void reportFiles(List<String> problems) {
    report.setProblems("templates", problems);
  }

  /** Lists the sites' files, now and from time to time, and starts the mount. */
  public Gatekeeper start() {
    files.scan();
    report.setProblems("mount", mount.start(filterName));
    report.start(mount.keepsSessionsPerSite());
    boolean ownContext = gate.ownSite() != null;
    if (mount.keepsSessionsPerSite() || (ownContext && !options.sharesSessions())) {
      cookies = new CookieWatch(node.loginCookies(), mount, ownContext);
    }
    report.publish(files);
    stopRescans = node.repeat(this::rescan);
    return this;
  }

  private void rescan() {
    if (files.scanIfRested()) {
      report.publish(files);
    }
  }

  /** Undoes {@link #start}. */
  public void stop() {
    mount.stop();
    stopRescans.run();
    report.withdraw();
    files.stop();
  }

  /** Handles one dispatch. */
  public void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    DispatcherType type = request.getDispatcherType();
    if (plain
        && !mount.isHooked()
        && type == DispatcherType.REQUEST
        && passedAtOnce(request, response, chain)) {
      return;
    }
    Visit earlier = type == DispatcherType.REQUEST ? null : Visit.of(request, context);
    try {
      dispatch(request, response, chain, earlier);
    } finally {
      if (earlier == null || type == DispatcherType.ASYNC || type == DispatcherType.ERROR) {
        mount.sessions().claim(request);
      }
    }
  }

  private void dispatch(
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain,
      @Nullable Visit earlier)
      throws IOException, ServletException {
    DispatcherType type = request.getDispatcherType();
    if (earlier != null && (earlier.decided || type == DispatcherType.ERROR)) {
      earlier.proceed(request, response, chain);
    } else if (earlier != null) {
      new Exchange(this, request, response, chain, earlier)
          .carryOut(mount.placeLater(node.view(), request, earlier.mounted));
    } else if (mount.isHooked()) {
      new Exchange(this, request, response, chain, null).followArrival();
    } else {
      new Exchange(this, request, response, chain, null).decide();
    }
  }

  /**
   * Serves the usual request, for an enabled app, without the objects that an {@link Exchange}
   * makes. False if it is another, which is then decided anew.
   */
  private boolean passedAtOnce(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    View view = node.view();
    Decision decision = new Decision();
    Verdict verdict =
        gate.decide(view, Dispatch.servedPath(request), mount.hostOf(request), decision);
    PairView pair = decision.pair();
    if (verdict != Verdict.PASS
        || pair == null
        || contexts.isHeld(pair.site().id(), pair.app().id())) {
      return false;
    }
    SiteApp app = Binding.siteApp(node, view, pair, templates);
    pass(
        new SiteVisit(files, pair.site(), app, OwnerFiles.of(node.files(), pair), true),
        pair,
        request,
        response,
        chain);
    return true;
  }

  /** Lets the application have a request, and counts it. */
  void pass(
      Visit visit,
      PairView pair,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    node.stats().count(visit.noStore ? Outcome.BYPASSED : Outcome.PASSED);
    CookieWatch watch = cookies;
    boolean thrown = true;
    try {
      if (watch != null) {
        watch.before(pair.site().id(), request);
      }
      visit.enter(request, response, chain);
      thrown = false;
      if (watch != null) {
        watch.after(pair.site().id(), request, response);
      }
    } finally {
      TrafficCount.atEnd(node.traffic(), pair, request, response, thrown);
    }
  }
}
