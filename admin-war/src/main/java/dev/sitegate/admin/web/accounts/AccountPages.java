package dev.sitegate.admin.web.accounts;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.accounts.Accounts;
import dev.sitegate.admin.accounts.Passwords;
import dev.sitegate.admin.accounts.SignIns;
import dev.sitegate.admin.accounts.Tokens;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.text.Times;
import java.io.IOException;
import java.util.List;

/** The pages on which an admin manages users and API tokens, and reads the access record. */
public final class AccountPages {
  private static final int ENTRIES_A_PAGE = 100;

  private final Services services;
  private final Screen screen;
  private final boolean byProvider;

  public AccountPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
    this.byProvider = SignIns.Auth.of(services.config) == SignIns.Auth.OIDC;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/users", Role.ADMIN, exchange -> drawUsers(exchange, Form.of())),
        Endpoint.post("/users", Role.ADMIN, screen.form(this::addUser, this::drawUsers)),
        Endpoint.get("/users/{name}", Role.ADMIN, exchange -> drawUser(exchange, stored(exchange))),
        Endpoint.post("/users/{name}", Role.ADMIN, screen.form(this::updateUser, this::drawUser)),
        Endpoint.post("/users/{name}/delete", Role.ADMIN, this::removeUser),
        Endpoint.get(
            "/tokens",
            Role.ADMIN,
            exchange ->
                drawTokens(
                    exchange, Form.of("lifetime", Tokens.USUAL_LIFETIME.toDays() + "d"), "")),
        Endpoint.post(
            "/tokens",
            Role.ADMIN,
            screen.form(this::addToken, (exchange, again) -> drawTokens(exchange, again, ""))),
        Endpoint.get("/record", Role.ADMIN, this::drawRecord),
        Endpoint.post("/tokens/{name}/delete", Role.ADMIN, this::removeToken));
  }

  private static Grant grant(Params form) {
    return Grant.of(form.get("role"), form.words("sites"));
  }

  private void drawUsers(Exchange exchange, Form form) throws IOException {
    List<Accounts.Account> accounts = services.accounts.list(exchange.actor());
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.users(frame, accounts, form, byProvider));
  }

  private void addUser(Exchange exchange) throws IOException {
    Params form = exchange.form();
    if (byProvider) {
      services.accounts.addOfProvider(
          exchange.actor(), form.get("name"), form.get("subject").strip(), grant(form));
    } else {
      Passwords.refuseGuessable(form.get("password"), form.get("name"));
      services.accounts.add(exchange.actor(), form.get("name"), form.get("password"), grant(form));
    }
    screen.done(exchange, "Added the user " + form.get("name") + ".", "/users");
  }

  private Form stored(Exchange exchange) {
    Grant grant = services.accounts.get(exchange.actor(), exchange.variable("name")).grant();
    return Form.of(
        "role",
        grant.role().toString(),
        "sites",
        grant.sites() == null ? "" : grant.scope(),
        "version",
        Form.version(grant.role(), grant.sites()));
  }

  private void drawUser(Exchange exchange, Form form) throws IOException {
    Accounts.Account account = services.accounts.get(exchange.actor(), exchange.variable("name"));
    Form shown = form.at(stored(exchange));
    screen.send(
        exchange, form.status(), (templates, frame) -> templates.user(frame, account, shown));
  }

  private void updateUser(Exchange exchange) throws IOException {
    Params form = exchange.form();
    if (!form.get("password").isEmpty()
        && exchange.variable("name").strip().equalsIgnoreCase(exchange.actor().name())) {
      throw new InvalidInputException(
          "password",
          "change your own on the page of your account, which asks for the present one");
    }
    Passwords.refuseGuessable(form.get("password"), exchange.variable("name"));
    services.accounts.update(
        Form.unchanged(exchange, catalog -> stored(exchange)),
        exchange.variable("name"),
        grant(form),
        form.get("password").isEmpty() ? null : form.get("password"));
    done(exchange, "Saved");
  }

  private void removeUser(Exchange exchange) {
    services.accounts.remove(exchange.actor(), exchange.variable("name"));
    done(exchange, "Removed");
  }

  private void done(Exchange exchange, String verb) {
    String name = exchange.variable("name");
    String tokens = services.tokens.noteOfThoseMadeBy(exchange.actor(), name);
    screen.done(exchange, verb + " the user " + name + "." + tokens, "/users");
  }

  private void drawTokens(Exchange exchange, Form form, String newToken) throws IOException {
    List<Tokens.Token> tokens = services.tokens.list(exchange.actor());
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.tokens(frame, tokens, form, newToken));
  }

  /** Answers at once, with no redirect: the token must not travel in a cookie or a URL. */
  private void addToken(Exchange exchange) throws IOException {
    Params form = exchange.form();
    String token =
        services.tokens.add(
            exchange.actor(),
            form.get("name"),
            grant(form),
            requireNonNullElse(form.parse("lifetime", Times::duration), Tokens.USUAL_LIFETIME));
    drawTokens(exchange, Form.of("lifetime", Tokens.USUAL_LIFETIME.toDays() + "d"), token);
  }

  private void removeToken(Exchange exchange) {
    services.tokens.remove(exchange.actor(), exchange.variable("name"));
    screen.done(exchange, "Revoked the token " + exchange.variable("name") + ".", "/tokens");
  }

  private void drawRecord(Exchange exchange) throws IOException {
    Params query = exchange.query();
    ListPage<AccessRecord.Entry> entries =
        services.record.find(
            exchange.actor(),
            query.parse("event", AccessRecord.Event::parse),
            query.get("q"),
            query.offset(),
            ENTRIES_A_PAGE);
    screen.send(exchange, 200, (templates, frame) -> templates.record(frame, entries));
  }
}
