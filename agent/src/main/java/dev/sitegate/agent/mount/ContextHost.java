package dev.sitegate.agent.mount;

import dev.sitegate.live.View;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the agent's contexts run. */
public interface ContextHost {
  boolean isRunning();

  Path catalinaBase();

  /**
   * A request for a context that is not up goes to the root context, whose gate shows the curtain.
   */
  void ensureRoot();

  /**
   * Starts a context, and leaves none behind if that fails. Blocks until it is up.
   *
   * @param use what is to count its requests, if anything is
   */
  void add(MountedContext context, @Nullable ContextUse use) throws IOException;

  /** Where a context keeps its sessions and temporary files. */
  Path workFolder(MountedContext context);

  /** Whether requests have left their threads, but have not ended. */
  boolean hasAsyncRequests(MountedContext context);

  void remove(MountedContext context);

  /** Runs a task each time that the host is about to stop its contexts. */
  void beforeStop(Runnable task);

  /** What in the container's own configuration keeps requests from the sites' contexts. */
  List<String> problems(View view);
}
