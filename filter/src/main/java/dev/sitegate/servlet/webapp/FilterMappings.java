package dev.sitegate.servlet.webapp;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.servlet.http.ServletContainer;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.annotation.WebFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a webapp's filters run. The Servlet API tells neither their order nor their dispatchers, so
 * this adds what descriptors and annotations say.
 */
public final class FilterMappings {
  private final List<Descriptors.Element> declared;
  private final List<FilterMapping> all = new ArrayList<>();

  FilterMappings(ServletContext context, Descriptors descriptors) {
    this.declared = descriptors.named("filter-mapping");
    for (FilterRegistration filter : context.getFilterRegistrations().values()) {
      WebFilter annotated =
          descriptors.annotation(requireNonNullElse(filter.getClassName(), ""), WebFilter.class);
      int before = all.size();
      add(filter, annotated, false, filter.getUrlPatternMappings());
      add(filter, annotated, true, filter.getServletNameMappings());
      // Code may have mapped a filter that shows no mapping on *.
      if (all.size() == before
          && ServletContainer.has(ServletContainer.Quirk.HIDES_MAPPINGS_ON_ALL_SERVLETS, filter)
          && !descriptors.declare("filter", filter.getName())
          && annotated == null) {
        all.add(
            new FilterMapping(filter, true, FilterMapping.ALL, Set.of(), FilterMapping.GUESSED));
      }
    }
  }

  private void add(
      FilterRegistration filter,
      @Nullable WebFilter annotated,
      boolean byServlet,
      Collection<String> listed) {
    Set<String> targets = new LinkedHashSet<>(listed);
    if (declared.stream().anyMatch(element -> maps(element, filter, byServlet, FilterMapping.ALL))
        || (annotated != null
            && targetsOf(annotated, byServlet).anyMatch(FilterMapping.ALL::equals))) {
      targets.add(FilterMapping.ALL);
    }
    targets.forEach(target -> all.add(mapping(filter, annotated, byServlet, target)));
  }

  private static Stream<String> targetsOf(WebFilter annotation, boolean byServlet) {
    return byServlet
        ? Stream.of(annotation.servletNames())
        : Stream.concat(Stream.of(annotation.value()), Stream.of(annotation.urlPatterns()));
  }

  private FilterMapping mapping(
      FilterRegistration filter, @Nullable WebFilter annotated, boolean byServlet, String target) {
    Set<String> dispatchers = new HashSet<>();
    int rank = FilterMapping.UNKNOWN;
    for (int i = declared.size() - 1; i >= 0; i--) {
      if (maps(declared.get(i), filter, byServlet, target)) {
        List<String> listed = declared.get(i).texts("dispatcher");
        dispatchers.addAll(listed.isEmpty() ? List.of("REQUEST") : listed);
        rank = i;
      }
    }
    if (dispatchers.isEmpty() && annotated != null) {
      Arrays.stream(annotated.dispatcherTypes()).forEach(type -> dispatchers.add(type.name()));
      rank = declared.size();
    }
    return new FilterMapping(filter, byServlet, target, dispatchers, rank);
  }

  private static boolean maps(
      Descriptors.Element element, FilterRegistration filter, boolean byServlet, String target) {
    return element.texts("filter-name").contains(filter.getName())
        && element.texts(byServlet ? "servlet-name" : "url-pattern").contains(target);
  }

  public List<FilterMapping> where(Predicate<FilterMapping> condition) {
    return all.stream().filter(condition).collect(toList());
  }
}
