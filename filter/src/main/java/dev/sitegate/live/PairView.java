package dev.sitegate.live;

import dev.sitegate.meter.PairMeter;
import dev.sitegate.model.App;
import dev.sitegate.model.LimitInForce;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.SmallMap;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.Origin;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.Resolved;
import java.time.Clock;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One app on one site, with all that a request needs worked out beforehand. */
public final class PairView {
  private final Site site;
  private final AppView app;
  private final Schedule schedule;

  /** The site's own values. One that has a slot may be here in its stored form, to save a copy. */
  private final SmallMap<Object> own;

  private final @Nullable Object[] slots;

  /** The status, where no level has a window and so the clock does not matter. */
  private final @Nullable Status fixed;

  private final boolean mayCurtainFeature;
  private final @Nullable LimitInForce limit;

  /** Kept here by {@link Traffic}, to spare each request a look-up. Racing threads put the same. */
  @Nullable PairMeter meter;

  PairView(Site site, AppView app, Schedule schedule) {
    this(site, app, schedule, SmallMap.empty(), SmallMap.empty());
  }

  /**
   * {@code decoded} are those of the {@code stored} values that can be served, in their Java form.
   */
  PairView(
      Site site,
      AppView app,
      Schedule schedule,
      SmallMap<Object> stored,
      SmallMap<Object> decoded) {
    this.site = site;
    this.app = app;
    this.schedule = schedule;
    this.own = decoded.size() == stored.size() && app.hasSlotsFor(decoded) ? stored : decoded;
    this.slots = app.slots(decoded);
    this.mayCurtainFeature = app.mayCurtainFeatureOf(site);
    this.limit = app.limitOf(site);

    boolean timeless =
        schedule.windows().isEmpty() && site.schedule().windows().isEmpty() && !app.hasWindows();
    this.fixed = timeless ? statusAt(0) : null;
  }

  /** The site. Its id is empty where this stands for the app as a whole. */
  public Site site() {
    return site;
  }

  public AppView app() {
    return app;
  }

  /** The status in force. Allocates nothing, and reads the clock only if there are windows. */
  public Status status(Clock clock) {
    return fixed != null ? fixed : statusAt(clock.millis());
  }

  @Nullable Status fixedStatus() {
    return fixed;
  }

  private Status statusAt(long millis) {
    return StatusInForce.at(site, app.groups(), app.settings().app(), schedule, millis);
  }

  /** The status of one of the app's features, apart from the app's own. Allocates nothing. */
  public Status statusOf(App feature, Clock clock) {
    return StatusInForce.ofFeatureAt(site, app.groups(), feature, clock.millis());
  }

  /** Null if no limit applies. */
  public @Nullable LimitInForce limit() {
    return limit;
  }

  /** False if none of the app's features can be curtained here, whatever the time. */
  public boolean mayCurtainFeature() {
    return mayCurtainFeature;
  }

  /** Whether one of them is curtained now. */
  public boolean curtainsFeature(Clock clock) {
    AppFeatures features = app.features();
    return features != null
        && features.all().stream()
            .anyMatch(feature -> statusOf(feature, clock) == Status.CURTAINED);
  }

  public StatusInForce statusInForce(Clock clock) {
    return new StatusInForce(site, app.groups(), app.settings().app(), schedule, clock.instant());
  }

  /**
   * The values from {@link AppView#firstSlot} on; null for a secret or a missing one. Read only.
   */
  public @Nullable Object[] slots() {
    return slots;
  }

  public Resolved resolve(Field field) {
    Resolved resolved = app.settings().resolve(field, own);
    int slot = resolved.origin() == Origin.SITE && !field.isSecret() ? app.slotOf(field) : -1;
    return slot < 0 ? resolved : resolved.holding(slots[slot - app.firstSlot()]);
  }

  /** The Java value in force, or null if there is none. Opens a secret. */
  public @Nullable Object value(Field field, Vault vault) {
    return app.settings().open(Scope.siteOrAppWide(site.id()), field, resolve(field), vault);
  }

  /** The {@code section.field} names whose values are the site's own or a group's. */
  Set<String> ownFields() {
    Set<String> names = new HashSet<>(own.keySet());
    names.addAll(app.settings().fieldsOfGroups());
    return names;
  }
}
