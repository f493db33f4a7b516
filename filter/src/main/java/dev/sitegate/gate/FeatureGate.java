package dev.sitegate.gate;

import dev.sitegate.live.AppFeatures;
import dev.sitegate.live.AppView;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.App;
import dev.sitegate.model.Names;
import dev.sitegate.model.Status;
import java.time.Clock;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the features that a request or a dispatch belongs to, in one webapp. A path that can be
 * read in several ways belongs to the features of every reading. It takes no lock and is
 * thread-safe.
 *
 * @param <R> the type of a request
 */
public final class FeatureGate<R> {
  /** Within an app, the folder that a curtain's images and styles are asked for in. */
  static final String ASSETS = "_sitegate";

  /** Begins the name of the folder in there that belongs to a feature, and so gets its curtain. */
  static final String OF_FEATURE = "~";

  private final Gate gate;
  private final List<String> welcomeFiles;
  private final Visitors<R> visitors;
  private final Clock clock;

  /** How much longer than its path the URI of an ordinary request is. */
  private final int baseLength;

  /** A bit for the last letter of each welcome file. */
  private final long welcomeEndings;

  /**
   * By app. Whichever request first meets new features makes them anew. Their fields are final, so
   * another thread sees either that whole or the old one.
   */
  private final @Nullable FeaturePaths[] compiled;

  /** {@code welcomeFiles} are the names of the webapp's. */
  public FeatureGate(Gate gate, List<String> welcomeFiles, Visitors<R> visitors, Clock clock) {
    this.gate = gate;
    this.welcomeFiles = List.copyOf(welcomeFiles);
    this.visitors = visitors;
    this.clock = clock;
    this.baseLength = gate.basePath().length();
    this.welcomeEndings =
        welcomeFiles.stream()
            .mapToLong(FeatureGate::bitOfEnding)
            .reduce(0, (all, bit) -> all | bit);
    this.compiled = new FeaturePaths[gate.appCount()];
  }

  /** Below a route's prefix, where the files of an app's or a feature's curtain are served. */
  public static String assetsOf(@Nullable App feature) {
    return "/"
        + ASSETS
        + "/"
        + (feature == null ? "" : OF_FEATURE + Names.withinApp(feature.id()) + "/");
  }

  private @Nullable FeaturePaths pathsOf(AppView app) {
    AppFeatures features = app.features();
    if (features == null) {
      return null;
    }
    FeaturePaths paths = compiled[app.index()];
    if (paths == null || !paths.source.equals(features)) {
      paths = new FeaturePaths(features, welcomeFiles);
      compiled[app.index()] = paths;
    }
    return paths;
  }

  /** Null for a request that belongs to no feature, for most of which this allocates nothing. */
  @Nullable FeatureMatch ofRequest(View view, Decision decision, PairView pair, R request) {
    FeaturePaths paths = pathsOf(pair.app());
    if (paths == null && decision.isPlain() && gate.router().leadsToOneApp()) {
      return null;
    }
    String path = decision.path();
    String uri = visitors.uriOf(request);
    boolean hasDots = uri != null && mayDiffer(uri, path) && RawUris.mayHaveDotSegment(uri);
    if (decision.isPlain() && !hasDots && (paths == null || rulesOut(paths, decision, request))) {
      return null;
    }
    return search(view, decision, pair, request, hasDots ? uri : null);
  }

  private boolean rulesOut(FeaturePaths paths, Decision decision, R request) {
    long candidates = paths.candidates(decision.path(), decision.prefixEnd());
    return candidates == 0
        || (!paths.mayBeRead(candidates) && visitors.methodOf(request).equals("GET"));
  }

  private @Nullable FeatureMatch search(
      View view, Decision decision, PairView pair, R request, @Nullable String uriWithDots) {
    Search search = new Search(view, request);
    search.ask(decision, pair);
    if (uriWithDots != null) {
      search.readUri(uriWithDots, pair);
    }
    return search.best;
  }

  /** Resolving a URI shortens it, and only a welcome file can make up for that. */
  private boolean mayDiffer(String uri, String path) {
    return uri.length() != baseLength + path.length()
        || path.isEmpty()
        || (welcomeEndings & bitOfEnding(path)) != 0;
  }

  private static long bitOfEnding(String name) {
    return 1L << name.charAt(name.length() - 1);
  }

  /** Whether a request that is not gated has climbed out of a closed feature in its URI. */
  boolean climbsOutOfClosed(View view, Decision decision, R request) {
    String uri = visitors.uriOf(request);
    if (uri == null || !mayDiffer(uri, decision.path()) || !RawUris.mayHaveDotSegment(uri)) {
      return false;
    }
    Search search = new Search(view, request);
    return !search.readUri(uri, null)
        || (search.best != null && search.best.status() != Status.ENABLED);
  }

  /**
   * The features that a later dispatch of a request leads into, or null.
   *
   * @param pair what the request was let in as
   * @param path the dispatch's, decoded
   * @param within the {@link Decision#mountPrefix} with which the request was let in
   */
  public @Nullable FeatureMatch ofDispatch(
      View view, PairView pair, String path, @Nullable String within, R request) {
    Search search = new Search(view, request);
    search.dispatchTo(path, within, pair);
    return search.best;
  }

  /** Tries the readings of one path, and keeps the strictest result. */
  private final class Search {
    private final View view;
    private final R request;
    private @Nullable FeatureMatch best;

    Search(View view, R request) {
      this.view = view;
      this.request = request;
    }

    void ask(Decision decision, PairView pair) {
      if (decision.isPlain()) {
        find(pair, decision.path().substring(decision.prefixEnd()), true);
      } else {
        route(decision.path(), true, pair);
      }
      String served = decision.servedFrom();
      if (served != null) {
        dispatchTo(served, decision.mountPrefix(), pair);
      }
    }

    /** False if it has too many readings to try. It then belongs to all of the pair's features. */
    boolean readUri(String uri, @Nullable PairView pair) {
      List<String> readings = RawUris.readings(uri);
      if (readings == null) {
        AppFeatures features = pair == null ? null : pair.app().features();
        if (pair != null && features != null) {
          keep(pair, features.all());
        }
        return false;
      }
      for (String reading : readings) {
        if (Paths.isWithin(reading, gate.basePath())) {
          routeAsWritten(reading.substring(baseLength), true, null);
        }
      }
      return true;
    }

    void dispatchTo(String path, @Nullable String within, PairView pair) {
      if (within != null && gate.mountsWholeApp()) {
        if (!gate.router().isExempt(within + path)) {
          find(pair, path, false);
        }
      } else if (Paths.isPrivate(path)) {
        // No route leads there, so it lies in the app that asks for it.
        find(pair, path, false);
      } else {
        route(within != null && gate.isAppsOwn(path) ? within + path : path, false, pair);
      }
    }

    /** Whichever site the path names, the request stays the pair's site's. */
    private void route(String path, boolean asked, PairView pair) {
      routeAsWritten(path, asked, pair.site().id());
      if (Paths.isIrregular(path)) {
        routeAsWritten(Paths.resolve(path), asked, pair.site().id());
      }
    }

    private void routeAsWritten(String path, boolean asked, @Nullable String site) {
      Decision place =
          gate.router().locate(view, path, site, site == null ? visitors.hostOf(request) : "");
      PairView found = place.pair();
      if (found != null) {
        find(found, path.substring(place.prefixEnd()), asked);
      }
    }

    private void find(PairView in, String path, boolean asked) {
      FeaturePaths paths = pathsOf(in.app());
      if (paths != null) {
        Set<App> found = new LinkedHashSet<>();
        paths.find(
            path,
            Paths.mayClimb(path) ? FeatureSieve.ALL : paths.candidates(path, 0),
            asked,
            this::hasMethod,
            found);
        keep(in, found);
      }
    }

    private void keep(PairView in, Collection<App> found) {
      FeatureMatch match = found.isEmpty() ? null : new FeatureMatch(in, found, clock);
      if (match != null && (best == null || match.status().compareTo(best.status()) > 0)) {
        best = match;
      }
    }

    private boolean hasMethod(List<String> methods) {
      String own = visitors.methodOf(request);
      return isAmong(own, methods)
          || (own.equalsIgnoreCase("POST")
              && visitors.claimedMethods(request).stream()
                  .anyMatch(claimed -> isAmong(claimed, methods)));
    }
  }

  private static boolean isAmong(String method, List<String> methods) {
    String word = method.strip().toUpperCase(Locale.ROOT);
    return methods.contains(word.equals("HEAD") ? "GET" : word);
  }
}
