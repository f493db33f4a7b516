package dev.sitegate.agent.isolation;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.hook.IsolationListener;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passes the hooks for system properties, MBeans and ports to the classes that keep sites apart.
 */
public final class Isolation implements IsolationListener {
  private final SiteProperties properties;
  private final SiteMBeans mbeans;
  private final Clashes clashes;

  public Isolation(SiteProperties properties, SiteMBeans mbeans, Clashes clashes) {
    this.properties = properties;
    this.mbeans = mbeans;
    this.clashes = clashes;
  }

  @Override
  public void settingProperty(String key, @Nullable Object value) {
    Callers.runUnhooked(() -> properties.put(key, value));
  }

  @Override
  public void settingPropertyIfAbsent(String key, @Nullable Object value) {
    Callers.runUnhooked(() -> properties.putIfAbsent(key, value));
  }

  @Override
  public void settingProperties(Map<?, ?> entries) {
    Callers.runUnhooked(() -> properties.putAll(entries));
  }

  @Override
  public Object mbeanServers(Object found) {
    return mbeans.viewOf(found);
  }

  @Override
  public void taken(Throwable failure) {
    Callers.runUnhooked(() -> clashes.refused(failure));
  }
}
