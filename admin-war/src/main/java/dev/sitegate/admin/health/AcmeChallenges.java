package dev.sitegate.admin.health;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Routes;
import java.time.Clock;
import java.util.List;
import java.util.Map;

/**
 * Finds the nodes on which a site's status would keep its host's certificate from being renewed.
 */
final class AcmeChallenges {
  static final String EXEMPTION = "/.well-known/acme-challenge/**";

  private static final String CHALLENGE = "/.well-known/acme-challenge/token";

  private AcmeChallenges() {}

  static boolean areGatedBy(LiveNodes.Report node) {
    return node.webapps().stream()
        .anyMatch(webapp -> webapp.path().isEmpty() && areGatedBy(webapp, node.apps()));
  }

  private static boolean areGatedBy(LiveNodes.Webapp webapp, List<String> apps) {
    Routes routes =
        new GateOptions(
                Config.of(
                    Map.of(
                        ConfigKey.ROUTES.toString(), String.join("\n", webapp.routes()),
                        ConfigKey.EXEMPT.toString(), String.join("\n", webapp.exempt()))))
            .routes();
    return routes.matches("", apps, CHALLENGE, false).stream().anyMatch(route -> route.site == null)
        && !routes.router("", apps, Clock.systemUTC()).isExempt(CHALLENGE);
  }
}
