package dev.sitegate.admin.api;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.catalog.Kept;
import dev.sitegate.admin.formats.Format;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Result;
import dev.sitegate.input.InvalidInputException;
import java.io.IOException;
import java.util.List;

/** Export and import. */
final class DocumentsApi {
  private final Services services;

  DocumentsApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(Api.V1 + "/export", Role.VIEWER, this::export),
        Endpoint.post(Api.V1 + "/import", Role.VIEWER, this::importDocument));
  }

  private void export(Exchange exchange) throws IOException {
    Format format =
        requireNonNullElse(exchange.query().parse("format", Format::parse), Format.JSON);
    exchange.stream(
        format.mediaType,
        services.documents.export(exchange.actor(), format, site(exchange.query())));
  }

  private void importDocument(Exchange exchange) throws IOException {

    Documents.authorise(exchange.actor());
    services.documents.refuseIfTooLong(exchange.request().getContentLengthLong());
    Params query = exchange.query();

    Documents.Options options =
        new Documents.Options(
            query.flag("replace"),
            query.flag("quiet"),
            site(query),
            query.parse("format", Format::parse),
            Kept.parse(query.all("keep")),
            query.flag("strict"));
    Result result =
        services.documents.importFrom(
            exchange.actor(), "The document", exchange.request().getInputStream(), options);
    Replies.result(exchange, result);
  }

  private static String site(Params query) {
    if (query.has("site") && query.get("site").isBlank()) {
      throw new InvalidInputException("site", "is empty; give a name, or leave it out");
    }
    return query.get("site");
  }
}
