package dev.sitegate.servlet;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.FeatureGate;
import dev.sitegate.gate.FeatureMatch;
import dev.sitegate.gate.RawUris;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.meter.Counted;
import dev.sitegate.model.App;
import dev.sitegate.model.Status;
import dev.sitegate.overrides.SiteFolders;
import dev.sitegate.servlet.curtain.Curtain;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.mount.Mount;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Closes features to a request that is within its app: as it arrives, at each later dispatch, and
 * where a framework names the feature of a handler. The site stays bound throughout.
 */
final class FeatureResponder {
  private final Node node;
  private final Mount mount;
  private final FeatureGate<HttpServletRequest> features;
  private final Curtain curtain;

  FeatureResponder(
      Node node, Mount mount, FeatureGate<HttpServletRequest> features, Curtain curtain) {
    this.node = node;
    this.mount = mount;
    this.features = features;
    this.curtain = curtain;
  }

  /** Answers a later dispatch if it leads into a closed feature, and says whether it has. */
  boolean closesDispatch(Visit visit, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    SiteApp app = visit.get();
    if (app == null
        || !Binding.viewOf(app).hasFeatures()
        || request.getDispatcherType() == DispatcherType.ERROR) {
      return false;
    }
    String path = Dispatch.path(request);
    // A site's own page finds its neighbours within the site's folder.
    boolean isOverride =
        path.startsWith(SiteFolders.SITES + "/") && !SiteFolders.folderOf(path).isEmpty();
    FeatureMatch match =
        features.ofDispatch(
            Binding.viewOf(app),
            Binding.pairOf(app),
            isOverride ? SiteFolders.originalOf(path) : path,
            visit.mounted == null ? null : visit.mounted.prefix(),
            request);
    return match != null && closes(match, (SiteVisit) visit, app, request, response);
  }

  /** The same for a feature by its name. One that does not exist is closed. */
  boolean closes(
      String name, @Nullable Visit visit, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    SiteApp app = visit == null ? null : visit.get();
    App feature = app == null ? null : node.features().find(Binding.pairOf(app, name), name);
    if (visit == null || app == null || feature == null || isInClosedApp(app, name)) {
      Dispatch.notFound(request, response);
      return true;
    }
    FeatureMatch match =
        new FeatureMatch(Binding.pairOf(app, name), List.of(feature), node.clock());
    if (closes(match, (SiteVisit) visit, app, request, response)) {
      return true;
    }
    if (request.getDispatcherType() == DispatcherType.REQUEST
        && feature.definition().paths().isEmpty()) {
      node.traffic().count(match.pair(), feature, Counted.PASSED);
    }
    return false;
  }

  private boolean closes(
      FeatureMatch match,
      SiteVisit visit,
      SiteApp app,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    if (match.status() == Status.ENABLED
        || (match.status() == Status.CURTAINED && Binding.isBypassing(app))) {
      return false;
    }
    if (!Dispatch.isInclude(request)) {
      TrafficCount.closedWithin(request, answerOf(match));
      Decision asked =
          mount
              .gate()
              .router()
              .route(Binding.viewOf(app), askedPath(visit, request), mount.hostOf(request));
      SiteApp before = Binding.bind(app);
      try {
        answer(match, asked, visit, request, response);
      } finally {
        Binding.bind(before);
      }
    }
    return true;
  }

  /** The request's own app has been admitted, but the name may be that of another app's feature. */
  private boolean isInClosedApp(SiteApp app, String name) {
    PairView pair = Binding.pairOf(app, name);
    Status status = pair.app().id().equals(app.app()) ? Status.ENABLED : pair.status(node.clock());
    return status == Status.DISABLED || (status == Status.CURTAINED && !Binding.isBypassing(app));
  }

  private String askedPath(Visit visit, HttpServletRequest request) {
    if (visit.mounted != null) {
      return visit.mounted.prefix() + visit.mounted.target();
    }
    String path = RawUris.resolve(Dispatch.originalUri(request));
    return path.substring(Math.min(path.length(), mount.basePath().length()));
  }

  static Counted answerOf(FeatureMatch closed) {
    return closed.status() == Status.DISABLED ? Counted.REFUSED : Counted.CURTAINED;
  }

  /**
   * Sends the 404 or the curtain of a closed feature.
   *
   * @param asked the decision on the path that the client has asked for
   */
  void answer(
      FeatureMatch closed,
      Decision asked,
      SiteVisit visit,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    if (!Curtain.isForAsset(asked)) {
      node.traffic().count(closed.pair(), closed.strictest(), answerOf(closed));
    }
    if (closed.status() == Status.DISABLED) {
      // The error page comes in a dispatch of its own, after the container has cleared the headers.
      visit.noStore = !Dispatch.isInclude(request);
      Dispatch.notFound(request, response);
    } else {
      curtain.show(
          request, response, asked, closed.pair(), closed.inForce(node.clock()), visit.overrides());
    }
  }
}
