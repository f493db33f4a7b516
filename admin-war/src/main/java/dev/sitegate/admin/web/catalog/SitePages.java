package dev.sitegate.admin.web.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Previews;
import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.FormPosts;
import dev.sitegate.admin.web.screen.Graph;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Site;
import dev.sitegate.settings.Rule;
import dev.sitegate.text.Times;
import java.io.IOException;
import java.util.List;

/**
 * The pages that list, create, edit and delete sites, and that issue and revoke a site's preview
 * links.
 */
public final class SitePages {
  private final Services services;
  private final Screen screen;

  public SitePages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/sites", Role.VIEWER, this::list),
        Endpoint.get(
            "/new-site",
            Role.EDITOR,
            exchange -> drawNew(exchange, Form.of("clone", exchange.query().get("clone")))),
        Endpoint.post("/new-site", Role.EDITOR, screen.form(this::create, this::drawNew)),
        Endpoint.get(
            "/sites/{site}",
            Role.VIEWER,
            exchange -> draw(exchange, stored(exchange, services.store.read()))),
        Endpoint.post("/sites/{site}", Role.EDITOR, screen.form(this::update, this::draw)),
        Endpoint.post("/sites/{site}/delete", Role.ADMIN, this::delete),
        Endpoint.get(
            "/sites/{site}/previews",
            Role.VIEWER,
            exchange ->
                drawPreviews(
                    exchange, Form.of("lifetime", Previews.USUAL_LIFETIME.toDays() + "d"), "")),
        Endpoint.post(
            "/sites/{site}/previews",
            Role.EDITOR,
            screen.form(
                this::createPreview, (exchange, again) -> drawPreviews(exchange, again, ""))),
        Endpoint.post("/sites/{site}/previews/{id}/revoke", Role.EDITOR, this::revokePreview));
  }

  private static Site site(Exchange exchange, Catalog catalog) {
    return CatalogStore.site(exchange.actor(), catalog, exchange.variable("site"));
  }

  private void list(Exchange exchange) throws IOException {
    Catalog catalog = services.store.read();
    List<Site> sites =
        services.sites.find(exchange.actor(), catalog, exchange.query().siteSearch());
    ListPage<Site> shown = ListPage.of(sites, exchange.query().offset(), BoardPages.SITES_A_PAGE);
    screen.send(exchange, 200, (templates, frame) -> templates.sites(frame, catalog, shown));
  }

  private static Sites.Details details(Params form) {
    return new Sites.Details(
        form.get("name"),
        form.get("description"),
        form.has("hosts") ? form.words("hosts") : null,
        form.has("groups") && (!form.words("groups").isEmpty() || form.get("clone").isBlank())
            ? form.words("groups")
            : null,
        null);
  }

  private void drawNew(Exchange exchange, Form form) throws IOException {
    exchange.actor().requireEverySite();
    screen.send(exchange, form.status(), (templates, frame) -> templates.newSite(frame, form));
  }

  private void create(Exchange exchange) throws IOException {
    Params form = exchange.form();
    String id = form.get("id").strip();
    screen.done(
        exchange,
        services.sites.create(exchange.actor(), id, details(form), form.get("clone").strip()),
        "Created the site " + id + ".",
        "/sites/" + id);
  }

  private static Form stored(Exchange exchange, Catalog catalog) {
    Site site = site(exchange, catalog);
    return Form.of(
        "name",
        site.name(),
        "description",
        site.description(),
        "hosts",
        String.join("\n", site.hosts()),
        "groups",
        String.join(", ", site.groups()),
        "version",
        Form.version(site.name(), site.description(), site.hosts(), site.groups()));
  }

  private void draw(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Site site = site(exchange, catalog);
    Graph graph = Graph.of(services, exchange, site);
    Form shown = form.at(stored(exchange, catalog));
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.site(frame, catalog, site, graph, shown));
  }

  private void update(Exchange exchange) throws IOException {
    String id = exchange.variable("site");
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    screen.done(
        exchange,
        services.sites.update(actor, id, details(exchange.form())),
        "Saved the site " + id + ".",
        "/sites/" + id);
  }

  private void delete(Exchange exchange) throws IOException {
    String id = site(exchange, services.store.read()).id();
    screen.askFirst(
        exchange,
        new Question("Delete the site " + id + "?", "Delete", null, "/sites/" + id, "/sites"),
        actor -> services.sites.remove(actor, id),
        "Deleted the site " + id + ".");
  }

  private void drawPreviews(Exchange exchange, Form form, String newLink) throws IOException {
    Site site = site(exchange, services.store.read());
    List<Previews.Link> links = services.previews.of(site);
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.previews(frame, site, links, form, newLink));
  }

  /** Answers at once, with no redirect: the link must not travel in a cookie or a URL. */
  private void createPreview(Exchange exchange) throws IOException {
    Params form = exchange.form();

    String page = form.get("page").strip().replaceFirst("#.*", "");
    if (!page.isEmpty() && !Rule.check(page, Rule.url()).isEmpty()) {
      throw new InvalidInputException(
          "page", "must be a whole address that starts with http:// or https://");
    }
    Previews.Issued issued =
        services.previews.create(
            exchange.actor(),
            exchange.variable("site"),
            form.get("label"),
            requireNonNullElse(form.parse("lifetime", Times::duration), Previews.USUAL_LIFETIME));
    FormPosts.ifRepeated(
        exchange,
        "This link has been made already. If you did not copy it, revoke it and make another.",
        exchange.path());
    drawPreviews(
        exchange,
        Form.of("lifetime", Previews.USUAL_LIFETIME.toDays() + "d", "page", page),
        page + (page.contains("?") ? "&" : "?") + issued.query());
  }

  private void revokePreview(Exchange exchange) {
    String site = exchange.variable("site");
    screen.done(
        exchange,
        services.previews.revoke(exchange.actor(), site, exchange.variable("id")),
        "Revoked the preview link.",
        "/sites/" + site + "/previews");
  }
}
