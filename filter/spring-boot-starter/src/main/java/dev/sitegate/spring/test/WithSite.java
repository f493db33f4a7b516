package dev.sitegate.spring.test;

import dev.sitegate.model.Status;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs a Spring test under a site, on a store in memory:
 *
 * <pre>
 * &#64;Test
 * &#64;WithSite(value = "acme", values = "general.page_size=6")
 * void aPageHasSixProducts() throws Exception {
 *   mvc.perform(get("/products")).andExpect(...);
 * }
 * </pre>
 *
 * <p>The site is bound to the test's thread, and MockMvc's requests are its own unless their paths
 * name another. Repeat the annotation for more sites or apps; the first is the bound one. Those on
 * a method replace those on its class. Each test begins with no other sites or values.
 */
@Documented
@Inherited
@Repeatable(WithSite.All.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface WithSite {
  /** The site's id. */
  String value() default "default";

  /** The site's name for people. */
  String name() default "";

  /**
   * The app. By default every declared app gets the status, and the first by name is the bound one.
   */
  String app() default "";

  /** The app's status on the site. */
  Status status() default Status.ENABLED;

  /** The curtain's message. */
  String message() default "";

  /**
   * Values as {@code section.field=text} or {@code app.section.field=text}. They are checked as in
   * production.
   */
  String[] values() default {};

  /**
   * The statuses of features, as {@code reports=disabled}. A name alone enables the feature. Any
   * other has the default that its schema declares.
   */
  String[] features() default {};

  /** Holds the repetitions. */
  @Documented
  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE, ElementType.METHOD})
  @interface All {
    WithSite[] value();
  }
}
