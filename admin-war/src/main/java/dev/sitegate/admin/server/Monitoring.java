package dev.sitegate.admin.server;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Migrations;
import dev.sitegate.admin.traffic.TrafficReports;
import dev.sitegate.admin.webhook.Webhooks;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.live.Node;
import dev.sitegate.model.Catalog;
import dev.sitegate.store.StoreException;
import dev.sitegate.text.Text;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Whether the admin is fit to serve, and its metrics for Prometheus. */
final class Monitoring implements AutoCloseable {

  private final Services services;
  private final Migrations migrations;
  private final MetricsLease lease;
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final TrafficMetrics traffic;
  private final Map<String, AtomicLong> gauges = new ConcurrentHashMap<>();

  Monitoring(Services services, Migrations migrations) {
    this.services = services;
    this.migrations = migrations;
    this.traffic = new TrafficMetrics(services);
    this.lease = new MetricsLease(services.store.database());
    new JvmMemoryMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/health", null, this::health),
        Endpoint.get("/metrics", Role.VIEWER, this::metrics));
  }

  private void health(Exchange exchange) throws IOException {
    record Health(String status, @Nullable String detail) {}
    try {
      migrations.ensure();
      services.store.read();
      if (services.store.database().isWritable()) {
        exchange.sendJson(200, new Health("up", null));
      } else {
        exchange.sendJson(
            503, new Health("down", "The database takes no writes; the doctor command says more"));
      }
    } catch (StoreException e) {
      exchange.sendJson(
          503, new Health("down", "The database cannot be read; the doctor command says why"));
    }
  }

  private void metrics(Exchange exchange) throws IOException {
    exchange.actor().requireEverySite();
    String by = exchange.query().get("by");
    if (!by.isEmpty() && !by.equals("site")) {
      throw new InvalidInputException(
          "by", Text.quote(by) + " is not site, which is all that the metrics can be by");
    }

    Catalog catalog = services.store.read();
    List<LiveNodes.Report> nodes = services.nodes.list(exchange.actor());
    gauge("sitegate.revision", "The latest revision", catalog.revision().number());
    gauge("sitegate.sites", "Sites in the store", catalog.siteCount());
    gauge("sitegate.apps", "Apps in the store", catalog.wholeApps().size());
    gauge("sitegate.nodes.live", "Nodes that have reported lately", nodes.size());
    gauge(
        "sitegate.nodes.behind",
        "Live nodes at an older revision",
        nodes.stream().filter(node -> node.revision() < catalog.revision().number()).count());
    gauge(
        "sitegate.nodes.polling",
        "Live nodes that get no notifications",
        nodes.stream().filter(node -> !node.push()).count());
    gauge(
        "sitegate.nodes.troubled",
        "Live nodes that report problems",
        nodes.stream().filter(node -> !node.problems().isEmpty()).count());
    Webhooks.Backlog backlog = services.webhooks.backlog();
    gauge("sitegate.webhooks.stuck", "Webhooks whose oldest message has failed", backlog.stuck());
    gauge("sitegate.webhooks.waiting", "Messages that wait for their receivers", backlog.waiting());

    exchange.send(
        200,
        "text/plain; version=0.0.4; charset=utf-8",
        registry.scrape() + traffic(exchange, catalog, by.equals("site")));
  }

  /** Only one admin exports the traffic, since it is the whole installation's. */
  private String traffic(Exchange exchange, Catalog catalog, boolean bySite) {
    HttpServletRequest request = exchange.request();
    String name =
        Node.hostName()
            + " "
            + request.getLocalAddr()
            + " "
            + request.getLocalPort()
            + " "
            + exchange.base();
    return lease.renew(name, services.store.now())
        ? TrafficReports.unlessLocked(() -> traffic.scrape(exchange.actor(), catalog, bySite))
            .orElse("")
        : "";
  }

  private void gauge(String name, String description, long value) {
    gauges
        .computeIfAbsent(
            name,
            none -> {
              AtomicLong holder = new AtomicLong();
              Gauge.builder(name, holder, AtomicLong::get)
                  .description(description)
                  .register(registry);
              return holder;
            })
        .set(value);
  }

  /** By the endpoint's pattern, so that made-up paths add no series. */
  void record(@Nullable Endpoint endpoint, int status, long nanos) {
    registry
        .timer(
            "sitegate.admin.requests",
            "route",
            endpoint == null ? "none" : endpoint.method() + " " + endpoint.pattern(),
            "status",
            Integer.toString(status))
        .record(nanos, TimeUnit.NANOSECONDS);
  }

  @Override
  public void close() {
    lease.close();
    registry.close();
  }
}
