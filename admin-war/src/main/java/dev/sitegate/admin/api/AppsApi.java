package dev.sitegate.admin.api;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.resource.AppResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.SchemaJson;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Apps, their schemas, and the keys that the agent has discovered in them. */
final class AppsApi {
  private final Services services;

  private record Body(
      String id,
      @Nullable String description,
      @Nullable Schema schema,
      @Nullable Boolean isProtected) {
    static Body read(JsonCursor json) {
      return new Body(
          json.get("id").text(""),
          Bodies.text(json, "description"),
          json.get("schema").isPresent() ? SchemaJson.read(json.get("schema")) : null,
          Bodies.protection(json));
    }
  }

  AppsApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    String apps = Api.V1 + "/apps";
    return List.of(
        Endpoint.get(
            apps,
            Role.VIEWER,
            exchange ->
                Replies.page(
                    exchange,
                    services.store.read().wholeApps(),
                    app -> AppResource.of(app, false))),
        Endpoint.post(apps, Role.ADMIN, this::create),
        Endpoint.get(
            apps + "/{app}", Role.VIEWER, exchange -> app(exchange).get(services.store.read())),
        Endpoint.patch(apps + "/{app}", Role.ADMIN, this::update),
        Endpoint.delete(
            apps + "/{app}",
            Role.ADMIN,
            exchange ->
                Replies.result(
                    exchange,
                    services.apps.remove(app(exchange).actor(), exchange.variable("app")))),
        Endpoint.get(
            apps + "/{app}/discovered",
            Role.VIEWER,
            exchange ->
                Replies.page(
                    exchange,
                    services.discoveries.list(
                        exchange.actor(), exchange.variable("app"), exchange.query().get("q")))),
        Endpoint.post(apps + "/{app}/adopted", Role.ADMIN, this::adopt),
        Endpoint.delete(
            apps + "/{app}/adopted/{name}",
            Role.ADMIN,
            exchange ->
                Replies.result(
                    exchange,
                    services.discoveries.release(
                        exchange.actor(), exchange.variable("app"), exchange.variable("name")))));
  }

  private static Resource app(Exchange exchange) {
    return new Resource(
        exchange,
        catalog -> AppResource.of(CatalogStore.app(catalog, exchange.variable("app")), true));
  }

  private void create(Exchange exchange) throws IOException {
    Body body =
        Bodies.read(exchange, json -> Body.read(json.object("id", "description", "schema")));
    String id = body.id().isEmpty() && body.schema() != null ? body.schema().app() : body.id();
    Replies.created(
        exchange,
        "/apps/" + id,
        services.apps.create(
            exchange.actor(), id, requireNonNullElse(body.description(), ""), body.schema()));
  }

  private void update(Exchange exchange) throws IOException {
    Body body =
        Bodies.read(exchange, json -> Body.read(json.object("description", "schema", "protected")));
    Resource app = app(exchange);
    app.changed(
        services.apps.update(
            app.actor(),
            exchange.variable("app"),
            body.description(),
            body.schema(),
            body.isProtected()));
  }

  private void adopt(Exchange exchange) throws IOException {
    record Adoption(String via, String key, @Nullable Boolean secret, boolean perSite) {}
    Adoption body =
        Bodies.read(
            exchange,
            json ->
                new Adoption(
                    json.object("via", "key", "secret", "perSite").get("via").required().text(""),
                    json.get("key").required().text(""),
                    json.get("secret").isPresent() ? json.get("secret").flag(false) : null,
                    json.get("perSite").flag(false)));
    Replies.result(
        exchange,
        services.discoveries.adopt(
            exchange.actor(),
            exchange.variable("app"),
            body.via(),
            body.key(),
            body.secret(),
            body.perSite()));
  }
}
