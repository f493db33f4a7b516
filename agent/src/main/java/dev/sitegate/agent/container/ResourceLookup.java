package dev.sitegate.agent.container;

import org.jspecify.annotations.Nullable;

/** Answers a JNDI name from the bindings, for a container that fills a {@code @Resource} itself. */
public interface ResourceLookup {
  /** The container's own answer to a look-up. */
  interface OwnValue {
    @Nullable Object get() throws Throwable;
  }

  /** Whether the calling webapp's look-ups could be changed or discovered. */
  boolean concernsCaller();

  /** Returns what the application gets for a whole name, such as {@code java:comp/env/title}. */
  @Nullable Object lookUp(String name, OwnValue container) throws Throwable;
}
