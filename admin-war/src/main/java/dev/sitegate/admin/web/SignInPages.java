package dev.sitegate.admin.web;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.SignIns;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.http.Route;
import dev.sitegate.admin.service.Services;
import dev.sitegate.gate.Proxies;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import dev.sitegate.log.Log;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.security.Principal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Signing in and out, and changing one's own password. */
final class SignInPages {

  private static final String ROLES = "sitegate-viewer, sitegate-editor and sitegate-admin";

  private final Services services;
  private final Screen screen;
  private final Proxies proxies;
  private final boolean byContainer;

  SignInPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
    this.proxies = new Proxies(services.config);
    this.byContainer = SignIns.areByContainer(services.config);
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/sign-in",
            null,
            exchange -> draw(exchange, 200, Form.of("next", exchange.query().get("next")))),
        Route.post("/sign-in", null, this::signIn),
        Route.post("/sign-out", Role.VIEWER, this::signOut),
        Route.get("/account", Role.VIEWER, exchange -> drawAccount(exchange, Form.of())),
        Route.post("/account", Role.VIEWER, this::changePassword));
  }

  /** Tells the exchange who is signed in. False if nobody is. */
  boolean recognise(Exchange exchange) {
    Principal principal = byContainer ? exchange.request().getUserPrincipal() : null;
    String token = Cookies.get(exchange, Cookies.SIGN_IN);
    if (principal != null) {
      // The container has signed them in, perhaps by single sign-on. The cookie then only carries
      // CSRF.
      Role role = containerRole(exchange);
      if (role == null) {
        throw new Refusal(Refusal.Why.FORBIDDEN, "You have none of the roles " + ROLES);
      }
      giveCookie(exchange);
      exchange.actAs(new Actor(principal.getName(), new Grant(role, null)));
    } else if (!token.isEmpty()) {
      services.signIns.find(token, byContainer).ifPresent(exchange::actAs);
    }
    return exchange.isSignedIn();
  }

  private static @Nullable Role containerRole(Exchange exchange) {
    return Arrays.stream(Role.values())
        .filter(role -> exchange.request().isUserInRole("sitegate-" + role))
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  private static void giveCookie(Exchange exchange) {
    if (Cookies.get(exchange, Cookies.SIGN_IN).isEmpty()) {
      Cookies.set(exchange, Cookies.SIGN_IN, Digests.randomToken(32));
    }
  }

  private void draw(Exchange exchange, int status, Form form) throws IOException {
    giveCookie(exchange);
    screen
        .page("signIn")
        .with("form", form)
        .with("noAccounts", !byContainer && services.accounts.isEmpty())
        .send(exchange, status);
  }

  private String address(Exchange exchange) {
    return proxies.client(
        exchange.request().getRemoteAddr(),
        name -> Collections.list(exchange.request().getHeaders(name)));
  }

  private void signIn(Exchange exchange) throws IOException {
    Params form = exchange.form();
    try {
      String token =
          byContainer
              ? services.signIns.signInBy(
                  form.get("name"), address(exchange), () -> askContainer(exchange, form))
              : services.signIns.signIn(form.get("name"), form.get("password"), address(exchange));
      Cookies.set(exchange, Cookies.SIGN_IN, token);
      exchange.redirect(Screen.localPath(form.get("next")));
    } catch (Refusal refusal) {
      draw(
          exchange,
          refusal.why().status(),
          new Form(form, List.of(new Problem("", String.valueOf(refusal.getMessage())))));
    }
  }

  private static @Nullable Role askContainer(Exchange exchange, Params form) {
    try {
      exchange.request().login(form.get("name"), form.get("password"));
      Role role = containerRole(exchange);
      exchange.request().logout();
      if (role == null) {
        Log.warn(
            Text.quote(form.get("name"))
                + " has the right password, but none of the roles "
                + ROLES);
      }
      return role;
    } catch (ServletException refused) {
      // It says the same for a wrong password as for a realm that is not set up.
      Log.warn("The container refused a sign-in: " + Text.oneLine(Text.cause(refused)));
      return null;
    }
  }

  private void signOut(Exchange exchange) throws IOException {
    services.signIns.signOut(Cookies.get(exchange, Cookies.SIGN_IN));
    Cookies.set(exchange, Cookies.SIGN_IN, "");
    try {
      if (byContainer) {
        exchange.request().logout();
      }
    } catch (ServletException e) {
      throw new IOException(e);
    }
    exchange.redirect("/sign-in");
  }

  private void drawAccount(Exchange exchange, Form form) throws IOException {
    screen
        .page("account")
        .with("form", form)
        .with("byContainer", byContainer)
        .send(exchange, form.status());
  }

  private void changePassword(Exchange exchange) throws IOException {
    Params form = exchange.form();
    if (byContainer) {
      throw new Refusal(Refusal.Why.CONFLICT, "The container keeps your password");
    }
    screen.submit(
        exchange,
        () -> {
          try {
            services.signIns.confirm(
                exchange.actor().name(), form.get("current"), address(exchange));
          } catch (Refusal refusal) {
            throw new InvalidInputException(
                "current",
                refusal.why() == Refusal.Why.NOT_SIGNED_IN
                    ? "that is not your password"
                    : String.valueOf(refusal.getMessage()));
          }
          services.accounts.changeOwnPassword(exchange.actor(), form.get("password"));
          screen.done(
              exchange, "Your password is changed, and all your sign-ins have ended.", "/sign-in");
        },
        again -> drawAccount(exchange, again));
  }
}
