package dev.sitegate.admin.web.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Groups;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.traffic.Series;
import dev.sitegate.admin.traffic.TrafficReports;
import dev.sitegate.admin.web.screen.Frame;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The board, which is the admin's front page: a table with a row for each site and a column for
 * each app, which opens to show its features. Its buttons change the status of one of them or of
 * many, and move sites between groups.
 */
public final class BoardPages {
  static final int SITES_A_PAGE = 50;
  private static final int APPS_A_PAGE = 12;

  private final Services services;
  private final Screen screen;

  public BoardPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/", Role.VIEWER, this::show),
        Endpoint.post("/status", Role.EDITOR, this::setOne),
        Endpoint.post("/bulk", Role.EDITOR, this::setMany),
        Endpoint.post("/bulk-group", Role.EDITOR, this::moveMany));
  }

  private void show(Exchange exchange) throws IOException {
    Catalog catalog = services.store.read();
    Sites.Search search = exchange.query().siteSearch();
    List<Site> sites = services.sites.find(exchange.actor(), catalog, search);
    List<App> apps =
        (search.app().isEmpty()
                ? catalog.wholeApps()
                : List.of(CatalogStore.app(catalog, search.app())))
            .stream()
                .flatMap(
                    app ->
                        Stream.concat(
                            Stream.of(app),
                            app.id().equals(exchange.query().get("open"))
                                ? catalog.featuresOf(app.id()).stream()
                                : Stream.empty()))
                .toList();
    ListPage<Site> rows = ListPage.of(sites, exchange.query().offset(), SITES_A_PAGE);
    List<String> groups = List.copyOf(Groups.sizes(exchange.actor(), catalog).keySet());
    Map<String, Series> traffic =
        TrafficReports.unlessLocked(() -> services.traffic.lastHourOf(rows.items(), search.app()))
            .orElse(Map.of());
    ListPage<App> columns =
        ListPage.of(apps, (int) exchange.query().number("apps", 0, 0, Limits.APPS), APPS_A_PAGE);
    boolean narrowed = !search.equals(Sites.Search.ALL);
    screen.send(
        exchange,
        200,
        (templates, frame) ->
            templates.board(frame, catalog, rows, columns, groups, traffic, narrowed));
  }

  /**
   * The pressed button's value is {@code site/app/status}, with a name left empty for a whole
   * level.
   */
  private void setOne(Exchange exchange) throws IOException {
    String[] pressed = exchange.form().get("set").split("/", -1);
    if (pressed.length != 3) {
      throw new Refusal(Refusal.Why.MALFORMED, "No status was chosen");
    }
    Level level = new Level(Scope.ofStoredText(pressed[0]), pressed[1]);
    change(
        exchange,
        List.of(level),
        pressed[2],
        level.toString(),
        level.isOfGroup() || (!level.isPair() && !pressed[2].equalsIgnoreCase("enabled")));
  }

  /** The ticked sites, or all that the board's filter keeps. */
  private List<String> selection(Exchange exchange) throws IOException {
    Params form = exchange.form();
    return form.flag("everyMatch")
        ? services.sites.find(exchange.actor(), services.store.read(), form.siteSearch()).stream()
            .map(Site::id)
            .toList()
        : form.all("site");
  }

  private void moveMany(Exchange exchange) throws IOException {
    exchange.actor().requireEverySite();
    List<String> sites = selection(exchange);
    String group = exchange.form().get("target");
    String back = Screen.localPath(exchange.form().get("back"));
    if (sites.isEmpty() || group.isEmpty()) {
      screen.done(
          exchange, sites.isEmpty() ? "Tick some sites first." : "Choose a group first.", back);
    } else {
      GroupPages.askToMove(services, screen, exchange, group, sites, back);
    }
  }

  private void setMany(Exchange exchange) throws IOException {
    Params form = exchange.form();
    List<String> sites = selection(exchange);
    String status = form.get("to");
    if (sites.isEmpty() || status.isBlank()) {
      screen.done(
          exchange,
          sites.isEmpty() ? "Tick some sites first." : "Choose a status first.",
          Screen.localPath(form.get("back")));
      return;
    }
    String app = form.get("level");
    change(
        exchange,
        sites.stream().map(site -> new Level(Scope.siteOrAppWide(site), app)).toList(),
        status,
        (app.isEmpty() ? "" : app + " for ")
            + Text.count(sites.size(), app.isEmpty() ? "whole site" : "site"),
        true);
  }

  private void change(Exchange exchange, List<Level> levels, String word, String what, boolean ask)
      throws IOException {
    String back = Screen.localPath(exchange.form().get("back"));
    Status status =
        word.equals(Schedule.INHERITED_WORD)
            ? null
            : InvalidInputException.at("status", () -> Status.parse(word));
    Function<Actor, Result> change =
        actor ->
            status == null
                ? services.statuses.inherit(actor, levels, null, null)
                : services.statuses.set(actor, levels, status, null, null);
    String message =
        status == null
            ? "Cleared the status of " + what + "."
            : Frame.capital(status) + " " + what + ".";
    if (ask) {
      String verb =
          status == null
              ? "Clear"
              : status == Status.CURTAINED
                  ? "Curtain"
                  : status == Status.DISABLED ? "Disable" : "Enable";
      screen.askFirst(
          exchange,
          new Question(
              verb + (status == null ? " the status of " : " ") + what + "?",
              verb,
              null,
              back,
              back),
          change,
          message);
    } else {
      screen.done(exchange, change.apply(exchange.actor()), message, back);
    }
  }
}
