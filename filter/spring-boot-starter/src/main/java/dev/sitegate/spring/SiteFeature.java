package dev.sitegate.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says which feature a controller or one of its methods belongs to:
 *
 * <pre>
 * &#64;SiteFeature("reports")
 * &#64;GetMapping("/sales")
 * String sales(Model model) { ... }
 * </pre>
 *
 * <p>Where the feature is disabled, a visitor gets 404, and where it is curtained, its curtain. A
 * method needs both its own feature and its class's. Declare the feature in the app's schema, or
 * add it in the admin; until then it counts as disabled.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface SiteFeature {
  /** The feature's name within the request's app, or {@code app:feature}. */
  String value();
}
