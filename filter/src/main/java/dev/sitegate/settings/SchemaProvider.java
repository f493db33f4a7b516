package dev.sitegate.settings;

/**
 * Declares an app's settings in Java. Name the class in {@code
 * META-INF/services/dev.sitegate.settings.SchemaProvider}, and the filter finds it at start-up.
 */
public interface SchemaProvider {
  /** The schema. Called once, at start-up; an exception stops the start-up. */
  Schema schema();
}
