package dev.sitegate.gate;

/** What a visitor gets, as {@link Admission} has settled it. */
public enum Answer {
  /** The application, with no app's status looked at. */
  UNGATED,
  /** The application, since its app is enabled. */
  PASSED,
  /** The application behind its curtain, or one of its features'. No cache may keep the page. */
  BYPASSED,
  /** The curtain. */
  CURTAINED,
  /** The application's 404. */
  NOT_FOUND,
  /** The curtain of the decision's {@link Decision#features}, in an app that is enabled. */
  FEATURE_CURTAINED,
  /** The application's 404, with the site bound, since only a feature is disabled. */
  FEATURE_NOT_FOUND,
  /** 503, because the node has no view. */
  UNAVAILABLE,
  /** A redirect to the decision's {@link Decision#detour}. */
  DETOUR,
  /** A redirect to the same URL, since the site's own context has come up meanwhile. */
  ASK_AGAIN
}
