package dev.sitegate.gate;

import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The layout of {@code mount=site} and {@code mount=forward}: serves {@code /acme/shop/x} from the
 * application's {@code /shop/x}.
 */
final class SiteLayout extends PathLayout {
  private final MountMode mode;
  private final WebappPaths own;
  private final UnprefixedRoutes unprefixed;
  private final Clock clock;

  /** First path segments with a constraint or filter that a forward would skip. */
  private final Set<String> guardedFolders = new HashSet<>();

  SiteLayout(Router router, MountMode mode, WebappPaths own, Clock clock) {
    super(router);
    this.mode = mode;
    this.own = own;
    this.unprefixed = router.unprefixed(mode);
    this.clock = clock;
    for (String pattern : own.skippedByForward()) {
      guardedFolders.add(Paths.firstSegment(pattern).toLowerCase(Locale.ROOT));
      if (pattern.lastIndexOf('/') <= 0) {
        // It may be the welcome file of the root.
        guardedFolders.add("");
      }
    }
  }

  @Override
  boolean isAppsOwn(String path) {
    return unprefixed.cover(path);
  }

  @Override
  List<String> appFolders() {
    return unprefixed.folders();
  }

  /** Where an app really lives is reached only through a site's prefix. */
  @Override
  Decision decide(View view, String written, String host, boolean asked) {
    Decision decision = routeUntidy(view, written, host, asked && mode.remaps());
    if (decision.verdict() != Verdict.UNGATED) {
      return decision.verdict().mayOpen() ? mount(decision) : decision;
    }
    Site site = siteOf(view, decision.path());
    if (site == null && isAppsOwn(written) && !router.isExempt(written)) {
      return decision.refusedForLackOfSite();
    }
    return site == null
        ? decision.as(Verdict.UNGATED)
        : decideUngated(view, decision, site, host, asked);
  }

  @Override
  Decision decideLater(View view, String written, String host, @Nullable String within) {
    String path = Paths.tidy(written);
    boolean intoApp = within != null && isAppsOwn(path);
    Decision decision = router.route(view, intoApp ? within + path : path, host);
    if (decision.verdict() == Verdict.UNGATED) {
      return within == null && isAppsOwn(written) && !router.isExempt(written)
          ? decision.refusedForLackOfSite()
          : decision.as(Verdict.UNGATED);
    }
    if (within != null && intoApp) {
      return decision.stayingIn(within);
    }
    return decision.verdict().mayOpen() ? mount(decision) : decision;
  }

  /** Links made from the context path lead to {@code /acme/static/a.css}, which must work too. */
  private Decision decideUngated(
      View view, Decision decision, Site site, String host, boolean asked) {
    String target = Paths.afterFirstSegment(decision.path());
    // Only behind a real site, or an exempt /static/** would lead to the app as /static/shop.
    if (isAppsOwn(target) && router.isExempt(decision.path())) {
      return mount(decision.exemptForGood());
    }
    if (view.catalog().isDisabled(site, clock.millis())) {
      return isAppsOwn(decision.path())
          ? decision.as(Verdict.NOT_FOUND)
          : decision.as(Verdict.UNGATED);
    }
    // Where the container maps the path itself, it also keeps WEB-INF closed.
    boolean isForwardedTo = !asked || !mode.remaps();
    if (isAppsOwn(target)
        || router.route(view, target, host).verdict() != Verdict.UNGATED
        || (isForwardedTo && Paths.isPrivate(Paths.resolve(target)))) {
      return decision.as(Verdict.NOT_FOUND);
    }
    Decision outside = decision.outsideAppsOf(site);
    if (target.isEmpty() && !mode.remaps()) {
      return outside.byDetour(decision.path() + "/");
    }
    return guardedFolders.contains(
            Paths.firstSegment(Paths.resolve(target)).toLowerCase(Locale.ROOT))
        ? outside.byDetour(target)
        : mount(outside);
  }

  private static Decision mount(Decision decision) {
    return decision.mountedAt("/" + Paths.firstSegment(decision.path()));
  }

  /** The site that an ungated path begins with, whatever its status. */
  private @Nullable Site siteOf(View view, String path) {
    boolean isOwn = own.hasFirstSegmentOf(path) || (isAppsOwn(path) && !router.isExempt(path));
    PairView pair =
        isOwn && !isSitesDespiteName(path) ? null : view.find(Paths.firstSegment(path), 0);
    return pair == null ? null : pair.site();
  }

  /**
   * For a site named like the folder {@code /help}, all is the site's that the application does not
   * have there. Below a servlet on {@code /help/*}, only what it has at its root is.
   */
  private boolean isSitesDespiteName(String path) {
    if (!mode.remaps() || router.isExempt(path)) {
      return false;
    }
    String rest = Paths.afterFirstSegment(path);

    return isAppsOwn(path)
        || (rest.length() > 1
            && !own.hasTwoSegmentsOf(path)
            && (!own.hasServletOver(path)
                || own.hasFirstSegmentOf(rest)
                || rest.equals(Paths.FORM_LOGIN)));
  }
}
