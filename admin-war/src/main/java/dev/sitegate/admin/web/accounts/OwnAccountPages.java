package dev.sitegate.admin.web.accounts;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.Passwords;
import dev.sitegate.admin.accounts.SignIns;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.web.screen.Cookies;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The page on which users change their own password and end their other sign-ins. */
public final class OwnAccountPages {
  private final Services services;
  private final Screen screen;
  private final SignIns.Auth auth;

  public OwnAccountPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
    this.auth = SignIns.Auth.of(services.config);
  }

  public List<Endpoint> endpoints() {
    return Stream.of(
            Endpoint.get("/account", Role.VIEWER, exchange -> drawAccount(exchange, Form.of())),
            Endpoint.post(
                "/account", Role.VIEWER, screen.form(this::changePassword, this::drawAccount)),
            Endpoint.post("/account/sign-ins", Role.VIEWER, this::endOthers))
        .map(Endpoint::alsoForCustomers)
        .toList();
  }

  private void endOthers(Exchange exchange) {
    services.signIns.endOthers(exchange.actor(), Cookies.get(exchange, Cookies.SIGN_IN));
    screen.done(exchange, "Your other sign-ins have ended.", "/account");
  }

  private String keeper() {
    return auth == SignIns.Auth.ACCOUNTS
        ? ""
        : auth == SignIns.Auth.OIDC ? "Your provider" : "The container";
  }

  private void drawAccount(Exchange exchange, Form form) throws IOException {
    List<SignIns.SignIn> signIns = services.signIns.of(Cookies.get(exchange, Cookies.SIGN_IN));
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.account(frame, form, keeper(), signIns));
  }

  private void changePassword(Exchange exchange) throws IOException {
    Params form = exchange.form();
    if (auth != SignIns.Auth.ACCOUNTS) {
      throw new Refusal(Refusal.Why.CONFLICT, keeper() + " keeps your password");
    }

    try {
      services.signIns.confirm(exchange.actor().name(), form.get("current"), exchange.address());
    } catch (Refusal refusal) {
      throw new InvalidInputException(
          "current",
          refusal.why() == Refusal.Why.NOT_SIGNED_IN
              ? "that is not your password"
              : String.valueOf(refusal.getMessage()));
    }
    Passwords.refuseGuessable(form.get("password"), exchange.actor().name());
    services.accounts.changeOwnPassword(exchange.actor(), form.get("password"));
    screen.done(
        exchange, "Your password is changed, and all your sign-ins have ended.", "/sign-in");
  }
}
