package dev.sitegate.admin.api;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.resource.StatusResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Result;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The status of sites, groups, apps and pairs, one at a time or in bulk, and the nodes that follow
 * it.
 */
final class StatusApi {

  private final Services services;

  private record Body(
      boolean inherit,
      @Nullable Status status,
      @Nullable String message,
      @Nullable List<Window> windows) {
    static Body read(JsonCursor json) {
      boolean inherit =
          Schedule.INHERITED_WORD.equalsIgnoreCase(String.valueOf(json.get("status").value()));
      return new Body(
          inherit,
          json.has("status") && !inherit
              ? json.get("status").required().parse(Status::parse)
              : null,
          Bodies.text(json, "message"),
          json.has("windows") ? Window.readAll(json.get("windows")) : null);
    }
  }

  StatusApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String level : Level.PATHS) {
      endpoints.add(
          Endpoint.get(
                  Api.V1 + level + "/status",
                  Role.VIEWER,
                  exchange -> status(exchange).get(services.store.read()))
              .alsoForCustomers());
      endpoints.add(Endpoint.patch(Api.V1 + level + "/status", Role.EDITOR, this::change));
    }
    endpoints.add(Endpoint.post(Api.V1 + "/status", Role.EDITOR, this::changeMany));
    endpoints.add(
        Endpoint.post(
            Api.V1 + "/sites/{site}/apps/{app}/restart",
            Role.EDITOR,
            exchange ->
                Replies.result(
                    exchange,
                    services.statuses.restart(
                        exchange.actor(), exchange.variable("site"), exchange.variable("app")))));
    endpoints.add(
        Endpoint.get(
            Api.V1 + "/nodes",
            Role.VIEWER,
            exchange -> Replies.page(exchange, services.nodes.list(exchange.actor()))));
    endpoints.add(
        Endpoint.get(
            Api.V1 + "/explain",
            Role.VIEWER,
            exchange ->
                exchange.sendJson(
                    200,
                    services.explanations.explain(
                        exchange.actor(),
                        exchange.query().get("url"),
                        exchange.query().get("method"),
                        services.store.read()))));
    return endpoints;
  }

  private Resource status(Exchange exchange) {
    return new Resource(
        exchange,
        catalog ->
            StatusResource.of(exchange.actor(), catalog, exchange.level(), services.store.now()));
  }

  private void change(Exchange exchange) throws IOException {
    Body body =
        Bodies.read(exchange, json -> Body.read(json.object("status", "message", "windows")));
    Resource status = status(exchange);
    status.changed(apply(status.actor(), List.of(exchange.level()), body));
  }

  private void changeMany(Exchange exchange) throws IOException {
    List<Level> levels = new ArrayList<>();
    Body body =
        Bodies.read(
            exchange,
            json -> {
              for (JsonCursor item :
                  json.object("levels", "status", "message", "windows")
                      .get("levels")
                      .required()
                      .items()) {
                item.check(
                    () ->
                        levels.add(
                            new Level(
                                Params.scope(
                                    name(item.object("site", "group", "app"), "site"),
                                    name(item, "group")),
                                name(item, "app"))));
              }
              return Body.read(json);
            });
    Replies.result(exchange, apply(exchange.actor(), levels, body));
  }

  private Result apply(Actor actor, List<Level> levels, Body body) {
    return body.inherit()
        ? services.statuses.inherit(actor, levels, body.message(), body.windows())
        : services.statuses.set(actor, levels, body.status(), body.message(), body.windows());
  }

  /** Leaving a name out means all sites or apps, so an empty one must not pass for that. */
  private static String name(JsonCursor level, String member) {
    String name = level.get(member).text("");
    if (level.has(member) && name.isBlank()) {
      level.get(member).problem("is empty; give a name, or leave it out");
    }
    return name;
  }
}
