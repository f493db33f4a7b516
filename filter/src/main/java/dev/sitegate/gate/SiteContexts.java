package dev.sitegate.gate;

/** What the gate asks of the agent about the contexts that it runs. Thread-safe. */
public interface SiteContexts {
  /** For a gate that has no agent behind it. */
  SiteContexts NONE = new SiteContexts() {};

  /**
   * Has a site's context started, if that waits for a request, and blocks for a few seconds.
   *
   * @return whether it has come up meanwhile
   */
  default boolean awaitStart(String site, String app) {
    return false;
  }

  /** Whether a site must stay behind its curtain, though the context that it shares is up. */
  default boolean isHeld(String site, String app) {
    return false;
  }

  /**
   * Whether each context that is to run from the beginning has had its first start, even if that
   * has failed.
   */
  default boolean haveStarted() {
    return true;
  }
}
