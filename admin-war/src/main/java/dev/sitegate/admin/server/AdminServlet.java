package dev.sitegate.admin.server;

import static java.lang.System.Logger.Level.WARNING;
import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Customers;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.api.Api;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Face;
import dev.sitegate.admin.http.Failure;
import dev.sitegate.admin.http.PublicUrl;
import dev.sitegate.admin.http.SlowBodies;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.HeapBudget;
import dev.sitegate.admin.store.Migrations;
import dev.sitegate.admin.store.Proposed;
import dev.sitegate.admin.web.Pages;
import dev.sitegate.admin.webhook.Courier;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigSource;
import dev.sitegate.headers.Proxies;
import dev.sitegate.store.StoreException;
import dev.sitegate.text.Text;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The admin's one servlet. It finds the endpoint, lets its face check who is asking, and runs it.
 */
public final class AdminServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = System.getLogger("dev.sitegate.admin");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src"
          + " 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private transient @Nullable Running running;

  private record Running(
      Services services,
      Migrations migrations,
      Face pages,
      Api api,
      Monitoring monitoring,
      Proxies proxies,
      SlowBodies bodies,
      ViewAudits audits,
      Courier courier) {}

  /** The container calls this. */
  public AdminServlet() {}

  /** A servlet on services that the caller has set up. It closes them when it is destroyed. */
  public AdminServlet(Services services) {
    this.running = start(services);
  }

  private static Running start(Services services) {
    services.heap.keepRoomForServing();
    String url = PublicUrl.of(services.config);
    Migrations migrations = new Migrations(services.store.database());
    Monitoring monitoring = new Monitoring(services, migrations);
    return new Running(
        services,
        migrations,
        new Pages(services),
        new Api(services, monitoring.endpoints()),
        monitoring,
        new Proxies(services.config),
        new SlowBodies(),
        new ViewAudits(services),
        new Courier(services.store, url));
  }

  /** Bad configuration stops the start. A database that is away does not: requests try it again. */
  @Override
  public void init() throws ServletException {
    ServletContext context = getServletContext();
    try {
      if (running == null) {
        Map<String, String> parameters =
            Collections.list(context.getInitParameterNames()).stream()
                .collect(Collectors.toMap(name -> name, context::getInitParameter));
        running =
            start(
                new Services(
                    Config.load(ConfigSource.shared("the context-params", parameters)),
                    Clock.systemUTC()));
      }
      running.migrations().ensure();
    } catch (ConfigException e) {
      throw new ServletException("The Sitegate admin cannot start: " + e.getMessage());
    } catch (StoreException e) {
      LOG.log(WARNING, "The Sitegate admin waits for its database: " + e.getMessage());
    }
  }

  /**
   * Every endpoint, for the tests that hold them against the roles and the OpenAPI file, and for
   * the benchmarks.
   */
  public List<Endpoint> endpoints() {
    Running admin = requireNonNull(running);
    return Stream.concat(admin.pages().endpoints().stream(), admin.api().endpoints().stream())
        .toList();
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Running admin = requireNonNull(running);
    try (HeapBudget.Share heap = admin.services().heap.open()) {
      serve(admin, new Exchange(request, response, admin.proxies(), heap));
    }
    if (!request.isAsyncStarted()) {
      admin.bodies().drain(request, response);
    }
  }

  private static void serve(Running admin, Exchange exchange) throws IOException {
    HttpServletResponse response = exchange.response();
    Face face = Api.serves(exchange.path()) ? admin.api() : admin.pages();
    response.setHeader("Content-Security-Policy", POLICY);
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Referrer-Policy", "same-origin");
    response.setHeader("Cache-Control", "no-store");
    long start = System.nanoTime();
    Endpoint endpoint = null;
    try {
      if (admin.api().answersPreflight(exchange)) {
        return;
      }
      endpoint = find(face, exchange);
      if (endpoint.role() == null && admin.bodies().gather(exchange.request())) {
        return;
      }
      if (endpoint.role() != null || endpoint.pattern().startsWith("/sign-in")) {
        admin.migrations().ensure();
      }
      answer(admin.services(), face, endpoint, exchange);
    } catch (RuntimeException | IOException e) {
      if (response.isCommitted()) {
        throw e;
      }
      // An export may have begun.
      response.resetBuffer();
      if (response.containsHeader("Content-Disposition")) {
        response.setHeader("Content-Disposition", "inline");
      }
      Failure failure = Failure.of(e, exchange.isSignedIn());
      if (failure.status() == HttpServletResponse.SC_SERVICE_UNAVAILABLE) {
        response.setHeader("Retry-After", "5");
      }
      face.fail(exchange, failure);
    } finally {
      if (!exchange.request().isAsyncStarted()) {
        admin.monitoring().record(endpoint, response.getStatus(), System.nanoTime() - start);
      }
    }
  }

  private static void answer(Services services, Face face, Endpoint endpoint, Exchange exchange)
      throws IOException {
    try {
      if (face.admit(exchange, endpoint)) {
        if (endpoint.role() != null) {
          endpoint.admit(exchange.actor());
          hideOtherApps(services, exchange);
        }
        endpoint.handler().handle(exchange);
      }
    } catch (Proposed proposal) {
      face.proposed(exchange, proposal);
    } catch (Refusal refusal) {
      if (refusal.why() == Refusal.Why.FORBIDDEN && exchange.isSignedIn()) {
        services.record.addOnceAMinute(
            exchange.actor().author(),
            exchange.address(),
            "was refused "
                + endpoint.method()
                + " "
                + endpoint.pattern()
                + ": "
                + refusal.getMessage());
      }
      throw refusal;
    }
  }

  private static void hideOtherApps(Services services, Exchange exchange) {
    if (exchange.actor().isCustomer()) {
      for (String app : exchange.namedApps()) {
        Customers.requireApp(
            exchange.actor(),
            services.store.read(),
            exchange.variable("site"),
            app,
            services.store.now());
      }
    }
  }

  private static Endpoint find(Face face, Exchange exchange) {
    String method = exchange.request().getMethod();
    List<String> allowed = new ArrayList<>();
    for (Endpoint endpoint : face.endpoints()) {
      Map<String, String> variables = endpoint.match(exchange.path());
      if (variables != null && endpoint.method().equals(method.equals("HEAD") ? "GET" : method)) {
        exchange.bind(variables);
        return endpoint;
      } else if (variables != null) {
        allowed.add(endpoint.method());
      }
    }
    if (allowed.isEmpty()) {
      throw new Refusal(
          Refusal.Why.NOT_FOUND, "There is nothing at " + Text.quote(exchange.path()));
    }
    exchange.response().setHeader("Allow", String.join(", ", allowed));
    throw new Refusal(Refusal.Why.WRONG_METHOD, "Use " + String.join(" or ", allowed) + " here");
  }

  @Override
  public void destroy() {
    if (running != null) {
      running.courier().close();
      running.audits().close();
      running.monitoring().close();
      running.services().close();
    }
    // The WAR's copy of the driver has registered itself, which would keep the WAR's classes alive.
    for (Driver driver : Collections.list(DriverManager.getDrivers())) {
      try {
        if (driver.getClass().getClassLoader() == AdminServlet.class.getClassLoader()
            && AdminServlet.class.getClassLoader() != HttpServlet.class.getClassLoader()) {
          DriverManager.deregisterDriver(driver);
        }
      } catch (SQLException e) {
        LOG.log(WARNING, "The admin's database driver stays registered: " + Text.cause(e));
      }
    }
  }
}
