package dev.sitegate.admin.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.history.History;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.resource.RevisionResource;
import dev.sitegate.admin.service.Services;
import dev.sitegate.text.Times;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The history and rollbacks. */
final class HistoryApi {
  private final Services services;

  HistoryApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(Api.V1 + "/history", Role.VIEWER, this::list),
        Endpoint.get(Api.V1 + "/history/{revision}", Role.VIEWER, this::get),
        Endpoint.post(
            Api.V1 + "/history/{revision}/rollback",
            Role.EDITOR,
            exchange ->
                Replies.result(
                    exchange,
                    services.rollbacks.undo(
                        exchange.actor(), exchange.revision(), exchange.query().flag("force")))));
  }

  private void list(Exchange exchange) throws IOException {
    Params query = exchange.query();
    History.Search search =
        new History.Search(
            query.scope(),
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
    String next =
        entries.size() > limit
            ? Replies.link(exchange, "before", entries.get(limit - 1).revision())
            : null;
    exchange.sendJson(
        200,
        new Replies.Page(
            entries.stream().limit(limit).map(RevisionResource::of).toList(), null, next));
  }

  private void get(Exchange exchange) throws IOException {
    History.Entry entry =
        services.history.get(
            exchange.actor(),
            exchange.revision(),
            exchange.query().offset(),
            Replies.limit(exchange));
    LiveNodes.Spread spread = services.nodes.spread(entry.revision());
    record Details(
        @JsonUnwrapped RevisionResource revision, int liveOn, int nodes, @Nullable String next) {}
    exchange.sendJson(
        200,
        new Details(
            RevisionResource.of(entry),
            spread.reached(),
            spread.total(),
            Replies.next(exchange, entry.changes())));
  }
}
