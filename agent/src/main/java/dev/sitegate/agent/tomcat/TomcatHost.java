package dev.sitegate.agent.tomcat;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.agent.container.MountHost;
import dev.sitegate.agent.mount.ContextUse;
import dev.sitegate.agent.mount.MountedContext;
import dev.sitegate.cache.Memo;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.WarMount;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.text.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Manager;
import org.apache.catalina.Wrapper;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.session.StandardManager;
import org.apache.catalina.startup.ContextConfig;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.util.ContextName;
import org.jspecify.annotations.Nullable;

/** Adds contexts to a running Tomcat host, and removes them. */
public final class TomcatHost implements MountHost {
  /** With a version in its name, so that a real ROOT can still be deployed beside it. */
  private static final String OWN_ROOT = "##sitegate";

  /**
   * How the name of a context begins that its host picks. {@code ServletContext.getContext} finds a
   * context by its name too, but only if that begins with a slash.
   */
  static final String BY_HOST = OWN_ROOT + ".";

  private final StandardHost host;
  private final GateOptions options;
  private final Node node;
  private final Map<Object, MountedContext> deployed = new ConcurrentHashMap<>();
  private final Memo<String, Integer> emptyScans = Memo.ofAtMost(20_000);

  /**
   * Null unless a WAR is mounted by host. The thread that starts Tomcat writes it once, and the
   * reconciler, its workers and requests read it.
   */
  private volatile @Nullable HostValve valve;

  public TomcatHost(Object host, GateOptions options, Node node) {
    this.host = (StandardHost) host;
    this.options = options;
    this.node = node;
  }

  @Override
  public void routeByHost() throws ReflectiveOperationException {
    if (options.routes().mounts().stream().anyMatch(WarMount::byHost)) {
      valve = HostValve.addTo(host, options, node);
    }
  }

  @Override
  public boolean isRunning() {
    return host.getState() == LifecycleState.STARTED;
  }

  @Override
  public void beforeStop(Runnable task) {
    host.addLifecycleListener(
        event -> {
          if (event.getType().equals(Lifecycle.BEFORE_STOP_EVENT)) {
            task.run();
          }
        });
  }

  @Override
  public Path catalinaBase() {
    return host.getCatalinaBase().toPath().toAbsolutePath().normalize();
  }

  @Override
  public void ensureRoot() {
    boolean real =
        Arrays.stream(host.findChildren())
            .anyMatch(
                child ->
                    ((Context) child).getPath().isEmpty() && !child.getName().startsWith(OWN_ROOT));
    if (real) {
      remove(OWN_ROOT);
    } else if (host.findChild(OWN_ROOT) == null) {
      StandardContext root = new StandardContext();
      root.setName(OWN_ROOT);
      root.setPath("");
      root.setWebappVersion("sitegate");
      root.addLifecycleListener(new Tomcat.FixContextListener());
      Wrapper servlet = root.createWrapper();
      servlet.setName("default");
      servlet.setServletClass("org.apache.catalina.servlets.DefaultServlet");
      root.addChild(servlet);
      servlet.addMapping("/");
      host.addChild(root);
    }
  }

  private static String nameOf(MountedContext context) {
    return context.war().byHost() ? BY_HOST + context.version() : context.path();
  }

  @Override
  public void add(MountedContext mounted, @Nullable ContextUse use) throws IOException {
    if (host.findChild(nameOf(mounted)) != null) {
      throw new IOException(
          "Tomcat already has a context at " + mounted.path() + "; undeploy that one");
    }
    becomeTomcatsThread();
    StandardContext context = configured(mounted);
    if (use != null) {
      context.getPipeline().addValve(new UseValve(use));
    }
    deployed.put(context, mounted);
    try {
      host.addChild(context);
      if (context.getState() != LifecycleState.STARTED) {
        throw new IOException(
            "a listener, filter or servlet of the application failed; Tomcat's log has the"
                + " exception");
      }
      if (!isRunning()) {
        throw new IOException("Tomcat is stopping");
      }
    } catch (IOException | RuntimeException | Error e) {
      remove(mounted);
      deployed.remove(context);
      throw e;
    }
  }

  /**
   * A class of Tomcat's keeps the logging of the thread that first uses it, and the agent's loader
   * has none. The errors in a web.xml would be lost for good. Only the agent's workers come here.
   */
  private void becomeTomcatsThread() {
    Thread.currentThread().setContextClassLoader(host.getClass().getClassLoader());
  }

  private StandardContext configured(MountedContext mounted) throws IOException {
    Path folder = mounted.files().folder();
    StandardContext context = new StandardContext();
    context.setName(nameOf(mounted));
    context.setPath(mounted.path());
    context.setWebappVersion(mounted.version());
    context.setDocBase(folder.toString());
    context.setFailCtxIfServletStartFails(true);
    if (mounted.isShared() && !mounted.war().byHost()) {
      // Its own path is in no site's URL. Where sessions are per site, the gate moves the cookie
      // on.
      context.setSessionCookiePath("/");
    }
    Path descriptor = folder.resolve("META-INF/context.xml");
    if (Files.isRegularFile(descriptor)) {
      context.setConfigFile(descriptor.toUri().toURL());
    }
    // With antiResourceLocking in its context.xml, Tomcat would run the context from a passing copy
    // of the folder, in which secrets are readable, nothing is updated and nothing lasts. This
    // listener comes after that file is read, and before the copy is made.
    context.addLifecycleListener(event -> context.setAntiResourceLocking(false));
    try {
      if (mounted.war().byHost()) {
        requireNonNull(valve).manage(context, mounted);
      }
      context.addLifecycleListener(configuration(mounted));
    } catch (ReflectiveOperationException e) {
      throw new IOException("this Tomcat is not supported: " + Text.cause(e), e);
    }
    return context;
  }

  private LifecycleListener configuration(MountedContext mounted)
      throws ReflectiveOperationException {
    if (!mounted.isShared() && host.getConfigClass().equals(ContextConfig.class.getName())) {
      return new ScanningConfig(mounted.files(), emptyScans.asMap());
    }
    return Class.forName(host.getConfigClass(), true, host.getClass().getClassLoader())
        .asSubclass(LifecycleListener.class)
        .getConstructor()
        .newInstance();
  }

  @Override
  public Path workFolder(MountedContext context) {
    String own = requireNonNullElse(host.getWorkDir(), "");
    Path folder =
        own.isEmpty() ? Path.of("work", host.getParent().getName(), host.getName()) : Path.of(own);
    return catalinaBase()
        .resolve(folder)
        .resolve(new ContextName(context.path(), context.version()).getBaseName());
  }

  @Override
  public boolean hasAsyncRequests(MountedContext mounted) {
    StandardContext context = (StandardContext) host.findChild(nameOf(mounted));
    return context != null && context.getInProgressAsyncCount() != 0;
  }

  @Override
  public void remove(MountedContext mounted) {
    becomeTomcatsThread();
    remove(nameOf(mounted));
  }

  private void remove(String name) {
    Container child = host.findChild(name);
    if (child != null) {
      host.removeChild(child);
      deployed.remove(child);
    }
  }

  @Override
  public List<String> problems(View view) {
    HostValve routing = valve;
    return routing == null ? List.of() : routing.problems(view);
  }

  @Override
  public boolean recognises(Object context) {
    return context instanceof Container;
  }

  @Override
  public boolean holds(Object context) {
    return host.equals(((Container) context).getParent());
  }

  @Override
  public boolean isStandIn(Object context) {
    return holds(context) && ((Container) context).getName().equals(OWN_ROOT);
  }

  @Override
  public @Nullable MountedContext find(Object context) {
    return deployed.get(context);
  }

  @Override
  public boolean storesSessions(Object context) {
    Manager manager = ((Context) context).getManager();
    return manager == null
        || manager.getClass() != StandardManager.class
        || new File(requireNonNullElse(((StandardManager) manager).getPathname(), "")).isAbsolute();
  }

  @Override
  public @Nullable Object contextAt(
      Object caller, String site, String path, @Nullable Object found) {
    return requireNonNull(valve).contextAt((Context) caller, site, path, found);
  }
}
