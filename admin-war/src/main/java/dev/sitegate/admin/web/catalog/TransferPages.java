package dev.sitegate.admin.web.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.catalog.Kept;
import dev.sitegate.admin.formats.Format;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.ChangeSummary;
import dev.sitegate.admin.store.Openings;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.Impact;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Change;
import dev.sitegate.settings.UnknownSiteException;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The page that exports the sites as a document to download, and imports an uploaded one once it
 * has shown what that would change.
 */
public final class TransferPages {
  public static final String PATH = "/transfer";

  /** A browser cannot lay out many more. */
  private static final int CHANGES_SHOWN = 20_000;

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
            Role.VIEWER,
            screen.form(this::upload, (exchange, again) -> draw(exchange, again, null))),
        Endpoint.get("/export", Role.VIEWER, this::export));
  }

  private void draw(Exchange exchange, Form form, @Nullable Result trial) throws IOException {
    Impact impact = trial == null ? null : Impact.of(trial, null, form.values().flag("confirmed"));
    List<ChangeSummary> changes =
        trial == null || impact == null
            ? List.of()
            : openingFirst(trial, impact.openings()).described().limit(CHANGES_SHOWN).toList();
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.transfer(frame, form, impact, changes));
  }

  private static Result openingFirst(Result trial, Openings openings) {
    Map<Boolean, List<Change>> opens =
        trial.changes().stream().collect(Collectors.partitioningBy(openings::involve));
    List<Change> ordered =
        Stream.of(true, false)
            .flatMap(first -> opens.getOrDefault(first, List.of()).stream())
            .toList();
    return new Result(trial.revision(), true, ordered, trial.notes(), trial.before(), trial.at());
  }

  private void export(Exchange exchange) throws IOException {
    Format format =
        requireNonNullElse(exchange.query().parse("format", Format::parse), Format.JSON);
    String site = exchange.query().get("site").strip();
    TextFiles.Content document = services.documents.exportAsFile(exchange.actor(), format, site);
    exchange
        .response()
        .setHeader(
            "Content-Disposition",
            "attachment; filename=\"" + (site.isEmpty() ? "sites" : site) + "." + format + "\"");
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
            Format.ofName(requireNonNullElse(file.getSubmittedFileName(), "")).orElse(null),
            Kept.parse(form.all("keep")),
            form.flag("strict"));
    Function<Actor, Result> change =
        actor -> {
          try (InputStream in = file.getInputStream()) {
            return services.documents.importFrom(actor, "The document", in, options);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try {
      Optional<Result> made = Screen.ifConfirmed(exchange, change);
      if (made.isPresent()) {
        screen.done(
            exchange,
            made.get(),
            "Imported, with " + Text.count(made.get().changes().size(), "change") + ".",
            PATH);
      } else {
        draw(exchange, new Form(form, List.of()), change.apply(exchange.actor().trying(true)));
      }
    } catch (UnknownSiteException e) {
      throw new InvalidInputException("", String.valueOf(e.getMessage()));
    }
  }
}
