package dev.sitegate.admin.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.http.Bundled;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Face;
import dev.sitegate.admin.http.Failure;
import dev.sitegate.admin.resource.ProposalResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Proposed;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.headers.Origins;
import dev.sitegate.input.Problem;
import dev.sitegate.json.Json;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The REST API, as one {@link Face}: bearer tokens in, JSON out. It reads no cookie, so it needs no
 * CSRF token.
 */
public final class Api implements Face {
  static final String V1 = "/api/v1";

  private final Services services;
  private final QueryCheck queries;
  private final Origins origins;
  private final List<Endpoint> endpoints = new ArrayList<>();

  /** As RFC 9457 has it. */
  private record ProblemDetails(
      String type,
      String title,
      int status,
      String detail,
      @JsonInclude(NON_EMPTY) List<Fault> errors) {}

  private record Fault(String place, @Nullable Integer line, String message) {
    static Fault of(Problem problem) {
      return new Fault(
          problem.place(), problem.line() == 0 ? null : problem.line(), problem.message());
    }
  }

  /** {@code more} are endpoints that others answer in this face's manner. */
  public Api(Services services, List<Endpoint> more) {
    this.services = services;
    this.origins = new Origins(services.config, ConfigKey.ADMIN_ORIGINS);
    String description = Bundled.text(Api.class, "openapi.json");
    this.queries = new QueryCheck(description);
    endpoints.add(
        Endpoint.get(
            V1 + "/openapi.json",
            null,
            exchange -> exchange.send(200, "application/json", description)));
    endpoints.addAll(new SitesApi(services).endpoints());
    endpoints.addAll(new GroupsApi(services).endpoints());
    endpoints.addAll(new FilesApi(services).endpoints());
    endpoints.addAll(new TrafficApi(services).endpoints());
    endpoints.addAll(new LimitsApi(services).endpoints());
    endpoints.addAll(new AppsApi(services).endpoints());
    endpoints.addAll(new FeaturesApi(services).endpoints());
    endpoints.addAll(new StatusApi(services).endpoints());
    endpoints.addAll(new SettingsApi(services).endpoints());
    endpoints.addAll(new HistoryApi(services).endpoints());
    endpoints.addAll(new DocumentsApi(services).endpoints());
    endpoints.addAll(new AccountsApi(services).endpoints());
    endpoints.addAll(new ProposalsApi(services).endpoints());
    endpoints.addAll(new WebhooksApi(services).endpoints());
    endpoints.addAll(new Ofrep(services).endpoints());
    endpoints.addAll(more);
  }

  /** Whether the path is for programs rather than people. */
  public static boolean serves(String path) {
    return path.matches("(?s)/(api|ofrep)(/.*)?|/health|/metrics");
  }

  /**
   * Lets scripts of the listed origins read the answer, and answers their preflights, which carry
   * no token. It never allows credentials, so a browser shows no answer to a request with cookies.
   */
  public boolean answersPreflight(Exchange exchange) {
    HttpServletResponse response = exchange.response();
    boolean preflight =
        exchange.path().matches("(?s)/(api|ofrep)/.*")
            && origins.grant(
                exchange.request().getMethod(),
                exchange.request()::getHeader,
                response::setHeader,
                "ETag, Location, Retry-After");
    if (preflight) {
      response.setHeader("Access-Control-Max-Age", "600");
      response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    }
    return preflight;
  }

  @Override
  public List<Endpoint> endpoints() {
    return endpoints;
  }

  @Override
  public boolean admit(Exchange exchange, Endpoint endpoint) {
    if (endpoint.role() != null) {
      String header = exchange.header("Authorization");
      // OpenFeature's clients may send either header.
      String secret =
          header.regionMatches(true, 0, "Bearer ", 0, 7)
              ? header.substring(7).strip()
              : exchange.header("X-API-Key");
      Actor actor =
          (secret.isEmpty()
                  ? Optional.<Actor>empty()
                  : services.tokens.find(secret, exchange.address()))
              .orElseThrow(
                  () ->
                      new Refusal(
                          Refusal.Why.NOT_SIGNED_IN,
                          secret.isEmpty()
                              ? "Send an API token: Authorization: Bearer TOKEN"
                              : "The token is unknown, revoked or expired"));
      if (endpoint.pattern().startsWith(V1)) {
        queries.check(endpoint, exchange.query());
      }
      exchange.actAs(
          actor.because(exchange.query().get("reason")).trying(exchange.query().flag("dryRun")));
    }
    return true;
  }

  @Override
  public void proposed(Exchange exchange, Proposed proposal) throws IOException {
    record Accepted(
        @JsonUnwrapped ProposalResource proposal, @JsonInclude(NON_EMPTY) String query) {}
    exchange.response().setHeader("Location", exchange.base() + V1 + "/proposals/" + proposal.id());
    exchange.sendJson(
        HttpServletResponse.SC_ACCEPTED,
        new Accepted(
            ProposalResource.of(
                services.proposals.get(exchange.actor(), proposal.id()), 0, Replies.HIGHEST_LIMIT),
            proposal.previewQuery()));
  }

  @Override
  public void fail(Exchange exchange, Failure failure) throws IOException {
    if (failure.status() == HttpServletResponse.SC_UNAUTHORIZED) {
      exchange.response().setHeader("WWW-Authenticate", "Bearer");
    }
    List<Fault> errors = failure.problems().stream().map(Fault::of).toList();
    ProblemDetails details =
        new ProblemDetails(
            "about:blank", failure.title(), failure.status(), failure.message(), errors);
    exchange.send(failure.status(), "application/problem+json", Json.writeIndented(details));
  }
}
