package dev.sitegate.agent.mount;

import java.io.IOException;
import java.nio.file.Path;

/** Where the agent's contexts run. */
interface ContextHost {
  boolean isRunning();

  Path catalinaBase();

  /**
   * A request for a context that is not up goes to the root context, whose gate shows the curtain.
   */
  void ensureRoot();

  /** Starts a context, and leaves none behind if that fails. Blocks until it is up. */
  void add(String path, Path folder, boolean shared) throws IOException;

  void remove(String path);
}
