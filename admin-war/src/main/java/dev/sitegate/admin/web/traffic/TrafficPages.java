package dev.sitegate.admin.web.traffic;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.attention.Concern;
import dev.sitegate.admin.catalog.Groups;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.traffic.Span;
import dev.sitegate.admin.traffic.Usage;
import dev.sitegate.admin.traffic.Usages;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.model.Catalog;
import java.io.IOException;
import java.util.List;

/** The list of the busiest sites, and that of all that needs attention. */
public final class TrafficPages {
  private static final int BUSIEST = 100;

  private final Services services;
  private final Screen screen;

  public TrafficPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/traffic", Role.VIEWER, this::busiest),
        Endpoint.get("/attention", Role.VIEWER, this::attention));
  }

  private void busiest(Exchange exchange) throws IOException {
    Params query = exchange.query();
    Span span = Span.asked(query);
    List<Usage> pairs =
        services.usages.list(
            exchange.actor(), query.scope(), query.get("app"), span, Usages.By.PAIR, BUSIEST);
    Catalog catalog = services.store.read();
    List<String> groups = List.copyOf(Groups.sizes(exchange.actor(), catalog).keySet());
    screen.send(
        exchange,
        200,
        (templates, frame) ->
            templates.traffic(
                frame,
                catalog,
                exchange.actor().seesEverySite() ? groups : List.of(),
                span,
                pairs));
  }

  /** With {@code brief}, it has what the board shows, which refreshes itself from here. */
  private void attention(Exchange exchange) throws IOException {
    List<Concern> concerns = services.attention.list(exchange.actor());
    boolean brief = exchange.query().flag("brief");
    screen.send(exchange, 200, (templates, frame) -> templates.attention(frame, concerns, brief));
  }
}
