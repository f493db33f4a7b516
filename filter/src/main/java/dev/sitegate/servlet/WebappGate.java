package dev.sitegate.servlet;

import dev.sitegate.Binding;
import dev.sitegate.annotation.Internal;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.live.Node;
import dev.sitegate.log.Log;
import dev.sitegate.servlet.mount.ContainerHook;
import dev.sitegate.servlet.mount.Mount;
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
import org.jspecify.annotations.Nullable;

/**
 * The gate as a filter of the application's runs it: SiteGateFilter, or the Spring Boot starter's.
 */
@Internal
public final class WebappGate {
  private final GateOptions options;
  private final Node node;
  private final FilterConfig filter;
  private final WebappStructure declared;
  private final Gatekeeper gatekeeper;
  private @Nullable JettyWebSockets webSockets;
  private Runnable stopChecks = () -> {};

  /**
   * Checks the configuration against the webapp. The node need not have started.
   *
   * @param files where the sites' own files and the curtain's are read from
   */
  public WebappGate(GateOptions options, Node node, FilterConfig filter, ServletContext files) {
    this.options = options;
    this.node = node;
    this.filter = filter;
    this.declared = new WebappStructure(filter.getServletContext());
    this.gatekeeper = new Gatekeeper(options, node, filter, declared, files, SiteContexts.NONE);
  }

  /**
   * Names sites' files that the application's framework serves, for the admin to explain URLs by.
   */
  public WebappGate knowing(List<String> files) {
    gatekeeper.report.addFiles(files);
    return this;
  }

  /** Hooks into the container, and logs what is gated and what looks amiss. */
  public WebappGate start() {
    gatekeeper.start();
    webSockets = options.mount().remaps() ? null : JettyWebSockets.overtake(filter, node.report());
    options.idleKeys().forEach(node.report()::warn);
    gatekeeper.report.setProblems("filters", SetUpCheck.warnings(filter, declared, options, node));
    String site = gatekeeper.ownSite();
    if (site != null) {
      Runnable check =
          () -> gatekeeper.report.setProblems("site", SetUpCheck.ofOwnSite(site, node.view()));
      check.run();
      stopChecks = node.repeat(check);
    }
    Log.info(
        "Sitegate gates "
            + String.join(", ", node.replica().declarations().apps())
            + " at "
            + options.routes()
            + ", from "
            + node.replica().store());
    return this;
  }

  /** Starts with no container, for a caller who does a {@link ContainerHook}'s work itself. */
  public WebappGate startWithoutContainer() {
    gatekeeper.files.scan();
    return this;
  }

  /** The id of a request's site, which under {@code mount=site} it may have without an app. */
  public static @Nullable String siteOf(ServletRequest request) {
    Object visit = request.getAttribute(Binding.ATTRIBUTE);
    return visit instanceof SiteVisit ? ((SiteVisit) visit).site().id() : null;
  }

  public Mount mount() {
    return gatekeeper.mount;
  }

  /** Handles one dispatch. */
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (webSockets != null && webSockets.hasPassed(request)) {
      chain.doFilter(request, response);
    } else {
      gatekeeper.doFilter(
          (HttpServletRequest) request,
          (HttpServletResponse) response,
          webSockets == null ? chain : webSockets.noting(chain));
    }
  }

  /** Undoes {@link #start}. The node runs on. */
  public void stop() {
    stopChecks.run();
    gatekeeper.stop();
  }
}
