package dev.sitegate.servlet.mount;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Paths;
import dev.sitegate.live.Node;
import dev.sitegate.text.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Notices an application that writes links without the site's prefix, as one does that keeps its
 * context path from start-up, and says so in the log and on the page of nodes.
 */
final class LostPrefixReport {
  /** A client can make up a Referer, so a report that nothing confirms goes away again. */
  private static final Duration KEPT = Duration.ofHours(1);

  /** Browsers ask for these at the root of their own accord. */
  private static final Pattern UNLINKED =
      Pattern.compile("/(favicon\\.ico|apple-touch-icon[^/]*|\\.well-known/.*)");

  private final Node node;
  private final String topic;
  private final AtomicReference<@Nullable Instant> lastSeen = new AtomicReference<>();

  LostPrefixReport(Node node, String contextPath) {
    this.node = node;
    this.topic = "links of " + contextPath;
  }

  /** Looks at where the application sends a client. */
  void checkRedirect(MountedPath mounted, String location, HttpServletRequest request) {
    MountPoint point = mounted.point;
    String path =
        point.mode == MountMode.APP ? SiteLinks.pathOf(location, request.getServerName()) : null;
    if (path == null || !Paths.isWithin(path, point.containerPath)) {
      return;
    }
    String within = Paths.contextPath(path.substring(point.basePath.length()));
    // From the root context, a path that the webapp does not have may be another webapp's.
    if ((!point.containerPath.isEmpty()
            || (!within.isEmpty() && point.ownPaths.hasFirstSegmentOf(within)))
        && point.gate.decide(node.view(), within, request.getServerName(), false).lacksSite()) {
      report(mounted.contextPath, "redirected to", path);
    }
  }

  /** Looks at a request that was refused for lack of a site. */
  void checkReferer(MountPoint point, HttpServletRequest request) {
    String host = request.getServerName();
    String page = SiteLinks.pathOf(requireNonNullElse(request.getHeader("Referer"), ""), host);
    if (page == null
        || !Paths.isWithin(page, point.basePath)
        || UNLINKED.matcher(request.getRequestURI()).matches()) {
      return;
    }
    String within = Paths.contextPath(page.substring(point.basePath.length()));
    String prefix = point.gate.decide(node.view(), within, host, false).mountPrefix();
    if (prefix != null) {
      report(point.contextPathAt(prefix), "linked to", request.getRequestURI());
    }
  }

  private void report(String contextPath, String how, String path) {
    if (lastSeen.getAndSet(node.clock().instant()) == null) {
      node.report()
          .setProblems(
              topic,
              List.of(
                  "A page of "
                      + Text.quote(contextPath)
                      + " "
                      + how
                      + " "
                      + Text.quote(path)
                      + ", which has lost the site's prefix. An application that keeps its context"
                      + " path from start-up needs a context for each site: the agent's "
                      + ConfigKey.MOUNT_WAR
                      + " with contexts=per-site. If that path is meant to have no site, list it in"
                      + " "
                      + ConfigKey.EXEMPT));
    }
  }

  void expire() {
    Instant last = lastSeen.get();
    if (last != null && last.plus(KEPT).isBefore(node.clock().instant())) {
      clear();
    }
  }

  void clear() {
    node.report().setProblems(topic, List.of());
    lastSeen.set(null);
  }
}
