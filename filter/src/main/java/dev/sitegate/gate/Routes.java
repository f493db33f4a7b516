package dev.sitegate.gate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.text.Text;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The configured routes and exempt paths, before they are applied to a webapp. */
public final class Routes {
  /** The WARs that the agent deploys. Their routes come first. */
  private final List<WarMount> mounts;

  /** Those of {@code sitegate.routes}, which may also close parts of the mounted WARs. */
  private final List<PathPattern> configured;

  private final List<PathPattern> routes;
  private final List<PathPattern> exempt;
  private final SiteHosts hosts;
  private final @Nullable String onlySite;

  /** With {@code allMounted} there are no other apps, and the default route has nothing to do. */
  Routes(Config config, Collection<WarMount> mounts, boolean allMounted) {
    this.mounts = mounts.stream().sorted(WarMount.LONGEST_FIRST).collect(toList());
    this.configured =
        allMounted && !config.has(ConfigKey.ROUTES)
            ? List.of()
            : config.list(ConfigKey.ROUTES, PathPattern::route);
    this.routes = patternsOf(this.mounts, configured);
    this.exempt = config.list(ConfigKey.EXEMPT, PathPattern::exempt);
    this.hosts = new SiteHosts(config);
    this.onlySite = null;
  }

  private Routes(
      Routes all, List<WarMount> mounts, List<PathPattern> others, @Nullable String onlySite) {
    this.mounts = mounts;
    this.configured = all.configured;
    this.routes = patternsOf(mounts, others);
    this.exempt = all.exempt;
    this.hosts = all.hosts;
    this.onlySite = onlySite;
  }

  private static List<PathPattern> patternsOf(List<WarMount> mounts, List<PathPattern> others) {
    return Stream.concat(
            mounts.stream().map(mount -> PathPattern.route(mount.route())), others.stream())
        .collect(toList());
  }

  /** The one route of a context that the agent runs: for one site, or with null for all. */
  Routes ofContext(WarMount mount, @Nullable String site) {
    return new Routes(this, List.of(mount), List.of(), site);
  }

  /** The routes of another webapp, to which only some of the mounts matter. */
  Routes ofWebapp(Predicate<WarMount> matters) {
    return new Routes(this, mounts.stream().filter(matters).collect(toList()), configured, null);
  }

  /** Tells which mounted WAR and which site a request is for, and nothing else. */
  public Router routerOfMounts(List<String> apps, Clock clock) {
    List<Route> all = new ArrayList<>();
    for (int i = 0; i < mounts.size(); i++) {
      all.add(new Route(requireNonNull(routes.get(i).within("", apps)), List.of(), yields(i)));
    }
    return new Router(all, List.of(), hosts, null, clock);
  }

  /**
   * Beside an app at {@code /}, a path such as {@code /old/blog} is that app's if no site is old.
   */
  private boolean yields(int mount) {
    return !mounts.get(mount).byHost() && mounts.stream().anyMatch(WarMount::byHost);
  }

  public List<WarMount> mounts() {
    return mounts;
  }

  public SiteHosts hosts() {
    return hosts;
  }

  /** Those of {@code sitegate.routes}, whether or not they apply to this webapp. */
  public List<PathPattern> configured() {
    return configured;
  }

  /** Whether any route, in whichever webapp, leaves it to the host to pick the site. */
  public boolean anyByHost() {
    return routes.stream().anyMatch(route -> !route.namesSite());
  }

  /** Whether a route of {@link #configured} closes a part of a mounted WAR. */
  public boolean isPartOfMount(PathPattern route) {
    return mounts.stream().anyMatch(mount -> route.below(mount) != null);
  }

  /**
   * What to write for a route that would close a part of a mounted WAR, if that were still at
   * {@code /{site}/{app}}. Null for any other route.
   */
  public @Nullable String movedWithMount(PathPattern route) {
    for (WarMount mount : mounts) {
      WarMount usual = new WarMount(mount.app(), "/" + PathPattern.SITE + "/" + PathPattern.APP);
      PathPattern part = route.namesSite() ? route.below(usual) : null;
      if (part != null && route.below(mount) == null) {
        return mount.contextPath(PathPattern.SITE)
            + part.toString().substring(usual.toString().length());
      }
    }
    return null;
  }

  /** The routes of {@link #configured} that a request for this webapp can reach. */
  public List<PathPattern> inUse(String contextPath, List<String> apps) {
    return reachable(contextPath, apps).keySet().stream()
        .filter(configured::contains)
        .collect(toList());
  }

  /** Whether the host picks the site on one of those. */
  boolean usesHosts(String contextPath, List<String> apps) {
    return inUse(contextPath, apps).stream().anyMatch(route -> !route.namesSite());
  }

  /** The routes as they were written, in the order in which they are tried. */
  public List<String> patterns() {
    return routes.stream().map(PathPattern::toString).collect(toList());
  }

  public List<String> exemptPatterns() {
    return exempt.stream().map(PathPattern::toString).collect(toList());
  }

  /** The routes that match a path within a webapp, in order. It is for explaining, and slow. */
  public List<RouteMatch> matches(
      String contextPath, List<String> apps, String path, boolean anyCase) {
    List<RouteMatch> matches = new ArrayList<>();
    for (PathPattern pattern : withParts()) {
      Route route = pattern.within(contextPath, apps);
      int app =
          route == null ? Route.NO_MATCH : route.match(path, anyCase || !routes.contains(pattern));
      if (route != null && app != Route.NO_MATCH) {
        matches.add(
            new RouteMatch(
                pattern.toString(),
                route.namesSite() ? route.siteIn(path) : route.fixedSite(),
                apps.get(app),
                route.match(path, false) == app));
      }
    }
    return matches;
  }

  private List<PathPattern> withParts() {
    List<PathPattern> all = new ArrayList<>(routes);
    for (int i = mounts.size() - 1; i >= 0; i--) {
      all.addAll(i + 1, partsOf(mounts.get(i)));
    }
    return all;
  }

  private List<PathPattern> partsOf(WarMount mount) {
    return configured.stream()
        .map(route -> route.below(mount))
        .filter(Objects::nonNull)
        .collect(toList());
  }

  /** The apps that routes name outright, which that declares. */
  public List<String> namedApps() {
    return routes.stream().map(PathPattern::app).filter(Objects::nonNull).collect(toList());
  }

  /** Whether any path of the webapp at this context path can match a route. */
  public boolean cover(String contextPath, List<String> apps) {
    return !within(routes, contextPath, apps).isEmpty();
  }

  /**
   * Whether other webapps get every request that the routes match in this one, as {@code /store}
   * gets those of {@code /store/**} from the root.
   */
  public boolean leadPast(String contextPath, List<String> apps, Predicate<String> isWebapp) {
    return routes.stream()
        .filter(route -> route.within(contextPath, apps) != null)
        .allMatch(route -> route.liesInWebappBelow(contextPath, isWebapp));
  }

  /** A route that begins almost like this context path, or null. */
  public @Nullable PathPattern nearMiss(String contextPath) {
    return configured.stream()
        .filter(route -> route.almostBeginsWith(contextPath))
        .findFirst()
        .orElse(null);
  }

  /** The router of the webapp at this context path, which is decoded, and empty for the root. */
  public Router router(String contextPath, List<String> apps, Clock clock) {
    requireApps(apps);
    if (!cover(contextPath, apps)) {
      throw new ConfigException(
          ConfigKey.ROUTES
              + ": none of "
              + routes
              + " matches a path of the webapp at "
              + Text.quote(contextPath)
              + "; patterns cover the whole path, so begin them with {context}");
    }
    return new Router(
        List.copyOf(reachable(contextPath, apps).values()),
        within(exempt, contextPath, apps),
        hosts,
        onlySite,
        clock);
  }

  /** The routes that can match in a webapp, up to the first that takes all its paths. */
  private Map<PathPattern, Route> reachable(String contextPath, List<String> apps) {
    Map<PathPattern, Route> reachable = new LinkedHashMap<>();
    for (int i = 0;
        i < routes.size() && reachable.values().stream().noneMatch(Route::takesAll);
        i++) {
      Route route = routes.get(i).within(contextPath, apps);
      if (route != null) {
        reachable.put(
            routes.get(i),
            i < mounts.size()
                ? new Route(route, within(partsOf(mounts.get(i)), contextPath, apps), yields(i))
                : route);
      }
    }
    return reachable;
  }

  /** Refuses a gate that could never close anything. */
  public static void requireApps(List<String> apps) {
    if (apps.isEmpty()) {
      throw new ConfigException(
          "No app is declared, so nothing would be gated; set "
              + ConfigKey.APPS
              + ", or add a schema");
    }
  }

  /** This webapp's routes that match a folder but nothing in it, which is seldom meant. */
  public List<PathPattern> shallow(String contextPath, List<String> apps) {
    return routes.stream()
        .filter(route -> route.isShallow() && route.within(contextPath, apps) != null)
        .collect(toList());
  }

  /** The exempt patterns that no path of this webapp can match. */
  public List<PathPattern> idleExemptions(String contextPath, List<String> apps) {
    return exempt.stream()
        .filter(pattern -> pattern.within(contextPath, apps) == null)
        .collect(toList());
  }

  private static List<Route> within(
      List<PathPattern> patterns, String contextPath, List<String> apps) {
    return patterns.stream()
        .map(pattern -> pattern.within(contextPath, apps))
        .filter(Objects::nonNull)
        .collect(toList());
  }

  @Override
  public String toString() {
    return routes.stream().map(PathPattern::toString).collect(joining(", "));
  }
}
