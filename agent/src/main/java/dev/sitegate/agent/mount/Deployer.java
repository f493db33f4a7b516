package dev.sitegate.agent.mount;

import static java.util.Objects.requireNonNull;

import dev.sitegate.agent.home.Homes;
import dev.sitegate.agent.home.SiteHome;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes one context from its WAR to its start. It runs on the {@link Workers}. */
final class Deployer {
  private final RemovedSites removed;
  private final Homes homes;
  private final ContextReconciler.Listener listener;

  Deployer(RemovedSites removed, Homes homes, ContextReconciler.Listener listener) {
    this.removed = removed;
    this.homes = homes;
    this.listener = listener;
  }

  /** {@code use} is to count the requests of a site's own context, if anything is. */
  void deploy(ContextHost tomcat, MountedContext context, @Nullable ContextUse use)
      throws IOException {
    if (!tomcat.isRunning()) {
      throw new IOException("Tomcat is stopping");
    }
    if (context.isShared()) {
      context.files().prepare();
      tomcat.add(context, null);
      return;
    }
    listener.starting(tomcat.catalinaBase());
    String mark = removed.check(tomcat, context.site());
    SiteHome home = context.home();
    if (home != null) {
      homes.open(home);
    }
    if (mark != null) {
      RemovedSites.mark(requireNonNull(context.files().folder().getParent()), mark);
      if (home != null) {
        RemovedSites.mark(home.folder(), mark);
      }
    }
    context.files().prepare();
    homes.starting(home);
    try {
      tomcat.add(context, use);
    } finally {
      homes.starting(null);
    }
  }
}
