package dev.sitegate.agent.container;

import dev.sitegate.agent.mount.ContextHost;
import dev.sitegate.agent.mount.MountedContext;
import org.jspecify.annotations.Nullable;

/**
 * The virtual host on which the agent runs the mounted WARs. Each Object here is the container's
 * own object for a context.
 */
public interface MountHost extends ContextHost {
  /** Begins to hand requests to the contexts that their host picks. */
  void routeByHost() throws ReflectiveOperationException;

  /** Whether a context is of this kind of container. A JVM may run another kind beside it. */
  boolean recognises(Object context);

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
   * what the container has {@code found}: the same site's context at that path.
   */
  @Nullable Object contextAt(Object caller, String site, String path, @Nullable Object found);
}
