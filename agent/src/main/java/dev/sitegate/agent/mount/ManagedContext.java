package dev.sitegate.agent.mount;

import dev.sitegate.json.JsonObject;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Map;

/**
 * How far a {@link MountedContext} has come. The fields belong to the thread of {@link
 * ContextReconciler}.
 */
final class ManagedContext {
  enum State {
    STARTING,
    RUNNING,
    FAILED,
    STOPPING
  }

  final MountedContext context;
  final ContextUse use = new ContextUse();
  State state = State.STARTING;
  String problem = "";

  /** The pair's request for a restart, as it was when the context last began to start. */
  String restart = "";

  /** All that a failed start depended on. It is tried again once any of that changes. */
  List<Object> attempted = List.of();

  ManagedContext(MountedContext context) {
    this.context = context;
  }

  /** Whether it is neither on its way up nor down. */
  boolean isSettled() {
    return state == State.RUNNING || state == State.FAILED;
  }

  String id() {
    return context.id();
  }

  Map<String, Object> toJson() {
    String path = context.isShared() ? context.war().toString() : context.path();
    return new JsonObject()
        .with("site", context.site())
        .with("app", context.war().app())
        .with("path", path.isEmpty() ? "/" : path)
        .with("state", Text.word(state))
        .withAny("problem", problem);
  }
}
