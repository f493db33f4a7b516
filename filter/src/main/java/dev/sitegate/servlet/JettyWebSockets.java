package dev.sitegate.servlet;

import dev.sitegate.live.NodeReport;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import java.util.EnumSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Jetty puts its WebSocket filter before all that web.xml declares, where it would open sockets to
 * a closed app. The gate therefore maps itself once more, ahead of that. In its declared place it
 * decides again only if a filter in between has wrapped the request.
 */
final class JettyWebSockets {
  private static final Pattern UPGRADE_FILTER =
      Pattern.compile("org\\.eclipse\\.jetty\\..*\\.WebSocketUpgradeFilter");

  private final String mark = "dev.sitegate.seen." + Digests.randomToken(6);

  private JettyWebSockets() {}

  /** Null where there is no such filter to overtake. */
  static @Nullable JettyWebSockets overtake(FilterConfig gate, NodeReport report) {
    ServletContext context = gate.getServletContext();
    FilterRegistration own = context.getFilterRegistration(gate.getFilterName());
    if (own == null
        || own.getUrlPatternMappings().isEmpty()
        || context.getFilterRegistrations().values().stream()
            .map(filter -> String.valueOf(filter.getClassName()))
            .noneMatch(UPGRADE_FILTER.asMatchPredicate())) {
      return null;
    }
    try {
      own.addMappingForUrlPatterns(
          EnumSet.of(DispatcherType.REQUEST),
          false,
          own.getUrlPatternMappings().toArray(new String[0]));
      return new JettyWebSockets();
    } catch (IllegalStateException | UnsupportedOperationException tooLate) {
      report.warn(
          "WebSockets are gated only if Jetty's WebSocketUpgradeFilter is mapped after the filter "
              + Text.quote(gate.getFilterName()));
      return null;
    }
  }

  /** Whether the gate has passed this very request on, with no filter wrapping it since. */
  boolean hasPassed(ServletRequest request) {
    Object passed = request.getAttribute(mark);
    return request.getDispatcherType() == DispatcherType.REQUEST
        && passed instanceof AtomicReference
        && request.equals(((AtomicReference<?>) passed).get());
  }

  /** The chain, made to note the request that the gate passes on. */
  FilterChain noting(FilterChain chain) {
    return (request, response) -> {
      request.setAttribute(mark, new AtomicReference<>(request));
      chain.doFilter(request, response);
    };
  }
}
