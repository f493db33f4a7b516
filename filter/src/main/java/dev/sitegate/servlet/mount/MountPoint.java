package dev.sitegate.servlet.mount;

import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.servlet.webapp.OwnPaths;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.ServletContext;

/** The webapp that is mounted: all that its requests have in common. */
final class MountPoint {
  final ServletContext context;
  final MountMode mode;
  final boolean sessionsPerSite;

  /** The context path that the container gives the webapp, as it stands in a URL. */
  final String containerPath;

  /** What stands before a site's prefix in a URL. */
  final String basePath;

  final OwnPaths ownPaths;
  final ForwardedFolders folders;
  final LostPrefixReport lostPrefixes;

  MountPoint(
      ServletContext context,
      WebappStructure webapp,
      GateOptions options,
      LostPrefixReport lostPrefixes) {
    this.context = context;
    this.mode = options.mount();
    this.sessionsPerSite = options.sessionsPerSite();
    this.containerPath = context.getContextPath();
    this.basePath = options.basePath(containerPath);
    this.ownPaths = new OwnPaths(context, webapp.servlets);
    this.folders = new ForwardedFolders(context, webapp);
    this.lostPrefixes = lostPrefixes;
  }

  /**
   * Whether the webapp's own context path is in no site's URL, as for the agent's shared context.
   */
  boolean isHidden() {
    return !basePath.equals(containerPath);
  }
}
