package dev.sitegate.admin.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Comparison;
import dev.sitegate.admin.catalog.Settings;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.resource.SettingResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Values, app-wide and of sites and groups, and the comparison of two sites. */
final class SettingsApi {
  private final Services services;

  private record All(Map<String, SettingResource> settings, Collection<String> orphans) {}

  SettingsApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String level :
        List.of("/apps/{app}", "/sites/{site}/apps/{app}", "/groups/{group}/apps/{app}")) {
      String path = Api.V1 + level + "/settings";
      endpoints.add(
          Endpoint.get(path, Role.VIEWER, exchange -> settings(exchange).get(services.store.read()))
              .alsoForCustomers());
      endpoints.add(Endpoint.patch(path, Role.EDITOR, this::change).alsoForCustomers());
      endpoints.add(Endpoint.delete(path, Role.EDITOR, this::reset));
    }
    endpoints.add(Endpoint.get(Api.V1 + "/compare", Role.VIEWER, this::compare));
    return endpoints;
  }

  private static Resource settings(Exchange exchange) {
    return new Resource(
        exchange,
        catalog -> {
          Map<String, SettingResource> settings = new LinkedHashMap<>();
          Settings.states(exchange.actor(), catalog, exchange.scope(), exchange.variable("app"))
              .forEach(
                  state -> settings.put(state.name(), SettingResource.of(state, state.value())));
          return new All(
              settings,
              Settings.orphans(
                  exchange.actor(), catalog, exchange.scope(), exchange.variable("app")));
        });
  }

  private void change(Exchange exchange) throws IOException {
    Map<String, ?> values =
        Bodies.read(
            exchange,
            json -> {
              json.members();
              return Json.members(json.value());
            });
    Resource settings = settings(exchange);
    settings.changed(
        services.settings.change(
            settings.actor(), exchange.scope(), exchange.variable("app"), values));
  }

  private void reset(Exchange exchange) throws IOException {
    if (!new String(exchange.body(), UTF_8).matches("\\s*(\\{\\s*}\\s*)?")) {
      throw new Refusal(
          Refusal.Why.MALFORMED,
          "This resets all the settings, and takes no body; to reset one, PATCH it with null");
    }
    Resource settings = settings(exchange);
    settings.changed(
        services.settings.resetAll(settings.actor(), exchange.scope(), exchange.variable("app")));
  }

  private void compare(Exchange exchange) throws IOException {
    for (String side : List.of("left", "right")) {
      if (exchange.query().get(side).isEmpty()) {
        throw new InvalidInputException(side, "must name a site");
      }
    }
    Replies.page(
        exchange,
        Comparison.of(
            exchange.actor(),
            services.store.read(),
            exchange.query().get("left"),
            exchange.query().get("right"),
            services.store.now()));
  }
}
