package dev.sitegate.servlet;

import dev.sitegate.Binding;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.Node;
import dev.sitegate.live.Outcome;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import dev.sitegate.text.Internal;
import dev.sitegate.text.Log;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries out the gate's decisions for one webapp. */
@Internal
public final class Gatekeeper {
  private final Node node;
  private final ServletContext context;
  private final Gate gate;

  /**
   * Apps that have a context per site. A request for one comes here only while its own is not up.
   */
  private final Set<String> elsewhere;

  private final SiteFiles files;
  private final Bypass bypass;
  private final Curtain curtain;
  private final @Nullable ForwardMount mount;
  private Runnable stopRescans = () -> {};

  /** Checks the configuration against the webapp. The node need not have started. */
  public Gatekeeper(GateOptions options, Node node, ServletContext context) {
    this(options, node, context, new Declared(context));
  }

  Gatekeeper(GateOptions options, Node node, ServletContext context, Declared declared) {
    this.node = node;
    this.context = context;
    this.gate =
        options
            .routes()
            .gate(
                Dispatch.contextPath(context), node.replica().declarations().apps(), node.clock());
    options
        .routes()
        .shallow(Dispatch.contextPath(context), node.replica().declarations().apps())
        .forEach(
            route ->
                Log.warn(
                    ConfigKey.ROUTES
                        + ": "
                        + route
                        + " gates that path alone; to gate those below it too, end it with /**"));
    this.elsewhere = options.mountedElsewhere(Dispatch.contextPath(context));
    this.files = new SiteFiles(context, declared, options, this::reportFiles);
    this.bypass = new Bypass(options, node.clock());
    this.curtain = new Curtain(options, context, files, node.clock());
    this.mount =
        options.mountsByForward() ? new ForwardMount(context, declared, gate, node.clock()) : null;
  }

  private void reportFiles(List<String> problems) {
    node.report().setProblems("templates of " + context.getContextPath(), problems);
  }

  /** Lists the sites' files, now and from time to time. */
  public Gatekeeper start() {
    files.scan();
    stopRescans = node.repeat(files::scanIfRested);
    return this;
  }

  /** Needed only where the node outlives the webapp. */
  public void stop() {
    stopRescans.run();
    reportFiles(List.of());
  }

  /** Handles one dispatch. */
  public void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    DispatcherType type = request.getDispatcherType();
    Visit earlier = type == DispatcherType.REQUEST ? null : Visit.of(request, context);
    if (earlier != null && (earlier.decided || type == DispatcherType.ERROR)) {
      earlier.proceed(request, response, chain);
      return;
    }
    Exchange exchange = new Exchange(request, response, chain, node.view());
    if (earlier == null && type != DispatcherType.REQUEST && exchange.decideUnseenRequest()) {
      return;
    }
    if (type == DispatcherType.ERROR) {
      chain.doFilter(request, response);
    } else if (mount == null) {
      exchange.decide(Dispatch.path(request), earlier);
    } else {
      mount.decide(exchange, Dispatch.path(request), earlier);
    }
  }

  /** One dispatch that has yet to be decided. */
  final class Exchange {
    final HttpServletRequest request;
    final HttpServletResponse response;
    final View view;
    private final FilterChain chain;
    private final Decision decision = new Decision();
    private Verdict verdict = Verdict.UNGATED;

    Exchange(
        HttpServletRequest request, HttpServletResponse response, FilterChain chain, View view) {
      this.request = request;
      this.response = response;
      this.chain = chain;
      this.view = view;
    }

    Verdict judge(String path) {
      verdict = gate.decide(view, path, request.getServerName(), decision);
      return verdict;
    }

    /**
     * A container forwards to its login form or error page before any filter has run. Those pages
     * get the site of the original path, and a closed app does not ask its visitors to sign in,
     * unless a role could take them through its curtain.
     */
    boolean decideUnseenRequest() throws IOException, ServletException {
      String original = Dispatch.isInclude(request) ? null : Dispatch.originalPath(request);
      if (original == null || judge(original) == Verdict.UNGATED) {
        return false;
      }
      if (verdict == Verdict.PASS || (verdict == Verdict.CURTAIN && bypass.hasRoles())) {
        Visit visit = visit(true);
        visit.noStore = verdict == Verdict.CURTAIN;
        enter(visit);
        return true;
      }
      if (request.getDispatcherType() == DispatcherType.ERROR) {
        return false;
      }
      carryOut(original, null);
      return true;
    }

    void decide(String path, @Nullable Visit earlier) throws IOException, ServletException {
      if (judge(path) != Verdict.UNGATED) {
        carryOut(path, null);
      } else if (earlier == null && decision.pair() != null && Visit.of(request, context) == null) {
        enter(visit(false));
      } else {
        passOn(earlier);
      }
    }

    /** Leaves the request as it is, with any site that an earlier dispatch gave it. */
    void passOn(@Nullable Visit earlier) throws IOException, ServletException {
      if (earlier == null) {
        chain.doFilter(request, response);
      } else {
        earlier.proceed(request, response, chain);
      }
    }

    /** Acts on the last verdict, which was not UNGATED. */
    void carryOut(String path, @Nullable Mounted mounted) throws IOException, ServletException {
      PairView pair = decision.pair();
      if (verdict == Verdict.UNAVAILABLE) {
        node.stats().count(Outcome.UNAVAILABLE);
        curtain.unavailable(request, response);
      } else if (verdict == Verdict.NOT_FOUND || pair == null) {
        refuse();
      } else {
        Visit visit = visit(true);
        boolean notUp = elsewhere.contains(pair.app().id()) && isOwnContext(pair, path);
        visit.noStore = verdict == Verdict.CURTAIN || notUp;
        if (notUp || (visit.noStore && !bypass.admits(request, response, pair.site()))) {
          node.stats().count(Outcome.CURTAINED);
          enter(
              visit,
              (same, unused) ->
                  curtain.show(request, response, visit, decision.prefix(path), path));
        } else {
          node.stats().count(visit.noStore ? Outcome.BYPASSED : Outcome.PASSED);
          visit.mounted = mounted;
          enter(visit);
        }
      }
    }

    /** Another route may lead to the same app in this webapp, where it is up. */
    private boolean isOwnContext(PairView pair, String path) {
      return (Dispatch.contextPath(context) + decision.prefix(path))
          .equals("/" + pair.site().id() + "/" + pair.app().id());
    }

    /** The error page gets no site: a disabled one must look like one that does not exist. */
    void refuse() throws IOException, ServletException {
      node.stats().count(Outcome.NOT_FOUND);
      Visit visit = new Visit(files, null, null, true);
      visit.noStore = !Dispatch.isInclude(request);
      enter(visit, (same, unused) -> Dispatch.notFound(request, response));
    }

    /** A visit to a site, outside its apps. */
    Visit visit(Site site) {
      return new Visit(files, site, null, false);
    }

    /** A visit to what the last verdict found. */
    Visit visit(boolean decided) {
      PairView pair = decision.pair();
      return new Visit(
          files,
          pair == null ? null : pair.site(),
          pair == null ? null : Binding.siteApp(node, view, pair, files::resolve),
          decided);
    }

    void enter(Visit visit) throws IOException, ServletException {
      enter(visit, chain);
    }

    private void enter(Visit visit, FilterChain next) throws IOException, ServletException {
      boolean include = Dispatch.isInclude(request);
      Runnable detach = visit.attachTo(request);
      try {
        visit.proceed(request, response, next);
      } finally {
        if (include) {
          detach.run();
        }
      }
    }
  }
}
