package dev.sitegate.admin.web;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Route;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.ListPage;
import java.io.IOException;
import java.util.List;

/** The live nodes, how far a change has spread among them, and restarting a site's context. */
final class NodePages {
  private final Services services;
  private final Screen screen;

  NodePages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  List<Route> routes() {
    return List.of(
        new Route("GET", "/nodes", Role.VIEWER, this::list),
        new Route("GET", "/live/{revision}", Role.VIEWER, this::spread),
        new Route("POST", "/sites/{site}/apps/{app}/restart", Role.EDITOR, this::restart));
  }

  private void list(Exchange exchange) throws IOException {
    screen.show(
        exchange,
        200,
        "nodes",
        "revision",
        services.store.read().revision().number(),
        "nodes",
        ListPage.of(services.nodes.list(exchange.actor()), exchange.query().offset(), 50));
  }

  private void spread(Exchange exchange) throws IOException {
    LiveNodes.Spread spread = services.nodes.spread(exchange.revision());
    record Progress(String text, boolean complete) {}
    exchange.sendJson(200, new Progress(Frame.capital(spread), spread.isComplete()));
  }

  private void restart(Exchange exchange) {
    Level pair = exchange.level();
    screen.done(
        exchange,
        services.statuses.restart(exchange.actor(), pair.site(), pair.app()),
        "Restarting " + pair + ".",
        "/nodes");
  }
}
