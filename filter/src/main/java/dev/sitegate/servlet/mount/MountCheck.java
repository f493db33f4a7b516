package dev.sitegate.servlet.mount;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.View;
import dev.sitegate.servlet.webapp.AccessRule;
import dev.sitegate.servlet.webapp.AccessRuleFinder;
import dev.sitegate.servlet.webapp.ServletMappings;
import dev.sitegate.servlet.webapp.WebappStructure;
import java.util.List;
import java.util.stream.Stream;

/**
 * Refuses a mount under which a constraint or a filter would no longer guard what it was meant to.
 */
final class MountCheck {
  private final MountPoint point;
  private final List<AccessRule> rules;
  private final ServletMappings servlets;

  /** The agent's shared context was never reached under a site's path, so it has no such rules. */
  MountCheck(MountPoint point, WebappStructure webapp) {
    this.point = point;
    this.servlets = webapp.servlets;
    if (!point.isHidden() && webapp.descriptors.fault() != null) {
      throw new ConfigException(
          point.mode
              + " cannot show that it skips no constraint, because a descriptor cannot be read: "
              + webapp.descriptors.fault());
    }
    this.rules = point.isHidden() ? List.of() : AccessRuleFinder.find(point.context, webapp);
  }

  /** The rules that the mount's way of serving a path leaves out. Only a forward does. */
  List<AccessRule> skipped() {
    return rules.stream()
        .filter(rule -> !point.mode.remaps() && rule.kind() != AccessRule.Kind.OTHER_FILTER)
        .collect(toList());
  }

  void refuseSkippedWithin(List<String> appFolders) {
    refuse(
        skipped().stream().filter(rule -> appFolders.stream().anyMatch(rule::reaches)),
        " could skip:",
        "With "
            + MountMode.SITE
            + " the container applies them all. Under a forward, a filter is safe once its mapping"
            + " also lists the FORWARD dispatcher. Otherwise mount another way: host routes, a"
            + " context per site, or the agent's "
            + ConfigKey.MOUNT_WAR);
  }

  /**
   * A rule on {@code /acme/shop/account/*} guards pages that every site reaches under its own name.
   */
  void refuseRulesOnSitesPaths(PathLayout layout, View view) {
    refuse(
        rules.stream()
            .filter(rule -> rule.kind() != AccessRule.Kind.POSSIBLE_CONSTRAINT)
            .filter(rule -> namesSitesApp(rule.root(), layout, view)),
        " serves every site from the same paths, so these would leave them open to other sites:",
        "Write each pattern as the application sees it, without "
            + (point.mode == MountMode.APP ? "the route's prefix" : "the site")
            + (point.mode.remaps() ? "" : ", and use " + MountMode.SITE));
  }

  private boolean namesSitesApp(String root, PathLayout layout, View view) {
    boolean own =
        point.mode == MountMode.APP
            ? point.ownPaths.hasFirstSegmentOf(root)
            : layout.isAppsOwn(root);
    if (own || !root.startsWith("/")) {
      return false;
    }
    Placement placement = layout.judge(view, root, "");
    return placement.verdict != Verdict.UNGATED && !placement.routePrefix().isEmpty();
  }

  /**
   * A constraint on {@code /acme/*} is known for a site's only by the store. Where a servlet of the
   * application may own that path, a new site's name must not keep it from starting.
   *
   * @return a warning for each such constraint that is not refused
   */
  List<String> refuseConstraintsOnSites(View view) {
    List<AccessRule> onSites =
        rules.stream()
            .filter(
                rule -> rule.kind() == AccessRule.Kind.CONSTRAINT && rule.pattern().endsWith("/*"))
            .filter(
                rule ->
                    Paths.afterFirstSegment(rule.root()).isEmpty()
                        && !point.ownPaths.hasFirstSegmentOf(rule.root()))
            .filter(
                rule ->
                    view.catalog().everySite() == null
                        && view.find(Paths.firstSegment(rule.root()), 0) != null)
            .collect(toList());
    refuse(
        onSites.stream()
            .filter(rule -> !point.mode.remaps() || servlets.leaveToContainer(rule.root() + "/")),
        " serves every site from the same paths, so these, which name a site, would leave them open"
            + " to the others:",
        "Guard /* for all sites, or curtain the one site and give its people a bypass");
    return onSites.stream()
        .map(
            rule ->
                point.mode
                    + " takes "
                    + rule
                    + " for a path of the application's; it does not guard the site of that name")
        .collect(toList());
  }

  private void refuse(Stream<AccessRule> found, String fault, String remedy) {
    String listed = found.map(rule -> "\n  " + rule).distinct().collect(joining());
    if (!listed.isEmpty()) {
      throw new ConfigException(point.mode + fault + listed + "\n" + remedy);
    }
  }
}
