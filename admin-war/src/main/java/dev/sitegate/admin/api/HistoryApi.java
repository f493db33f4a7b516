package dev.sitegate.admin.api;

import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.http.Route;
import dev.sitegate.admin.service.Documents;
import dev.sitegate.admin.service.History;
import dev.sitegate.admin.service.LiveNodes;
import dev.sitegate.admin.service.Role;
import dev.sitegate.admin.service.Services;
import dev.sitegate.text.Json;
import dev.sitegate.text.Limits;
import dev.sitegate.text.Times;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The history, rollbacks, export and import. */
final class HistoryApi {
  private final Services services;

  HistoryApi(Services services) {
    this.services = services;
  }

  List<Route> routes() {
    return List.of(
        new Route("GET", Api.V1 + "/history", Role.VIEWER, this::list),
        new Route("GET", Api.V1 + "/history/{revision}", Role.VIEWER, this::get),
        new Route(
            "POST",
            Api.V1 + "/history/{revision}/rollback",
            Role.EDITOR,
            exchange ->
                Replies.result(
                    exchange,
                    services.rollbacks.undo(
                        exchange.actor(), exchange.revision(), exchange.query().flag("force")))),
        new Route(
            "GET",
            Api.V1 + "/export",
            Role.VIEWER,
            exchange ->
                exchange.send(
                    200, "application/json", services.documents.export(exchange.actor()))),
        new Route("POST", Api.V1 + "/import", Role.ADMIN, this::importDocument));
  }

  private void list(Exchange exchange) throws IOException {
    Params query = exchange.query();
    History.Search search =
        new History.Search(
            query.get("site"),
            query.get("app"),
            query.get("field"),
            query.get("author"),
            query.parse("since", Times::instant),
            query.parse("until", Times::instant));
    int limit = Replies.limit(exchange);
    List<History.Entry> entries =
        services.history.find(
            exchange.actor(),
            search,
            query.number("before", Long.MAX_VALUE, 0, Long.MAX_VALUE),
            limit + 1);
    exchange.sendJson(
        200,
        Json.object(
            "items",
            entries.stream().limit(limit).map(History.Entry::toJson).toList(),
            "next",
            entries.size() > limit
                ? Replies.link(exchange, "before", entries.get(limit - 1).revision())
                : null));
  }

  private void get(Exchange exchange) throws IOException {
    History.Entry entry =
        services.history.get(
            exchange.actor(),
            exchange.revision(),
            exchange.query().offset(),
            Replies.limit(exchange));
    LiveNodes.Spread spread = services.nodes.spread(entry.revision());
    Map<String, Object> json = entry.toJson();
    json.putAll(
        Json.object(
            "liveOn",
            spread.reached(),
            "nodes",
            spread.total(),
            "next",
            entry.changes().hasNext()
                ? Replies.link(
                    exchange, "offset", entry.changes().offset() + entry.changes().limit())
                : null));
    exchange.sendJson(200, json);
  }

  private void importDocument(Exchange exchange) throws IOException {
    if (exchange.request().getContentLengthLong() > Limits.DOCUMENT_BYTES) {
      throw Documents.tooLarge();
    }
    Params query = exchange.query();
    Documents.Options options =
        new Documents.Options(query.flag("replace"), query.flag("quiet"), query.get("site"));
    Replies.result(
        exchange,
        services.documents.importFrom(
            exchange.actor(), "The document", exchange.request().getInputStream(), options));
  }
}
