package dev.sitegate.admin.web.feature;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.admin.feature.Features;
import dev.sitegate.admin.feature.StartingPoint;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.resource.GroupResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.input.Problem;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.FeatureDefinition;
import dev.sitegate.model.Names;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pages that list, add and edit an app's features, and the page of plans. A feature's form
 * saves only what it has checked and shown, so its first post is always a dry run.
 */
public final class FeaturePages {
  private static final int GROUPS_A_PAGE = 8;
  private static final int ROWS_A_PAGE = 100;

  private final Services services;
  private final Screen screen;

  public FeaturePages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/plans", Role.VIEWER, this::plans),
        Endpoint.get(
            "/apps/{app}/features",
            Role.VIEWER,
            exchange ->
                list(
                    exchange,
                    Form.of(
                        "except",
                        String.join(
                            "\n",
                            services.features.logins(
                                exchange.actor(), exchange.variable("app")))))),
        Endpoint.post(
            "/apps/{app}/read-only",
            Role.ADMIN,
            screen.form(this::readOnly, (exchange, form) -> list(exchange, byField(form)))),
        Endpoint.get("/apps/{app}/new-feature", Role.ADMIN, exchange -> draw(exchange, Form.of())),
        Endpoint.post("/apps/{app}/new-feature", Role.ADMIN, screen.form(this::save, this::draw)),
        Endpoint.get(
            "/features/{feature}",
            Role.VIEWER,
            exchange -> draw(exchange, stored(exchange, services.store.read()))),
        Endpoint.post("/features/{feature}", Role.ADMIN, screen.form(this::save, this::draw)));
  }

  private void plans(Exchange exchange) throws IOException {
    Catalog catalog = services.store.read();
    ListPage<GroupResource> groups =
        ListPage.of(
            GroupResource.all(exchange.actor(), catalog),
            (int) exchange.query().number("groups", 0, 0, Limits.GROUPS),
            GROUPS_A_PAGE);
    ListPage<App> rows =
        ListPage.of(catalog.appsAndFeatures(), exchange.query().offset(), ROWS_A_PAGE);
    screen.send(exchange, 200, (templates, frame) -> templates.plans(frame, catalog, groups, rows));
  }

  private static String appOf(Exchange exchange, Catalog catalog) {
    return CatalogStore.app(
            catalog, Names.appOf(exchange.variable("app") + exchange.variable("feature")))
        .id();
  }

  private void list(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    String app = appOf(exchange, catalog);
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.features(frame, app, catalog.featuresOf(app), form));
  }

  private void readOnly(Exchange exchange) throws IOException {
    String app = exchange.variable("app");
    String id = app + ":" + Features.WRITING;
    screen.done(
        exchange,
        services.features.addReadOnly(exchange.actor(), app, lines(exchange.form(), "except")),
        "Added " + id + ". Curtain it for a site to make that read-only.",
        "/" + new Params().with("app", app).with("open", app));
  }

  private static List<String> lines(Params form, String name) {
    return form.all(name).stream()
        .flatMap(String::lines)
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private static Form stored(Exchange exchange, Catalog catalog) {
    App feature = Features.get(catalog, exchange.variable("feature"));
    FeatureDefinition definition = feature.definition();
    return Form.of(
        "description", feature.description(),
        "paths", String.join("\n", definition.paths()),
        "except", String.join("\n", definition.except()),
        "methods", String.join(", ", definition.methods()),
        "default", definition.byDefault().toString(),
        "version", Form.version(feature.description(), definition.toJson()));
  }

  /** The form has a list in one field, so a problem of {@code paths[1]} is one of that. */
  private static Form byField(Form form) {
    return new Form(
        form.values(),
        form.problems().stream()
            .map(
                problem ->
                    new Problem(problem.place().replaceFirst("\\[.*", ""), problem.message()))
            .toList());
  }

  private void draw(Exchange exchange, Form form) throws IOException {
    draw(exchange, byField(form), null, List.of());
  }

  private void draw(
      Exchange exchange, Form form, @Nullable List<String> notes, List<Explanation> answers)
      throws IOException {
    Catalog catalog = services.store.read();
    String app = appOf(exchange, catalog);
    App feature =
        exchange.variable("feature").isEmpty()
            ? null
            : Features.get(catalog, exchange.variable("feature"));
    FeatureSheet sheet =
        new FeatureSheet(
            app,
            feature,
            services.features.offeredPaths(exchange.actor(), app),
            feature == null ? List.copyOf(catalog.groups().keySet()) : List.of(),
            notes,
            answers);
    Form shown = feature == null ? form : form.at(stored(exchange, catalog));
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.feature(frame, catalog, sheet, shown));
  }

  private void save(Exchange exchange) throws IOException {
    Params form = exchange.form();
    boolean isNew = exchange.variable("feature").isEmpty();
    String id =
        isNew
            ? exchange.variable("app") + ":" + Names.withinApp(form.get("id").strip())
            : exchange.variable("feature");
    List<String> paths =
        Stream.concat(lines(form, "paths").stream(), form.all("offered").stream())
            .distinct()
            .toList();
    StartingPoint start = form.parse("design", StartingPoint::parse);
    Features.Details details =
        new Features.Details(
            paths,
            lines(form, "except"),
            form.words("methods"),
            form.parse("default", Status::parse),
            form.get("description"),
            start == null ? null : start.design(),
            null);
    Actor actor =
        isNew ? exchange.actor() : Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    Function<Actor, Result> change =
        each ->
            isNew
                ? services.features.add(each, id, details, grants(form))
                : services.features.update(each, id, details);
    Result trial = change.apply(actor.trying(true));
    String checked = Form.version(trial.described().map(Object::toString).toList(), trial.notes());
    if (form.flag("save") && checked.equals(form.get("checked"))) {
      screen.done(
          exchange,
          change.apply(actor),
          (isNew ? "Added " : "Saved ") + id + ".",
          PagePaths.app(id));
      return;
    }
    List<Explanation> answers =
        form.get("url").isBlank()
            ? List.of()
            : services.explanations.explain(
                actor, form.get("url"), form.get("method"), trial.after());
    Params shown =
        form.with("paths", String.join("\n", paths)).with("offered", "").with("checked", checked);
    draw(exchange, new Form(shown, List.of()), trial.notes(), answers);
  }

  private List<Scope> grants(Params form) {
    Catalog catalog = services.store.read();
    List<Scope> grants =
        Stream.concat(
                form.all("group").stream().map(Scope::group),
                form.words("sites").stream().map(Scope::site))
            .toList();
    for (Scope scope : grants) {
      if (catalog.owner(scope) == null) {
        throw new InvalidInputException(
            "sites",
            "there is no " + (scope.isGroup() ? "group " : "site ") + Text.quote(scope.id()));
      }
    }
    return grants;
  }
}
