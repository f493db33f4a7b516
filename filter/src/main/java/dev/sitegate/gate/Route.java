package dev.sitegate.gate;

import static java.util.stream.Collectors.toList;

import dev.sitegate.model.NameTable;
import dev.sitegate.model.Position;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern, ready to match paths within one webapp. Matching cuts nothing out of the path and
 * allocates nothing.
 */
final class Route {
  static final int NO_MATCH = -1;

  private static final byte LITERAL = 0;
  private static final byte GLOB = 1;
  private static final byte SITE = 2;
  private static final byte APP = 3;

  private final String[] segments;
  private final byte[] kinds;
  private final boolean open;

  /** The number of segments before the site's, or -1 if the path names none. */
  private final int siteSegment;

  private final String[] apps;
  private final NameTable<Position> appIndexes;
  private final @Nullable String fixedSite;
  private final int fixedApp;

  /** For a mounted WAR, the routes of other apps that can close a part of it. */
  final Route[] parts;

  /** Whether a path in which it finds no known site is left to the routes after it. */
  final boolean yields;

  Route(
      List<String> segments,
      boolean open,
      List<String> apps,
      @Nullable String fixedSite,
      @Nullable String fixedApp) {
    this.segments = segments.toArray(new String[0]);
    this.kinds = new byte[segments.size()];
    for (int i = 0; i < kinds.length; i++) {
      String segment = segments.get(i);
      kinds[i] =
          segment.equals(PathPattern.SITE)
              ? SITE
              : segment.equals(PathPattern.APP) ? APP : segment.contains("*") ? GLOB : LITERAL;
    }
    this.open = open;
    this.siteSegment = segments.indexOf(PathPattern.SITE);

    this.apps = apps.toArray(new String[0]);
    this.appIndexes = Position.of(apps);
    this.fixedSite = fixedSite;
    this.fixedApp = fixedApp == null ? 0 : apps.indexOf(fixedApp);
    this.parts = new Route[0];
    this.yields = false;
  }

  /** The same pattern as the route of a mounted WAR. */
  Route(Route plain, List<Route> parts, boolean yields) {
    this.segments = plain.segments;
    this.kinds = plain.kinds;
    this.open = plain.open;
    this.siteSegment = plain.siteSegment;
    this.apps = plain.apps;
    this.appIndexes = plain.appIndexes;
    this.fixedSite = plain.fixedSite;
    this.fixedApp = plain.fixedApp;
    this.parts = parts.toArray(new Route[0]);
    this.yields = yields;
  }

  /** Whether the path itself names the site. */
  boolean namesSite() {
    return siteSegment >= 0;
  }

  /** The site that the context path names, or null. */
  @Nullable String fixedSite() {
    return fixedSite;
  }

  /** Whether it ends in two stars. */
  boolean isOpen() {
    return open;
  }

  /** Whether every path of the webapp matches. */
  boolean takesAll() {
    return open && kinds.length == 0;
  }

  /** The apps that it can lead to. */
  List<String> apps() {
    return Arrays.asList(segments).contains(PathPattern.APP)
        ? List.of(apps)
        : List.of(apps[fixedApp]);
  }

  /** Whether the path begins with the site, and something follows that marks the app. */
  boolean beginsWithSite() {
    return kinds.length > 1 && kinds[0] == SITE;
  }

  /** The pattern that is left without its leading site. */
  Route withoutSite() {
    return new Route(
        Arrays.asList(segments).subList(1, segments.length),
        open,
        List.of(apps),
        null,
        apps[fixedApp]);
  }

  /** The beginnings of all paths that can match, up to the first wildcard. */
  List<String> prefixes() {
    List<String> prefixes = List.of("");
    for (int i = 0; i < kinds.length && (kinds[i] == LITERAL || kinds[i] == APP); i++) {
      List<String> next = kinds[i] == APP ? List.of(apps) : List.of(segments[i]);
      prefixes =
          prefixes.stream()
              .flatMap(prefix -> next.stream().map(segment -> prefix + "/" + segment))
              .collect(toList());
    }
    return prefixes;
  }

  /** The one path that its segments match for an app, or null if they match many. */
  @Nullable String folderOf(String app) {
    StringBuilder folder = new StringBuilder();
    for (int i = 0; i < kinds.length; i++) {
      if (kinds[i] == SITE || kinds[i] == GLOB) {
        return null;
      }
      folder.append('/').append(kinds[i] == APP ? app : segments[i]);
    }
    return folder.toString();
  }

  /**
   * Matches a path that is empty or begins with a slash.
   *
   * @param anyCase whether to ignore letter case
   * @return the index of its app, or {@link #NO_MATCH}
   */
  int match(String path, boolean anyCase) {
    return appOf(read(path, anyCase));
  }

  /**
   * Like {@link #match}, but gives two numbers in one, to be taken out by {@link #appOf} and {@link
   * #prefixEndOf}. So a request's path is read only once.
   */
  long read(String path, boolean anyCase) {
    int end = 0;
    int app = fixedApp;
    for (int i = 0; i < kinds.length; i++) {
      int start = end + 1;
      if (kinds[i] == APP) {
        app = anyCase ? appInAnyCase(path, start) : indexOf(appIndexes.get(path, start));
        if (app == NO_MATCH) {
          return NO_MATCH;
        }
        end = start + apps[app].length();
      } else {
        end = Paths.segmentEnd(path, start);
        if (end == start || (kinds[i] != SITE && !fits(segments[i], path, start, end, anyCase))) {
          return NO_MATCH;
        }
      }
    }
    return open || end >= path.length() - 1 ? (long) end << Integer.SIZE | app : NO_MATCH;
  }

  /** The index of the app that was read, or {@link #NO_MATCH}. */
  static int appOf(long read) {
    return (int) read;
  }

  /** Where the part that {@code **} matches begins, in a path that has matched. */
  static int prefixEndOf(long read) {
    return (int) (read >> Integer.SIZE);
  }

  /** Where the site begins, in a path that matches and names one. */
  int siteStart(String path) {
    int start = 1;
    for (int i = 0; i < siteSegment; i++) {
      start = Paths.segmentEnd(path, start) + 1;
    }
    return start;
  }

  /** The site's name, in a path that matches and names one. */
  String siteIn(String path) {
    int start = siteStart(path);
    return path.substring(start, Paths.segmentEnd(path, start));
  }

  private static int indexOf(@Nullable Position app) {
    return app == null ? NO_MATCH : app.index();
  }

  private int appInAnyCase(String path, int start) {
    int end = Paths.segmentEnd(path, start);
    for (int i = 0; i < apps.length; i++) {
      if (apps[i].length() == end - start
          && path.regionMatches(true, start, apps[i], 0, end - start)) {
        return i;
      }
    }
    return NO_MATCH;
  }

  /** Whether part of a path equals a segment, in which one star may stand for any letters. */
  static boolean fits(String segment, String path, int start, int end, boolean anyCase) {
    int star = segment.indexOf('*');
    if (star < 0) {
      return segment.length() == end - start
          && path.regionMatches(anyCase, start, segment, 0, end - start);
    }
    int tail = segment.length() - star - 1;
    return end - start >= star + tail
        && path.regionMatches(anyCase, start, segment, 0, star)
        && path.regionMatches(anyCase, end - tail, segment, star + 1, tail);
  }
}
