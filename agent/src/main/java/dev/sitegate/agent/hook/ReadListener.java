package dev.sitegate.agent.hook;

import java.util.Enumeration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hears of each way of reading configuration other than from Properties. A method that takes the
 * JDK's or the container's {@code own} answer returns what the application is to get in its place.
 */
public interface ReadListener {
  @Nullable String variable(String name, @Nullable String own);

  Map<String, String> variables(Map<String, String> own);

  @Nullable Object bundleValue(String key, @Nullable Object own);

  @Nullable Set<String> bundleKeySet(Object bundle, @Nullable Set<String> own);

  @Nullable Enumeration<String> bundleKeys(Object bundle, @Nullable Enumeration<String> own);

  @Nullable String initParameter(String name, @Nullable String own);

  @Nullable Enumeration<String> initParameterNames(@Nullable Enumeration<String> own);

  /**
   * Returns the JNDI {@code Context} in which an {@code InitialContext} is to look a name up.
   *
   * @param hasJndi false where the JVM has no JNDI, and so no context of its own
   */
  @Nullable Object namingContext(String name, @Nullable Object own, boolean hasJndi);

  /** Returns the JNDI {@code Context} in which a container is to look a {@code @Resource} up. */
  Object resourceContext(Object own);

  /** Returns what is to receive a {@code @Resource}, in a container that uses no JNDI for it. */
  Object resourceTarget(Object name, Object own);

  /**
   * Returns a {@code Connection} for a realm's data source, or null to leave the realm its own
   * database, or anything else to refuse the login.
   */
  @Nullable Object realmConnection(String dataSource);

  /** Returns what to run in place of work that a request hands to another thread. */
  Runnable asyncWork(Runnable own);
}
