package dev.sitegate.settings;

import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Status;
import java.util.List;
import java.util.Map;

/**
 * A part of an app that can be open on one site and closed on another, as the app declares it:
 *
 * <pre>{@code
 * Schema.of("shop").feature(Feature.of("reports", Status.DISABLED).paths("/report/**")).build();
 * }</pre>
 *
 * <p>A node adds it to the store as {@code shop:reports}. Immutable: each method gives a copy, and
 * {@link Schema.Builder#build} checks the result.
 */
public final class Feature {
  private final Map<String, Object> json;

  private Feature(Map<String, Object> json) {
    this.json = json;
  }

  /**
   * A feature with no path, which is a plain switch for {@code SiteApp.isEnabled}.
   *
   * @param name without the app's
   * @param byDefault its status where neither the site nor a group has one
   */
  public static Feature of(String name, Status byDefault) {
    return new Feature(Map.of("name", name, "default", byDefault.toString()));
  }

  /** The requests that belong to it, as patterns within the app, such as {@code /report/**}. */
  public Feature paths(String... patterns) {
    return with("paths", List.of(patterns));
  }

  /** The patterns to leave out of its paths. */
  public Feature except(String... patterns) {
    return with("except", List.of(patterns));
  }

  /** Limits it to these HTTP methods. HEAD counts as GET. */
  public Feature methods(String... methods) {
    return with("methods", List.of(methods));
  }

  /** What the admin says of it. */
  public Feature description(String description) {
    return with("description", description);
  }

  private Feature with(String member, Object value) {
    return new Feature(new JsonObject().withAll(json).with(member, value));
  }

  Map<String, Object> toJson() {
    return json;
  }
}
