package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.Binding;
import dev.sitegate.Registration;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigSource;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Routes;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.settings.schema.SchemaFinder;
import dev.sitegate.store.StoreException;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The gate. Map it first, on {@code /*}, for all dispatcher types, with async supported. It passes
 * a request on with its site bound, or answers with the curtain or 404. It takes the {@code
 * sitegate.*} keys as init-params, and never touches a request's parameters or body.
 */
public final class SiteGateFilter implements Filter {
  private @Nullable WebappGate gate;
  private @Nullable Registration running;

  /** The container calls this. */
  public SiteGateFilter() {}

  /**
   * Reads the configuration, the schemas and the store. Any fault in the first two stops start-up.
   */
  @Override
  public void init(FilterConfig filter) throws ServletException {
    ServletContext context = filter.getServletContext();
    try {
      Config config =
          Config.load(
              ConfigSource.of(
                  "the init-params of the filter " + filter.getFilterName(),
                  parameters(filter.getInitParameterNames(), filter::getInitParameter)),
              ConfigSource.shared(
                  "the context-params",
                  parameters(context.getInitParameterNames(), context::getInitParameter)));
      GateOptions options = new GateOptions(config);
      Routes routes = options.routes();
      Declarations declarations =
          Declarations.read(
              config,
              schemasIn(context),
              Thread.currentThread().getContextClassLoader(),
              routes.namedApps());
      Node node =
          new Node(
              config,
              declarations,
              Clock.systemUTC(),
              context.getContextPath().isEmpty() ? "/" : context.getContextPath());
      WebappGate prepared = new WebappGate(options, node, filter, context, SiteContexts.NONE);
      running = Binding.serve(node.start());
      gate = prepared.start();
    } catch (ConfigException | IllegalArgumentException | StoreException | IOException e) {
      destroy();
      throw new ServletException("Sitegate cannot start: " + e.getMessage());
    }
  }

  private static Map<String, String> parameters(
      Enumeration<String> names, UnaryOperator<String> values) {
    return Collections.list(names).stream()
        .collect(
            Collectors.toMap(name -> name, name -> requireNonNullElse(values.apply(name), "")));
  }

  /** The class loader cannot list a folder in a WAR that is not unpacked, but the context can. */
  private static SchemaFinder schemasIn(ServletContext context) throws IOException {
    SchemaFinder finder = new SchemaFinder();
    for (String folder :
        List.of("/WEB-INF/classes/" + SchemaFinder.FOLDER, "/" + SchemaFinder.FOLDER)) {
      for (String path : requireNonNullElse(context.getResourcePaths(folder), Set.<String>of())) {
        if (SchemaFinder.isSchema(path.substring(folder.length()))) {
          finder.json(path, context.getResourceAsStream(path));
        }
      }
    }
    return finder;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (gate == null) {
      throw new ServletException("Sitegate has not started, so it lets nothing through");
    }
    gate.doFilter(request, response, chain);
  }

  /** Ends Sitegate's threads and connections. */
  @Override
  public void destroy() {
    if (gate != null) {
      gate.stop();
    }
    if (running != null) {
      running.close();
    }
  }
}
