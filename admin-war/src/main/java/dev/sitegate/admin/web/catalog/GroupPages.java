package dev.sitegate.admin.web.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.resource.GroupResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.Graph;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Site;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.List;

/**
 * The pages that list, create, edit and delete groups, and that move sites into and out of a group.
 */
public final class GroupPages {
  private final Services services;
  private final Screen screen;

  public GroupPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/groups", Role.VIEWER, exchange -> list(exchange, Form.of())),
        Endpoint.post("/groups", Role.EDITOR, screen.form(this::create, this::list)),
        Endpoint.get(
            "/groups/{group}",
            Role.VIEWER,
            exchange -> draw(exchange, stored(exchange, services.store.read()))),
        Endpoint.post("/groups/{group}", Role.EDITOR, screen.form(this::update, this::draw)),
        Endpoint.post("/groups/{group}/sites", Role.EDITOR, screen.form(this::move, this::draw)),
        Endpoint.post("/groups/{group}/delete", Role.ADMIN, this::delete));
  }

  private void list(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    List<GroupResource> groups = GroupResource.all(exchange.actor(), catalog);
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.groups(frame, catalog, groups, form));
  }

  private void create(Exchange exchange) throws IOException {
    String id = exchange.form().get("id").strip();
    screen.done(
        exchange,
        services.groups.create(exchange.actor(), id, exchange.form().get("description")),
        "Created the group " + id + ".",
        "/groups/" + id);
  }

  private static Form stored(Exchange exchange, Catalog catalog) {
    String description =
        CatalogStore.owner(exchange.actor(), catalog, exchange.scope()).description();
    return Form.of("description", description, "version", Form.version(description));
  }

  private void draw(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Owner group = CatalogStore.owner(exchange.actor(), catalog, exchange.scope());
    Form whole =
        form.values().has("description")
            ? form
            : new Form(form.values().with("description", group.description()), form.problems());
    List<Site> sites = catalog.sitesIn(group.id());
    Graph graph = Graph.of(services, exchange, group);
    Form shown = whole.at(stored(exchange, catalog));
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.group(frame, catalog, group, sites, graph, shown));
  }

  private void update(Exchange exchange) throws IOException {
    String id = exchange.variable("group");
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    screen.done(
        exchange,
        services.groups.update(actor, id, exchange.form().get("description"), null),
        "Saved the group " + id + ".",
        "/groups/" + id);
  }

  private void move(Exchange exchange) throws IOException {
    exchange.actor().requireEverySite();
    List<String> sites = exchange.form().words("sites");
    Catalog catalog = services.store.read();
    List<String> unknown =
        sites.stream()
            .filter(site -> catalog.site(site) == null)
            .limit(10)
            .map(Text::quote)
            .toList();
    if (sites.isEmpty() || !unknown.isEmpty()) {
      throw new InvalidInputException(
          "sites",
          sites.isEmpty() ? "name some sites" : "there is no site " + String.join(", ", unknown));
    }
    askToMove(
        services,
        screen,
        exchange,
        exchange.form(),
        exchange.variable("group"),
        sites,
        PagePaths.owner(exchange.scope()));
  }

  /** Adds the sites, or with the form's {@code leave} takes them out. */
  static void askToMove(
      Services services,
      Screen screen,
      Exchange exchange,
      Params posted,
      String group,
      List<String> sites,
      String back)
      throws IOException {
    boolean leave = exchange.form().flag("leave");
    String what =
        Text.count(sites.size(), "site") + (leave ? " from" : " to") + " the group " + group;
    String verb = leave ? "Remove" : "Add";
    screen.askFirst(
        exchange,
        new Question(verb + " " + what + "?", verb, null, back, back),
        posted,
        actor ->
            services.groups.move(
                actor, group, leave ? List.of() : sites, leave ? sites : List.of()),
        result -> (leave ? "Removed " : "Added ") + what + ".");
  }

  private void delete(Exchange exchange) throws IOException {
    String id = exchange.variable("group");
    screen.askFirst(
        exchange,
        new Question(
            "Delete the group " + id + "?",
            "Delete",
            null,
            PagePaths.owner(exchange.scope()),
            "/groups"),
        actor -> services.groups.remove(actor, id),
        "Deleted the group " + id + ".");
  }
}
