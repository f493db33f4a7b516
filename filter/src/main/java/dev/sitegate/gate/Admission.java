package dev.sitegate.gate;

import static java.util.Objects.requireNonNull;

import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.Status;
import java.time.Clock;
import java.util.Map;

/**
 * The last step before an application gets a request: takes the {@link Gate}'s decision, looks at
 * the app's features, at the visitor and at the agent's contexts, and settles the answer.
 * Thread-safe.
 *
 * @param <R> the type of a request
 */
public final class Admission<R> {
  private final String contextPath;

  /**
   * By app, the WARs that the agent deploys. A request for one comes here only while it is down.
   */
  private final Map<String, WarMount> elsewhere;

  private final SiteContexts contexts;
  private final Visitors<R> visitors;
  private final FeatureGate<R> features;
  private final Clock clock;

  /** {@code contextPath} is the webapp's real one, decoded. */
  public Admission(
      GateOptions options,
      String contextPath,
      SiteContexts contexts,
      Visitors<R> visitors,
      FeatureGate<R> features,
      Clock clock) {
    this.features = features;
    this.contextPath = contextPath;
    this.elsewhere = options.mountedElsewhere(options.basePath(contextPath));
    this.contexts = contexts;
    this.visitors = visitors;
    this.clock = clock;
  }

  /** Blocks only for a site whose own context is stopped, for a few seconds while that starts. */
  public Answer admit(View view, Decision decision, R request) {
    Verdict verdict = decision.verdict();
    if (verdict == Verdict.UNAVAILABLE) {
      return Answer.UNAVAILABLE;
    }
    if (verdict == Verdict.NOT_FOUND || !visitors.mayEnter(request, view, decision)) {
      return Answer.NOT_FOUND;
    }
    if (verdict == Verdict.UNGATED) {
      if (view.hasFeatures() && features.climbsOutOfClosed(view, decision, request)) {
        return Answer.NOT_FOUND;
      }
      return decision.detour() == null ? Answer.UNGATED : Answer.DETOUR;
    }
    PairView pair = requireNonNull(decision.pair());
    boolean closed = verdict == Verdict.CURTAIN && !visitors.hasBypass(request, pair.site());
    if (isForContextThatIsDown(decision, pair)) {
      return whileDown(pair, closed, request);
    }
    Status ofFeatures = statusOfFeatures(view, decision, pair, request);
    if (ofFeatures != Status.ENABLED
        && !requireNonNull(decision.features()).pair().site().id().equals(pair.site().id())) {
      // Its URI climbs out of another site's feature, whose curtain does not belong here.
      return Answer.NOT_FOUND;
    }
    if (ofFeatures == Status.DISABLED) {
      return Answer.FEATURE_NOT_FOUND;
    }
    if (closed || contexts.isHeld(pair.site().id(), pair.app().id())) {
      return Answer.CURTAINED;
    }
    if (verdict == Verdict.CURTAIN) {
      return Answer.BYPASSED;
    }
    if (ofFeatures == Status.CURTAINED) {
      return visitors.hasBypass(request, pair.site()) ? Answer.BYPASSED : Answer.FEATURE_CURTAINED;
    }
    // Any page may include a curtained feature, or ask for it in code.
    return pair.mayCurtainFeature()
            && visitors.hasBypass(request, pair.site())
            && pair.curtainsFeature(clock)
        ? Answer.BYPASSED
        : Answer.PASSED;
  }

  private Status statusOfFeatures(View view, Decision decision, PairView pair, R request) {
    FeatureMatch match =
        view.hasFeatures() ? features.ofRequest(view, decision, pair, request) : null;
    if (match == null) {
      return Status.ENABLED;
    }
    decision.setFeatures(match);
    return match.status();
  }

  /**
   * Whether the container may show its login form or an error page for a request that has not been
   * admitted yet. A closed app or feature does not ask its visitors to sign in, unless a role could
   * take them through its curtain.
   */
  public boolean admitsToLogin(View view, Decision decision, R request) {
    PairView pair = decision.pair();
    Verdict verdict = decision.verdict();
    if (pair == null || !verdict.mayOpen()) {
      return verdict == Verdict.UNGATED;
    }
    Status ofFeatures = statusOfFeatures(view, decision, pair, request);
    return (verdict == Verdict.PASS && ofFeatures == Status.ENABLED)
        || (ofFeatures != Status.DISABLED && visitors.mayBypassByRole());
  }

  private boolean isForContextThatIsDown(Decision decision, PairView pair) {
    WarMount war = elsewhere.isEmpty() ? null : elsewhere.get(pair.app().id());
    return war != null && war.takes(decision, contextPath);
  }

  private Answer whileDown(PairView pair, boolean closed, R request) {
    if (!visitors.canAskAgain(request)) {
      return Answer.CURTAINED;
    }
    String site = pair.site().id();
    String app = pair.app().id();
    View then = visitors.passedOverAt(request);
    if (then != null && then.status(site, then.indexOf(app), clock) == Status.DISABLED) {
      // The app has been enabled since the request arrived, so its context is not down after all.
      return Answer.NOT_FOUND;
    }
    // Only the site's own context can tell a visitor's roles.
    return (!closed || visitors.mayBypassByRole()) && contexts.awaitStart(site, app)
        ? Answer.ASK_AGAIN
        : Answer.CURTAINED;
  }
}
