package dev.sitegate.agent.mount;

import dev.sitegate.agent.war.TemplateFiles;
import dev.sitegate.log.Log;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Copies changes in {@code sitegate.templates.dir} into the running contexts, and knows which sites
 * of a shared context lack one of their files. Requests may call {@link #isHeld}; the rest is for
 * the thread of {@link ContextReconciler}.
 */
final class Overlays {
  private final ManagedContexts contexts;

  /** By app, for the contexts that all sites share. */
  private final Map<String, TemplateFiles> sharedTemplates = new ConcurrentHashMap<>();

  Overlays(ManagedContexts contexts) {
    this.contexts = contexts;
  }

  /** A context that all sites share is about to start. */
  void shared(MountedContext context) {
    sharedTemplates.put(context.war().app(), context.files().templates);
  }

  /**
   * Whether a site must stay behind its curtain, since a template of its own cannot be filled in.
   */
  boolean isHeld(String site, String app) {
    TemplateFiles templates = sharedTemplates.get(app);
    return templates != null && templates.holds(site);
  }

  /** Brings each running context's files up to date. A problem is logged when it first appears. */
  void follow() {
    for (ManagedContext mount : contexts.in(ManagedContext.State.RUNNING)) {
      String before = mount.problem;
      try {
        mount.context.files().followOverlay(false);
        mount.problem = String.join(". ", mount.context.files().templates.problems());
      } catch (IOException | RuntimeException e) {
        mount.problem = "Its templates cannot be copied: " + Text.cause(e);
      }
      if (!mount.problem.isEmpty() && !mount.problem.equals(before)) {
        Log.warn(mount.context + ": " + mount.problem);
      }
    }
  }
}
