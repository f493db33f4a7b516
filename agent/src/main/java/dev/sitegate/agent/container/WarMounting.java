package dev.sitegate.agent.container;

import dev.sitegate.gate.GateOptions;
import dev.sitegate.live.Node;
import org.jspecify.annotations.Nullable;

/** How the agent gets hold of a container's virtual host, to run the mounted WARs on it. */
public interface WarMounting {
  /** Whether the host takes the requests for any name that no other host has. */
  boolean isDefault(ContainerObject host);

  MountHost open(ContainerObject host, GateOptions options, Node node)
      throws ReflectiveOperationException;

  /** Null if this host can run the WARs. Otherwise what could, such as "Tomcat 8.5 or later". */
  @Nullable String unmetRequirement(ContainerObject host);
}
