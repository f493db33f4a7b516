package dev.sitegate.admin.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.files.Originals;
import dev.sitegate.admin.files.Pictures;
import dev.sitegate.admin.files.StoredFiles;
import dev.sitegate.admin.files.TextDiff;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.Result;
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
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pages that list, upload, edit and remove the stored files of a site or group. */
public final class FilePages {
  /** Containers limit a form's fields, so a longer text is replaced by upload. */
  private static final int MOST_EDITED_BYTES = 1024 * 1024;

  private static final int ORIGINALS_A_PAGE = 24;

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
      endpoints.add(Endpoint.post(owner + "/files/restore", Role.EDITOR, this::restore));
    }
    return endpoints.stream().map(Endpoint::alsoForCustomers).toList();
  }

  private void list(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Owner owner = CatalogStore.owner(exchange.actor(), catalog, exchange.scope());
    String text = exchange.query().get("q").strip().toLowerCase(Locale.ROOT);
    ListPage<Originals.Original> originals =
        ListPage.of(
            services.originals.list(exchange.actor(), catalog, owner.scope(), "").stream()
                .filter(file -> file.path().toLowerCase(Locale.ROOT).contains(text))
                .sorted(
                    Comparator.comparing(
                            (Originals.Original file) ->
                                !file.path().toLowerCase(Locale.ROOT).contains("logo"))
                        .thenComparing(file -> !file.type().isImage()))
                .toList(),
            exchange.query().offset(),
            ORIGINALS_A_PAGE);
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.files(frame, catalog, owner, originals, form));
  }

  /** With no file chosen, it leads to the editor, on what the site gets at that path today. */
  private void upload(Exchange exchange) throws IOException {
    CatalogStore.owner(exchange.actor(), services.store.read(), exchange.scope());
    Optional<Part> chosen = exchange.upload("content");
    Params form =
        PastedPaths.resolve(services, exchange.actor(), exchange.scope(), exchange.form());
    String path = form.get("path").strip();
    if (chosen.isPresent() && (path.isEmpty() || path.endsWith("/"))) {
      path += chosen.get().getSubmittedFileName().replaceFirst(".*[/\\\\]", "");
    }
    Key key = exchange.file(form.with("path", path));
    if (chosen.isPresent()) {
      store(
          exchange,
          exchange.actor(),
          key,
          contentOf(chosen.get(), "content", key.name()),
          "Stored");
    } else if (!path.isEmpty() && !path.endsWith("/")) {
      InvalidInputException.at("path", () -> FileType.of(key.name()));
      exchange.redirect(PagePaths.file("edit", key));
    } else {
      throw new InvalidInputException(
          "content", "choose a file, or give the path of one to look at or to write");
    }
  }

  /**
   * One byte more than a file may have, at most. A false picture is refused at the form's {@code
   * field}.
   */
  static byte[] contentOf(Part part, String field, String path) throws IOException {
    try (InputStream in = part.getInputStream()) {
      byte[] content = in.readNBytes(Limits.FILE_BYTES + 1);
      Pictures.faultOf(path, content)
          .ifPresent(
              fault -> {
                throw new InvalidInputException(field, "this file " + fault);
              });
      return content;
    }
  }

  /**
   * It is not called live while there is a doubt that visitors get it. The editor's page says
   * which.
   */
  private void store(Exchange exchange, Actor actor, Key key, byte[] content, String verb) {
    Result result = services.files.put(actor, key, content);
    String message = verb + " " + key.name();
    if (result.changes().isEmpty()
        || services.originals.doubts(actor, result.before(), key).isEmpty()) {
      screen.done(exchange, result, message + ".", PagePaths.file("edit", key));
    } else {
      screen.done(
          exchange, message + ", but visitors may not get it.", PagePaths.file("edit", key));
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

  private static Optional<String> textOf(@Nullable FileBytes content) {
    return content == null
        ? Optional.of("")
        : content.text().filter(text -> content.bytes().length <= MOST_EDITED_BYTES);
  }

  private void edit(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Actor actor = exchange.actor();
    Key key = exchange.file(exchange.query());
    StoredFile file = StoredFiles.find(actor, catalog, key).orElse(null);
    FileType type =
        file != null
            ? FileType.find(key.name())
            : InvalidInputException.at("path", () -> FileType.of(key.name()));
    StoredFiles.Served served = services.files.served(actor, catalog, key).orElse(null);
    Optional<String> text =
        type != null && type.isText()
            ? textOf(served == null ? null : served.content())
            : Optional.empty();
    List<StoredFiles.Version> versions = services.files.versions(actor, key);
    long wanted = exchange.query().number("against", 0, 0, Long.MAX_VALUE);
    StoredFiles.Version compared =
        versions.stream()
            .skip(file == null ? 0 : 1)
            .filter(version -> wanted == 0 || version.revision() == wanted)
            .findFirst()
            .orElse(null);
    Optional<List<TextDiff.Line>> diff =
        compared == null
            ? Optional.empty()
            : text.flatMap(
                now ->
                    textOf(services.files.content(compared.file()))
                        .flatMap(before -> TextDiff.of(before, now)));
    Form whole =
        form.values().has("content")
            ? form
            : new Form(form.values().with("content", text.orElse("")), form.problems());
    FileEditor editor =
        new FileEditor(
            file,
            type,
            text.isPresent(),
            served,
            services.originals.doubts(actor, catalog, key),
            versions,
            compared,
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
        textOf(
                services
                    .files
                    .served(exchange.actor(), services.store.read(), key)
                    .map(StoredFiles.Served::content)
                    .orElse(null))
            .orElse("")
            .contains("\r\n");
    if (chosen.isEmpty() && !exchange.form().has("content")) {
      throw new InvalidInputException("replacement", "choose a file");
    }
    byte[] content =
        chosen.isPresent()
            ? contentOf(chosen.get(), "replacement", key.name())
            : exchange
                .form()
                .get("content")
                .replace("\n", hasReturns ? "\r\n" : "\n")
                .getBytes(UTF_8);
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    store(exchange, actor, key, content, "Saved");
  }

  private void restore(Exchange exchange) throws IOException {
    Key key = exchange.file(exchange.query());
    long revision = exchange.form().number("revision", 0, 0, Long.MAX_VALUE);
    store(
        exchange,
        exchange.actor(),
        key,
        services.files.content(exchange.actor(), key, revision).bytes(),
        "Restored");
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
