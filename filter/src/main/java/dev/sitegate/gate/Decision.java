package dev.sitegate.gate;

import dev.sitegate.live.PairView;
import org.jspecify.annotations.Nullable;

/** What the gate found in a path. The caller owns it, and may have it filled again and again. */
public final class Decision extends Match {

  @Nullable PairView pair;

  /** The site and app, where the path names a site that exists; also for some exempt paths. */
  public @Nullable PairView pair() {
    return pair;
  }

  /**
   * The part of the decided path that the route's own segments took up, such as {@code /acme/shop}.
   */
  public String prefix(String path) {
    String resolved = Paths.resolve(path);
    return resolved.substring(0, Math.min(prefixEnd, resolved.length()));
  }

  Verdict set(Verdict answer, @Nullable PairView found) {
    this.pair = found;
    return answer;
  }
}
