package dev.sitegate.servlet.webapp;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.servlet.http.ServletContainer;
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

  private static final Pattern OURS = Pattern.compile("dev\\.sitegate\\.(servlet|agent)\\..*");
  private static final Pattern WEB_SOCKET = Pattern.compile("[wW]eb[sS]ocket");

  public final String filter;
  public final String className;
  public final boolean byServlet;
  public final String target;

  /** Empty where code has made the mapping, since the Servlet API does not tell. */
  final Set<String> dispatchers;

  /** Orders the mappings of one kind. Those by servlet all run after those by URL. */
  public final int rank;

  /** Whether the container runs it in the reverse of its declared order. */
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
        this.target.equals(ALL)
            && ServletContainer.has(
                ServletContainer.Quirk.REVERSES_FILTERS_ON_ALL_SERVLETS, filter);
  }

  /** False for our filters and for the containers' own WebSocket filters, which guard nothing. */
  public boolean mayGuard() {
    return !OURS.matcher(className).matches()
        && !(ServletContainer.anyOwns(className) && WEB_SOCKET.matcher(className).find());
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
