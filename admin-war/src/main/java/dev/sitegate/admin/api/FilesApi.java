package dev.sitegate.admin.api;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.files.StoredFiles;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Key;
import dev.sitegate.model.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The stored files of sites and groups. A file's body is its bytes. */
final class FilesApi {
  private final Services services;

  FilesApi(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String owner : List.of(Api.V1 + "/sites/{site}", Api.V1 + "/groups/{group}")) {
      endpoints.add(
          Endpoint.get(
              owner + "/files",
              Role.VIEWER,
              exchange ->
                  Replies.page(
                      exchange,
                      StoredFiles.list(
                          exchange.actor(),
                          services.store.read(),
                          exchange.scope(),
                          exchange.query().get("app")))));
      endpoints.add(Endpoint.get(owner + "/file", Role.VIEWER, this::get));
      endpoints.add(Endpoint.put(owner + "/file", Role.EDITOR, this::put));
      endpoints.add(Endpoint.delete(owner + "/file", Role.EDITOR, this::remove));
    }
    return endpoints.stream().map(Endpoint::alsoForCustomers).toList();
  }

  private Key key(Exchange exchange) {
    CatalogStore.owner(exchange.actor(), services.store.read(), exchange.scope());
    if (exchange.query().get("path").isBlank()) {
      throw new InvalidInputException("path", "is required: the file's path within the webapp");
    }
    return exchange.file(exchange.query());
  }

  private static Resource version(Exchange exchange, Key key) {
    return new Resource(
        exchange,
        catalog ->
            StoredFiles.find(exchange.actor(), catalog, key).map(StoredFile::hash).orElse(""));
  }

  private void get(Exchange exchange) throws IOException {
    StoredFile file = StoredFiles.get(exchange.actor(), services.store.read(), key(exchange));
    exchange.response().setHeader("ETag", Resource.tag(file.hash()));
    exchange.send(200, "application/octet-stream", services.store.content(file.hash()));
  }

  private void put(Exchange exchange) throws IOException {
    Key key = key(exchange);
    Resource version = version(exchange, key);
    version.changed(services.files.put(version.actor(), key, exchange.fileBody()));
  }

  private void remove(Exchange exchange) throws IOException {
    Key key = key(exchange);
    Replies.result(exchange, services.files.remove(version(exchange, key).actor(), key));
  }
}
