package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.text.Text;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.annotation.ServletSecurity;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebServlet;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds all that a forward might skip. The Servlet API lists neither constraints nor a filter's
 * dispatcher types, so this reads descriptors and annotations, and counts in whatever they leave in
 * doubt.
 */
final class Guards {
  private static final Pattern CONTAINERS_SERVLET =
      Pattern.compile(
          "(org\\.apache\\.(catalina|jasper)|org\\.eclipse\\.jetty|io\\.undertow)\\..*");

  /** Ours, and the containers' own WebSocket filters, which guard nothing. */
  private static final Pattern HARMLESS_FILTER =
      Pattern.compile(
          "dev\\.sitegate\\.(servlet|agent)\\..*|(org\\.apache\\.tomcat|org\\.eclipse\\.jetty|io\\.undertow)\\..*[wW]eb[sS]ocket.*");

  private final ServletContext context;
  private final Descriptors descriptors;
  private final List<Guard> guards = new ArrayList<>();

  private Guards(ServletContext context, Descriptors descriptors) {
    this.context = context;
    this.descriptors = descriptors;
  }

  static List<Guard> of(ServletContext context, Descriptors descriptors) {
    Guards finder = new Guards(context, descriptors);
    finder.addConstraints();
    context.getServletRegistrations().values().forEach(finder::addServlet);
    context.getFilterRegistrations().values().forEach(finder::addFilter);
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
    if (annotation(className, ServletSecurity.class) != null) {
      addConstraint("the @ServletSecurity of " + className, servlet.getMappings());
      return;
    }
    boolean declared =
        annotation(className, WebServlet.class) != null
            || descriptors.named("servlet").stream()
                .anyMatch(element -> element.texts("servlet-name").contains(servlet.getName()));
    if (!declared && !className.isEmpty() && !CONTAINERS_SERVLET.matcher(className).matches()) {
      addConstraint(
          "any constraint of the servlet "
              + Text.quote(servlet.getName())
              + ", which is registered in code,",
          servlet.getMappings());
    }
  }

  private void addFilter(FilterRegistration filter) {
    String className = requireNonNullElse(filter.getClassName(), "");
    if (HARMLESS_FILTER.matcher(className).matches()) {
      return;
    }
    String what = "the filter " + Text.quote(filter.getName());
    filter.getUrlPatternMappings().stream()
        .filter(pattern -> !runsOnForward(filter, "url-pattern", pattern))
        .forEach(pattern -> guards.add(new Guard(what, pattern.equals("*") ? "/*" : pattern)));
    for (String name : filter.getServletNameMappings()) {
      ServletRegistration servlet = context.getServletRegistration(name);
      if (!runsOnForward(filter, "servlet-name", name)) {
        (servlet == null ? List.of("/*") : servlet.getMappings())
            .forEach(pattern -> guards.add(new Guard(what, pattern)));
      }
    }
  }

  /** Also true for a filter that never ran on requests in the first place. */
  private boolean runsOnForward(FilterRegistration filter, String by, String target) {
    Set<String> types = new HashSet<>();
    for (Descriptors.Element mapping : descriptors.named("filter-mapping")) {
      if (mapping.texts("filter-name").contains(filter.getName())
          && mapping.texts(by).contains(target)) {
        types.addAll(dispatchers(mapping));
      }
    }
    WebFilter annotated =
        annotation(requireNonNullElse(filter.getClassName(), ""), WebFilter.class);
    if (types.isEmpty() && annotated != null) {
      Arrays.stream(annotated.dispatcherTypes()).forEach(type -> types.add(type.name()));
    }
    return types.contains("FORWARD") || (!types.isEmpty() && !types.contains("REQUEST"));
  }

  private <A extends Annotation> @Nullable A annotation(String className, Class<A> type) {
    try {
      return Class.forName(className, false, context.getClassLoader()).getAnnotation(type);
    } catch (ClassNotFoundException | LinkageError notTheApplications) {
      return null;
    }
  }

  /** The dispatcher types of a {@code filter-mapping}. */
  static List<String> dispatchers(Descriptors.Element mapping) {
    return mapping.texts("dispatcher").isEmpty() ? List.of("REQUEST") : mapping.texts("dispatcher");
  }
}
