package dev.sitegate.agent.mount;

import dev.sitegate.agent.home.SiteHome;
import dev.sitegate.agent.war.WarCopy;
import dev.sitegate.gate.WarMount;
import org.jspecify.annotations.Nullable;

/** A context that the agent runs from a WAR, for one site or for all. */
public final class MountedContext {
  private final WarMount war;
  private final String site;
  private final WarCopy files;
  private final @Nullable SiteHome home;

  MountedContext(WarMount war, String site, WarCopy files, @Nullable SiteHome home) {
    this.war = war;
    this.site = site;
    this.files = files;
    this.home = home;
  }

  /** Tells it from all others, wherever it is served. */
  static String id(String site, String app) {
    return "/" + (site.isEmpty() ? WarMount.SHARED : site) + "/" + app;
  }

  String id() {
    return id(site, war.app());
  }

  public WarMount war() {
    return war;
  }

  /** Empty if all sites share it. */
  public String site() {
    return site;
  }

  public boolean isShared() {
    return site.isEmpty();
  }

  public WarCopy files() {
    return files;
  }

  public @Nullable SiteHome home() {
    return home;
  }

  /** Its real context path. */
  public String path() {
    return isShared() && !war.byHost() ? id() : war.contextPath(site);
  }

  /** What tells it from the other sites' contexts, where those have the same path. Else empty. */
  public String version() {
    return war.byHost() ? war.app() + (isShared() ? "" : "." + site) : "";
  }

  /** As messages name it. */
  @Override
  public String toString() {
    return war.byHost() ? war.app() + (isShared() ? "" : " of " + site) : path();
  }
}
