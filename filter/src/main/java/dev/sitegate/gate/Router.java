package dev.sitegate.gate;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.sitegate.config.ConfigException;
import dev.sitegate.live.PairView;
import dev.sitegate.live.SiteView;
import dev.sitegate.live.View;
import dev.sitegate.model.Status;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Matches a path and a host against one webapp's routes, and looks up the status of the site and
 * app that they name. It reads memory only, takes no lock and is thread-safe.
 */
public final class Router {
  private final Route[] routes;
  private final Route[] exempt;
  private final SiteHosts hosts;
  private final Clock clock;

  /** In a site's own context that the host picks, that site. No other's host gets in. */
  private final @Nullable String onlySite;

  /** Whether a path that a route has matched can match another too. */
  private final boolean hasRivals;

  private final boolean oneApp;

  Router(
      List<Route> routes,
      List<Route> exempt,
      SiteHosts hosts,
      @Nullable String onlySite,
      Clock clock) {
    this.hosts = hosts;
    this.onlySite = onlySite;
    this.hasRivals = routes.size() > 1 || routes.get(0).parts.length > 0;
    this.routes = routes.toArray(new Route[0]);
    this.exempt = exempt.toArray(new Route[0]);
    this.oneApp = apps().size() == 1;
    this.clock = clock;
  }

  /** The verdict of the routes alone on a path, which stays where it is. */
  public Decision route(View view, String path, String host) {
    Decision decision = new Decision();
    route(view, path, host, decision);
    return decision;
  }

  /**
   * The same, into a decision of the caller's. A path that can be read in two ways gets the
   * stricter verdict. An ordinary one allocates nothing.
   *
   * @param path within the webapp, as the container has decoded it
   * @param host as the request names it, without a port
   */
  public Verdict route(View view, String path, String host, Decision decision) {
    decision.begin(path);
    Verdict literal = routeAsWritten(view, path, host, decision);
    // Once the only route has matched, just a climb can lead anywhere else.
    boolean ambiguous =
        (literal == Verdict.UNGATED || hasRivals) ? Paths.isIrregular(path) : Paths.mayClimb(path);
    if (ambiguous) {
      Decision resolved = new Decision();
      if (routeAsWritten(view, Paths.resolve(path), host, resolved).isStricterThan(literal)) {
        decision.adopt(resolved);
      }
      decision.setAmbiguous();
    }
    return decision.verdict();
  }

  private Verdict routeAsWritten(View view, String path, String host, Decision decision) {
    if (path.length() > 7
        && (path.charAt(4) == '-' || path.charAt(5) == '-')
        && Paths.isPrivate(path)) {
      return decision.set(Verdict.UNGATED, null);
    }
    boolean isExempt = matchesAny(exempt, path, false);
    boolean missedByCase = false;
    boolean closedByCase = false;
    for (Route route : routes) {
      long read = route.read(path, false);
      if (read != Route.NO_MATCH) {
        decision.setPrefixEnd(Route.prefixEndOf(read));
        PairView pair = pair(view, route, path, host, Route.appOf(read));
        if (pair == null && route.yields) {
          continue;
        }
        pair = pair == null || isExempt ? pair : strictest(view, route, path, pair, decision);
        Status status = pair == null ? Status.DISABLED : pair.status(clock);
        if (isExempt) {
          if (pair != null) {
            decision.setExemptSite(pair.site());
          }
          return decision.set(Verdict.UNGATED, status == Status.DISABLED ? null : pair);
        }
        if (closedByCase && status == Status.ENABLED) {
          break;
        }
        return decision.set(view.isLoaded() ? Verdict.of(status) : Verdict.UNAVAILABLE, pair);
      }
      read = isExempt ? Route.NO_MATCH : route.read(path, true);
      if (read != Route.NO_MATCH) {
        // A later, wider route must not open what this one closes, where letter case is ignored.
        decision.setPrefixEnd(Route.prefixEndOf(read));
        PairView pair = pair(view, route, path, host, Route.appOf(read));
        missedByCase = true;
        closedByCase |= pair == null ? !route.yields : pair.status(clock) != Status.ENABLED;
      }
    }
    return decision.set(missedByCase ? Verdict.NOT_FOUND : Verdict.UNGATED, null);
  }

  /** A request for a part of a mounted WAR is the WAR's app's, unless the part's is more closed. */
  private PairView strictest(
      View view, Route route, String path, PairView whole, Decision decision) {
    PairView strictest = whole;
    for (Route part : route.parts) {
      int app = part.match(path, true);
      PairView pair = app == Route.NO_MATCH ? null : view.find(whole.site().id(), app);
      if (pair != null && pair.status(clock).compareTo(strictest.status(clock)) > 0) {
        strictest = pair;
        decision.setAmbiguous();
      }
    }
    return strictest;
  }

  /**
   * The app that a path leads into as it is written, and where the app's own path begins. It has no
   * pair if there is none, or the path is exempt.
   *
   * @param site null for the one that the path or else the host names
   */
  Decision locate(View view, String path, @Nullable String site, String host) {
    Decision place = new Decision();
    for (int i = 0;
        i < routes.length && place.pair() == null && !matchesAny(exempt, path, false);
        i++) {
      long read = routes[i].read(path, false);
      if (read != Route.NO_MATCH
          && !(routes[i].yields && view.find(routes[i].siteIn(path), 0) == null)) {
        place.setPrefixEnd(Route.prefixEndOf(read));
        int app = Route.appOf(read);
        place.set(
            Verdict.PASS,
            site == null ? pair(view, routes[i], path, host, app) : view.find(site, app));
      }
    }
    return place;
  }

  /** Whether all of the webapp's routes lead to the same app. */
  boolean leadsToOneApp() {
    return oneApp;
  }

  /** Where an app's own paths begin in the webapp, for the routes that say so letter for letter. */
  List<String> foldersOf(String app, boolean withoutSite) {
    return Arrays.stream(routes)
        .filter(route -> route.isOpen() && route.apps().contains(app))
        .map(route -> (withoutSite ? route.withoutSite() : route).folderOf(app))
        .filter(Objects::nonNull)
        .distinct()
        .collect(toList());
  }

  static boolean matchesAny(Route[] candidates, String path, boolean anyCase) {
    for (Route route : candidates) {
      if (route.match(path, anyCase) != Route.NO_MATCH) {
        return true;
      }
    }
    return false;
  }

  private @Nullable PairView pair(View view, Route route, String path, String host, int app) {
    if (route.namesSite()) {
      SiteView listed = view.listed(path, route.siteStart(path));
      if (listed != null) {
        return listed.pair(app);
      }
      return view.catalog().everySite() == null ? null : view.find(route.siteIn(path), app);
    }
    String site = route.fixedSite() != null ? route.fixedSite() : siteOfHost(view, host);
    return site == null ? null : view.find(site, app);
  }

  /** The id of the site that a host leads to in this webapp, or null. */
  public @Nullable String siteOfHost(View view, String host) {
    String site = hosts.siteOf(view.catalog(), host);
    return onlySite == null || onlySite.equals(site) ? site : null;
  }

  /** The apps that the webapp's routes can lead to. */
  public Set<String> apps() {
    return Arrays.stream(routes).flatMap(route -> route.apps().stream()).collect(toSet());
  }

  /** Whether an exempt pattern matches the path, however it is read. */
  public boolean isExempt(String path) {
    return matchesAny(exempt, path, false) && matchesAny(exempt, Paths.resolve(path), false);
  }

  /** The site that the whole webapp belongs to: by the context path, or as the agent runs it. */
  public @Nullable String ownSite() {
    if (onlySite != null) {
      return onlySite;
    }
    String site = routes[0].fixedSite();
    return Arrays.stream(routes)
            .allMatch(route -> route.fixedSite() != null && route.fixedSite().equals(site))
        ? site
        : null;
  }

  /** Whether every route takes all that lies below its prefix. */
  boolean routesWholeFolders() {
    return Arrays.stream(routes).allMatch(Route::isOpen);
  }

  /** The routes without their leading site, for serving {@code /acme/shop} from {@code /shop}. */
  UnprefixedRoutes unprefixed(MountMode mode) {
    if (!Arrays.stream(routes).allMatch(Route::beginsWithSite)) {
      throw new ConfigException(
          mode
              + " needs every route to have {site} right after the context path and the"
              + " app's folder after that, as {context}/{site}/{app}/** has");
    }
    return new UnprefixedRoutes(
        Arrays.stream(routes).map(Route::withoutSite).toArray(Route[]::new));
  }
}
