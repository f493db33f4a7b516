package dev.sitegate.admin.web.catalog;

import static java.util.stream.Collectors.toList;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Comparison;
import dev.sitegate.admin.catalog.Reach;
import dev.sitegate.admin.catalog.Settings;
import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The page that edits an app's settings for a site, a group or all sites, with a form built from
 * the app's schema. Also the page that compares the settings of two sites.
 */
public final class SettingsPages {
  private final Services services;
  private final Screen screen;

  public SettingsPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String path :
        List.of(
            PagePaths.settings(Scope.APP_WIDE, "{app}"),
            PagePaths.settings(Scope.site("{site}"), "{app}"),
            PagePaths.settings(Scope.group("{group}"), "{app}"))) {
      endpoints.add(
          Endpoint.get(path, Role.VIEWER, exchange -> draw(exchange, Form.of()))
              .alsoForCustomers());
      endpoints.add(
          Endpoint.post(path, Role.EDITOR, screen.form(this::save, this::draw)).alsoForCustomers());
    }
    endpoints.add(Endpoint.get("/compare", Role.VIEWER, this::compare));
    return endpoints;
  }

  private static List<SettingInput> inputs(Exchange exchange, Catalog catalog, Form form) {
    return Settings.states(exchange.actor(), catalog, exchange.scope(), exchange.variable("app"))
        .stream()
        .map(state -> new SettingInput(state, form))
        .toList();
  }

  private void draw(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Scope scope = exchange.scope();
    App app = CatalogStore.app(catalog, exchange.variable("app"));
    Map<String, Long> pinned =
        services.nodes.list(exchange.actor()).stream()
            .flatMap(node -> node.pinned().keySet().stream())
            .collect(Collectors.groupingBy(path -> path, Collectors.counting()));
    SettingsSheet sheet =
        new SettingsSheet(
            AppSettings.of(app).schema(),
            inputs(exchange, catalog, form),
            Settings.orphans(exchange.actor(), catalog, scope, app.id()),
            !scope.isSite() ? Reach.of(exchange.actor(), catalog, scope, app.id()) : null,
            pinned,
            services.clearValues.warnings(exchange.actor(), catalog, scope, app));
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.settings(frame, scope, sheet, form));
  }

  /**
   * Saves only what this editor touched, so two who change different settings both keep their work.
   */
  private void save(Exchange exchange) throws IOException {
    Scope scope = exchange.scope();
    String app = exchange.variable("app");
    Form form = new Form(exchange.form(), List.of());
    Catalog catalog = services.store.read();
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    inputs(exchange, catalog, form).stream()
        .filter(input -> input.isTouched() || input.isReset())
        .forEach(input -> values.put(input.name(), input.submitted()));
    Settings.orphans(exchange.actor(), catalog, scope, app).stream()
        .filter(name -> form.values().has("reset:" + name))
        .forEach(name -> values.put(name, null));
    Actor actor =
        exchange
            .actor()
            .provided(latest -> refuseCollisions(inputs(exchange, latest, form), values.keySet()));
    Result result = services.settings.change(actor, scope, app, values);
    inputs(exchange, result.before(), form).stream()
        .filter(SettingInput::isOvertaken)
        .forEach(
            input ->
                result
                    .notes()
                    .add(
                        "Meanwhile somebody else changed "
                            + input.field().caption().label()
                            + ". Their change was kept."));
    screen.done(
        exchange,
        result,
        "Saved " + Text.count(values.size(), "setting") + ".",
        PagePaths.settings(scope, app));
  }

  private static void refuseCollisions(List<SettingInput> inputs, Set<String> changing) {
    List<Problem> problems =
        inputs.stream()
            .filter(input -> changing.contains(input.name()) && input.isOvertaken())
            .map(
                input ->
                    new Problem(
                        input.name(),
                        "somebody else changed this while you were editing; it is now "
                            + input.state().shown()
                            + ". Save again to replace theirs"))
            .collect(toList());
    if (!problems.isEmpty()) {
      problems.add(
          new Problem(
              "version",
              "Somebody else changed the same settings, so nothing was saved. What you typed is"
                  + " still here"));
      throw new InvalidInputException("", problems);
    }
  }

  private void compare(Exchange exchange) throws IOException {
    Params query = exchange.query();
    Catalog catalog = services.store.read();
    List<Problem> unknown =
        Stream.of("left", "right")
            .filter(
                side ->
                    !query.get(side).isEmpty()
                        && (!exchange.actor().sees(query.get(side))
                            || catalog.site(query.get(side)) == null))
            .map(side -> new Problem(side, "there is no such site"))
            .toList();
    boolean ready =
        unknown.isEmpty() && !query.get("left").isEmpty() && !query.get("right").isEmpty();
    List<Comparison.Difference> rows =
        ready
            ? Comparison.of(
                exchange.actor(),
                catalog,
                query.get("left"),
                query.get("right"),
                services.store.now())
            : List.of();
    List<String> suggestions =
        services.sites.find(exchange.actor(), catalog, Sites.Search.ALL).stream()
            .limit(500)
            .map(Site::id)
            .toList();
    Form form = new Form(query, unknown);
    List<Comparison.Difference> shown =
        rows.stream().filter(row -> row.differs() || query.flag("all")).toList();
    screen.send(
        exchange,
        unknown.isEmpty() ? 200 : 404,
        (templates, frame) -> templates.compare(frame, form, ready, shown, suggestions));
  }
}
