package dev.sitegate.spring.boot.web;

import static java.util.Objects.requireNonNull;

import dev.sitegate.SiteApp;
import dev.sitegate.Sitegate;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Router;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.Node;
import dev.sitegate.servlet.WebappGate;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.mount.MountedPath;
import dev.sitegate.servlet.mount.SessionOwner;
import dev.sitegate.spring.boot.config.Deployment;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.util.WebUtils;

/** Does for MockMvc's requests what a container's hook does for real ones. */
final class MockMvcGates {
  private static final String GATE = MockMvcGates.class.getName();

  /** Takes a request through a gate. */
  interface Passage {
    void through(WebappGate gate) throws IOException, ServletException;
  }

  private final Deployment deployment;
  private final FilterConfig filter;
  private final ServletContext files;
  private final WebappGate configured;

  /** For each app, a gate that picks the site by the host. */
  private final Map<String, WebappGate> byHost = new ConcurrentHashMap<>();

  MockMvcGates(Deployment deployment, FilterConfig filter, ServletContext files) {
    this.deployment = deployment;
    this.filter = filter;
    this.files = files;
    this.configured = gate(deployment.options());
  }

  private WebappGate gate(GateOptions options) {
    return new WebappGate(options, deployment.node(), filter, files, SiteContexts.NONE)
        .startWithoutContainer();
  }

  static boolean isMock(HttpServletRequest request) {
    return WebUtils.getNativeRequest(request, MockHttpServletRequest.class) != null;
  }

  void serve(HttpServletRequest request, HttpServletResponse response, Passage passage)
      throws IOException, ServletException {
    if (request.getAttribute(GATE) instanceof WebappGate earlier) {
      passage.through(earlier);
      return;
    }
    MockHttpServletRequest mock =
        requireNonNull(WebUtils.getNativeRequest(request, MockHttpServletRequest.class));
    String path = Dispatch.path(request);
    WebappGate gate = gateFor(path, request);
    request.setAttribute(GATE, gate);
    if (!gate.mount().isHooked()) {
      passage.through(gate);
      return;
    }
    HookResult hooked =
        gate.mount().arrive(path, gate.mount().hostOf(request), request.getRequestURI());
    request.setAttribute(HookResult.ATTRIBUTE, hooked);
    MountedPath mounted = hooked.remapped();
    if (mounted != null && mounted.target().isEmpty()) {
      response.sendRedirect(mounted.contextPath() + "/" + Dispatch.querySuffix(request));
      return;
    } else if (mounted != null) {
      mock.setServletPath("");
      mock.setPathInfo(mounted.target());
    }
    keepSessionToSite(mock, hooked.owner());
    passage.through(gate);
    keepSessionToSite(mock, hooked.owner());
  }

  /** The gate that has had this request. */
  WebappGate gateOf(HttpServletRequest request) {
    return request.getAttribute(GATE) instanceof WebappGate gate ? gate : configured;
  }

  /** A session that the test itself has made becomes the site's. */
  @SuppressWarnings("NullAway") // The mock takes null for no session.
  private static void keepSessionToSite(
      MockHttpServletRequest request, @Nullable SessionOwner owner) {
    HttpSession session = request.getSession(false);
    if (session != null && owner != null) {
      owner.claim(session::getAttribute, session::setAttribute);
      if (!owner.owns(session.getAttribute(SessionOwner.ATTRIBUTE))) {
        request.setSession(null);
      }
    }
  }

  /**
   * On a test's store, a path that names no site is the test's site's. Tests from before Sitegate
   * so go on working.
   */
  private WebappGate gateFor(String path, HttpServletRequest request) {
    Node node = deployment.node();
    Mount mount = configured.mount();
    Router router = mount.gate().router();
    if (!deployment.hasStandInStore()
        || router.route(node.view(), path, mount.hostOf(request)).verdict() != Verdict.UNGATED
        || router.isExempt(path)
        || (deployment.options().mount() == MountMode.SITE
            && node.view().catalog().site(Paths.firstSegment(path)) != null)) {
      return configured;
    }
    String app =
        Sitegate.find().map(SiteApp::app).orElse(node.replica().declarations().apps().get(0));
    return byHost.computeIfAbsent(
        app,
        same ->
            gate(
                new GateOptions(
                        Config.of(Map.of(ConfigKey.ROUTES.toString(), "{context}/**=" + app)))
                    .withCookieForAllHosts()));
  }
}
