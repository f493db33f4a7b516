package dev.sitegate.admin.web;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.http.Route;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Result;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import dev.sitegate.text.Times;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The status, curtain message and windows of a site, an app or a pair. */
final class CurtainPages {
  /** UTC first, then the zones that are named for a place. */
  private static final List<String> ZONES =
      Stream.concat(
              Stream.of("UTC"),
              ZoneId.getAvailableZoneIds().stream()
                  .filter(zone -> zone.contains("/") && !zone.matches("(Etc|SystemV)/.*"))
                  .sorted())
          .toList();

  private final Services services;
  private final Screen screen;

  CurtainPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  static String path(Level level) {
    return (level.site().isEmpty() ? "" : "/sites/" + level.site())
        + (level.app().isEmpty() ? "" : "/apps/" + level.app())
        + "/curtain";
  }

  List<Route> routes() {
    List<Route> routes = new ArrayList<>();
    for (Level level :
        List.of(new Level("{site}", ""), new Level("", "{app}"), new Level("{site}", "{app}"))) {
      routes.add(
          Route.get(
              path(level),
              Role.VIEWER,
              exchange -> draw(exchange, stored(exchange, services.store.read()))));
      routes.add(Route.post(path(level), Role.EDITOR, this::saveMessage));
      routes.add(Route.post(path(level) + "/windows", Role.EDITOR, this::addWindow));
      routes.add(Route.post(path(level) + "/windows/remove", Role.EDITOR, this::removeWindow));
    }
    return routes;
  }

  private static Form stored(Exchange exchange, Catalog catalog) {
    String message = Statuses.schedule(exchange.actor(), catalog, exchange.level()).message();
    return Form.of("message", message, "version", Form.version(message));
  }

  private void draw(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Form stored = stored(exchange, catalog);
    Form whole =
        form.values().has("message")
            ? form
            : new Form(form.values().with("message", stored.value("message")), form.problems());
    screen
        .page("curtain")
        .with("catalog", catalog)
        .with("level", exchange.level())
        .with("schedule", Statuses.schedule(exchange.actor(), catalog, exchange.level()))
        .with("form", whole.at(stored))
        .with("zones", ZONES)
        .send(exchange, form.status());
  }

  private void saveMessage(Exchange exchange) throws IOException {
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    Level level = exchange.level();
    screen.submit(
        exchange,
        () ->
            screen.done(
                exchange,
                services.statuses.set(
                    actor, List.of(level), null, exchange.form().get("message").strip(), null),
                "Saved the curtain's message.",
                path(level)),
        again -> draw(exchange, again));
  }

  private void addWindow(Exchange exchange) throws IOException {
    Level level = exchange.level();
    screen.submit(
        exchange,
        () -> {
          Window window = window(exchange.form());
          Function<Actor, Result> change =
              actor -> services.statuses.addWindow(actor, level, window);
          if (level.isPair() || window.status() == Status.ENABLED) {
            screen.done(exchange, change.apply(exchange.actor()), "Added the window.", path(level));
          } else {
            screen.askFirst(
                exchange,
                new Question(
                    "Schedule " + level + " to be " + window.status() + "?",
                    "Schedule",
                    window.from(),
                    path(level),
                    path(level)),
                change,
                "Added the window.");
          }
        },
        again -> draw(exchange, again));
  }

  private static Window window(Params form) {
    if (!ZONES.contains(form.get("zone"))) {
      throw new InvalidInputException("zone", "choose the time zone that these times are in");
    }
    ZoneId zone = ZoneId.of(form.get("zone"));
    Status status = InvalidInputException.at("status", () -> Status.parse(form.get("status")));
    Instant from = form.parse("from", text -> instant(text, zone));
    Instant until = form.parse("until", text -> instant(text, zone));
    String message =
        InvalidInputException.at(
            "windowMessage", () -> Limits.storable(form.get("windowMessage").strip()));
    return InvalidInputException.at("until", () -> new Window(status, from, until, message));
  }

  private static Instant instant(String text, ZoneId zone) {
    try {
      LocalDateTime local = LocalDateTime.parse(text.replace(' ', 'T'));
      List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
      if (offsets.size() != 1) {
        throw new IllegalArgumentException(
            "this time "
                + (offsets.isEmpty() ? "does not exist" : "occurs twice")
                + " in "
                + zone
                + ", where the clocks change that night; give it in UTC");
      }
      return Times.inRange(local.toInstant(offsets.get(0)));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("is not a time such as 2031-03-01 22:00", e);
    }
  }

  private void removeWindow(Exchange exchange) throws IOException {
    String chosen = exchange.form().get("window");
    screen.done(
        exchange,
        services.statuses.removeWindows(
            exchange.actor(), exchange.level(), window -> Form.idOf(window).equals(chosen)),
        "Removed the window.",
        path(exchange.level()));
  }
}
