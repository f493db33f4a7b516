package dev.sitegate.gate;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.text.Text;

/** The values of {@code sitegate.mount}: what the application takes {@code /acme/shop/x} for. */
public enum MountMode {
  /** For just that. */
  NONE,
  /** For {@code /shop/x} in a context at {@code /acme}, reached by a forward. */
  FORWARD,
  /** For {@code /shop/x} in a context at {@code /acme}. */
  SITE,
  /** For {@code /x} in a context at {@code /acme/shop}. */
  APP;

  /** Whether the container itself is made to map the application's path. */
  public boolean remaps() {
    return this == SITE || this == APP;
  }

  /** What is left of a path once this mount has taken the site's part off it. */
  public String target(String path, String routePrefix) {
    if (this == APP) {
      return path.substring(Math.min(path.length(), routePrefix.length()));
    }
    return this == NONE ? path : Paths.afterFirstSegment(path);
  }

  /** As the configuration has it. */
  @Override
  public String toString() {
    return ConfigKey.MOUNT + "=" + Text.word(this);
  }
}
