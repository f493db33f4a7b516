package dev.sitegate.admin.web.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.formats.Format;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.ChangeSummary;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.settings.UnknownSiteException;
import dev.sitegate.text.TextFiles;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The page that exports the sites as a document to download, and imports an uploaded one. */
public final class TransferPages {
  public static final String PATH = "/transfer";
  private static final int CHANGES_SHOWN = 200;

  private final Services services;
  private final Screen screen;

  public TransferPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(PATH, Role.VIEWER, exchange -> draw(exchange, Form.of(), null)),
        Endpoint.post(
            PATH,
            Role.ADMIN,
            screen.form(this::upload, (exchange, again) -> draw(exchange, again, null))),
        Endpoint.get("/export", Role.VIEWER, this::export));
  }

  private void draw(Exchange exchange, Form form, @Nullable Result result) throws IOException {
    List<ChangeSummary> changes =
        result == null ? List.of() : result.described().limit(CHANGES_SHOWN).toList();
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.transfer(frame, form, result, changes));
  }

  private void export(Exchange exchange) throws IOException {
    Format format =
        requireNonNullElse(exchange.query().parse("format", Format::parse), Format.JSON);
    TextFiles.Content document = services.documents.exportAsFile(exchange.actor(), format);
    exchange
        .response()
        .setHeader("Content-Disposition", "attachment; filename=\"sites." + format + "\"");
    exchange.stream(format.mediaType, document);
  }

  private void upload(Exchange exchange) throws IOException {
    Params form = exchange.form();
    Part file =
        exchange.parts().stream()
            .filter(part -> part.getName().equals("file") && part.getSize() > 0)
            .findFirst()
            .orElseThrow(() -> new InvalidInputException("", "Choose a file that is not empty"));
    Documents.Options options =
        new Documents.Options(
            form.flag("replace"),
            form.flag("quiet"),
            form.get("site").strip(),
            Format.ofName(requireNonNullElse(file.getSubmittedFileName(), "")).orElse(null));
    try (InputStream in = file.getInputStream()) {
      // Replacing can take every site down, so it is never done unseen.
      boolean onlyTry = form.flag("dryRun") || (options.replace() && !form.flag("confirmed"));
      draw(
          exchange,
          new Form(form, List.of()),
          services.documents.importFrom(
              exchange.actor().trying(onlyTry), "The document", in, options));
    } catch (UnknownSiteException e) {
      throw new InvalidInputException("", String.valueOf(e.getMessage()));
    }
  }
}
