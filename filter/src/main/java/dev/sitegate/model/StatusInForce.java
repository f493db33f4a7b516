package dev.sitegate.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The status that all levels together give an app or a feature on a site at one moment, and why.
 */
public final class StatusInForce {
  /** If recurring windows change nothing in two weeks, they will not in the third. */
  private static final long QUIET_MILLIS = TimeUnit.DAYS.toMillis(15);

  private final Site site;
  private final List<Group> groups;
  private final App app;
  private final long now;

  /** By the key of each level, from the most specific to the least. */
  private final Map<Key, Schedule> levels = new LinkedHashMap<>();

  private final Schedule own;

  /** For a feature, the status of its app. */
  private final @Nullable StatusInForce whole;

  /**
   * Judges a pair at one moment.
   *
   * @param own the schedule of the site's own pair
   */
  public StatusInForce(Site site, List<Group> groups, App app, Schedule own, Instant now) {
    this(site, groups, app, own, now.toEpochMilli(), null);
  }

  private StatusInForce(
      Site site,
      List<Group> groups,
      App app,
      Schedule own,
      long now,
      @Nullable StatusInForce whole) {
    this.whole = whole;
    this.site = site;
    this.groups = groups;
    this.app = app;
    this.own = own;
    this.now = now;
  }

  /** The status of one of this app's features, on the same site. */
  public StatusInForce of(App feature) {
    return new StatusInForce(site, groups, feature, site.pair(feature.id()).schedule(), now, this);
  }

  /**
   * A feature's status apart from its app's: the strictest of its own on all sites, and of the
   * entries of the site and its groups, for which its default stands in. It allocates nothing.
   */
  public static Status ofFeatureAt(Site site, List<Group> groups, App feature, long millis) {
    Schedule own = site.pair(feature.id()).schedule();
    Status status = own.statusBeside(millis).strictest(feature.schedule().statusAt(millis));
    boolean decided = own.decidesAt(millis);
    for (int i = 0; i < groups.size(); i++) {
      Schedule entry = groups.get(i).pair(feature.id()).schedule();
      status = status.strictest(entry.statusBeside(millis));
      decided |= entry.decidesAt(millis);
    }
    return decided ? status : status.strictest(feature.definition().byDefault());
  }

  /**
   * The strictest of all levels, or disabled if neither the site nor a group has a status for the
   * app. It allocates nothing.
   */
  public static Status at(Site site, List<Group> groups, App app, Schedule own, long millis) {
    Status status =
        own.statusBeside(millis)
            .strictest(site.schedule().statusAt(millis))
            .strictest(app.schedule().statusAt(millis));
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      status =
          status
              .strictest(group.schedule().statusAt(millis))
              .strictest(group.pair(app.id()).schedule().statusBeside(millis));
    }
    return isDecided(groups, app, own, millis) ? status : Status.DISABLED;
  }

  private static boolean isDecided(List<Group> groups, App app, Schedule own, long millis) {
    boolean decided = own.decidesAt(millis);
    for (int i = 0; i < groups.size() && !decided; i++) {
      decided = groups.get(i).pair(app.id()).schedule().decidesAt(millis);
    }
    return decided;
  }

  private Map<Key, Schedule> levels() {
    if (levels.isEmpty()) {
      levels.put(new Key(Kind.SITE_APP, site.id(), app.id(), ""), own);
      if (whole == null) {
        levels.put(new Key(Kind.SITE, site.id(), "", ""), site.schedule());
      }
      for (Group group : groups) {
        levels.put(Key.level(group.scope(), app.id()), group.pair(app.id()).schedule());
        if (whole == null) {
          levels.put(Key.level(group.scope(), ""), group.schedule());
        }
      }
      levels.put(Key.app(app.id()), app.schedule());
    }
    return levels;
  }

  public Status status() {
    return statusAt(now);
  }

  private Status statusAt(long millis) {
    return whole == null
        ? at(site, groups, app, own, millis)
        : ofFeatureAt(site, groups, app, millis).strictest(whole.statusAt(millis));
  }

  /** For a feature that is closed with its app, the app's status, which explains it. Else this. */
  public StatusInForce cause() {
    return whole != null && whole.status() != Status.ENABLED && whole.status() == status()
        ? whole
        : this;
  }

  /** The feature that this is the status of, or null for an app. */
  public @Nullable App feature() {
    return whole == null ? null : app;
  }

  /** Whether a feature has the status that its default gives it. */
  public boolean isByDefault() {
    return whole != null
        && cause().equals(this)
        && !isDecided(groups, app, own, now)
        && app.definition().byDefault() == status();
  }

  /** The site's groups, first those that have the status in force, and each kind in its order. */
  public List<Group> groupsClosingFirst() {
    Status status = status();
    List<Group> ordered = new ArrayList<>(groups);
    ordered.sort(
        Comparator.comparing(
            group ->
                group
                        .schedule()
                        .statusAt(now)
                        .strictest(group.pair(app.id()).schedule().statusBeside(now))
                    != status));
    return ordered;
  }

  /** False if it is disabled because neither the site nor a group has a status for it. */
  public boolean isDecided() {
    return isDecided(groups, app, own, now)
        || (whole != null && app.definition().byDefault() != Status.DISABLED);
  }

  /**
   * The most specific level that has the status in force. For an enabled pair, the one that opens
   * it.
   */
  public Key level() {
    if (!cause().equals(this)) {
      return cause().level();
    } else if (isByDefault()) {
      return Key.feature(app.id());
    }
    Status status = status();
    return levels().entrySet().stream()
        .filter(
            level ->
                !isDecided()
                    || (status == Status.ENABLED
                        ? level.getKey().kind().isPair() && level.getValue().decidesAt(now)
                        : level.getValue().statusBeside(now) == status))
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  /** The window without which that level would have another status, if there is one. */
  public @Nullable Window window() {
    if (!cause().equals(this)) {
      return cause().window();
    } else if (isByDefault()) {
      return null;
    }
    Schedule schedule = requireNonNull(levels().get(level()));
    Window window = isDecided() ? schedule.windowBeside(now) : schedule.windowAt(now);
    return window != null && !schedule.inherits() && window.status() == schedule.status()
        ? null
        : window;
  }

  /** The most specific curtain message, or the empty text. */
  public String message() {
    return cause().levels().values().stream()
        .map(level -> level.messageAt(now))
        .filter(message -> !message.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** The windows of all its levels, and for a feature of its app's. */
  public List<Window> windows() {
    return Stream.concat(Stream.of(this), Stream.ofNullable(whole))
        .flatMap(each -> each.levels().values().stream())
        .flatMap(level -> level.windows().stream())
        .collect(toList());
  }

  /** When a window next changes the status, or null if none will. */
  public @Nullable Instant nextChange() {
    List<Window> windows = windows();
    Status status = status();
    long quietSince = now;
    for (long at = now; ; ) {
      long edge = Long.MAX_VALUE;
      long bound = Long.MAX_VALUE;
      for (Window window : windows) {
        edge = Math.min(edge, window.edgeAfter(at));
        bound = Math.min(bound, window.boundAfter(at));
      }
      at = edge > quietSince + QUIET_MILLIS ? bound : edge;
      if (at == Long.MAX_VALUE) {
        return null;
      } else if (statusAt(at) != status) {
        return Instant.ofEpochMilli(at);
      }
      quietSince = at == bound ? at : quietSince;
    }
  }

  /** The status that {@link #nextChange} brings; the present one if there is no change. */
  public Status nextStatus() {
    Instant change = nextChange();
    return statusAt(change == null ? now : change.toEpochMilli());
  }
}
