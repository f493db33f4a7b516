package dev.sitegate.agent.hook;

/**
 * Hears of each step in the life of a webapp. An exception fails that step, so a webapp that cannot
 * be gated does not start. A {@code webapp} is the container's own object for it.
 */
public interface WebappListener {
  /** The webapp has its class loader, and none of its code has run. */
  void starting(Object webapp);

  /** Its filters are all declared, and none has started. */
  void filtersDeclared(Object webapp);

  void started(Object webapp);

  /** Its code has run for the last time, and it still has its class loader. */
  void stopped(Object webapp);

  /** A Spring Boot application is about to run on this thread. */
  void applicationStarting();

  void applicationStarted(Object springApplication);

  /** A servlet is about to start, in any container, also one that the agent does not know. */
  void servletStarting(Object servletConfig);
}
