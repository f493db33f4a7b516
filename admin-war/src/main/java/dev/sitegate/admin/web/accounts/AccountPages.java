package dev.sitegate.admin.web.accounts;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.accounts.Accounts;
import dev.sitegate.admin.accounts.Passwords;
import dev.sitegate.admin.accounts.Person;
import dev.sitegate.admin.accounts.SignIns;
import dev.sitegate.admin.accounts.Tokens;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.FormPosts;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.text.Times;
import java.io.IOException;
import java.util.ArrayList;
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
    List<Person.ProviderUser> provided = services.people.ofProvider(exchange.actor());
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.users(frame, accounts, provided, form, byProvider));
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
    String name = exchange.variable("name");
    screen.done(
        exchange,
        "Saved the user " + name + ".",
        services.belongings.notesOf(exchange.actor(), name),
        "/users");
  }

  private void removeUser(Exchange exchange) throws IOException {
    String name = services.accounts.get(exchange.actor(), exchange.variable("name")).name();
    List<String> consequences = new ArrayList<>(List.of("Their sign-ins end at once."));
    consequences.addAll(services.belongings.notesOf(exchange.actor(), name));
    if (screen.isConfirmed(
        exchange,
        new Question("Remove the user " + name + "?", "Remove", null, "/users/" + name, "/users"),
        consequences)) {
      services.accounts.remove(exchange.actor(), name);
      List<String> notes = services.belongings.notesOf(exchange.actor(), name);
      screen.done(
          exchange,
          "Removed the user " + name + ".",
          notes,
          notes.isEmpty() ? "/users" : PagePaths.person(name));
    }
  }

  private void drawTokens(Exchange exchange, Form form, String newToken) throws IOException {
    List<Tokens.Token> tokens = services.tokens.list(exchange.actor());
    List<String> people = services.people.names(exchange.actor());
    screen.send(
        exchange,
        form.status(),
        (templates, frame) ->
            templates.tokens(
                frame, tokens, people, services.proposals.tokensApprove(), form, newToken));
  }

  /** Answers at once, with no redirect: the token must not travel in a cookie or a URL. */
  private void addToken(Exchange exchange) throws IOException {
    Params form = exchange.form();
    String token =
        services.tokens.add(
            exchange.actor(),
            form.get("name"),
            grant(form),
            requireNonNullElse(form.parse("lifetime", Times::duration), Tokens.USUAL_LIFETIME),
            services.people.holder(exchange.actor(), form.get("for")));
    FormPosts.ifRepeated(
        exchange,
        "The token "
            + form.get("name")
            + " has been made already. If you did not copy it, revoke it and make another.",
        "/tokens");
    drawTokens(exchange, Form.of("lifetime", Tokens.USUAL_LIFETIME.toDays() + "d"), token);
  }

  private void removeToken(Exchange exchange) throws IOException {
    String name = exchange.variable("name");
    if (screen.isConfirmed(
        exchange,
        new Question("Revoke the token " + name + "?", "Revoke", null, "/tokens", "/tokens"),
        List.of("Whatever uses it is refused from now on."))) {
      services.tokens.remove(exchange.actor(), name);
      screen.done(exchange, "Revoked the token " + name + ".", "/tokens");
    }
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
