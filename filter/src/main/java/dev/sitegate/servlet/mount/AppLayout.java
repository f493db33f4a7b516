package dev.sitegate.servlet.mount;

import dev.sitegate.config.ConfigException;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.View;
import org.jspecify.annotations.Nullable;

/** Serves {@code /acme/shop/x} from the application's {@code /x}. */
final class AppLayout extends PathLayout {
  private final MountPoint point;

  AppLayout(Gate gate, MountPoint point) {
    super(gate);
    this.point = point;
    if (!gate.routesWholeFolders()) {
      throw new ConfigException(
          point.mode
              + " needs every route to end in /**, which stands for the application's own path");
    }
  }

  /** The whole webapp is the app, so a path that has no site is refused unless it is exempt. */
  @Override
  Placement place(View view, String written, String host, @Nullable String uri) {
    Placement placement = judgeUntidy(view, written, host, uri != null);
    if (point.isHidden()
        && Paths.isWithin(placement.path, Paths.contextPath(point.containerPath))) {
      return placement.refusedForLackOfSite();
    }
    if (placement.verdict != Verdict.UNGATED) {
      return placement.mayOpen() ? mount(placement, uri, null) : placement;
    }
    if (!isExempt(written)) {
      return placement.refusedForLackOfSite();
    }
    // Only behind a real site, or an exempt /static/** would lead to the app as /static/shop.
    return placement.exemptSite() == null ? placement : mount(placement.exemptForGood(), uri, null);
  }

  @Override
  Placement placeLater(View view, String written, String host, @Nullable MountedPath within) {
    Placement placement = super.placeLater(view, Paths.tidy(written), host, within);
    return placement.mayOpen() ? mount(placement, null, within) : placement;
  }

  /** A prefix that only looks like the route's, as {@code /acme./shop} does, is no context path. */
  private Placement mount(Placement placement, @Nullable String uri, @Nullable MountedPath within) {
    String prefix = placement.routePrefix();
    if (!Paths.isWithin(placement.path, prefix)) {
      return placement.as(Verdict.NOT_FOUND);
    }
    return prefix.isEmpty()
        ? placement
        : placement.servedFrom(new MountedPath(point, this, prefix, placement.path, uri, within));
  }
}
