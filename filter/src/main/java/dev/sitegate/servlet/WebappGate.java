package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.Binding;
import dev.sitegate.annotation.Internal;
import dev.sitegate.gate.Admission;
import dev.sitegate.gate.FeatureGate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.live.AppFiles;
import dev.sitegate.live.Node;
import dev.sitegate.log.Log;
import dev.sitegate.log.LogContext;
import dev.sitegate.servlet.curtain.Bypass;
import dev.sitegate.servlet.curtain.Curtain;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.ContainerHook;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.template.SiteFiles;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One webapp's gate, as {@link SiteGateFilter}, the Spring Boot starter and the agent run it. It
 * puts the parts together, starts and stops them, and takes every dispatch.
 */
@Internal
public final class WebappGate {
  private final GateOptions options;
  private final Node node;
  private final FilterConfig filter;
  private final WebappStructure declared;
  private final Mount mount;
  private final SiteFiles files;
  private final WebappReport report;
  private final Passage passage;
  private final @Nullable ReadyPath ready;
  private final FeatureResponder features;
  private final AppPaths offers;
  private final Dispatches dispatches;
  private @Nullable JettyWebSockets webSockets;
  private Runnable stopRescans = () -> {};
  private AppFiles.Listing frameworksFiles = wanted -> Map.of();

  /**
   * Checks the configuration against the webapp. The node need not have started.
   *
   * @param resources where the sites' own files and the curtain's are read from
   * @param contexts the agent's contexts, or {@link SiteContexts#NONE}
   */
  public WebappGate(
      GateOptions options,
      Node node,
      FilterConfig filter,
      ServletContext resources,
      SiteContexts contexts) {
    ServletContext context = filter.getServletContext();
    this.options = options;
    this.node = node;
    this.filter = filter;
    this.declared = new WebappStructure(context);
    this.mount = new Mount(context, declared, options, node);
    this.report = new WebappReport(node, options, Dispatch.contextPath(context), mount, declared);

    this.files =
        new SiteFiles(
            resources, declared, options, problems -> report.setProblems("templates", problems));
    Curtain curtain =
        new Curtain(
            options,
            resources,
            files,
            node.clock(),
            problems -> report.setProblems("curtains", problems));
    Bypass bypass = new Bypass(options, node.clock());
    RequestVisitors visitors = new RequestVisitors(bypass, mount, report);
    FeatureGate<HttpServletRequest> featureGate =
        new FeatureGate<>(mount.gate(), declared.welcomeFiles, visitors, node.clock());
    Admission<HttpServletRequest> admission =
        new Admission<>(
            options, Dispatch.contextPath(context), contexts, visitors, featureGate, node.clock());
    this.features = new FeatureResponder(node, mount, featureGate, curtain);
    this.offers = new AppPaths(node, options, mount.gate(), resources, declared);
    this.passage = new Passage(node, curtain);
    this.ready = ReadyPath.of(options, Dispatch.contextPath(context), node, contexts);
    Responder responder =
        new Responder(
            node,
            context,
            mount,
            files,
            curtain,
            admission,
            features,
            bypass,
            passage,
            options.setsMdc()
                ? new LogContext(
                    requireNonNullElse(
                        Thread.currentThread().getContextClassLoader(),
                        WebappGate.class.getClassLoader()))
                : LogContext.NONE);
    this.dispatches = new Dispatches(node, context, mount, responder);
  }

  /**
   * Names sites' files that the application's framework serves, for the admin to explain URLs by.
   */
  public WebappGate knowing(List<String> servedElsewhere) {
    report.addFiles(servedElsewhere);
    return this;
  }

  /** Names the application's own files that its framework serves, for the admin to offer. */
  public WebappGate offering(AppFiles.Listing files) {
    frameworksFiles = files;
    return this;
  }

  /** Hooks into the container, lists the sites' files, and reports what looks amiss. */
  public WebappGate start() {
    files.scan();
    report.setProblems("mount", mount.start(filter.getFilterName()));
    report.start();
    boolean ownContext = mount.gate().router().ownSite() != null;
    if (mount.keepsSessionsPerSite() || (ownContext && !options.sharesSessions())) {
      passage.watchCookies(new CookieWatch(node.loginCookies(), mount, ownContext));
    }
    report.publish(files);
    offers.report(List.of());
    offers.reportFiles(frameworksFiles);
    if (!options.isAgents()) {
      checkDeclaredFilters();
    }
    stopRescans = node.repeat(this::rescan);
    return this;
  }

  /** The agent puts the filters in their places itself, and logs once for all its webapps. */
  private void checkDeclaredFilters() {
    webSockets = options.mount().remaps() ? null : JettyWebSockets.overtake(filter, node.report());
    options.idleKeys().forEach(node.report()::warn);
    report.setProblems("filters", SetUpCheck.warnings(filter, declared, options, node));
    checkOwnSite();
    Log.info(
        "Sitegate gates "
            + String.join(", ", node.replica().declarations().apps())
            + " at "
            + options.routes()
            + ", from "
            + node.replica().store());
  }

  private void checkOwnSite() {
    String site = mount.gate().router().ownSite();
    if (site != null && !options.isAgents()) {
      report.setProblems("site", SetUpCheck.ofOwnSite(site, node.view()));
    }
  }

  private void rescan() {
    checkOwnSite();
    if (files.scanIfRested()) {
      report.publish(files);
    }
  }

  /** Starts with no container, for a caller who does a {@link ContainerHook}'s work itself. */
  public WebappGate startWithoutContainer() {
    files.scan();
    return this;
  }

  /** The id of a request's site, which under {@code mount=site} it may have without an app. */
  public static @Nullable String siteOf(ServletRequest request) {
    Object visit = request.getAttribute(Binding.ATTRIBUTE);
    return visit instanceof SiteVisit ? ((SiteVisit) visit).site().id() : null;
  }

  public Mount mount() {
    return mount;
  }

  /** Handles one dispatch. */
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (ready != null && ready.isAskedBy((HttpServletRequest) request)) {
      ready.answer((HttpServletRequest) request, (HttpServletResponse) response);
    } else if (webSockets != null && webSockets.hasPassed(request)) {
      chain.doFilter(request, response);
    } else {
      dispatches.handle(
          (HttpServletRequest) request,
          (HttpServletResponse) response,
          webSockets == null ? chain : webSockets.noting(chain));
    }
  }

  /**
   * For a framework that knows which feature a request's handler belongs to. If that is closed,
   * this answers the request and returns true.
   */
  public boolean closesFeature(
      String feature, HttpServletRequest request, HttpServletResponse response) throws IOException {
    return features.closes(
        feature, Visit.of(request, filter.getServletContext()), request, response);
  }

  /** Tells the admin of the paths that a framework serves, as URL patterns of web.xml. */
  public void offerPaths(List<String> patterns) {
    offers.report(patterns);
  }

  /** Undoes {@link #start}. The node runs on. */
  public void stop() {
    mount.stop();
    stopRescans.run();
    report.withdraw();
    files.stop();
  }
}
