package dev.sitegate.admin.api;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.resource.GroupResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Groups, and which sites are in them. */
final class GroupsApi {
  private final Services services;

  GroupsApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    String groups = Api.V1 + "/groups";
    return List.of(
        Endpoint.get(
            groups,
            Role.VIEWER,
            exchange ->
                Replies.page(exchange, GroupResource.all(exchange.actor(), services.store.read()))),
        Endpoint.post(groups, Role.EDITOR, this::create),
        Endpoint.get(
            groups + "/{group}",
            Role.VIEWER,
            exchange -> group(exchange).get(services.store.read())),
        Endpoint.patch(groups + "/{group}", Role.EDITOR, this::update),
        Endpoint.delete(
            groups + "/{group}",
            Role.ADMIN,
            exchange ->
                Replies.result(
                    exchange,
                    services.groups.remove(group(exchange).actor(), exchange.variable("group")))),
        Endpoint.post(groups + "/{group}/sites", Role.EDITOR, this::move));
  }

  private static Resource group(Exchange exchange) {
    return new Resource(
        exchange,
        catalog ->
            GroupResource.of(
                CatalogStore.owner(exchange.actor(), catalog, exchange.scope()),
                catalog.sitesIn(exchange.variable("group")).size()));
  }

  private void create(Exchange exchange) throws IOException {
    exchange.actor().requireEverySite();
    record Body(String id, String description) {}
    Body body =
        Bodies.read(
            exchange,
            json ->
                new Body(
                    json.object("id", "description").get("id").required().text(""),
                    json.get("description").text("")));
    Replies.created(
        exchange,
        "/groups/" + body.id(),
        services.groups.create(exchange.actor(), body.id(), body.description()));
  }

  private void update(Exchange exchange) throws IOException {
    record Body(@Nullable String description, @Nullable Boolean isProtected) {}
    Body body =
        Bodies.read(
            exchange,
            json ->
                new Body(
                    Bodies.text(json.object("description", "protected"), "description"),
                    Bodies.protection(json)));
    Resource group = group(exchange);
    group.changed(
        services.groups.update(
            group.actor(), exchange.variable("group"), body.description(), body.isProtected()));
  }

  private void move(Exchange exchange) throws IOException {
    record Body(List<String> add, List<String> remove) {}
    Body body =
        Bodies.read(
            exchange,
            json ->
                new Body(
                    Bodies.texts(json.object("add", "remove").get("add")),
                    Bodies.texts(json.get("remove"))));
    Replies.result(
        exchange,
        services.groups.move(
            exchange.actor(), exchange.variable("group"), body.add(), body.remove()));
  }
}
