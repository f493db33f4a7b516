package dev.sitegate.admin.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.traffic.Counts;
import dev.sitegate.admin.traffic.Series;
import dev.sitegate.admin.traffic.Span;
import dev.sitegate.admin.traffic.Usage;
import dev.sitegate.admin.traffic.Usages;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** The requests that nodes have counted, and what needs attention. */
final class TrafficApi {
  private final Services services;

  private record Step(Instant from, @JsonUnwrapped Counts counts) {}

  private record Answer(@JsonUnwrapped Usage total, long stepSeconds, List<Step> steps) {}

  TrafficApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(Api.V1 + "/traffic", Role.VIEWER, this::get).alsoForCustomers(),
        Endpoint.get(Api.V1 + "/traffic/top", Role.VIEWER, this::top),
        Endpoint.get(
            Api.V1 + "/attention",
            Role.VIEWER,
            exchange -> Replies.page(exchange, services.attention.list(exchange.actor()))));
  }

  private void get(Exchange exchange) throws IOException {
    Params query = exchange.query();
    Span span = Span.asked(query);
    Series series =
        services.traffic.series(exchange.actor(), query.scope(), query.get("app"), span);
    Usage total = services.usages.total(exchange.actor(), query.scope(), query.get("app"), series);
    List<Step> steps =
        IntStream.range(0, series.steps().size())
            .mapToObj(i -> new Step(series.startOf(i), series.steps().get(i)))
            .toList();
    exchange.sendJson(200, new Answer(total, series.span().step().toSeconds(), steps));
  }

  private void top(Exchange exchange) throws IOException {
    Params query = exchange.query();
    exchange.sendJson(
        200,
        new Replies.Page(
            services.usages.list(
                exchange.actor(),
                query.scope(),
                query.get("app"),
                Span.asked(query),
                Usages.By.SITE,
                Replies.limit(exchange)),
            null,
            null));
  }
}
