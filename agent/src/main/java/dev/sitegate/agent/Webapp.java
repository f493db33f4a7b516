package dev.sitegate.agent;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A webapp that the routes cover. It holds none of the webapp's objects, and so cannot leak them.
 */
public final class Webapp {
  private final Set<String> apps;
  private final @Nullable String ownSite;
  private volatile boolean starting = true;

  public Webapp(Set<String> apps, @Nullable String ownSite) {
    this.apps = Set.copyOf(apps);
    this.ownSite = ownSite;
  }

  /** The apps that it serves. */
  public Set<String> apps() {
    return apps;
  }

  /** The one site that it belongs to, or null if sites share it. */
  public @Nullable String ownSite() {
    return ownSite;
  }

  public boolean isStarting() {
    return starting;
  }

  public void started() {
    starting = false;
  }
}
