package dev.sitegate.admin.api;

import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.resource.ResultResource;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.Result;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The shapes that all of the API's endpoints answer in: pages and results. */
final class Replies {
  private static final int USUAL_LIMIT = 100;
  static final int HIGHEST_LIMIT = 1_000;

  /** A page of a list, with a link to the next if there is one. */
  record Page(List<?> items, @Nullable Integer total, @Nullable String next) {}

  private Replies() {}

  static int limit(Exchange exchange) {
    return (int) exchange.query().number("limit", USUAL_LIMIT, 1, HIGHEST_LIMIT);
  }

  /** Sends the page of a list that {@code offset} and {@code limit} ask for. */
  static <T> void page(Exchange exchange, List<T> all, Function<T, Object> json)
      throws IOException {
    page(exchange, ListPage.of(all, exchange.query().offset(), limit(exchange)), json);
  }

  static <T> void page(Exchange exchange, ListPage<T> slice, Function<T, Object> json)
      throws IOException {
    Resource.send(
        exchange,
        new Page(slice.items().stream().map(json).toList(), slice.total(), next(exchange, slice)));
  }

  static void page(Exchange exchange, List<?> all) throws IOException {
    page(exchange, all, item -> item);
  }

  static @Nullable String next(Exchange exchange, ListPage<?> page) {
    return page.hasNext() ? link(exchange, "offset", page.offset() + page.limit()) : null;
  }

  /** This request's URL with one parameter changed. */
  static String link(Exchange exchange, String name, long value) {
    return exchange.base() + exchange.path() + exchange.query().with(name, value);
  }

  static void result(Exchange exchange, Result result) throws IOException {
    exchange.sendJson(200, ResultResource.of(result, HIGHEST_LIMIT));
  }

  static void created(Exchange exchange, String path, Result result) throws IOException {
    if (!result.dryRun()) {
      exchange.response().setHeader("Location", exchange.base() + Api.V1 + path);
    }
    exchange.sendJson(result.dryRun() ? 200 : 201, ResultResource.of(result, HIGHEST_LIMIT));
  }
}
