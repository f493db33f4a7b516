package dev.sitegate.spring.boot.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.config.ConfigException;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.servlet.WebappGate;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.HookResult;
import dev.sitegate.servlet.mount.SessionOwner;
import dev.sitegate.spring.boot.config.Deployment;
import dev.sitegate.text.Text;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.Resource;
import org.springframework.util.ClassUtils;
import org.springframework.web.util.UriUtils;

/**
 * The servlet filter that the starter registers. It runs a {@link WebappGate}, and adds what Spring
 * needs: the actuator's paths, the site's scope and MockMvc. Released agents know it by its name.
 */
public final class GateFilter implements Filter, SmartInitializingSingleton {
  /** The site that the session of this thread's request must belong to. */
  static final ThreadLocal<@Nullable SessionOwner> SESSION_OWNER = new ThreadLocal<>();

  private static final String ADMITTED = GateFilter.class.getName() + ".admitted";
  private static final Pattern STATIC_FILE = Pattern.compile(".*?(/sites/[^/]+/static/.+)");
  private static final String SPRING_SESSION = "org.springframework.session.SessionRepository";
  private static final String MOCKS = "org.springframework.mock.";

  private final Deployment deployment;
  private final ApplicationContext spring;
  private final ActuatorPaths actuator;

  // Spring and the container write these as they start, and requests read them.
  private volatile @Nullable WebappGate inContainer;
  private volatile @Nullable MockMvcGates underMockMvc;
  private volatile @Nullable ConfigException failure;
  private volatile boolean beansMade;

  public GateFilter(Deployment deployment, ApplicationContext spring) {
    this.deployment = deployment;
    this.spring = spring;
    this.actuator = new ActuatorPaths(spring);
  }

  @Override
  public void init(FilterConfig filter) {
    try {
      ServletContext files = ClassPathCurtains.over(filter.getServletContext(), spring);
      if (filter.getClass().getName().startsWith(MOCKS)) {
        underMockMvc = new MockMvcGates(deployment, filter, files);
      } else {
        WebappGate gate =
            new WebappGate(options(), deployment.node(), filter, files, SiteContexts.NONE)
                .knowing(staticFiles())
                .offering(new ClassPathFiles(spring))
                .start();
        deployment.keepsSessionsPerSite(gate.mount().keepsSessionsPerSite());
        inContainer = gate;
      }
    } catch (ConfigException | IllegalArgumentException e) {
      ConfigException fault = new ConfigException(String.valueOf(e.getMessage()));
      failure = fault;
      // An embedded Tomcat starts its filters first, and would keep the reason from Boot's report.
      if (beansMade) {
        throw fault;
      }
    }
  }

  private GateOptions options() {
    return ClassUtils.isPresent(SPRING_SESSION, spring.getClassLoader())
            && SiteSessions.hasCookieDomain(spring)
        ? deployment.options().withCookieForAllHosts()
        : deployment.options();
  }

  /** The sites' static files, as {@code classpath:/sites/acme/static/logo.png}. */
  private List<String> staticFiles() {
    try {
      List<String> names = new ArrayList<>();
      for (Resource file : spring.getResources("classpath*:sites/*/static/**")) {
        Matcher path = STATIC_FILE.matcher(UriUtils.decode(file.getURI().toString(), UTF_8));
        if (path.matches() && file.isReadable()) {
          names.add("classpath:" + path.group(1));
        }
      }
      return names;
    } catch (IOException e) {
      throw new ConfigException(
          "The sites' files on the class path cannot be listed: " + Text.cause(e));
    }
  }

  @Override
  public void afterSingletonsInstantiated() {
    beansMade = true;
    ConfigException fault = failure;
    if (fault != null) {
      throw fault;
    }
  }

  @Override
  public void doFilter(ServletRequest anyRequest, ServletResponse anyResponse, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest request = (HttpServletRequest) anyRequest;
    HttpServletResponse response = (HttpServletResponse) anyResponse;
    MockMvcGates mocks = underMockMvc;
    WebappGate gate = inContainer;
    if (mocks != null && MockMvcGates.isMock(request)) {
      mocks.serve(request, response, chosen -> pass(chosen, request, response, chain));
    } else if (gate != null) {
      pass(gate, request, response, chain);
    } else {
      throw new ServletException("Sitegate has not started, so it lets nothing through");
    }
  }

  private void pass(
      WebappGate gate, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HookResult hooked = gate.mount().hookResultOf(request);
    if ((hooked == null || hooked.remapped() == null) && actuator.isAskedPlainlyBy(request)) {
      chain.doFilter(request, response);
      return;
    }
    if (request.getDispatcherType() == DispatcherType.REQUEST) {
      request.setAttribute(ADMITTED, false);
    }
    gate.doFilter(
        request,
        response,
        (seen, answer) ->
            proceed(hooked, (HttpServletRequest) seen, (HttpServletResponse) answer, chain));
  }

  private void proceed(
      @Nullable HookResult hooked,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    // A proxy that hides /actuator does not know that a mount gives each site a path to it too.
    if (actuator.covers(Dispatch.path(request))
        && !request.getContextPath().equals(request.getServletContext().getContextPath())) {
      Dispatch.notFound(request, response);
      return;
    }
    if (request.getDispatcherType() == DispatcherType.REQUEST) {
      request.setAttribute(ADMITTED, true);
    }
    boolean refused =
        Objects.equals(request.getAttribute(ADMITTED), false)
            && request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) != null;
    SessionOwner before = SESSION_OWNER.get();
    SESSION_OWNER.set(hooked == null ? null : hooked.owner());
    try {
      chain.doFilter(
          ForwardedPrefix.keepingTheSite(request),
          refused ? new RefusalResponse(response) : response);
    } finally {
      SESSION_OWNER.set(before);
    }
  }

  /** Answers the request if the feature is closed to it, and says whether it has. */
  boolean closesFeature(String feature, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    MockMvcGates mocks = underMockMvc;
    WebappGate gate =
        mocks != null && MockMvcGates.isMock(request) ? mocks.gateOf(request) : inContainer;
    if (gate == null) {
      throw new IllegalStateException(
          "@SiteFeature("
              + Text.quote(feature)
              + ") needs Sitegate's filter; under MockMvc, leave addFilters on");
    }
    return gate.closesFeature(feature, request, response);
  }

  /** Tells the admin which paths the controllers have, as URL patterns of web.xml. */
  public void offerPaths(List<String> patterns) {
    WebappGate gate = inContainer;
    if (gate != null) {
      gate.offerPaths(patterns);
    }
  }

  @Override
  public void destroy() {
    WebappGate gate = inContainer;
    inContainer = null;
    if (gate != null) {
      gate.stop();
    }
  }
}
