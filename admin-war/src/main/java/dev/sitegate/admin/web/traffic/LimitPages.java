package dev.sitegate.admin.web.traffic;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.RequestLimits;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.resource.LimitResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.RequestLimit;
import dev.sitegate.model.Scope;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The form for a limit, beside what its sites really use. */
public final class LimitPages {
  private final Services services;
  private final Screen screen;

  public LimitPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return Level.PATHS.stream()
        .flatMap(
            level ->
                Stream.of(
                    Endpoint.get(
                        level + "/limits",
                        Role.VIEWER,
                        exchange ->
                            draw(exchange, stored(services.store.read(), exchange.level()))),
                    Endpoint.post(
                        level + "/limits", Role.EDITOR, screen.form(this::save, this::draw))))
        .toList();
  }

  private static Form stored(Catalog catalog, Level level) {
    RequestLimit own = RequestLimits.own(catalog, level);
    return Form.of(
        "concurrent",
        own.concurrentText(),
        "rate",
        own.rateText(),
        "version",
        Form.version(own.toJson()));
  }

  private void draw(Exchange exchange, Form form) throws IOException {
    Actor actor = exchange.actor();
    Level level = exchange.level();
    Scope scope = level.scope();
    Catalog catalog = services.store.read();
    actor.requireSight(scope);
    if (!level.app().isEmpty() && CatalogStore.app(catalog, level.app()).isFeature()) {
      throw new Refusal(
          Refusal.Why.NOT_FOUND,
          "A feature has no limit of its own; its requests count for its app");
    }
    List<LimitResource> limits =
        (scope.isAppWide()
                ? Stream.of(level.app())
                : Stream.concat(Stream.of(""), catalog.wholeApps().stream().map(App::id)))
            .map(app -> LimitResource.of(actor, catalog, new Level(scope, app)))
            .toList();
    int running = services.usages.running(actor, scope, level.app());
    LimitSheet sheet =
        new LimitSheet(
            level,
            limits,
            services.usages.peaks(actor, scope, scope.isAppWide() ? level.app() : ""),
            running);
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.limits(frame, sheet, form.at(stored(catalog, level))));
  }

  private void save(Exchange exchange) throws IOException {
    Level level = exchange.level();
    exchange.actor().requireReach(level.scope());
    exchange.actor().requireEverySite();
    RequestLimit limit =
        new RequestLimit(
            typed(exchange, "concurrent", RequestLimit::parseConcurrent),
            typed(exchange, "rate", RequestLimit::parseRate));
    Result result =
        services.limits.change(
            Form.unchanged(exchange, catalog -> stored(catalog, level)), level, old -> limit);
    screen.done(
        exchange,
        result,
        limit.isEmpty() ? "The limit is lifted." : "The limit is now: " + limit + ".",
        PagePaths.limits(level.scope(), level.app()));
  }

  private static int typed(Exchange exchange, String field, Function<String, Integer> parser)
      throws IOException {
    String text = exchange.form().get(field);
    return text.isBlank()
        ? RequestLimit.UNSET
        : InvalidInputException.at(field, () -> parser.apply(text));
  }
}
