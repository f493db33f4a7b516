package dev.sitegate.agent.mount;

import static java.util.stream.Collectors.toList;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.live.NodeReport;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.List;

/** Shows the agent's contexts on the page of nodes, with what keeps any of them from running. */
final class ContextReport {
  private static final String TOPIC = "mounts";

  private final MountOptions options;
  private final ManagedContexts contexts;
  private final NodeReport report;

  ContextReport(MountOptions options, ManagedContexts contexts, NodeReport report) {
    this.options = options;
    this.contexts = contexts;
    this.report = report;
  }

  /**
   * Replaces the last report.
   *
   * @param found the problems that are not those of one context
   * @param waiting the contexts for which there is no room
   */
  void publish(List<String> found, List<MountedContext> waiting) {
    List<String> problems = new ArrayList<>(found);
    contexts
        .in(ManagedContext.State.FAILED)
        .forEach(mount -> problems.add(mount.context + " failed to start: " + mount.problem));
    // Those who wait for a context that is making room are no problem.
    int makingRoom = options.idle() == null ? 0 : contexts.in(ManagedContext.State.STOPPING).size();
    if (waiting.size() > makingRoom) {
      problems.add(
          ConfigKey.MOUNT_MAX_CONTEXTS
              + " is "
              + options.maxContexts()
              + ", which leaves "
              + Text.count(waiting.size(), "site")
              + " behind a curtain, the first being "
              + waiting.get(0));
    }
    report.setProblems(TOPIC, problems);
    report.setDetail(
        "contexts", contexts.all().stream().map(ManagedContext::toJson).collect(toList()));
  }

  /** The reconciler itself has failed. */
  void failed(RuntimeException failure) {
    report.setProblems(
        TOPIC, List.of("The sites' contexts cannot be kept in step: " + Text.cause(failure)));
  }
}
