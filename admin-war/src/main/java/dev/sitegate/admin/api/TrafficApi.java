package dev.sitegate.admin.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.traffic.Counts;
import dev.sitegate.admin.traffic.Series;
import dev.sitegate.admin.traffic.Span;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** The requests that nodes have counted. */
final class TrafficApi {
  private final Services services;

  private record Step(Instant from, @JsonUnwrapped Counts counts) {}

  private record Answer(@JsonUnwrapped Counts total, long stepSeconds, List<Step> steps) {}

  TrafficApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(Endpoint.get(Api.V1 + "/traffic", Role.VIEWER, this::get).alsoForCustomers());
  }

  private void get(Exchange exchange) throws IOException {
    Params query = exchange.query();
    Series series =
        services.traffic.series(
            exchange.actor(),
            query.scope(),
            query.get("app"),
            requireNonNullElse(query.parse("last", Span::parse), Span.HOUR));
    List<Step> steps =
        IntStream.range(0, series.steps().size())
            .mapToObj(i -> new Step(series.startOf(i), series.steps().get(i)))
            .toList();
    exchange.sendJson(200, new Answer(series.total(), series.span().step().toSeconds(), steps));
  }
}
