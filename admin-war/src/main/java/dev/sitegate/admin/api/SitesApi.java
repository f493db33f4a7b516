package dev.sitegate.admin.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Previews;
import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.resource.SiteResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.model.Catalog;
import dev.sitegate.text.Times;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sites and their preview links. */
final class SitesApi {
  private final Services services;

  SitesApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    String sites = Api.V1 + "/sites";
    return List.of(
        Endpoint.get(sites, Role.VIEWER, this::list).alsoForCustomers(),
        Endpoint.post(sites, Role.EDITOR, this::create),
        Endpoint.get(
                sites + "/{site}",
                Role.VIEWER,
                exchange -> site(exchange).get(services.store.read()))
            .alsoForCustomers(),
        Endpoint.patch(sites + "/{site}", Role.EDITOR, this::update),
        Endpoint.delete(
            sites + "/{site}",
            Role.ADMIN,
            exchange ->
                Replies.result(
                    exchange,
                    services.sites.remove(site(exchange).actor(), exchange.variable("site")))),
        Endpoint.get(sites + "/{site}/previews", Role.VIEWER, this::listPreviews),
        Endpoint.post(sites + "/{site}/previews", Role.EDITOR, this::createPreview),
        Endpoint.delete(
            sites + "/{site}/previews/{id}",
            Role.EDITOR,
            exchange ->
                Replies.result(
                    exchange,
                    services.previews.revoke(
                        exchange.actor(), exchange.variable("site"), exchange.variable("id")))));
  }

  private Resource site(Exchange exchange) {
    return new Resource(
        exchange,
        catalog ->
            SiteResource.of(
                exchange.actor(),
                catalog,
                CatalogStore.site(exchange.actor(), catalog, exchange.variable("site")),
                services.store.now()));
  }

  private void list(Exchange exchange) throws IOException {
    Catalog catalog = services.store.read();
    Replies.page(
        exchange,
        services.sites.find(exchange.actor(), catalog, exchange.query().siteSearch()),
        site -> SiteResource.of(exchange.actor(), catalog, site, services.store.now()));
  }

  private static Sites.Details details(JsonCursor json) {
    return new Sites.Details(
        Bodies.text(json, "name"),
        Bodies.text(json, "description"),
        json.has("hosts") ? Bodies.texts(json.get("hosts")) : null,
        json.has("groups") ? Bodies.texts(json.get("groups")) : null,
        Bodies.protection(json));
  }

  private void create(Exchange exchange) throws IOException {
    exchange.actor().requireEverySite();
    record Body(String id, Sites.Details details, String cloneOf) {}
    Body body =
        Bodies.read(
            exchange,
            json ->
                new Body(
                    json.object(
                            "id", "name", "description", "hosts", "groups", "clone", "protected")
                        .get("id")
                        .required()
                        .text(""),
                    details(json),
                    json.get("clone").text("")));
    Replies.created(
        exchange,
        "/sites/" + body.id(),
        services.sites.create(exchange.actor(), body.id(), body.details(), body.cloneOf()));
  }

  private void update(Exchange exchange) throws IOException {
    Sites.Details details =
        Bodies.read(
            exchange,
            json -> details(json.object("name", "description", "hosts", "groups", "protected")));
    Resource site = site(exchange);
    site.changed(services.sites.update(site.actor(), exchange.variable("site"), details));
  }

  private void listPreviews(Exchange exchange) throws IOException {
    Replies.page(
        exchange,
        services.previews.of(
            CatalogStore.site(exchange.actor(), services.store.read(), exchange.variable("site"))));
  }

  private void createPreview(Exchange exchange) throws IOException {
    record Body(String label, Duration lifetime) {}
    Body body =
        Bodies.read(
            exchange,
            json ->
                new Body(
                    json.object("label", "lifetime").get("label").text(""),
                    requireNonNullElse(
                        json.get("lifetime").parse(Times::duration), Previews.USUAL_LIFETIME)));
    Previews.Issued issued =
        services.previews.create(
            exchange.actor(), exchange.variable("site"), body.label(), body.lifetime());
    record Issued(
        @JsonUnwrapped Previews.Link link, @Nullable String query, long revision, boolean dryRun) {}
    boolean dryRun = issued.result().dryRun();
    exchange.sendJson(
        dryRun ? 200 : 201,
        new Issued(
            issued.link(), dryRun ? null : issued.query(), issued.result().revision(), dryRun));
  }
}
