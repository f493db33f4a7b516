package dev.sitegate.servlet.template;

import dev.sitegate.gate.Paths;
import dev.sitegate.gate.UrlPatterns;
import dev.sitegate.servlet.webapp.FilterMapping;
import dev.sitegate.servlet.webapp.FilterMappings;
import dev.sitegate.servlet.webapp.ServletMappings;
import dev.sitegate.servlet.webapp.WebappStructure;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Where the template filter stands among a webapp's filters. It ends the chain for a site's own
 * file, so that file would skip any filter that comes later, which may be a login check.
 */
public final class TemplateFilterOrder {
  private static final String TEMPLATE_FILTER = "dev.sitegate.servlet.SiteTemplateFilter";

  private final ServletMappings servlets;
  private final boolean byServlet;

  /** Why the order cannot be known, if it cannot. */
  private final @Nullable String unreadable;

  private final boolean seesAllForwards;
  private final boolean isMapped;
  private final List<FilterMapping> later = new ArrayList<>();
  private final Set<String> doubts = new TreeSet<>();

  /** {@code last} says that the agent has put it last, whatever the descriptors say. */
  public TemplateFilterOrder(WebappStructure webapp, boolean last) {
    FilterMappings filters = webapp.filters;
    this.servlets = webapp.servlets;
    this.unreadable = last ? null : webapp.descriptors.fault();
    List<FilterMapping> own = filters.where(mapping -> mapping.className.equals(TEMPLATE_FILTER));
    this.isMapped = last || unreadable != null || !own.isEmpty();
    this.byServlet = own.stream().anyMatch(mapping -> mapping.byServlet);
    this.seesAllForwards =
        own.stream().anyMatch(mapping -> mapping.coversAllPaths() && mapping.mayRunOn("FORWARD"));
    own.stream()
        .min(
            Comparator.<FilterMapping, Boolean>comparing(mapping -> mapping.byServlet)
                .thenComparingInt(mapping -> mapping.rank))
        .ifPresent(
            first -> filters.where(FilterMapping::mayGuard).forEach(other -> place(other, first)));
  }

  /** Code that maps the template filter is trusted to put it last of its kind. */
  private void place(FilterMapping other, FilterMapping own) {
    boolean sameKind = other.byServlet == own.byServlet;
    if (unreadable != null && own.rank < 0) {
      // A filter by URL is sure to come before one by servlet. Any other may come later.
      if (other.byServlet || !own.byServlet) {
        later.add(other);
      }
      return;
    }
    if ((sameKind && own.rank < 0) || !(other.mayRunOn("REQUEST") || other.mayRunOn("FORWARD"))) {
      return;
    }
    if (other.rank == FilterMapping.GUESSED || (sameKind && other.rank == FilterMapping.UNKNOWN)) {
      doubts.add(
          "The sites' own files skip "
              + other.filterInWords()
              + " if the code that maps it puts it after SiteTemplateFilter"
              + (own.byServlet ? "" : remedy(other)));
    } else if (sameKind ? other.reversed || other.rank > own.rank : other.byServlet) {
      later.add(other);
    }
  }

  private static String remedy(FilterMapping other) {
    return other.reversed
        ? "; map that filter on /* instead, ahead of SiteTemplateFilter"
        : "; map SiteTemplateFilter last, by <servlet-name>*</servlet-name>";
  }

  /** False if the webapp is known to lack the template filter, and so serves no site's files. */
  public boolean isMapped() {
    return isMapped;
  }

  /** Whether the template filter is sure to run on the forward to a site's own page. */
  public boolean seesAllForwards() {
    return seesAllForwards;
  }

  /**
   * Whether this dispatch is for a servlet by its name, as when a filter sends a stranger to its
   * login servlet. Its path is then still that of the page refused. Only the stack tells: the gate
   * is mapped by URL, so it does not lie between such a dispatcher and here.
   */
  public boolean isReachedByName(ServletRequest request, Class<?> gate) {
    DispatcherType type = request.getDispatcherType();
    return byServlet
        && (type == DispatcherType.FORWARD || type == DispatcherType.INCLUDE)
        && StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(
                frames ->
                    frames
                        .map(StackWalker.StackFrame::getDeclaringClass)
                        .takeWhile(caller -> caller != gate)
                        .anyMatch(RequestDispatcher.class::isAssignableFrom));
  }

  /** A warning for each filter that may come later. */
  public Set<String> doubts() {
    return doubts;
  }

  /** Whether {@link #allows} is false for any path. */
  boolean mayRefuse() {
    return !later.isEmpty();
  }

  /** Whether a site's file may stand in for the original. No client can ask for one in WEB-INF. */
  boolean allows(String original, Set<String> problems) {
    for (FilterMapping other : later) {
      if (!Paths.isPrivate(original) && runsFor(other, original)) {
        problems.add(
            "The sites' own files for "
                + (other.byServlet ? "the servlet " : "")
                + other.target
                + " are not served, because they "
                + (unreadable == null
                    ? "would skip " + other.filterInWords() + remedy(other)
                    : "may skip "
                        + other.filterInWords()
                        + ". The filters' order is unknown while a descriptor cannot be read: "
                        + unreadable));
        return false;
      }
    }
    return true;
  }

  /** Jetty runs a filter on {@code /} for every path. */
  private boolean runsFor(FilterMapping mapping, String path) {
    return mapping.byServlet
        ? servlets.mayServe(mapping.target, path)
        : mapping.target.equals("/") || UrlPatterns.matches(mapping.target, path);
  }
}
