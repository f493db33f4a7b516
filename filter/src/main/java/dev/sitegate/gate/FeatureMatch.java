package dev.sitegate.gate;

import dev.sitegate.live.PairView;
import dev.sitegate.model.App;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import java.time.Clock;
import java.util.Collection;
import java.util.List;

/** The features that a request or a dispatch belongs to, of which the strictest decides. */
public final class FeatureMatch {
  private final List<App> features;
  private final PairView pair;
  private final App strictest;
  private final Status status;

  /** {@code features} are some of the pair's app's, and at least one. */
  public FeatureMatch(PairView pair, Collection<App> features, Clock clock) {
    this.pair = pair;
    this.features = List.copyOf(features);
    App chosen = this.features.get(0);
    Status worst = Status.ENABLED;
    for (App feature : this.features) {
      Status own = pair.statusOf(feature, clock);
      if (own.compareTo(worst) > 0) {
        chosen = feature;
        worst = own;
      }
    }
    this.strictest = chosen;
    this.status = worst;
  }

  public List<App> features() {
    return features;
  }

  /** The site, and the app that they are parts of. */
  public PairView pair() {
    return pair;
  }

  /** The one that decides. Of equally strict ones it is the first. */
  public App strictest() {
    return strictest;
  }

  /** That one's status, apart from the app's. */
  public Status status() {
    return status;
  }

  /** The same with the app's, and why. */
  public StatusInForce inForce(Clock clock) {
    return pair.statusInForce(clock).of(strictest);
  }
}
