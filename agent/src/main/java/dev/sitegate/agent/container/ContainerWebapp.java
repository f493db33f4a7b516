package dev.sitegate.agent.container;

import java.util.List;
import java.util.Set;

/**
 * One webapp, as its container holds it: what the agent asks of it, and how it gets the filters.
 */
public interface ContainerWebapp {
  /** The names that the two filters get in the container. */
  List<String> FILTER_NAMES = List.of("sitegate-agent-gate", "sitegate-agent-templates");

  List<String> DISPATCHERS = List.of("REQUEST", "FORWARD", "INCLUDE", "ERROR", "ASYNC");

  String contextPath();

  ClassLoader classLoader();

  Object servletContext();

  /**
   * Whether a webapp at that path is known to run beside this one, or to start later.
   *
   * @param started the paths of all that have begun to start in this JVM
   */
  default boolean hasNeighbour(String contextPath, Set<String> started) {
    return started.contains(contextPath);
  }

  /** Whether it lies on the virtual host that takes the requests for any other name. */
  default boolean isOnDefaultHost() {
    return true;
  }

  /** The name and aliases of its virtual host. Asked only of a webapp that may be on another. */
  default List<String> hostNames() {
    return List.of();
  }

  /** The class names of the filters that it has. */
  List<String> filterClasses();

  /**
   * Maps the first filter before all others and the second after them, on every path and dispatch.
   * The second goes on every servlet, because filters mapped by servlet run after those by URL.
   */
  void install(List<Object> filters);
}
