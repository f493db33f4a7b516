package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.text.Text;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebServlet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds all that a forward might skip. The Servlet API does not list constraints, so this reads
 * descriptors and annotations, and counts in whatever they leave in doubt.
 */
final class Guards {
  private static final Pattern CONTAINERS_SERVLET =
      Pattern.compile(
          "(org\\.apache\\.(catalina|jasper)|org\\.eclipse\\.jetty|io\\.undertow)\\..*");

  private final Descriptors descriptors;
  private final List<Guard> guards = new ArrayList<>();

  private Guards(Descriptors descriptors) {
    this.descriptors = descriptors;
  }

  static List<Guard> of(ServletContext context, Declared declared) {
    if (declared.descriptors.fault() != null) {
      throw new ConfigException(
          ConfigKey.MOUNT
              + "=forward cannot show that it skips no constraint, because a descriptor cannot be"
              + " read: "
              + declared.descriptors.fault());
    }
    Guards finder = new Guards(declared.descriptors);
    finder.addConstraints();
    context.getServletRegistrations().values().forEach(finder::addServlet);
    declared
        .filters
        .where(FilterMapping::mayGuard)
        .forEach(mapping -> finder.addFilter(mapping, declared.servlets));
    return finder.guards;
  }

  private void addConstraints() {
    for (Descriptors.Element constraint : descriptors.named("security-constraint")) {
      List<String> names = constraint.texts("web-resource-name");
      addConstraint(
          "the security constraint" + (names.isEmpty() ? "" : " " + Text.quote(names.get(0))),
          constraint.texts("url-pattern"));
    }
  }

  /** One on {@code /*} is not skipped: it has applied to the path with the site in it. */
  private void addConstraint(String what, Collection<String> patterns) {
    patterns.stream()
        .filter(pattern -> !pattern.equals("/*"))
        .forEach(pattern -> guards.add(new Guard(what, pattern)));
  }

  private void addServlet(ServletRegistration servlet) {
    String className = requireNonNullElse(servlet.getClassName(), "");
    if (descriptors.annotation(className, ServletSecurity.class) != null) {
      addConstraint("the @ServletSecurity of " + className, servlet.getMappings());
      return;
    }
    boolean declared =
        descriptors.annotation(className, WebServlet.class) != null
            || descriptors.declare("servlet", servlet.getName());
    if (!declared && !className.isEmpty() && !CONTAINERS_SERVLET.matcher(className).matches()) {
      addConstraint(
          "any constraint of the servlet "
              + Text.quote(servlet.getName())
              + ", which is registered in code,",
          servlet.getMappings());
    }
  }

  private void addFilter(FilterMapping mapping, ServletMappings servlets) {
    if (mapping.mayRunOn("REQUEST") && !mapping.dispatchers.contains("FORWARD")) {
      (mapping.byServlet ? servlets.patternsOf(mapping.target) : List.of(mapping.target))
          .forEach(pattern -> guards.add(new Guard(mapping.filterInWords(), pattern)));
    }
  }
}
