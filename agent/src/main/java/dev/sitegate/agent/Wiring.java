package dev.sitegate.agent;

import static java.util.stream.Collectors.toSet;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.agent.advice.AdviceGroups;
import dev.sitegate.agent.container.ContainerAdapter;
import dev.sitegate.agent.container.JasperPages;
import dev.sitegate.agent.container.Mounts;
import dev.sitegate.agent.container.WebappLifecycle;
import dev.sitegate.agent.hook.FileListener;
import dev.sitegate.agent.hook.HostListener;
import dev.sitegate.agent.hook.IsolationListener;
import dev.sitegate.agent.hook.PageListener;
import dev.sitegate.agent.hook.PropertiesListener;
import dev.sitegate.agent.hook.ReadListener;
import dev.sitegate.agent.hook.WebappListener;
import dev.sitegate.agent.inject.HookedProperties;
import dev.sitegate.agent.inject.HookedReads;
import dev.sitegate.agent.inject.Injector;
import dev.sitegate.agent.isolation.Clashes;
import dev.sitegate.agent.isolation.FileUses;
import dev.sitegate.agent.isolation.Isolation;
import dev.sitegate.agent.isolation.SiteMBeans;
import dev.sitegate.agent.isolation.SiteProperties;
import dev.sitegate.agent.mount.ContextReconciler;
import dev.sitegate.agent.weave.BootstrapHooks;
import dev.sitegate.agent.weave.Weaver;
import dev.sitegate.config.ConfigKey;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Connects the hooks to the parts of the agent that answer them, and has each group of advice woven
 * when it is first needed.
 *
 * <p>Its lock guards the making of {@link FileUses}, and keeps an older set of watched keys from
 * replacing a newer one. No weaving is done under it.
 */
final class Wiring implements ContextReconciler.Listener {
  private final Installation installation;
  private final BootstrapHooks hooks;
  private final Weaver weaver;
  private final Instrumentation instrumentation;
  private final Callers callers;
  private final Injector injector;
  private final Clashes clashes;
  private final SiteProperties siteProperties;

  /** The threads that start webapps write it, and the one that changes the bindings reads it. */
  private volatile boolean anyWebapp;

  /** Null until the agent first starts or removes a site's own context. */
  @GuardedBy("this")
  private @Nullable FileUses files;

  Wiring(
      Installation installation,
      BootstrapHooks hooks,
      Weaver weaver,
      Instrumentation instrumentation) {
    Alarm.reportTo(installation.node().report());
    this.installation = installation;
    this.hooks = hooks;
    this.weaver = weaver;
    this.instrumentation = instrumentation;
    this.callers = new Callers(installation.webapps());
    this.injector = new Injector(installation);
    this.clashes = new Clashes(callers, installation.node().report());
    this.siteProperties =
        new SiteProperties(callers, installation.homes(), clashes, this::watchKeys);
  }

  void start() {
    Mounts mounts = new Mounts(installation, this);
    WebappLifecycle webapps = new WebappLifecycle(installation, mounts, this::webappStarting);
    HookedReads reads = new HookedReads(installation, injector);
    hooks.connect(WebappListener.class, webapps);
    hooks.connect(HostListener.class, mounts);
    hooks.connect(ReadListener.class, reads);
    hooks.connect(PropertiesListener.class, new HookedProperties(injector, reads, siteProperties));
    hooks.connect(
        IsolationListener.class, new Isolation(siteProperties, new SiteMBeans(callers), clashes));
    hooks.connect(PageListener.class, new JasperPages(callers));

    Watchdog watchdog = new Watchdog(installation, injector, webapps::coveredAny);
    for (ContainerAdapter container : installation.containers().all()) {
      weaver.whenLoaded(container.startClass(), () -> watchdog.containerFound(container));
    }
    weaver.register(Stream.concat(installation.containers().advice(), AdviceGroups.atStart()));
    weaver.install(instrumentation);
    injector.start(this::bindingsChanged);
    watchdog.start();
  }

  /** Only webapps get other answers, so the JDK's classes can wait for the first of them. */
  private void bindingsChanged() {
    injector
        .ways()
        .map(
            via ->
                Stream.concat(AdviceGroups.forReads(via), installation.containers().adviceFor(via)))
        .forEach(weaver::register);
    if (anyWebapp) {
      weaver.catchUp(instrumentation);
    }
    watchKeys();
  }

  private synchronized void watchKeys() {
    Set<String> bound = injector.keys();
    hooks.watch(
        bound == null
            ? null
            : Stream.concat(bound.stream(), siteProperties.keys().stream()).collect(toSet()));
  }

  private void webappStarting(Webapp webapp) {
    anyWebapp = true;
    String site = webapp.ownSite();
    if (site != null) {
      siteProperties.starting(webapp, site, webapp.mounted() != null);
      weaver.register(AdviceGroups.forOwnContexts());
    }
    weaver.catchUp(instrumentation);
    if (site != null) {
      clashes.starting(webapp);
    }
  }

  /** The JDK's classes are woven only now, and not on the thread that starts the container. */
  @Override
  public void starting(Path catalinaBase) throws IOException {
    boolean withHomes = !installation.homes().roots().isEmpty();
    filesIn(catalinaBase);
    weaver.register(AdviceGroups.forMountedContexts(withHomes));
    weaver.catchUp(instrumentation);
    if (withHomes && weaver.hasFailed(AdviceGroups.forMountedContexts(true))) {
      throw new IOException(
          ConfigKey.MOUNT_HOME
              + " does not work in this JDK, so the sites would share their files");
    }
  }

  @Override
  public void removed(Path catalinaBase, String site) {
    filesIn(catalinaBase).removed(site);
  }

  private synchronized FileUses filesIn(Path catalinaBase) {
    if (files == null) {
      files = new FileUses(installation, callers, clashes, catalinaBase);
      hooks.connect(FileListener.class, files);
    }
    return files;
  }
}
