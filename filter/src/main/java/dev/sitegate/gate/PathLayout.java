package dev.sitegate.gate;

import dev.sitegate.live.View;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Says how the application's own paths lie below the sites' paths. This class is for a webapp that
 * is not mounted, and leaves each path as it is. Each mount has a subclass.
 */
class PathLayout {
  final Router router;

  PathLayout(Router router) {
    this.router = router;
  }

  /**
   * Decides a path of which nothing is known yet.
   *
   * @param asked whether a client asks for it, rather than the application by a dispatch
   */
  Decision decide(View view, String path, String host, boolean asked) {
    return router.route(view, path, host);
  }

  /**
   * Decides the path of a dispatch, in a request that has not been gated so far.
   *
   * @param within the prefix of the mount that the request has entered, if any
   */
  Decision decideLater(View view, String path, String host, @Nullable String within) {
    Decision decision = router.route(view, path, host);
    return decision.verdict() == Verdict.UNGATED ? decision.as(Verdict.UNGATED) : decision;
  }

  /**
   * The verdict on a path whose dot segments a container may have left in. With {@code asWritten}
   * they stay, as in a real context, if the path leads to the same site and app either way.
   */
  final Decision routeUntidy(View view, String written, String host, boolean asWritten) {
    Decision tidy = router.route(view, Paths.tidy(written), host);
    if (!asWritten
        || tidy.path().equals(written)
        || !Paths.firstSegment(written).equals(Paths.firstSegment(tidy.path()))) {
      return tidy;
    }
    Decision literal = router.route(view, written, host);
    return literal.verdict() == tidy.verdict() && Objects.equals(literal.pair(), tidy.pair())
        ? literal
        : tidy;
  }

  /** The folders in which the gated apps really live, where that is not below a site's prefix. */
  List<String> appFolders() {
    return List.of();
  }

  /** Whether the path, without any site, is one where a gated app really lives. */
  boolean isAppsOwn(String path) {
    return false;
  }
}
