package dev.sitegate.servlet.mount;

import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.WebappPaths;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.ServletContext;

/**
 * What all the requests of one mounted webapp have in common: its context, its gate and its own
 * paths.
 */
final class MountPoint {
  final ServletContext context;
  final MountMode mode;
  final boolean sessionsPerSite;

  /** The context path that the container gives the webapp, as it stands in a URL. */
  final String containerPath;

  /** What stands before a site's prefix in a URL. */
  final String basePath;

  final Gate gate;
  final WebappPaths ownPaths;
  final ForwardedFolders folders;
  final LostPrefixReport lostPrefixes;

  MountPoint(
      ServletContext context,
      WebappStructure webapp,
      GateOptions options,
      Gate gate,
      WebappPaths ownPaths,
      LostPrefixReport lostPrefixes) {
    this.context = context;
    this.mode = options.mount();
    this.sessionsPerSite = options.sessionsPerSite();
    this.containerPath = context.getContextPath();
    this.basePath = options.basePath(containerPath);
    this.gate = gate;
    this.ownPaths = ownPaths;
    this.folders = new ForwardedFolders(context, webapp);
    this.lostPrefixes = lostPrefixes;
  }

  /** The context path that the application sees behind a site's prefix, as it stands in a URL. */
  String contextPathAt(String prefix) {
    return basePath + Paths.encode(prefix);
  }

  /**
   * Whether the webapp's own context path is in no site's URL, as for the agent's shared context.
   */
  boolean isHidden() {
    return !basePath.equals(containerPath);
  }
}
