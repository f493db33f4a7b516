package dev.sitegate.agent.container;

import dev.sitegate.agent.mount.ContextHost;
import dev.sitegate.agent.mount.MountedContext;
import org.jspecify.annotations.Nullable;

/** The Tomcat host on which the agent runs its contexts. An Object is one of Tomcat's contexts. */
public interface TomcatContexts extends ContextHost {
  /** Begins to hand requests to the contexts that their host picks. Needs Tomcat 8.5. */
  void routeByHost() throws ReflectiveOperationException;

  /** Whether a context lies on this host, and not on another virtual one. */
  boolean holds(Object context);

  /** Whether it is the agent's own empty root. */
  boolean isStandIn(Object context);

  /** Null unless the agent has deployed the context. */
  @Nullable MountedContext find(Object context);

  /** Whether its sessions lie anywhere that another context could be configured to read. */
  boolean storesSessions(Object context);

  /**
   * What {@code ServletContext.getContext} is to give a context that its host picks, in place of
   * what Tomcat has {@code found}: the same site's context at that path.
   */
  @Nullable Object contextAt(Object caller, String site, String path, @Nullable Object found);
}
