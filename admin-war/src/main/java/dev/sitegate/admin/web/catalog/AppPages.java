package dev.sitegate.admin.web.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Discoveries;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pages that list, create, edit and delete apps, and that turn a key which the agent has
 * discovered into a setting.
 */
public final class AppPages {
  private static final int KEYS_A_PAGE = 100;

  private final Services services;
  private final Screen screen;

  public AppPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/apps", Role.VIEWER, this::list),
        Endpoint.get("/new-app", Role.ADMIN, exchange -> drawNew(exchange, Form.of())),
        Endpoint.post("/new-app", Role.ADMIN, screen.form(this::create, this::drawNew)),
        Endpoint.get(
            "/apps/{app}",
            Role.VIEWER,
            exchange -> draw(exchange, stored(exchange, services.store.read()))),
        Endpoint.post("/apps/{app}", Role.ADMIN, screen.form(this::update, this::draw)),
        Endpoint.post("/apps/{app}/delete", Role.ADMIN, this::delete),
        Endpoint.get("/apps/{app}/discovered", Role.VIEWER, this::discovered),
        Endpoint.post("/apps/{app}/adopt", Role.ADMIN, this::adopt),
        Endpoint.post("/apps/{app}/release", Role.ADMIN, this::release));
  }

  private static App app(Exchange exchange, Catalog catalog) {
    return CatalogStore.app(catalog, exchange.variable("app"));
  }

  /** A schema cannot be taken away, only replaced. */
  private static Schema newSchema(Params form) {
    Schema schema = schema(form);
    if (schema == null) {
      throw new InvalidInputException(
          "schema", "cannot be emptied; give it a higher version with no sections");
    }
    return schema;
  }

  private static @Nullable Schema schema(Params form) {
    try {
      return form.get("schema").isBlank() ? null : Schema.parse(form.get("schema"));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "",
          e.problems().stream().map(problem -> new Problem("schema", problem.toString())).toList());
    }
  }

  private void list(Exchange exchange) throws IOException {
    Catalog catalog = services.store.read();
    screen.send(exchange, 200, (templates, frame) -> templates.apps(frame, catalog));
  }

  private void drawNew(Exchange exchange, Form form) throws IOException {
    screen.send(exchange, form.status(), (templates, frame) -> templates.newApp(frame, form));
  }

  private void create(Exchange exchange) throws IOException {
    Params form = exchange.form();
    String id = form.get("id").strip();
    screen.done(
        exchange,
        services.apps.create(exchange.actor(), id, form.get("description"), schema(form)),
        "Created the app " + id + ".",
        "/apps/" + id);
  }

  private static Form stored(Exchange exchange, Catalog catalog) {
    App app = app(exchange, catalog);
    String schema =
        app.schema() == null ? "" : AppSettings.published(app, unreadable -> {}).toString();
    return Form.of(
        "description",
        app.description(),
        "schema",
        schema,
        "version",
        Form.version(app.description(), schema));
  }

  private void draw(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    App app = app(exchange, catalog);
    if (app.isFeature()) {
      exchange.redirect(PagePaths.app(app.id()));
      return;
    }
    Form shown = form.at(stored(exchange, catalog));
    screen.send(
        exchange, form.status(), (templates, frame) -> templates.app(frame, catalog, app, shown));
  }

  private void update(Exchange exchange) throws IOException {
    Params form = exchange.form();
    String id = exchange.variable("app");
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    boolean sameSchema =
        form.get("schema")
            .strip()
            .equals(stored(exchange, services.store.read()).value("schema").strip());
    screen.done(
        exchange,
        services.apps.update(
            actor, id, form.get("description"), sameSchema ? null : newSchema(form), null),
        "Saved the app " + id + ".",
        "/apps/" + id);
  }

  private void delete(Exchange exchange) throws IOException {
    String id = app(exchange, services.store.read()).id();
    screen.askFirst(
        exchange,
        new Question(
            "Delete the " + Key.app(id) + " from every site?",
            "Delete",
            null,
            PagePaths.app(id),
            Names.isFeature(id) ? PagePaths.features(Names.appOf(id)) : "/apps"),
        actor -> services.apps.remove(actor, id),
        "Deleted the " + Key.app(id) + ".");
  }

  private void discovered(Exchange exchange) throws IOException {
    List<Discoveries.Found> keys =
        services.discoveries.list(
            exchange.actor(), exchange.variable("app"), exchange.query().get("q"));
    App app = app(exchange, services.store.read());
    ListPage<Discoveries.Found> shown = ListPage.of(keys, exchange.query().offset(), KEYS_A_PAGE);
    screen.send(exchange, 200, (templates, frame) -> templates.discovered(frame, app, shown));
  }

  private void adopt(Exchange exchange) throws IOException {
    Params form = exchange.form();
    Result result =
        services.discoveries.adopt(
            exchange.actor(),
            exchange.variable("app"),
            form.get("via"),
            form.get("key"),
            form.flag("secret"),
            form.flag("perSite"));
    screen.done(
        exchange,
        result,
        form.get("key")
            + " is now the setting "
            + exchange.variable("app")
            + "."
            + App.ADOPTED
            + "."
            + result.changes().get(0).key().name()
            + ". The app's own value stands until you set one.",
        Screen.localPath(form.get("back")));
  }

  private void release(Exchange exchange) throws IOException {
    Result result =
        services.discoveries.release(
            exchange.actor(), exchange.variable("app"), exchange.form().get("name"));
    screen.done(
        exchange,
        result,
        "The app's own value applies again.",
        Screen.localPath(exchange.form().get("back")));
  }
}
