package dev.sitegate.live;

import static java.util.stream.Collectors.toList;

import dev.sitegate.cache.Memo;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Remembers which site gave out each value of an application's own login cookies, and reports one
 * that arrives at another site. It keeps only digests of the values. Thread-safe.
 */
public final class LoginCookies {
  private static final int MOST_NAMES = 20;

  /** Anybody can carry a cookie to another site, so a report that nothing confirms goes again. */
  private static final Duration KEPT = Duration.ofDays(1);

  private static final class Sighting {
    final String problem;

    /** Any request that carries the cookie to another site writes it. */
    volatile Instant last;

    Sighting(String problem, Instant last) {
      this.problem = problem;
      this.last = last;
    }
  }

  private final NodeReport report;
  private final Clock clock;
  private final Set<String> names = ConcurrentHashMap.newKeySet();
  private final Memo<String, String> sitesByDigest = Memo.ofAtMost(20_000);
  private final Map<String, Sighting> crossed = new ConcurrentSkipListMap<>();

  LoginCookies(NodeReport report, Clock clock) {
    this.report = report;
    this.clock = clock;
  }

  /** False as long as no site has given out such a cookie. */
  public boolean isWatching() {
    return !sitesByDigest.isUnused();
  }

  /** A site has set a cookie. */
  public void issued(String site, String name, String value) {
    if (names.contains(name) || (names.size() < MOST_NAMES && names.add(name))) {
      sitesByDigest.asMap().putIfAbsent(Digests.sha256(name + "=" + value), site);
    }
  }

  /** A request for a site has brought a cookie. {@code remedy} is a sentence for the report. */
  public void arrived(String site, String name, String value, String remedy) {
    String issuer =
        names.contains(name) ? sitesByDigest.get(Digests.sha256(name + "=" + value)) : null;
    if (issuer == null || issuer.equals(site)) {
      return;
    }
    Instant now = clock.instant();
    String problem =
        "The application's own cookie "
            + Text.quote(name)
            + " was set by "
            + issuer
            + ", and has arrived at "
            + site
            + " with the same value. If it holds a login, that may work on both sites. "
            + remedy;
    Sighting known = crossed.putIfAbsent(name, new Sighting(problem, now));
    if (known == null) {
      publish();
    } else {
      known.last = now;
    }
  }

  void expire() {
    Instant oldest = clock.instant().minus(KEPT);
    if (crossed.values().removeIf(sighting -> sighting.last.isBefore(oldest))) {
      publish();
    }
  }

  /** The lock keeps an older list from replacing a newer one. */
  private synchronized void publish() {
    report.setProblems(
        "cookies", crossed.values().stream().map(sighting -> sighting.problem).collect(toList()));
  }
}
