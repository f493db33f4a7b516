package dev.sitegate.servlet.webapp;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.text.Text;
import jakarta.servlet.FilterRegistration;
import java.util.Set;
import java.util.regex.Pattern;

/** One URL pattern or servlet name that a filter is mapped on. */
public final class FilterMapping {
  /** Stands for every servlet. Tomcat also takes it for every path. */
  static final String ALL = "*";

  /** The rank of a mapping that code has made, before or after the declared ones. */
  public static final int UNKNOWN = -1;

  /** The rank of a mapping that may not even exist. */
  public static final int GUESSED = -2;

  /** Ours, and the containers' own WebSocket filters, which guard nothing. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "dev\\.sitegate\\.(servlet|agent)\\..*|(org\\.apache\\.tomcat|org\\.eclipse\\.jetty|io\\.undertow)\\..*[wW]eb[sS]ocket.*");

  public final String filter;
  public final String className;
  public final boolean byServlet;
  public final String target;

  /** Empty where code has made the mapping, since the Servlet API does not tell. */
  final Set<String> dispatchers;

  /** Orders the mappings of one kind. Those by servlet all run after those by URL. */
  public final int rank;

  /** Jetty runs the filters on every servlet in the reverse of their declared order. */
  public final boolean reversed;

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

  public boolean mayGuard() {
    return !HARMLESS.matcher(className).matches();
  }

  public boolean coversAllPaths() {
    return target.equals(byServlet ? ALL : "/*");
  }

  public boolean mayRunOn(String dispatcher) {
    return dispatchers.isEmpty() || dispatchers.contains(dispatcher);
  }

  public String filterInWords() {
    return "the filter " + Text.quote(filter);
  }
}
