package dev.sitegate.admin.web.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.files.Designs;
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
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.input.Problem;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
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
              PagePaths.curtain(level), Role.EDITOR, screen.form(this::save, this::draw)));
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
    CurtainDesign design =
        Designs.inForce(
                services.store,
                catalog,
                level.scope(),
                Names.isFeature(level.app()) ? level.app() : "")
            .design();
    screen.send(
        exchange,
        form.status(),
        (templates, frame) ->
            templates.curtain(
                frame, catalog, level, schedule, design, whole.at(stored), LocalTimes.ZONES));
  }

  /**
   * The status and the message are one form, so that a curtain goes up with the words that were
   * typed for it.
   */
  private void save(Exchange exchange) throws IOException {
    Params form = exchange.form();
    Level level = exchange.level();
    exchange.actor().requireReach(level.scope());
    String here = PagePaths.curtain(level);
    Status status = form.has("set") ? StatusChange.pressedIn(form).status() : null;
    Instant until = LocalTimes.read(form, "curtainUntil", "curtainZone");
    if (until != null && status != Status.CURTAINED) {
      throw new InvalidInputException(
          "curtainUntil", "is the end of a curtain; press Curtain now, or empty it");
    }
    boolean untouched = Form.version(form.get("message")).equals(form.get("version"));
    String message = untouched ? null : form.get("message").strip();
    if (!untouched) {
      exchange.actAs(Form.unchanged(exchange, catalog -> stored(exchange, catalog)));
    }
    if (!form.has("set")) {
      screen.done(
          exchange,
          services.statuses.set(exchange.actor(), List.of(level), null, message, null),
          "Saved the curtain's message.",
          here);
      return;
    }
    new StatusChange(level, status)
        .make(
            screen,
            exchange,
            actor ->
                until == null
                    ? StatusChange.apply(services.statuses, actor, List.of(level), status, message)
                    : curtainUntil(actor, level, until, message),
            here);
  }

  /** The form of a new window has fields with the names that the errors give. */
  private Result curtainUntil(Actor actor, Level level, Instant until, @Nullable String message) {
    try {
      return services.statuses.curtainUntil(actor, level, until, message);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "",
          e.problems().stream()
              .map(
                  problem ->
                      problem.place().matches("until|status|windows")
                          ? new Problem("curtainUntil", problem.message())
                          : problem)
              .toList());
    }
  }

  private void addWindow(Exchange exchange) throws IOException {
    Level level = exchange.level();
    exchange.actor().requireReach(level.scope());
    Window window = window(exchange.form());
    Schedule schedule = Statuses.schedule(exchange.actor(), services.store.read(), level);
    // A script may plan a window first and set the status next. Here it is a slip.
    if (StatusEdits.isIdle(window, schedule)) {
      throw StatusEdits.idle(Key.level(level.scope(), level.app()), schedule);
    }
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
