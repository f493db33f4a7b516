package dev.sitegate.servlet.webapp;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.text.Text;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebServlet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Finds a webapp's constraints and filters. The Servlet API does not list constraints, so this
 * reads descriptors and annotations, and counts in whatever they leave in doubt.
 */
public final class AccessRuleFinder {

  private final Descriptors descriptors;
  private final List<AccessRule> rules = new ArrayList<>();

  private AccessRuleFinder(Descriptors descriptors) {
    this.descriptors = descriptors;
  }

  /** A constraint on {@code /*} is left out: it applies to a path however that is read. */
  public static List<AccessRule> find(ServletContext context, WebappStructure declared) {
    AccessRuleFinder finder = new AccessRuleFinder(declared.descriptors);
    finder.addConstraints();
    context.getServletRegistrations().values().forEach(finder::addServlet);
    declared
        .filters
        .where(FilterMapping::mayGuard)
        .forEach(mapping -> finder.addFilter(mapping, declared.servlets));
    return finder.rules;
  }

  private void addConstraints() {
    for (Descriptors.Element constraint : descriptors.named("security-constraint")) {
      List<String> names = constraint.texts("web-resource-name");
      addConstraint(
          AccessRule.Kind.CONSTRAINT,
          "the security constraint" + (names.isEmpty() ? "" : " " + Text.quote(names.get(0))),
          constraint.texts("url-pattern"));
    }
  }

  private void addConstraint(AccessRule.Kind kind, String what, Collection<String> patterns) {
    patterns.stream()
        .filter(pattern -> !pattern.equals("/*"))
        .forEach(pattern -> rules.add(new AccessRule(kind, what, pattern)));
  }

  private void addServlet(ServletRegistration servlet) {
    String className = requireNonNullElse(servlet.getClassName(), "");
    if (descriptors.annotation(className, ServletSecurity.class) != null) {
      addConstraint(
          AccessRule.Kind.CONSTRAINT,
          "the @ServletSecurity of " + className,
          servlet.getMappings());
      return;
    }
    boolean declared =
        descriptors.annotation(className, WebServlet.class) != null
            || descriptors.declare("servlet", servlet.getName());
    if (!declared && !className.isEmpty() && !ServletMappings.isContainers(servlet)) {
      addConstraint(
          AccessRule.Kind.POSSIBLE_CONSTRAINT,
          "any constraint of the servlet "
              + Text.quote(servlet.getName())
              + ", which is registered in code,",
          servlet.getMappings());
    }
  }

  private void addFilter(FilterMapping mapping, ServletMappings servlets) {
    AccessRule.Kind kind =
        mapping.mayRunOn("REQUEST") && !mapping.dispatchers.contains("FORWARD")
            ? AccessRule.Kind.REQUEST_FILTER
            : AccessRule.Kind.OTHER_FILTER;
    (mapping.byServlet ? servlets.patternsOf(mapping.target) : List.of(mapping.target))
        .forEach(pattern -> rules.add(new AccessRule(kind, mapping.filterInWords(), pattern)));
  }
}
