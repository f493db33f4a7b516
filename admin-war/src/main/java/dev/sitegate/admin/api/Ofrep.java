package dev.sitegate.admin.api;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.SettingState;
import dev.sitegate.admin.catalog.Settings;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Origin;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * OpenFeature's remote evaluation protocol, read-only. A flag is {@code app.status}, {@code
 * app.enabled}, the same for {@code app:feature}, or a setting's path. The site is the context's
 * {@code site}, or else its targeting key.
 */
final class Ofrep {
  private static final String FLAGS = "/ofrep/v1/evaluate/flags";

  private final Services services;

  private record Flag(
      String key, Object value, String reason, Object variant, Map<String, String> metadata) {
    Flag(String key, Object value, String reason, Object variant) {
      this(key, value, reason, variant, Map.of());
    }
  }

  /** The protocol has no list among its types, so one goes within an object. */
  private record Items(List<?> items) {}

  private record Flags(List<Flag> flags) {}

  private record FlagError(
      @JsonInclude(NON_EMPTY) String key, String errorCode, @Nullable String errorDetails) {}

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

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.post(FLAGS, Role.VIEWER, this::evaluate),
        Endpoint.post(FLAGS + "/{key}", Role.VIEWER, this::evaluate));
  }

  private void evaluate(Exchange exchange) throws IOException {
    String key = exchange.variable("key");
    try {
      String site = site(exchange);
      Catalog catalog = services.store.read();
      Stream<Flag> flags =
          catalog.apps().keySet().stream()
              .filter(app -> key.isEmpty() || key.startsWith(app + "."))
              .flatMap(app -> flags(exchange.actor(), catalog, site, app));
      if (key.isEmpty()) {
        Resource.send(exchange, new Flags(flags.toList()));
      } else {
        exchange.sendJson(
            200,
            flags
                .filter(flag -> key.equals(flag.key()))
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
      exchange.sendJson(e.status, new FlagError(key, e.code, e.getMessage()));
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
    String site =
        Objects.toString(context.get(context.get("site") != null ? "site" : "targetingKey"), "");
    if (site.isEmpty()) {
      throw new Unevaluable(
          400, "TARGETING_KEY_MISSING", "Name the site in the context, as site or targetingKey");
    }
    return site;
  }

  /** An unknown site is disabled, as at the gate. An error would let a client fall back to "on". */
  private Stream<Flag> flags(Actor actor, Catalog catalog, String site, String app) {
    boolean known = actor.sees(site) && catalog.site(site) != null;
    Status status =
        known ? catalog.statusOf(site, app, services.store.now()).status() : Status.DISABLED;
    Stream<Flag> statuses =
        Stream.of(
            new Flag(app + ".status", status.toString(), "TARGETING_MATCH", status),
            new Flag(app + ".enabled", status == Status.ENABLED, "TARGETING_MATCH", status));
    Stream<SettingState> settings =
        known ? Settings.states(actor, catalog, Scope.site(site), app).stream() : Stream.empty();
    return Stream.concat(
        statuses, settings.filter(state -> state.value() != null).map(Ofrep::flag));
  }

  private static Flag flag(SettingState state) {
    Object value = requireNonNull(state.value());
    // A typed client tells a decimal from an integer by its point.
    Object json =
        value instanceof BigDecimal decimal
            ? decimal.setScale(Math.max(1, decimal.scale()))
            : state.field().type().toJson(value);
    return new Flag(
        state.field().toString(),
        json instanceof List<?> items ? new Items(items) : json,
        state.origin() == Origin.SITE || state.origin() == Origin.GROUP
            ? "TARGETING_MATCH"
            : "STATIC",
        Text.word(state.origin()));
  }
}
