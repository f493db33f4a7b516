package dev.sitegate.admin.web.catalog;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.attention.Concern;
import dev.sitegate.admin.catalog.Groups;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.traffic.Series;
import dev.sitegate.admin.traffic.TrafficReports;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.Limits;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The board, which is the admin's front page: a table with a row for each site and a column for
 * each app, which opens to show its features. Its buttons change the status of one of them or of
 * many, and move sites between groups.
 */
public final class BoardPages {
  static final int SITES_A_PAGE = 50;

  /** So many fit a window of 1,280 pixels. */
  private static final int APPS_A_PAGE = 10;

  /** More would not fit a form. What the question has shown binds its answer all the same. */
  private static final int MOST_FROZEN = 10_000;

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
    // An app that has just been opened stays in view, with its features.
    int opened =
        apps.size() > APPS_A_PAGE
            ? apps.stream().map(App::id).toList().indexOf(exchange.query().get("open"))
            : 0;
    ListPage<App> columns =
        ListPage.of(
            apps,
            (int) exchange.query().number("apps", Math.max(0, opened), 0, Limits.APPS),
            APPS_A_PAGE);
    boolean narrowed = !search.equals(Sites.Search.ALL);
    List<Concern> concerns = services.attention.list(exchange.actor());
    screen.send(
        exchange,
        200,
        (templates, frame) ->
            templates.board(frame, catalog, rows, columns, groups, traffic, narrowed, concerns));
  }

  private void setOne(Exchange exchange) throws IOException {
    StatusChange pressed = StatusChange.pressedIn(exchange.form());
    pressed.make(
        screen,
        exchange,
        actor ->
            StatusChange.apply(
                services.statuses, actor, List.of(pressed.level()), pressed.status(), null),
        Screen.localPath(exchange.form().get("back")));
  }

  /** The ticked sites, or all that the board's filter keeps. */
  private List<String> selection(Exchange exchange) throws IOException {
    Params form = exchange.form();
    return form.flag("everyMatch")
        ? services.sites.find(exchange.actor(), services.store.read(), form.siteSearch()).stream()
            .map(Site::id)
            .toList()
        : Stream.concat(form.all("site").stream(), form.words("sites").stream()).toList();
  }

  /** The form with its sites named, so that its confirmation does not filter again. */
  private static Params frozen(Params form, List<String> sites) {
    return sites.size() > MOST_FROZEN
        ? form
        : form.with("everyMatch", "").with("site", "").with("sites", String.join(" ", sites));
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
      GroupPages.askToMove(
          services, screen, exchange, frozen(exchange.form(), sites), group, sites, back);
    }
  }

  private void setMany(Exchange exchange) throws IOException {
    Params form = exchange.form();
    List<String> sites = selection(exchange);
    String back = Screen.localPath(form.get("back"));
    if (sites.isEmpty() || form.get("to").isBlank()) {
      screen.done(
          exchange, sites.isEmpty() ? "Tick some sites first." : "Choose a status first.", back);
      return;
    }
    String app = form.get("level");
    Status status = StatusChange.statusOf(form.get("to"));
    List<Level> levels =
        sites.stream().map(site -> new Level(Scope.siteOrAppWide(site), app)).toList();
    IntFunction<String> what =
        count ->
            app.isEmpty()
                ? Text.count(count, "whole site")
                : app + " for " + Text.count(count, "site");
    screen.askFirst(
        exchange,
        StatusChange.question(status, what.apply(sites.size()), back),
        frozen(form, sites),
        actor ->
            status == Status.CURTAINED && !form.flag("alsoDisabled")
                ? services.statuses.curtainUnlessDisabled(actor, levels)
                : StatusChange.apply(services.statuses, actor, levels, status, null),
        result -> StatusChange.outcome(status, what.apply(result.changes().size())));
  }
}
