package dev.sitegate.admin.web;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.http.Bundled;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Face;
import dev.sitegate.admin.http.Failure;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.http.Route;
import dev.sitegate.admin.service.Services;
import dev.sitegate.gate.Paths;
import dev.sitegate.secrets.Digests;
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
    ASSETS.keySet().forEach(name -> contents.put(name, Bundled.text(Pages.class, name)));
    contents.forEach(
        (name, content) ->
            routes.add(
                Route.get(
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
      boolean reads = route.method().equals("GET");
      if (!reads && !route.pattern().equals("/sign-out")) {
        new Flash(
                "Your sign-in had ended, so nothing was changed. Sign in, and make the change"
                    + " again.",
                List.of(),
                0)
            .leave(exchange);
      }
      String here = reads ? Paths.encode(exchange.path()) + exchange.query() : "/";
      exchange.redirect("/sign-in" + new Params().with("next", here.equals("/") ? "" : here));
      return false;
    }
    if (route.method().equals("POST")) {
      if (route.pattern().equals(TransferPages.PATH)) {
        // The role comes first, so that only an admin can make the server take in a large upload.
        exchange.actor().require(Role.ADMIN);
        exchange.takeUpload();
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
    screen.page("failure").with("failure", failure).send(exchange, failure.status());
  }
}
