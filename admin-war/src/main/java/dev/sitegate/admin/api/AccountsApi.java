package dev.sitegate.admin.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.accounts.Accounts;
import dev.sitegate.admin.accounts.Person;
import dev.sitegate.admin.accounts.Tokens;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.leaver.Belonging;
import dev.sitegate.admin.resource.IssuedToken;
import dev.sitegate.admin.service.Services;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.text.Times;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Users and API tokens. */
final class AccountsApi {
  private final Services services;

  private record Me(String name, @JsonUnwrapped Grant grant) {}

  private record Body(
      String name,
      @Nullable String password,
      @Nullable String role,
      @Nullable List<String> sites,
      Duration lifetime) {
    static Body read(JsonCursor json) {
      return new Body(
          json.get("name").text(""),
          Bodies.text(json, "password"),
          Bodies.text(json, "role"),
          json.has("sites") ? sites(json.get("sites")) : null,
          requireNonNullElse(json.get("lifetime").parse(Times::duration), Tokens.USUAL_LIFETIME));
    }

    /** Null is every site, and an empty list none. */
    private static List<String> sites(JsonCursor list) {
      List<String> sites = Bodies.texts(list);
      return list.isPresent() && sites.isEmpty() ? List.of(Grant.NONE) : sites;
    }

    Grant grant(Grant old) {
      return Grant.of(
          requireNonNullElse(role, old.role().toString()),
          sites != null ? sites : old.typedSites());
    }
  }

  AccountsApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    String users = Api.V1 + "/users";
    String tokens = Api.V1 + "/tokens";
    return List.of(
        Endpoint.get(
                Api.V1 + "/me",
                Role.VIEWER,
                exchange ->
                    exchange.sendJson(
                        200, new Me(exchange.actor().name(), exchange.actor().grant())))
            .alsoForCustomers(),
        Endpoint.get(
            users,
            Role.ADMIN,
            exchange -> Replies.page(exchange, services.accounts.list(exchange.actor()))),
        Endpoint.get(Api.V1 + "/record", Role.ADMIN, this::readRecord),
        Endpoint.post(users, Role.ADMIN, this::addUser),
        Endpoint.get(
            users + "/{name}", Role.ADMIN, exchange -> Resource.send(exchange, user(exchange))),
        Endpoint.patch(users + "/{name}", Role.ADMIN, this::updateUser),
        Endpoint.delete(users + "/{name}", Role.ADMIN, this::removeUser),
        Endpoint.get(
            Api.V1 + "/belongings",
            Role.ADMIN,
            exchange ->
                Replies.page(exchange, services.belongings.of(exchange.actor(), person(exchange)))),
        Endpoint.delete(Api.V1 + "/belongings", Role.ADMIN, this::endBelongings),
        Endpoint.get(
            tokens,
            Role.ADMIN,
            exchange -> Replies.page(exchange, services.tokens.list(exchange.actor()))),
        Endpoint.post(tokens, Role.ADMIN, this::addToken),
        Endpoint.delete(tokens + "/{name}", Role.ADMIN, this::removeToken));
  }

  private Person person(Exchange exchange) {
    return services.people.named(exchange.actor(), exchange.query().get("name"));
  }

  private void endBelongings(Exchange exchange) throws IOException {
    List<Belonging> ended =
        services.belongings.end(exchange.actor(), person(exchange), each -> true);
    exchange.sendJson(200, new Replies.Page(ended, ended.size(), null));
  }

  private void readRecord(Exchange exchange) throws IOException {
    Params query = exchange.query();
    Replies.page(
        exchange,
        services.record.find(
            exchange.actor(),
            query.parse("event", AccessRecord.Event::parse),
            query.get("q"),
            query.offset(),
            Replies.limit(exchange)),
        entry -> entry);
  }

  private Accounts.Account user(Exchange exchange) {
    return services.accounts.get(exchange.actor(), exchange.variable("name"));
  }

  private Actor underIfMatch(Exchange exchange) {
    return new Resource(exchange, catalog -> user(exchange)).actor();
  }

  private void addUser(Exchange exchange) throws IOException {
    record NewUser(Body body, boolean provider, String subject) {}
    NewUser user =
        Bodies.read(
            exchange,
            json ->
                new NewUser(
                    Body.read(
                        json.object("name", "password", "role", "sites", "provider", "subject")),
                    json.get("provider").flag(false),
                    json.get("subject").text("")));
    Body body = user.body();
    String password = requireNonNullElse(body.password(), "");
    if (user.provider() || !user.subject().isEmpty()) {
      if (!password.isEmpty()) {
        throw Accounts.noPassword();
      }
      services.accounts.addOfProvider(
          exchange.actor(), body.name(), user.subject(), body.grant(Grant.LEAST));
    } else {
      services.accounts.add(exchange.actor(), body.name(), password, body.grant(Grant.LEAST));
    }
    Accounts.Account added = services.accounts.get(exchange.actor(), body.name());
    exchange.response().setHeader("Location", exchange.base() + Api.V1 + "/users/" + added.name());
    exchange.sendJson(201, added);
  }

  private void updateUser(Exchange exchange) throws IOException {
    Body body = Bodies.read(exchange, json -> Body.read(json.object("password", "role", "sites")));
    services.accounts.update(
        underIfMatch(exchange),
        exchange.variable("name"),
        body.role() == null && body.sites() == null ? null : body.grant(user(exchange).grant()),
        body.password());
    Resource.send(exchange, user(exchange));
  }

  private void removeUser(Exchange exchange) {
    services.accounts.remove(underIfMatch(exchange), exchange.variable("name"));
    exchange.response().setStatus(HttpServletResponse.SC_NO_CONTENT);
  }

  private void addToken(Exchange exchange) throws IOException {
    record NewToken(Body body, String holder) {}

    NewToken token =
        Bodies.read(
            exchange,
            json ->
                new NewToken(
                    Body.read(json.object("name", "role", "sites", "lifetime", "for")),
                    json.get("for").text("")));
    Body body = token.body();
    exchange.sendJson(
        201,
        new IssuedToken(
            Tokens.storedName(body.name()),
            services.tokens.add(
                exchange.actor(),
                body.name(),
                body.grant(Grant.LEAST),
                body.lifetime(),
                services.people.holder(exchange.actor(), token.holder()))));
  }

  private void removeToken(Exchange exchange) {
    services.tokens.remove(exchange.actor(), exchange.variable("name"));
    exchange.response().setStatus(HttpServletResponse.SC_NO_CONTENT);
  }
}
