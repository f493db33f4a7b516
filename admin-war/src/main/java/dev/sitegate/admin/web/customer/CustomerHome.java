package dev.sitegate.admin.web.customer;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.web.screen.Graph;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Site;
import java.io.IOException;
import java.util.List;

/**
 * A customer's home page: the look, the settings, the statuses and the traffic of one of their
 * sites.
 */
public final class CustomerHome {
  private final Services services;
  private final Screen screen;

  public CustomerHome(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  /**
   * The endpoint, with this page in the place of the board or of a site's page where a customer
   * asks.
   */
  public Endpoint standingIn(Endpoint endpoint) {
    if (!endpoint.method().equals("GET")
        || !List.of("/", "/sites/{site}").contains(endpoint.pattern())) {
      return endpoint;
    }
    Endpoint.Handler home = this::show;
    return endpoint
        .alsoForCustomers()
        .answeredBy(
            exchange ->
                (exchange.actor().isCustomer() ? home : endpoint.handler()).handle(exchange));
  }

  private void show(Exchange exchange) throws IOException {
    Catalog catalog = services.store.read();
    List<Site> sites = services.sites.find(exchange.actor(), catalog, Sites.Search.ALL);
    if (sites.isEmpty()) {
      throw new Refusal(Refusal.Why.NOT_FOUND, "Your account has no site at present.");
    }
    Site site =
        exchange.variable("site").isEmpty()
            ? sites.get(0)
            : CatalogStore.site(exchange.actor(), catalog, exchange.variable("site"));
    Graph graph = Graph.of(services, exchange, site);
    screen.send(
        exchange, 200, (templates, frame) -> templates.home(frame, catalog, site, sites, graph));
  }
}
