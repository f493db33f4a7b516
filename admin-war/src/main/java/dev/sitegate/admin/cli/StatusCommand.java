package dev.sitegate.admin.cli;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.model.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "status",
    description = {
      "Show the statuses in force, or set one.",
      "With --site it sets the whole site's, with --app the whole app's, and with both their"
          + " pair's. The strictest of the three applies."
    })
final class StatusCommand extends ChangeTask {
  @Option(
      names = "--site",
      converter = NameConverter.class,
      paramLabel = "S",
      description = "The site.")
  private String site = "";

  @Option(
      names = "--app",
      converter = NameConverter.class,
      paramLabel = "A",
      description = "The app.")
  private String app = "";

  @Parameters(
      arity = "0..1",
      paramLabel = "enabled|curtained|disabled",
      description = "The status to set.")
  private @Nullable Status wanted;

  @Option(
      names = "--message",
      paramLabel = "M",
      description = "What the curtain says. An empty one removes it.")
  private @Nullable String message;

  @Option(
      names = "--from",
      paramLabel = "T",
      description = "Add a window that starts then, such as 2031-03-01T22:00:00Z.")
  private @Nullable Instant from;

  @Option(names = "--until", paramLabel = "T", description = "Add a window that ends then.")
  private @Nullable Instant until;

  @Option(names = "--clear-windows", description = "Remove this level's windows.")
  private boolean clearWindows;

  @Override
  void run() {
    boolean window = from != null || until != null;
    if (wanted == null && message == null && !window && !clearWindows) {
      show();
    } else if (site.isEmpty() && app.isEmpty()) {
      throw wrongUsage("Say whose status to change, with --site, --app or both");
    } else if (!window) {
      report(
          services()
              .statuses
              .set(
                  actor(),
                  List.of(new Level(site, app)),
                  wanted,
                  message,
                  clearWindows ? List.of() : null));
    } else if (wanted == null || clearWindows) {
      throw wrongUsage("A window needs its status, and does not go with --clear-windows");
    } else {
      report(
          services()
              .statuses
              .addWindow(
                  actor(),
                  new Level(site, app),
                  new Window(wanted, from, until, requireNonNullElse(message, ""))));
    }
  }

  private record Row(
      String site,
      String app,
      Status status,
      @JsonInclude(NON_EMPTY) String why,
      @Nullable Instant until,
      @Nullable Status then,
      @Nullable String message) {}

  private void show() {
    Catalog catalog = services().store.read();
    Collection<String> apps =
        app.isEmpty() ? catalog.apps().keySet() : List.of(CatalogStore.app(catalog, app).id());
    List<Row> rows = new ArrayList<>();
    for (Site each :
        site.isEmpty() ? catalog.sites() : List.of(CatalogStore.site(actor(), catalog, site))) {
      for (String id : apps) {
        StatusInForce inForce = catalog.statusOf(each.id(), id, services().store.now());
        Instant next = inForce.nextChange();
        rows.add(
            new Row(
                each.id(),
                id,
                inForce.status(),
                Statuses.why(catalog, each, id, inForce),
                next,
                next == null ? null : catalog.statusOf(each.id(), id, next).status(),
                inForce.status() == Status.CURTAINED ? inForce.message() : null));
      }
    }
    table(rows, "site", "app", "status", "why", "until", "then", "message");
  }
}
