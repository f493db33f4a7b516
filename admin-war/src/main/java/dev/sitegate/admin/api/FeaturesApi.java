package dev.sitegate.admin.api;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.feature.Features;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.resource.FeatureResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Features. Their statuses are set by the routes of an app's, with the feature's name. */
final class FeaturesApi {
  private final Services services;

  FeaturesApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    String features = Api.V1 + "/features";
    return List.of(
        Endpoint.get(
            features,
            Role.VIEWER,
            exchange ->
                Replies.page(
                    exchange,
                    FeatureResource.all(services.store.read(), exchange.query().get("app")))),
        Endpoint.post(features, Role.ADMIN, this::create),
        Endpoint.get(
            features + "/{feature}",
            Role.VIEWER,
            exchange -> feature(exchange).get(services.store.read())),
        Endpoint.patch(features + "/{feature}", Role.EDITOR, this::update),
        Endpoint.delete(
            features + "/{feature}",
            Role.ADMIN,
            exchange ->
                Replies.result(
                    exchange,
                    services.features.remove(
                        feature(exchange).actor(), exchange.variable("feature")))),
        Endpoint.post(Api.V1 + "/apps/{app}/read-only", Role.ADMIN, this::readOnly));
  }

  private static Resource feature(Exchange exchange) {
    return new Resource(
        exchange,
        catalog -> FeatureResource.of(Features.get(catalog, exchange.variable("feature"))));
  }

  private static @Nullable List<String> list(JsonCursor json, String member) {
    return json.get(member).isPresent() ? Bodies.texts(json.get(member)) : null;
  }

  private static Features.Details details(JsonCursor json) {
    return new Features.Details(
        list(json, "paths"),
        list(json, "except"),
        list(json, "methods"),
        json.get("default").parse(Status::parse),
        Bodies.text(json, "description"),
        json.get("design").isPresent() ? new CurtainDesign(json.get("design")) : null,
        Bodies.protection(json));
  }

  private void create(Exchange exchange) throws IOException {
    record Body(String id, Features.Details details, List<Scope> grants) {}
    Body body =
        Bodies.read(
            exchange,
            json ->
                new Body(
                    json.object(
                            "id",
                            "description",
                            "paths",
                            "except",
                            "methods",
                            "default",
                            "design",
                            "groups",
                            "sites")
                        .get("id")
                        .required()
                        .text(""),
                    details(json),
                    Stream.concat(
                            Bodies.texts(json.get("groups")).stream().map(Scope::group),
                            Bodies.texts(json.get("sites")).stream().map(Scope::site))
                        .toList()));
    Replies.created(
        exchange,
        "/features/" + body.id(),
        services.features.add(exchange.actor(), body.id(), body.details(), body.grants()));
  }

  private void update(Exchange exchange) throws IOException {
    Features.Details details =
        Bodies.read(
            exchange,
            json ->
                details(
                    json.object(
                        "description",
                        "paths",
                        "except",
                        "methods",
                        "default",
                        "design",
                        "protected")));
    Resource feature = feature(exchange);
    feature.changed(
        services.features.update(feature.actor(), exchange.variable("feature"), details));
  }

  private void readOnly(Exchange exchange) throws IOException {
    String app = exchange.variable("app");
    List<String> logins = new ArrayList<>(services.features.logins(exchange.actor(), app));
    logins.addAll(Bodies.read(exchange, json -> Bodies.texts(json.object("except").get("except"))));
    Replies.created(
        exchange,
        "/features/" + app + ":" + Features.WRITING,
        services.features.addReadOnly(exchange.actor(), app, logins));
  }
}
