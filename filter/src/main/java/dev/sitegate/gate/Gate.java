package dev.sitegate.gate;

import dev.sitegate.config.ConfigException;
import dev.sitegate.live.View;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides the paths of one webapp: which site and app a path is for, whether that is open, and
 * which of the application's paths serves it. The filters, the containers' hooks and the admin's
 * {@code explain} all ask this class. {@link Admission} then looks at the visitor.
 *
 * <p>It reads memory only, takes no lock and is thread-safe. Paths are decoded, and lie below the
 * webapp's {@link GateOptions#basePath}.
 */
public final class Gate {
  private final Router router;
  private final MountMode mode;
  private final PathLayout layout;
  private final String basePath;
  private final int appCount;

  /**
   * @param contextPath the webapp's real context path, decoded, and empty for the root
   * @param apps the node's apps, sorted
   * @throws ConfigException if the routes do not fit the webapp or its mount
   */
  public Gate(
      GateOptions options, String contextPath, WebappPaths own, List<String> apps, Clock clock) {
    this.basePath = options.basePath(contextPath);
    this.appCount = apps.size();
    this.router = options.routes().router(basePath, apps, clock);
    this.mode = options.mount();
    if (mode == MountMode.NONE) {
      this.layout = new PathLayout(router);
    } else if (mode == MountMode.APP) {
      this.layout = new AppLayout(router, basePath.equals(contextPath) ? null : contextPath);
    } else {
      this.layout = new SiteLayout(router, mode, own, clock);
    }
  }

  /** The routes alone, without the mount. */
  public Router router() {
    return router;
  }

  /**
   * Decides the first path of a request that the gate sees.
   *
   * @param asked whether a client asks for it, rather than an application by a dispatch
   */
  public Decision decide(View view, String path, String host, boolean asked) {
    return layout.decide(view, path, host, asked);
  }

  /**
   * Decides a dispatch of a request that was let in ungated.
   *
   * @param within the {@link Decision#mountPrefix} with which the request was let in
   */
  public Decision decideLater(View view, String path, String host, @Nullable String within) {
    return layout.decideLater(view, path, host, within);
  }

  /**
   * Looks again at a request that was decided before the container mapped it. The container may
   * have added a welcome file to its path since, or a rewriter may have changed the path.
   *
   * @param path what the container is now about to serve
   * @return {@code arrived} itself, if that still stands
   */
  public Decision confirm(View view, Decision arrived, String path, String host) {
    String within = mode.remaps() ? arrived.mountPrefix() : null;
    if (path.equals(within == null ? arrived.path() : arrived.target())) {
      return arrived;
    }
    if (!mode.remaps()) {
      return decide(view, path, host, true);
    }
    boolean welcomed = arrived.path().endsWith("/") && path.startsWith(arrived.path());
    if (mode == MountMode.APP && (within != null || welcomed)) {
      // Every path of the webapp is the one app's, whatever route it happens to look like.
      return arrived.servedFrom(path);
    }
    Decision now = decideLater(view, path, host, within);
    if (now.mountPrefix() != null && !now.staysInMount()) {
      // The container has checked no constraint for the path that this would be served from.
      return now.as(Verdict.NOT_FOUND);
    }
    return now.verdict().isStricterThan(arrived.verdict()) ? now : arrived.servedFrom(path);
  }

  /** Whether a path without any site is one where a gated app really lives, under a site mount. */
  public boolean isAppsOwn(String path) {
    return layout.isAppsOwn(path);
  }

  /** Those paths' folders, such as {@code /shop}. The empty one stands for any path. */
  public List<String> appFolders() {
    return layout.appFolders();
  }

  /** The webapp's folders that are an app's root, from which its features' paths start. */
  public List<String> foldersOf(String app) {
    return mountsWholeApp() ? List.of("") : router.foldersOf(app, mode != MountMode.NONE);
  }

  /** Where the paths that it decides begin. */
  public String basePath() {
    return basePath;
  }

  /** Whether each of the webapp's paths is a path within the request's app. */
  boolean mountsWholeApp() {
    return mode == MountMode.APP;
  }

  int appCount() {
    return appCount;
  }
}
