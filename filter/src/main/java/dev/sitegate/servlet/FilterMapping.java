package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.text.Text;
import jakarta.servlet.FilterRegistration;
import java.util.Set;
import java.util.regex.Pattern;

/** One URL pattern or servlet name that a filter is mapped on. */
final class FilterMapping {
  /** Stands for every servlet. Tomcat also takes it for every path. */
  static final String ALL = "*";

  /** The rank of a mapping that code has made, before or after the declared ones. */
  static final int UNKNOWN = -1;

  /** The rank of a mapping that may not even exist. */
  static final int GUESSED = -2;

  /** Ours, and the containers' own WebSocket filters, which guard nothing. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "dev\\.sitegate\\.(servlet|agent)\\..*|(org\\.apache\\.tomcat|org\\.eclipse\\.jetty|io\\.undertow)\\..*[wW]eb[sS]ocket.*");

  final String filter;
  final String className;
  final boolean byServlet;
  final String target;

  /** Empty where code has made the mapping, since the Servlet API does not tell. */
  final Set<String> dispatchers;

  /** Orders the mappings of one kind. Those by servlet all run after those by URL. */
  final int rank;

  /** Jetty runs the filters on every servlet in the reverse of their declared order. */
  final boolean reversed;

  FilterMapping(
      FilterRegistration filter,
      boolean byServlet,
      String target,
      Set<String> dispatchers,
      int rank) {
    this.filter = filter.getName();
    this.className = requireNonNullElse(filter.getClassName(), "");
    this.byServlet = byServlet;
    this.target = !byServlet && target.equals(ALL) ? "/*" : target;
    this.dispatchers = dispatchers;
    this.rank = rank;
    this.reversed =
        this.target.equals(ALL) && filter.getClass().getName().startsWith("org.eclipse.jetty.");
  }

  boolean mayGuard() {
    return !HARMLESS.matcher(className).matches();
  }

  boolean coversAllPaths() {
    return target.equals(byServlet ? ALL : "/*");
  }

  boolean mayRunOn(String dispatcher) {
    return dispatchers.isEmpty() || dispatchers.contains(dispatcher);
  }

  String filterInWords() {
    return "the filter " + Text.quote(filter);
  }
}
