package dev.sitegate.gate;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.live.AppFeatures;
import dev.sitegate.live.AppView;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.App;
import dev.sitegate.model.Names;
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
    boolean hasDots =
        uri != null && uri.length() != baseLength + path.length() && RawUris.mayHaveDotSegment(uri);
    if (decision.isPlain() && !hasDots) {
      long candidates = paths == null ? 0 : paths.candidates(path, decision.prefixEnd());
      if (paths == null
          || candidates == 0
          || (!paths.mayBeRead(candidates) && visitors.methodOf(request).equals("GET"))) {
        return null;
      }
    }
    return new Search(view, pair, request).ofRequest(decision, hasDots ? uri : null);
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
    Search search = new Search(view, pair, request);
    search.dispatchTo(path, within);
    return search.best;
  }

  /** Tries the readings of one path, and keeps the strictest result. */
  private final class Search {
    private final View view;
    private final PairView pair;
    private final R request;
    private @Nullable FeatureMatch best;

    Search(View view, PairView pair, R request) {
      this.view = view;
      this.pair = pair;
      this.request = request;
    }

    @Nullable FeatureMatch ofRequest(Decision decision, @Nullable String uriWithDots) {
      if (decision.isPlain()) {
        find(pair, decision.path().substring(decision.prefixEnd()), true);
      } else {
        route(decision.path(), true);
      }
      String served = decision.servedFrom();
      if (served != null) {
        dispatchTo(served, decision.mountPrefix());
      }
      if (uriWithDots != null) {
        readUri(uriWithDots);
      }
      return best;
    }

    private void readUri(String uri) {
      List<String> readings = RawUris.readings(uri);
      AppFeatures features = pair.app().features();
      if (readings == null && features != null) {
        keep(pair, features.all());
      }
      for (String reading : requireNonNullElse(readings, List.<String>of())) {
        if (Paths.isWithin(reading, gate.basePath())) {
          routeAsWritten(reading.substring(baseLength), true);
        }
      }
    }

    void dispatchTo(String path, @Nullable String within) {
      if (within != null && gate.mountsWholeApp()) {
        if (!gate.router().isExempt(within + path)) {
          find(pair, path, false);
        }
      } else if (Paths.isPrivate(path)) {
        // No route leads there, so it lies in the app that asks for it.
        find(pair, path, false);
      } else {
        route(within != null && gate.isAppsOwn(path) ? within + path : path, false);
      }
    }

    private void route(String path, boolean asked) {
      routeAsWritten(path, asked);
      if (Paths.isIrregular(path)) {
        routeAsWritten(Paths.resolve(path), asked);
      }
    }

    /** Whichever site the path names, the request stays its own site's. */
    private void routeAsWritten(String path, boolean asked) {
      Decision place = gate.router().locate(view, path, pair.site().id());
      PairView found = place.pair();
      if (found != null) {
        find(found, path.substring(place.prefixEnd()), asked);
      }
    }

    private void find(PairView in, String path, boolean asked) {
      FeaturePaths paths = pathsOf(in.app());
      long candidates =
          paths == null ? 0 : Paths.mayClimb(path) ? FeatureSieve.ALL : paths.candidates(path, 0);
      if (paths != null && candidates != 0) {
        Set<App> found = new LinkedHashSet<>();
        paths.find(path, candidates, asked, this::hasMethod, found);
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
