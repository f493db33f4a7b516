package dev.sitegate.agent;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.agent.home.SiteHome;
import dev.sitegate.agent.mount.MountedContext;
import dev.sitegate.live.PairView;
import dev.sitegate.log.Log;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the agent knows of a running webapp that the routes cover: its apps, its site if it has just
 * one, and what must be closed when it stops. After that it holds none of the webapp's objects, and
 * so cannot leak them.
 */
public final class Webapp {
  /** Reads a webapp's own files. */
  public interface Resources {
    Resources NONE = name -> List.of();

    /** The content of each file of that name: on its class path, in its folder, or on disk. */
    List<byte[]> read(String name) throws IOException;
  }

  private final Set<String> apps;
  private final @Nullable String ownSite;
  private final Resources resources;
  private final @Nullable MountedContext mounted;
  private final Map<Object, AutoCloseable> kept = new ConcurrentHashMap<>();

  /**
   * The thread that starts the webapp clears it. Threads whose reads are being discovered read it.
   */
  private volatile boolean starting = true;

  public Webapp(Set<String> apps, @Nullable String ownSite, Resources resources) {
    this(apps, ownSite, resources, null);
  }

  public Webapp(
      Set<String> apps,
      @Nullable String ownSite,
      Resources resources,
      @Nullable MountedContext mounted) {
    this.mounted = mounted;
    this.apps = Set.copyOf(apps);
    this.ownSite = ownSite;
    this.resources = resources;
  }

  /** The apps that it serves. */
  public Set<String> apps() {
    return apps;
  }

  /** The one site that it belongs to, or null if sites share it. */
  public @Nullable String ownSite() {
    return ownSite;
  }

  /** Null unless the agent has deployed it. */
  public @Nullable MountedContext mounted() {
    return mounted;
  }

  public @Nullable SiteHome home() {
    return mounted == null ? null : mounted.home();
  }

  public Resources resources() {
    return resources;
  }

  /** The pair of the request that this thread is serving, if that is for one of its apps. */
  public @Nullable PairView request() {
    SiteApp current = Binding.current();
    return current == null || !apps.contains(current.app()) ? null : Binding.pairOf(current);
  }

  public boolean isStarting() {
    return starting;
  }

  public void started() {
    starting = false;
  }

  /** What it keeps under that key until it stops. */
  public <T extends AutoCloseable> T keep(Object key, Class<T> type, Supplier<T> maker) {
    return type.cast(kept.computeIfAbsent(key, same -> maker.get()));
  }

  public void stopped() {
    for (Object key : List.copyOf(kept.keySet())) {
      try {
        Objects.<AutoCloseable>requireNonNullElse(kept.remove(key), () -> {}).close();
      } catch (Exception e) {
        Log.warn("What a webapp had of Sitegate's could not be closed", e);
      }
    }
  }
}
