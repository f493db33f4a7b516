package dev.sitegate.admin.web;

import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Route;
import dev.sitegate.admin.service.Level;
import dev.sitegate.admin.service.LiveNodes;
import dev.sitegate.admin.service.Role;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.service.Slice;
import dev.sitegate.text.Json;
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
        services.ledger.read().revision().number(),
        "nodes",
        Slice.of(services.nodes.list(exchange.actor()), exchange.query().offset(), 50));
  }

  private void spread(Exchange exchange) throws IOException {
    LiveNodes.Spread spread = services.nodes.spread(exchange.revision());
    exchange.sendJson(
        200, Json.object("text", Frame.capital(spread), "complete", spread.isComplete()));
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
