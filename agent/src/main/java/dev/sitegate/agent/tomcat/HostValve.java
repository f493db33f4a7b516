package dev.sitegate.agent.tomcat;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sitegate.agent.mount.MountedContext;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Router;
import dev.sitegate.gate.Verdict;
import dev.sitegate.gate.WarMount;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.servlet.container.HostValves;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.HookResult;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Engine;
import org.apache.catalina.Host;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.Valve;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.mapper.Mapper;
import org.jspecify.annotations.Nullable;

/**
 * Hands each request to the context of the site that its host names. Those contexts are children of
 * the default host, and so have its valves, realm and access log. But Tomcat's mapper knows them
 * under no name, so this valve is the only way into one. It reads the view for each request, which
 * is why a change of hosts needs nothing else.
 */
final class HostValve implements Valve {
  private final Host host;
  private final GateOptions options;
  private final Node node;
  private final Mapper mapper;
  private final Router router;

  /** Those that their host picks, the longest path first. */
  private final List<WarMount> mounts;

  /** By app and site, the contexts that are up. One that all sites share has the empty site. */
  private final Map<String, Map<String, HiddenContext>> running = new HashMap<>();

  /** Whoever changes the pipeline sets it, while requests read it. */
  private volatile Valve next;

  private HostValve(Host host, GateOptions options, Node node) {
    this.host = host;
    this.options = options;
    this.node = node;
    this.mapper = ((Engine) host.getParent()).getService().getMapper();
    this.router =
        options.routes().routerOfMounts(node.replica().declarations().apps(), node.clock());
    this.mounts = options.routes().mounts().stream().filter(WarMount::byHost).collect(toList());
    this.next = host.getPipeline().getBasic();
    mounts.forEach(war -> running.put(war.app(), new ConcurrentHashMap<>()));
  }

  static HostValve addTo(Host host, GateOptions options, Node node)
      throws ReflectiveOperationException {
    HostValve valve = new HostValve(host, options, node);
    HostValves.add(host, valve);
    return valve;
  }

  /** Takes a context that has not been added to the host yet. */
  void manage(StandardContext context, MountedContext mounted) throws ReflectiveOperationException {
    Map<String, HiddenContext> sites = requireNonNull(running.get(mounted.war().app()));
    HiddenContext hidden = new HiddenContext(context, mapper, options.sharesSessions());
    context.addLifecycleListener(
        event -> {
          if (event.getType().equals(Lifecycle.BEFORE_INIT_EVENT)) {
            hidden.hide();
          } else if (event.getType().equals(Lifecycle.AFTER_START_EVENT)) {
            hidden.open();
            sites.put(mounted.site(), hidden);
          } else if (event.getType().equals(Lifecycle.BEFORE_STOP_EVENT)) {
            sites.remove(mounted.site(), hidden);
          } else if (event.getType().equals(Lifecycle.AFTER_STOP_EVENT)) {
            hidden.close();
          }
        });
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    Context mapped = request.getContext();
    boolean arrives =
        !request.isAsync()
            && !response.isError()
            && (mapped == null || !mapped.getName().startsWith(TomcatHost.BY_HOST));
    HiddenContext target =
        arrives ? targetOf(request, mapped == null ? "" : mapped.getPath()) : null;
    if (target == null || target.take(request, response)) {
      next.invoke(request, response);
    }
  }

  /** Null leaves the request to the webapp that Tomcat has picked, whose gate then answers. */
  private @Nullable HiddenContext targetOf(Request request, String mappedPath) {
    String path = request.getDecodedRequestURI();
    if (path == null) {
      return null;
    }
    View view = node.view();
    Decision decision = router.route(view, path, Dispatch.host(request, options.proxies()));
    PairView pair = decision.pair();
    if (pair == null || decision.verdict() == Verdict.NOT_FOUND) {
      request.setAttribute(HookResult.PASSED_OVER_AT, view);
      return null;
    }
    HiddenContext target = find(pair.app().id(), pair.site().id());
    // As among real contexts, the longer context path wins.
    return target != null
            && target.path.length() >= mappedPath.length()
            && Paths.isWithin(path, target.path)
        ? target
        : null;
  }

  private @Nullable HiddenContext find(String app, String site) {
    Map<String, HiddenContext> sites = running.get(app);
    HiddenContext own = sites == null ? null : sites.get(site);
    return own != null || sites == null ? own : sites.get("");
  }

  /** Answers {@code ServletContext.getContext} as a virtual host of the caller's site would. */
  @Nullable Object contextAt(Context caller, String site, String path, @Nullable Object found) {
    WarMount war =
        mounts.stream()
            .filter(mount -> Paths.isWithin(path, mount.contextPath(site)))
            .findFirst()
            .orElse(null);
    if (war == null
        || Arrays.stream(host.findChildren())
            .map(child -> ((Context) child).getPath())
            .anyMatch(
                other ->
                    other.length() > war.contextPath(site).length()
                        && Paths.isWithin(path, other))) {
      return found;
    }
    if (war.contextPath(site).equals(caller.getPath())) {
      return caller.getServletContext();
    }
    HiddenContext other = caller.getCrossContext() ? find(war.app(), site) : null;
    return other == null ? null : other.context.getServletContext();
  }

  /** Tomcat gives a request to another virtual host before any valve of this one sees it. */
  List<String> problems(View view) {
    List<String> problems = new ArrayList<>(HostValves.warnings(host));
    for (Container other : host.getParent().findChildren()) {
      List<String> names = new ArrayList<>(List.of(((Host) other).findAliases()));
      names.add(other.getName());
      for (String name : other.equals(host) ? List.<String>of() : names) {
        String site = router.siteOfHost(view, name);
        if (site != null) {
          problems.add(
              name
                  + " is a host of "
                  + site
                  + ", but Tomcat gives its requests to the virtual host "
                  + other.getName()
                  + "; remove it from server.xml");
        }
      }
    }
    return problems;
  }

  @Override
  public Valve getNext() {
    return next;
  }

  @Override
  public void setNext(Valve valve) {
    next = valve;
  }

  @Override
  public void backgroundProcess() {}

  @Override
  public boolean isAsyncSupported() {
    return true;
  }
}
