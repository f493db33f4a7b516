package dev.sitegate.servlet.mount;

import static java.util.stream.Collectors.joining;

import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.View;
import dev.sitegate.servlet.webapp.AccessRule;
import dev.sitegate.servlet.webapp.AccessRuleFinder;
import dev.sitegate.servlet.webapp.ServletMappings;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Refuses a mount under which a constraint or a filter would no longer guard what it was meant to.
 */
final class MountCheck {
  /** Whose path a rule names. */
  private enum Reading {
    APPS,
    SITES,
    IN_DOUBT
  }

  private final MountPoint point;
  private final List<AccessRule> rules;
  private final ServletMappings servlets;

  /** {@code rules} are those that {@link #rulesOf} has found. */
  MountCheck(MountPoint point, List<AccessRule> rules, ServletMappings servlets) {
    this.point = point;
    this.rules = rules;
    this.servlets = servlets;
  }

  /** The constraints and filters of a webapp that is to be mounted. */
  static List<AccessRule> rulesOf(
      ServletContext context, WebappStructure webapp, GateOptions options) {
    String contextPath = context.getContextPath();
    if (options.mount() == MountMode.NONE || !options.basePath(contextPath).equals(contextPath)) {
      // The agent's shared context was never reached under a site's path, so it has no such rules.
      return List.of();
    }
    if (webapp.descriptors.fault() != null) {
      throw new ConfigException(
          options.mount()
              + " cannot show that it skips no constraint, because a descriptor cannot be read: "
              + webapp.descriptors.fault());
    }
    return AccessRuleFinder.find(context, webapp);
  }

  /** The rules that a mount's way of serving a path leaves out. Only a forward does. */
  static Stream<AccessRule> skipped(List<AccessRule> rules, MountMode mode) {
    return rules.stream().filter(rule -> !mode.remaps() && rule.isSkippedByForward());
  }

  void refuseSkippedWithinApps() {
    List<String> appFolders = point.gate.appFolders();
    refuse(
        skipped(rules, point.mode).filter(rule -> appFolders.stream().anyMatch(rule::reaches)),
        " could skip:",
        "With "
            + MountMode.SITE
            + " the container applies them all. Under a forward, a filter is safe once its mapping"
            + " also lists the FORWARD dispatcher. Otherwise mount another way: host routes, a"
            + " context per site, or the agent's "
            + ConfigKey.MOUNT_WAR);
  }

  /**
   * A rule on {@code /acme/shop/account/*} or {@code /acme/*} guards pages that every site reaches
   * under its own name. Where such a path may as well be the application's, it is not refused.
   *
   * @return a warning for each rule that is in doubt
   */
  List<String> refuseRulesOnSites(View view) {
    List<AccessRule> refused = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (AccessRule rule : rules) {
      Reading reading = read(rule, view);
      if (reading == Reading.SITES) {
        refused.add(rule);
      } else if (reading == Reading.IN_DOUBT) {
        warnings.add(
            point.mode
                + " takes "
                + rule
                + " for a path of the application's; if it is meant for the site of that name, it"
                + " does not do that job");
      }
    }
    refuse(
        refused.stream(),
        " serves every site from the same paths, so these, which name one site, would leave them"
            + " open to the others:",
        "Write each pattern as the application sees it, without "
            + (point.mode == MountMode.APP ? "the route's prefix" : "the site")
            + (point.mode.remaps() ? "" : ", and use " + MountMode.SITE)
            + ". To close one whole site, curtain it and give its people a bypass");
    return warnings;
  }

  private Reading read(AccessRule rule, View view) {
    String root = rule.root();
    if (rule.kind() == AccessRule.Kind.POSSIBLE_CONSTRAINT || !root.startsWith("/")) {
      return Reading.APPS;
    }
    if (rule.kind() == AccessRule.Kind.CONSTRAINT && isFolderOfListedSite(rule, view)) {
      // A new site's name must not keep an application from starting.
      boolean mayBeOwn =
          point.ownPaths.hasFirstSegmentOf(root)
              || (point.mode.remaps() && !servlets.leaveToContainer(root + "/"));
      return mayBeOwn ? Reading.IN_DOUBT : Reading.SITES;
    }
    Decision decision = point.gate.router().route(view, root, "");
    if (decision.verdict() == Verdict.UNGATED
        || decision.routePrefix().isEmpty()
        || point.gate.isAppsOwn(root)) {
      return Reading.APPS;
    }
    if (point.mode != MountMode.APP) {
      return Reading.SITES;
    }
    // Under an app mount, /admin/shop/* can be the application's own, unless admin is a site.
    boolean namesSite = decision.pair() != null || !view.isLoaded();
    if (point.ownPaths.hasTwoSegmentsOf(root) || point.ownPaths.hasServletOver(root)) {
      return namesSite ? Reading.IN_DOUBT : Reading.APPS;
    }
    return namesSite ? Reading.SITES : Reading.IN_DOUBT;
  }

  private static boolean isFolderOfListedSite(AccessRule rule, View view) {
    String name = Paths.firstSegment(rule.root());
    return rule.pattern().equals("/" + name + "/*")
        && view.catalog().everySite() == null
        && view.find(name, 0) != null;
  }

  private void refuse(Stream<AccessRule> found, String fault, String remedy) {
    String listed = found.map(rule -> "\n  " + rule).distinct().collect(joining());
    if (!listed.isEmpty()) {
      throw new ConfigException(point.mode + fault + listed + "\n" + remedy);
    }
  }
}
