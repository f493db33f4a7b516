package dev.sitegate.admin.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.files.StoredFiles;
import dev.sitegate.admin.files.TextDiff;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.files.FileBytes;
import dev.sitegate.files.FileType;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Owner;
import dev.sitegate.model.StoredFile;
import dev.sitegate.text.Text;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The pages that list, upload, edit and remove the stored files of a site or group. */
public final class FilePages {
  /** Containers limit a form's fields, so a longer text is replaced by upload. */
  private static final int MOST_EDITED_BYTES = 1024 * 1024;

  static final List<String> OWNERS = List.of("/sites/{site}", "/groups/{group}");

  private final Services services;
  private final Screen screen;

  public FilePages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String owner : OWNERS) {
      endpoints.add(
          Endpoint.get(owner + "/files", Role.VIEWER, exchange -> list(exchange, Form.of())));
      endpoints.add(
          Endpoint.post(owner + "/files", Role.EDITOR, screen.form(this::upload, this::list)));
      endpoints.add(
          Endpoint.get(owner + "/files/edit", Role.VIEWER, exchange -> edit(exchange, Form.of())));
      endpoints.add(
          Endpoint.post(owner + "/files/edit", Role.EDITOR, screen.form(this::save, this::edit)));
      endpoints.add(Endpoint.post(owner + "/files/remove", Role.EDITOR, this::remove));
    }
    return endpoints;
  }

  private void list(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Owner owner = CatalogStore.owner(exchange.actor(), catalog, exchange.scope());
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.files(frame, catalog, owner, form));
  }

  /** With no file chosen, it leads to the editor, for a new text. */
  private void upload(Exchange exchange) throws IOException {
    CatalogStore.owner(exchange.actor(), services.store.read(), exchange.scope());
    Optional<Part> chosen = exchange.upload("content");
    String path = exchange.form().get("path").strip();
    if (chosen.isPresent() && (path.isEmpty() || path.endsWith("/"))) {
      path += chosen.get().getSubmittedFileName().replaceFirst(".*[/\\\\]", "");
    }
    Key key = exchange.file(exchange.form().with("path", path));
    if (chosen.isPresent()) {
      screen.done(
          exchange,
          services.files.put(exchange.actor(), key, bytesOf(chosen.get())),
          "Stored " + key.name() + ".",
          PagePaths.file("edit", key));
    } else if (!path.isEmpty()
        && InvalidInputException.at("path", () -> FileType.of(key.name())).isText()) {
      exchange.redirect(PagePaths.file("edit", key));
    } else {
      throw new InvalidInputException(
          "content", "choose a file, or give the path of a text to write");
    }
  }

  /** One byte more than a file may have, at most. */
  static byte[] bytesOf(Part part) throws IOException {
    try (InputStream in = part.getInputStream()) {
      return in.readNBytes(Limits.FILE_BYTES + 1);
    }
  }

  private static Form stored(Exchange exchange, Catalog catalog) {
    Optional<StoredFile> file =
        StoredFiles.find(exchange.actor(), catalog, exchange.file(exchange.query()));
    return Form.of(
        "size",
        file.map(found -> Text.count(found.size(), "byte")).orElse("none"),
        "version",
        file.map(StoredFile::hash).orElse("none"));
  }

  private Optional<String> textOf(Optional<StoredFile> file) {
    return file.isEmpty()
        ? Optional.of("")
        : file.filter(found -> found.size() <= MOST_EDITED_BYTES)
            .map(services.files::content)
            .flatMap(FileBytes::text);
  }

  private void edit(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Key key = exchange.file(exchange.query());
    Optional<StoredFile> file = StoredFiles.find(exchange.actor(), catalog, key);
    FileType type =
        file.isPresent()
            ? FileType.find(key.name())
            : InvalidInputException.at("path", () -> FileType.of(key.name()));
    Optional<String> text = type != null && type.isText() ? textOf(file) : Optional.empty();
    Optional<StoredFile> previous =
        file.flatMap(found -> services.files.previous(exchange.actor(), key));
    Optional<List<TextDiff.Line>> diff =
        previous.isEmpty()
            ? Optional.empty()
            : text.flatMap(now -> textOf(previous).flatMap(before -> TextDiff.of(before, now)));
    Form whole =
        form.values().has("content")
            ? form
            : new Form(form.values().with("content", text.orElse("")), form.problems());
    FileEditor editor =
        new FileEditor(
            file.orElse(null),
            type,
            text.isPresent(),
            previous.orElse(null),
            diff.orElse(null),
            key.scope().isGroup() ? catalog.sitesIn(key.ownerId()).size() : null);
    Form shown = whole.at(stored(exchange, catalog));
    screen.send(
        exchange, form.status(), (templates, frame) -> templates.file(frame, key, editor, shown));
  }

  private void save(Exchange exchange) throws IOException {
    Key key = exchange.file(exchange.query());
    Optional<Part> chosen = exchange.upload("replacement");
    // A browser sends every line break alike, so the file keeps the kind that it has.
    boolean hasReturns =
        textOf(StoredFiles.find(exchange.actor(), services.store.read(), key))
            .orElse("")
            .contains("\r\n");
    if (chosen.isEmpty() && !exchange.form().has("content")) {
      throw new InvalidInputException("replacement", "choose a file");
    }
    byte[] content =
        chosen.isPresent()
            ? bytesOf(chosen.get())
            : exchange
                .form()
                .get("content")
                .replace("\n", hasReturns ? "\r\n" : "\n")
                .getBytes(UTF_8);
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    screen.done(
        exchange,
        services.files.put(actor, key, content),
        "Saved " + key.name() + ".",
        PagePaths.file("edit", key));
  }

  private void remove(Exchange exchange) throws IOException {
    Key key = exchange.file(exchange.form());
    screen.askFirst(
        exchange,
        new Question(
            "Remove the " + key + "?",
            "Remove",
            null,
            PagePaths.file("edit", key),
            PagePaths.owner(key.scope()) + "/files"),
        actor -> services.files.remove(actor, key),
        "Removed " + key.name() + ".");
  }
}
