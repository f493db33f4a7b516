package dev.sitegate.agent.servlet;

import static java.util.Objects.requireNonNull;

import dev.sitegate.config.ConfigException;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.live.Node;
import dev.sitegate.servlet.WebappGate;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The gate that the agent installs: the same as in the jar, but on the node that all webapps share.
 */
public final class AgentFilter implements Filter {
  private final GateOptions options;
  private final Node node;
  private final SiteContexts contexts;
  private @Nullable WebappGate gate;

  public AgentFilter(GateOptions options, Node node, SiteContexts contexts) {
    this.contexts = contexts;
    this.options = options;
    this.node = node;
  }

  @Override
  public void init(FilterConfig filter) throws ServletException {
    try {
      gate = new WebappGate(options, node, filter, filter.getServletContext(), contexts).start();
    } catch (ConfigException e) {
      throw new ServletException("Sitegate cannot start: " + e.getMessage());
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    requireNonNull(gate).doFilter(request, response, chain);
  }

  @Override
  public void destroy() {
    if (gate != null) {
      gate.stop();
    }
  }
}
