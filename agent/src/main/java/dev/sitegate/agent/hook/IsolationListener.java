package dev.sitegate.agent.hook;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hears when code uses something of which the JVM has only one for all sites. */
public interface IsolationListener {
  /** A system property is about to be set, or with a null value to be removed. */
  void settingProperty(String key, @Nullable Object value);

  void settingPropertyIfAbsent(String key, @Nullable Object value);

  void settingProperties(Map<?, ?> entries);

  /** Takes an {@code MBeanServer} or a list of them, and returns what the caller is to get. */
  Object mbeanServers(Object found);

  /** A port or the name of an MBean has turned out to be taken. */
  void taken(Throwable failure);
}
