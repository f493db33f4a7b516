package dev.sitegate.admin.api;

import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Result;
import dev.sitegate.admin.service.Slice;
import dev.sitegate.text.Json;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** The shapes that all of the API's routes answer in: pages and results. */
final class Replies {
  private static final int USUAL_LIMIT = 100;
  private static final int HIGHEST_LIMIT = 1_000;

  private Replies() {}

  static int limit(Exchange exchange) {
    return (int) exchange.query().number("limit", USUAL_LIMIT, 1, HIGHEST_LIMIT);
  }

  /** Sends the page of a list that {@code offset} and {@code limit} ask for. */
  static <T> void page(Exchange exchange, List<T> all, Function<T, Object> json)
      throws IOException {
    Slice<T> slice = Slice.of(all, exchange.query().offset(), limit(exchange));
    Resource.send(
        exchange,
        Json.object(
            "items",
            slice.items().stream().map(json).toList(),
            "total",
            slice.total(),
            "next",
            slice.hasNext() ? link(exchange, "offset", slice.offset() + slice.limit()) : null));
  }

  /** This request's URL with one parameter changed. */
  static String link(Exchange exchange, String name, long value) {
    return exchange.base() + exchange.path() + exchange.query().with(name, value);
  }

  static void result(Exchange exchange, Result result) throws IOException {
    exchange.sendJson(200, result.toJson(HIGHEST_LIMIT));
  }

  static void created(Exchange exchange, String path, Result result) throws IOException {
    if (!result.dryRun()) {
      exchange.response().setHeader("Location", exchange.base() + Api.V1 + path);
    }
    exchange.sendJson(result.dryRun() ? 200 : 201, result.toJson(HIGHEST_LIMIT));
  }
}
