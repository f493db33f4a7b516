package dev.sitegate.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The status that all levels give a pair together at one moment, and why. */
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

  /**
   * Judges a pair at one moment.
   *
   * @param own the schedule of the site's own pair
   */
  public StatusInForce(Site site, List<Group> groups, App app, Schedule own, Instant now) {
    this.site = site;
    this.groups = groups;
    this.app = app;
    this.own = own;
    this.now = now.toEpochMilli();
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
      levels.put(new Key(Kind.SITE, site.id(), "", ""), site.schedule());
      for (Group group : groups) {
        levels.put(Key.level(group.scope(), app.id()), group.pair(app.id()).schedule());
        levels.put(Key.level(group.scope(), ""), group.schedule());
      }
      levels.put(Key.app(app.id()), app.schedule());
    }
    return levels;
  }

  public Status status() {
    return statusAt(now);
  }

  private Status statusAt(long millis) {
    return at(site, groups, app, own, millis);
  }

  /** False if it is disabled only because neither the site nor a group has a status for the app. */
  public boolean isDecided() {
    return isDecided(groups, app, own, now);
  }

  /**
   * The most specific level that has the status in force. For an enabled pair, the one that opens
   * it.
   */
  public Key level() {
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

  /** The window that gives that level its status, if one does. */
  public @Nullable Window window() {
    Schedule schedule = requireNonNull(levels().get(level()));
    return isDecided() ? schedule.windowBeside(now) : schedule.windowAt(now);
  }

  /** The most specific curtain message, or the empty text. */
  public String message() {
    return levels().values().stream()
        .map(level -> level.messageAt(now))
        .filter(message -> !message.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** When a window next changes the status, or null if none will. */
  public @Nullable Instant nextChange() {
    List<Window> windows =
        levels().values().stream().flatMap(level -> level.windows().stream()).collect(toList());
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
