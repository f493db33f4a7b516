package dev.sitegate.admin.api;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Route;
import dev.sitegate.admin.service.Actor;
import dev.sitegate.admin.service.Role;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.service.SettingState;
import dev.sitegate.admin.service.Settings;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Rows;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Origin;
import dev.sitegate.text.InvalidInputException;
import dev.sitegate.text.Json;
import dev.sitegate.text.JsonSource;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * OpenFeature's remote evaluation protocol, read-only. A flag is {@code app.status}, {@code
 * app.enabled} or a setting's path. The site is the context's {@code site}, or else its targeting
 * key.
 */
final class Ofrep {
  private static final String FLAGS = "/ofrep/v1/evaluate/flags";

  private final Services services;

  /** A failure in the protocol's own terms. */
  private static final class Unevaluable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;
    final String code;

    Unevaluable(int status, String code, @Nullable String details) {
      super(details);
      this.status = status;
      this.code = code;
    }
  }

  Ofrep(Services services) {
    this.services = services;
  }

  List<Route> routes() {
    return List.of(
        new Route("POST", FLAGS, Role.VIEWER, this::evaluate),
        new Route("POST", FLAGS + "/{key}", Role.VIEWER, this::evaluate));
  }

  private void evaluate(Exchange exchange) throws IOException {
    String key = exchange.variable("key");
    try {
      String site = site(exchange);
      Catalog catalog = services.ledger.read();
      Stream<Map<String, Object>> flags =
          catalog.apps().keySet().stream()
              .filter(app -> key.isEmpty() || key.startsWith(app + "."))
              .flatMap(app -> flags(exchange.actor(), catalog, site, app));
      if (key.isEmpty()) {
        Resource.send(exchange, Json.object("flags", flags.toList()));
      } else {
        exchange.sendJson(
            200,
            flags
                .filter(flag -> key.equals(flag.get("key")))
                .findFirst()
                .orElseThrow(
                    () ->
                        new Unevaluable(
                            404,
                            "FLAG_NOT_FOUND",
                            "There is no such flag for this site: it is unknown, a secret, or has"
                                + " no value")));
      }
    } catch (Unevaluable e) {
      exchange.sendJson(
          e.status,
          Json.object(
              "key", Json.unlessEmpty(key), "errorCode", e.code, "errorDetails", e.getMessage()));
    }
  }

  private static String site(Exchange exchange) throws IOException {
    Map<String, ?> context;
    try {
      context =
          Json.members(
              Json.members(JsonSource.of("The body", exchange.body()).parse()).get("context"));
    } catch (InvalidInputException e) {
      throw new Unevaluable(400, "PARSE_ERROR", e.getMessage());
    }
    String site = Rows.text(context, context.get("site") != null ? "site" : "targetingKey");
    if (site.isEmpty()) {
      throw new Unevaluable(
          400, "TARGETING_KEY_MISSING", "Name the site in the context, as site or targetingKey");
    }
    return site;
  }

  /** An unknown site is disabled, as at the gate. An error would let a client fall back to "on". */
  private Stream<Map<String, Object>> flags(Actor actor, Catalog catalog, String site, String app) {
    boolean known = actor.sees(site) && catalog.site(site) != null;
    Status status =
        known ? catalog.statusOf(site, app, services.ledger.now()).status() : Status.DISABLED;
    Stream<Map<String, Object>> statuses =
        Stream.of(
            flag(app + ".status", status.toString(), "TARGETING_MATCH", status),
            flag(app + ".enabled", status == Status.ENABLED, "TARGETING_MATCH", status));
    Stream<SettingState> settings =
        known ? Settings.states(actor, catalog, site, app).stream() : Stream.empty();
    return Stream.concat(
        statuses, settings.filter(state -> state.value() != null).map(Ofrep::flag));
  }

  private static Map<String, Object> flag(SettingState state) {
    Object value = requireNonNull(state.value());
    // The protocol's clients expect a number for a decimal.
    return flag(
        state.field().toString(),
        value instanceof BigDecimal ? value : state.field().type().toJson(value),
        state.origin() == Origin.SITE ? "TARGETING_MATCH" : "STATIC",
        Text.word(state.origin()));
  }

  private static Map<String, Object> flag(String key, Object value, String reason, Object variant) {
    return Json.object(
        "key", key, "value", value, "reason", reason, "variant", variant, "metadata", Map.of());
  }
}
