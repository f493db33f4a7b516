package dev.sitegate.servlet;

import dev.sitegate.gate.Paths;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Where the template filter stands among a webapp's filters. It ends the chain for a site's own
 * file, so that file would skip any filter that comes later, which may be a login check.
 */
final class TemplatePlace {
  private final ServletMappings servlets;
  private final boolean byServlet;
  private final boolean seesAllForwards;
  private final List<FilterMapping> later = new ArrayList<>();
  private final Set<String> doubts = new TreeSet<>();

  TemplatePlace(FilterMappings filters, ServletMappings servlets) {
    this.servlets = servlets;
    List<FilterMapping> own =
        filters.where(mapping -> mapping.className.equals(SiteTemplateFilter.class.getName()));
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

  /** Whether the template filter is sure to run on the forward to a site's own page. */
  boolean seesAllForwards() {
    return seesAllForwards;
  }

  /**
   * Whether this dispatch is for a servlet by its name, as when a filter sends a stranger to its
   * login servlet. Its path is then still that of the page refused. Only the stack tells: the gate
   * is mapped by URL, so it does not lie between such a dispatcher and here.
   */
  boolean isReachedByName(ServletRequest request) {
    DispatcherType type = request.getDispatcherType();
    return byServlet
        && (type == DispatcherType.FORWARD || type == DispatcherType.INCLUDE)
        && StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(
                frames ->
                    frames
                        .map(StackWalker.StackFrame::getDeclaringClass)
                        .takeWhile(caller -> caller != Visit.class)
                        .anyMatch(RequestDispatcher.class::isAssignableFrom));
  }

  /** A warning for each filter that may come later. */
  Set<String> doubts() {
    return doubts;
  }

  /** Whether a site's file may stand in for the original. No client can ask for one in WEB-INF. */
  boolean allows(String original, Set<String> problems) {
    for (FilterMapping other : later) {
      if (!Paths.isPrivate(original) && runsFor(other, original)) {
        problems.add(
            "The sites' own files for "
                + (other.byServlet ? "the servlet " : "")
                + other.target
                + " are not served, because they would skip "
                + other.filterInWords()
                + remedy(other));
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
