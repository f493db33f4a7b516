package dev.sitegate.gate;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.text.Text;
import java.time.Clock;
import java.util.List;
import java.util.Objects;

/** The configured routes and exempt paths, before they are applied to a webapp. */
public final class Routes {
  private final List<PathPattern> routes;
  private final List<PathPattern> exempt;

  public Routes(Config config) {
    this.routes = config.list(ConfigKey.ROUTES, PathPattern::route);
    this.exempt = config.list(ConfigKey.EXEMPT, PathPattern::exempt);
  }

  /** The apps that routes name outright, which that declares. */
  public List<String> namedApps() {
    return routes.stream().map(PathPattern::app).filter(Objects::nonNull).collect(toList());
  }

  /** Whether any path of the webapp at this context path can match a route. */
  public boolean cover(String contextPath, List<String> apps) {
    return !within(routes, contextPath, apps).isEmpty();
  }

  /** The gate of the webapp at this context path, which is decoded, and empty for the root. */
  public Gate gate(String contextPath, List<String> apps, Clock clock) {
    if (apps.isEmpty()) {
      throw new ConfigException(
          "No app is declared, so nothing would be gated; set "
              + ConfigKey.APPS
              + ", or add a schema");
    }
    if (!cover(contextPath, apps)) {
      throw new ConfigException(
          ConfigKey.ROUTES
              + ": none of "
              + routes
              + " matches a path of the webapp at "
              + Text.quote(contextPath)
              + "; patterns cover the whole path, so begin them with {context}");
    }
    return new Gate(within(routes, contextPath, apps), within(exempt, contextPath, apps), clock);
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
