package dev.sitegate.gate;

import dev.sitegate.config.ConfigException;
import dev.sitegate.live.View;
import org.jspecify.annotations.Nullable;

/**
 * The layout of {@code mount=app}: serves {@code /acme/shop/x} from the application's {@code /x}.
 */
final class AppLayout extends PathLayout {
  /** The real context path of the agent's shared context, which is in no site's URL. */
  private final @Nullable String hiddenAt;

  AppLayout(Router router, @Nullable String hiddenAt) {
    super(router);
    this.hiddenAt = hiddenAt;
    if (!router.routesWholeFolders()) {
      throw new ConfigException(
          MountMode.APP
              + " needs every route to end in /**, which stands for the application's own path");
    }
  }

  /** The whole webapp is the app, so a path that has no site is refused unless it is exempt. */
  @Override
  Decision decide(View view, String written, String host, boolean asked) {
    Decision decision = routeUntidy(view, written, host, asked);
    if (hiddenAt != null && Paths.isWithin(decision.path(), hiddenAt)) {
      return decision.refusedForLackOfSite();
    }
    if (decision.verdict() != Verdict.UNGATED) {
      return decision.verdict().mayOpen() ? mount(decision) : decision;
    }
    if (!router.isExempt(written)) {
      return decision.refusedForLackOfSite();
    }
    // Only behind a real site, or an exempt /static/** would lead to the app as /static/shop.
    return decision.exemptSite() == null ? decision : mount(decision.exemptForGood());
  }

  @Override
  Decision decideLater(View view, String written, String host, @Nullable String within) {
    Decision decision = super.decideLater(view, Paths.tidy(written), host, within);
    return decision.verdict().mayOpen() ? mount(decision) : decision;
  }

  /** A prefix that only looks like the route's, as {@code /acme./shop} does, is no context path. */
  private static Decision mount(Decision decision) {
    String prefix = decision.routePrefix();
    if (!Paths.isWithin(decision.path(), prefix)) {
      return decision.as(Verdict.NOT_FOUND);
    }
    return prefix.isEmpty() ? decision : decision.mountedAt(prefix);
  }
}
