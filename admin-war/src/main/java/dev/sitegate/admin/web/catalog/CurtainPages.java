package dev.sitegate.admin.web.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.LocalTimes;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Recurrence;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.model.Window;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The page that edits the curtain's message and the scheduled windows of a site, a group or an app,
 * or of one app on a site or group.
 */
public final class CurtainPages {
  private final Services services;
  private final Screen screen;

  public CurtainPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (Level level :
        List.of(
            new Level(Scope.site("{site}"), ""),
            new Level(Scope.APP_WIDE, "{app}"),
            new Level(Scope.site("{site}"), "{app}"),
            new Level(Scope.group("{group}"), ""),
            new Level(Scope.group("{group}"), "{app}"))) {
      endpoints.add(
          Endpoint.get(
              PagePaths.curtain(level),
              Role.VIEWER,
              exchange -> draw(exchange, stored(exchange, services.store.read()))));
      endpoints.add(
          Endpoint.post(
              PagePaths.curtain(level), Role.EDITOR, screen.form(this::saveMessage, this::draw)));
      endpoints.add(
          Endpoint.post(
              PagePaths.curtain(level) + "/windows",
              Role.EDITOR,
              screen.form(this::addWindow, this::draw)));
      endpoints.add(
          Endpoint.post(
              PagePaths.curtain(level) + "/windows/remove", Role.EDITOR, this::removeWindow));
    }
    return endpoints;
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
    Level level = exchange.level();
    Schedule schedule = Statuses.schedule(exchange.actor(), catalog, level);
    screen.send(
        exchange,
        form.status(),
        (templates, frame) ->
            templates.curtain(frame, catalog, level, schedule, whole.at(stored), LocalTimes.ZONES));
  }

  private void saveMessage(Exchange exchange) throws IOException {
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    Level level = exchange.level();
    screen.done(
        exchange,
        services.statuses.set(
            actor, List.of(level), null, exchange.form().get("message").strip(), null),
        "Saved the curtain's message.",
        PagePaths.curtain(level));
  }

  private void addWindow(Exchange exchange) throws IOException {
    Level level = exchange.level();
    exchange.actor().requireReach(level.scope());
    Window window = window(exchange.form());
    Function<Actor, Result> change = actor -> services.statuses.addWindow(actor, level, window);
    if (!level.isOfGroup() && (level.isPair() || window.status() == Status.ENABLED)) {
      screen.done(
          exchange, change.apply(exchange.actor()), "Added the window.", PagePaths.curtain(level));
    } else {
      screen.askFirst(
          exchange,
          new Question(
              "Schedule " + level + " to be " + window.status() + "?",
              "Schedule",
              window.nextStart(services.store.now()),
              PagePaths.curtain(level),
              PagePaths.curtain(level)),
          change,
          "Added the window.");
    }
  }

  private static Window window(Params form) {
    LocalTimes.zone(form);
    Status status = InvalidInputException.at("status", () -> Status.parse(form.get("status")));
    Instant from = LocalTimes.read(form, "from");
    Instant until = LocalTimes.read(form, "until");
    Recurrence every = recurrence(form);
    String message =
        InvalidInputException.at(
            "windowMessage", () -> Limits.storable(form.get("windowMessage").strip()));
    return InvalidInputException.at("until", () -> new Window(status, from, until, every, message));
  }

  /** The window's hours, if it is to recur. */
  private static @Nullable Recurrence recurrence(Params form) {
    if (form.all("day").isEmpty() && form.get("start").isEmpty() && form.get("end").isEmpty()) {
      return null;
    } else if (form.all("day").isEmpty()
        || form.get("start").isEmpty()
        || form.get("end").isEmpty()) {
      throw new InvalidInputException(
          "day", "to repeat a window, tick its days and give both times");
    }
    String days =
        form.all("day").size() == DayOfWeek.values().length
            ? "daily"
            : String.join(",", form.all("day"));
    String end = form.get("end").equals("00:00") ? "24:00" : form.get("end");
    return InvalidInputException.at(
        "day",
        () ->
            Recurrence.parse(days + " " + form.get("start") + "-" + end + " " + form.get("zone")));
  }

  private void removeWindow(Exchange exchange) throws IOException {
    String chosen = exchange.form().get("window");
    screen.done(
        exchange,
        services.statuses.removeWindows(
            exchange.actor(), exchange.level(), window -> Form.idOf(window).equals(chosen)),
        "Removed the window.",
        PagePaths.curtain(exchange.level()));
  }
}
