package dev.sitegate.agent.hook;

import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Hears what is done with any {@link Properties}, the system's among them. A method that takes the
 * JDK's {@code own} answer returns what the application is to get in its place.
 */
public interface PropertiesListener {
  @Nullable Object read(Properties properties, String key, @Nullable Object own);

  /** {@code method} is the name of the method that lists or counts, such as {@code keySet}. */
  Object listed(Properties properties, String method, Object own);

  /** Returns true if it has run the action on the entries itself. */
  boolean forEach(Properties properties, BiConsumer<Object, Object> action);

  /** Returns what {@link #loaded} is to get as {@code before}. */
  @Nullable Map<Object, Object> loading(Properties properties);

  void loaded(Properties properties, @Nullable Map<Object, Object> before);

  @Nullable Object removed(Properties properties, String key, @Nullable Object own);

  void cleared(Properties properties);

  /** Says whether this thread is writing Properties out. Returns whether it was so before. */
  boolean writing(boolean now);

  /** These are about to become the system properties. */
  void replacingSystemProperties(Properties replacement);
}
