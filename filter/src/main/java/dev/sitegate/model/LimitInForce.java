package dev.sitegate.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The limits that hold for an app on a site. Each measure comes from the first entry that has it:
 * the site's, then each group's in order, then the app's. Of a site's or group's two entries, the
 * one for the app comes before the one for all apps.
 */
public final class LimitInForce {
  private int concurrent = RequestLimit.UNLIMITED;
  private int rate = RequestLimit.UNLIMITED;
  private @Nullable Key concurrentFrom;
  private @Nullable Key rateFrom;
  private boolean concurrentOfAllApps;
  private boolean rateOfAllApps;

  private LimitInForce() {}

  /** Null where no entry says anything. {@code first} is a site, or a group alone. */
  public static @Nullable LimitInForce of(Owner first, List<Group> groups, App app) {
    boolean any = first.hasLimits() || app.limit() != null;
    for (int i = 0; i < groups.size() && !any; i++) {
      any = groups.get(i).hasLimits();
    }
    if (!any) {
      return null;
    }
    LimitInForce found = new LimitInForce();
    found.takeFrom(first, app.id());
    groups.forEach(group -> found.takeFrom(group, app.id()));
    found.take(Scope.APP_WIDE, app.id(), app.limit());
    return found.concurrentFrom == null && found.rateFrom == null ? null : found;
  }

  private void takeFrom(Owner owner, String app) {
    take(owner.scope(), app, owner.limit(app));
    take(owner.scope(), "", owner.limit(""));
  }

  private void take(Scope scope, String app, @Nullable RequestLimit entry) {
    if (entry != null && concurrentFrom == null && entry.concurrent() != RequestLimit.UNSET) {
      concurrent = entry.concurrent();
      concurrentFrom = Key.limit(scope, app);
      concurrentOfAllApps = app.isEmpty();
    }
    if (entry != null && rateFrom == null && entry.rate() != RequestLimit.UNSET) {
      rate = entry.rate();
      rateFrom = Key.limit(scope, app);
      rateOfAllApps = app.isEmpty();
    }
  }

  /** {@link RequestLimit#UNLIMITED} if there is no such limit. */
  public int concurrent() {
    return concurrent;
  }

  public int rate() {
    return rate;
  }

  /** The entry that decides it, if any does. */
  public @Nullable Key concurrentFrom() {
    return concurrentFrom;
  }

  public @Nullable Key rateFrom() {
    return rateFrom;
  }

  /** Whether the requests of all the site's apps count against it. */
  public boolean isConcurrentOfAllApps() {
    return concurrentOfAllApps;
  }

  public boolean isRateOfAllApps() {
    return rateOfAllApps;
  }
}
