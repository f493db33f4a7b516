package dev.sitegate.admin.web;

import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Face;
import dev.sitegate.admin.http.Failure;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.http.Route;
import dev.sitegate.admin.service.Services;
import dev.sitegate.gate.Paths;
import dev.sitegate.text.Digests;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The face for people: a cookie to sign in with, a CSRF token on every form, and HTML. */
public final class Pages implements Face {
  private static final Map<String, String> ASSETS =
      Map.of("admin.css", "text/css", "admin.js", "text/javascript", "icon.svg", "image/svg+xml");

  private final Screen screen;
  private final SignInPages signIn;
  private final List<Route> routes = new ArrayList<>();

  public Pages(Services services) {
    Map<String, String> contents = new TreeMap<>();
    ASSETS.keySet().forEach(name -> contents.put(name, Exchange.resource(Pages.class, name)));
    contents.forEach(
        (name, content) ->
            routes.add(
                new Route(
                    "GET",
                    "/assets/" + name,
                    null,
                    exchange -> {
                      // Their links carry a digest of the content, so they can be kept for long.
                      exchange.response().setHeader("Cache-Control", "public, max-age=31536000");
                      exchange.send(200, ASSETS.get(name) + ";charset=UTF-8", content);
                    })));
    this.screen = new Screen(services, Digests.sha256(contents.toString()).substring(0, 10));
    this.signIn = new SignInPages(services, screen);
    routes.addAll(signIn.routes());
    routes.addAll(new BoardPages(services, screen).routes());
    routes.addAll(new SitePages(services, screen).routes());
    routes.addAll(new AppPages(services, screen).routes());
    routes.addAll(new CurtainPages(services, screen).routes());
    routes.addAll(new SettingsPages(services, screen).routes());
    routes.addAll(new HistoryPages(services, screen).routes());
    routes.addAll(new NodePages(services, screen).routes());
    routes.addAll(new TransferPages(services, screen).routes());
    routes.addAll(new AccountPages(services, screen).routes());
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public boolean admit(Exchange exchange, Route route) throws IOException {
    if (route.role() != null && !signIn.recognise(exchange)) {
      String here =
          route.method().equals("GET") ? Paths.encode(exchange.path()) + exchange.query() : "/";
      exchange.redirect("/sign-in" + new Params().with("next", here.equals("/") ? "" : here));
      return false;
    }
    if (route.method().equals("POST")) {
      // The role comes first, so that nobody but an admin can make the server take in a large
      // upload.
      if (route.role() != null) {
        exchange.actor().require(route.role());
      }
      Cookies.checkCsrf(exchange);
      if (exchange.isSignedIn()) {
        exchange.actAs(exchange.actor().because(exchange.form().get("reason")));
      }
    }
    return true;
  }

  @Override
  public void fail(Exchange exchange, Failure failure) throws IOException {
    screen.show(exchange, failure.status(), "failure", "failure", failure);
  }
}
