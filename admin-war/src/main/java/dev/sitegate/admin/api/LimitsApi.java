package dev.sitegate.admin.api;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.RequestLimits;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.resource.LimitResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.RequestLimit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The limits on requests. */
final class LimitsApi {
  private final Services services;

  LimitsApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    List<Endpoint> endpoints =
        new ArrayList<>(List.of(Endpoint.get(Api.V1 + "/limits", Role.VIEWER, this::list)));
    for (String level : Level.PATHS) {
      endpoints.add(
          Endpoint.get(
              Api.V1 + level + "/limit",
              Role.VIEWER,
              exchange -> limit(exchange).get(services.store.read())));
      endpoints.add(Endpoint.patch(Api.V1 + level + "/limit", Role.EDITOR, this::change));
    }
    return endpoints;
  }

  private void list(Exchange exchange) throws IOException {
    Catalog catalog = services.store.read();
    Replies.page(
        exchange,
        RequestLimits.levels(exchange.actor(), catalog),
        level -> LimitResource.of(exchange.actor(), catalog, level));
  }

  private static Resource limit(Exchange exchange) {
    return new Resource(
        exchange, catalog -> LimitResource.of(exchange.actor(), catalog, exchange.level()));
  }

  private void change(Exchange exchange) throws IOException {
    exchange.actor().requireReach(exchange.scope());
    exchange.actor().requireEverySite();
    UnaryOperator<RequestLimit> edit =
        Bodies.read(
            exchange,
            json -> {
              RequestLimit given = RequestLimit.NONE.with(json.object("concurrent", "rate"));
              return old ->
                  new RequestLimit(
                      (json.has("concurrent") ? given : old).concurrent(),
                      (json.has("rate") ? given : old).rate());
            });
    Resource limit = limit(exchange);
    limit.changed(services.limits.change(limit.actor(), exchange.level(), edit));
  }
}
