package dev.sitegate.gate;

import dev.sitegate.live.AppFeatures;
import dev.sitegate.model.App;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The paths of one app's features, ready to match in one webapp. Immutable. */
final class FeaturePaths {
  /** One feature's. */
  private static final class Entry {
    final App feature;
    final long bit;
    final List<FeaturePath> paths = new ArrayList<>();
    final List<FeaturePath> except = new ArrayList<>();

    Entry(App feature, long bit, List<String> welcomeFiles) {
      this.feature = feature;
      this.bit = bit;
      for (String pattern : feature.definition().paths()) {
        List<FeaturePath> spelled = FeaturePath.withWelcomeFiles(pattern, welcomeFiles);
        paths.addAll(spelled);
        Optional.ofNullable(spelled.get(0).folderWelcomed(welcomeFiles)).ifPresent(paths::add);
      }
      feature
          .definition()
          .except()
          .forEach(pattern -> except.addAll(FeaturePath.withWelcomeFiles(pattern, welcomeFiles)));
    }

    /**
     * A pattern for the whole app judges only what the client has asked for. Otherwise the page
     * that it excepts, such as the login, could not forward to its own view.
     */
    boolean has(List<String> path, boolean asked) {
      boolean found = false;
      for (int i = 0; i < paths.size() && !found; i++) {
        found = (asked || !paths.get(i).isWholeApp()) && paths.get(i).mayBe(path);
      }
      return found && !excepts(path);
    }

    boolean excepts(List<String> path) {
      for (FeaturePath exception : except) {
        if (exception.isExactly(path)) {
          return true;
        }
      }
      return false;
    }
  }

  /** What this was made from. */
  final AppFeatures source;

  private final List<Entry> entries = new ArrayList<>();
  private final FeatureSieve sieve = new FeatureSieve();

  /** The features that a GET can belong to. */
  private final long readable;

  FeaturePaths(AppFeatures source, List<String> welcomeFiles) {
    this.source = source;
    long reads = 0;
    for (App feature : source.all()) {
      Entry entry = new Entry(feature, 1L << (entries.size() % Long.SIZE), welcomeFiles);
      entries.add(entry);
      entry.paths.forEach(path -> sieve.add(path, entry.bit));
      List<String> methods = feature.definition().methods();
      reads |= methods.isEmpty() || methods.contains("GET") ? entry.bit : 0;
    }
    this.readable = reads;
    sieve.add(new FeaturePath(List.of(FeatureGate.ASSETS), true), FeatureSieve.ALL);
  }

  /** As {@link FeatureSieve#candidates}. */
  long candidates(String path, int start) {
    return sieve.candidates(path, start);
  }

  boolean mayBeRead(long candidates) {
    return candidates == FeatureSieve.ALL || (candidates & readable) != 0;
  }

  /**
   * Adds the features that a path within the app belongs to.
   *
   * @param candidates the bits of the features to compare it with
   * @param asked whether a client asks for it, rather than the application by a dispatch
   * @param hasMethod whether the request counts as one of these methods
   */
  void find(
      String path,
      long candidates,
      boolean asked,
      Predicate<List<String>> hasMethod,
      Collection<App> found) {

    if (candidates == 0) {
      return;
    }
    for (List<String> reading : readingsOf(path)) {
      boolean isFaces = reading.size() > 1 && reading.get(0).equalsIgnoreCase(FeatureSieve.FACES);
      for (Entry entry : entries) {
        List<String> methods = entry.feature.definition().methods();
        if ((candidates & entry.bit) != 0
            && (entry.has(reading, asked)
                || (isFaces
                    && !entry.excepts(reading)
                    && entry.has(reading.subList(1, reading.size()), asked)))
            && (methods.isEmpty() || hasMethod.test(methods))) {
          found.add(entry.feature);
        }
      }
      if (reading.size() > 2
          && reading.get(0).equals(FeatureGate.ASSETS)
          && reading.get(1).startsWith(FeatureGate.OF_FEATURE)) {
        Optional.ofNullable(source.get(reading.get(1).substring(FeatureGate.OF_FEATURE.length())))
            .ifPresent(found::add);
      }
    }
  }

  /** The segments as they are, and as anybody might resolve them. Older Spring trims each. */
  private static List<List<String>> readingsOf(String path) {
    List<String> written = segmentsOf(path, false);
    List<String> resolved = segmentsOf(Paths.resolve(path), true);
    return written.equals(resolved) ? List.of(written) : List.of(written, resolved);
  }

  private static List<String> segmentsOf(String path, boolean trimmed) {
    List<String> segments = new ArrayList<>();
    for (int start = 1; start < path.length(); ) {
      int end = Paths.segmentEnd(path, start);
      String segment = trimmed ? path.substring(start, end).trim() : path.substring(start, end);
      if (!trimmed || !segment.isEmpty()) {
        segments.add(segment);
      }
      start = end + 1;
    }
    return segments;
  }
}
