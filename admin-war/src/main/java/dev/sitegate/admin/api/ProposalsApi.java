package dev.sitegate.admin.api;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.approval.Proposals;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.resource.ProposalResource;
import dev.sitegate.admin.service.Services;
import java.io.IOException;
import java.util.List;

/** The changes that wait for approval. */
final class ProposalsApi {

  private final Services services;

  ProposalsApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    String proposals = Api.V1 + "/proposals";
    return List.of(
        Endpoint.get(
                proposals,
                Role.VIEWER,
                exchange ->
                    Replies.page(
                        exchange,
                        services.proposals.list(
                            exchange.actor(),
                            exchange.query().flag("open"),
                            exchange.query().offset(),
                            Replies.limit(exchange)),
                        review -> ProposalResource.of(review, 0, Proposals.CHANGES_LISTED)))
            .alsoForCustomers(),
        Endpoint.get(proposals + "/{proposal}", Role.VIEWER, this::get).alsoForCustomers(),
        Endpoint.post(
            proposals + "/{proposal}/approve",
            Role.EDITOR,
            exchange ->
                Replies.result(
                    exchange,
                    services.proposals.approve(
                        exchange.actor(), exchange.number("proposal"), comment(exchange)))),
        Endpoint.post(proposals + "/{proposal}/reject", Role.EDITOR, this::reject)
            .alsoForCustomers());
  }

  private void get(Exchange exchange) throws IOException {
    Resource.send(
        exchange,
        ProposalResource.of(
            services.proposals.get(exchange.actor(), exchange.number("proposal")),
            exchange.query().offset(),
            Replies.limit(exchange)));
  }

  /** The body may be left out. */
  private static String comment(Exchange exchange) throws IOException {
    byte[] body = exchange.body();
    return body.length == 0
        ? ""
        : Bodies.read(body, json -> json.object("comment").get("comment").text(""));
  }

  private void reject(Exchange exchange) throws IOException {
    services.proposals.reject(exchange.actor(), exchange.number("proposal"), comment(exchange));
    get(exchange);
  }
}
