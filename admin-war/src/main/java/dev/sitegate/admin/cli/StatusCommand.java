package dev.sitegate.admin.cli;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Recurrence;
import dev.sitegate.model.Schedule;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "status",
    description = {
      "Show the statuses in force, or set one.",
      "With --site or --group it sets that one's, with --app the app's on all sites, and with"
          + " both the app's there. The strictest of all applies."
    })
final class StatusCommand extends ChangeTask {
  /** A status to set, or with null none of the pair's own. */
  record Wanted(@Nullable Status status) {
    static Wanted parse(String word) {
      return new Wanted(word.equalsIgnoreCase(Schedule.INHERITED_WORD) ? null : Status.parse(word));
    }
  }

  @Mixin private OwnerOptions owner = new OwnerOptions();

  @Option(
      names = "--app",
      converter = NameConverter.class,
      paramLabel = "A",
      description = "The app, or a feature such as shop:reports.")
  private String app = "";

  @Parameters(
      arity = "0..1",
      paramLabel = "enabled|curtained|disabled",
      description = "The status to set. For an app on a site, inherited leaves it to the groups.")
  private @Nullable Wanted wanted;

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

  @Option(
      names = "--every",
      paramLabel = "WHEN",
      description =
          "Add a window that recurs, such as \"sun 02:00-04:00 Europe/Berlin\", \"daily ...\" or"
              + " \"mon-fri ...\".")
  private @Nullable Recurrence every;

  @Option(
      names = "--clear-windows",
      description = "Remove the windows of the site, group or app that is named.")
  private boolean clearWindows;

  @Option(
      names = "--reopen",
      description =
          "With curtained and --until: also end a curtain then that is up already, with no end or"
              + " another.")
  private boolean reopen;

  @Override
  void run() {
    boolean window = from != null || until != null || every != null;
    if (wanted == null && message == null && !window && !clearWindows && !reopen) {
      show();
      return;
    } else if (owner.scope().isAppWide() && app.isEmpty()) {
      throw wrongUsage(
          "Say whose status to change, with --site, --app or both; --group can stand for --site");
    }
    Level level = new Level(owner.scope(), app);
    Status status = wanted == null ? null : wanted.status();
    List<Window> windows = clearWindows ? List.of() : null;
    if (window && (status == null || clearWindows)) {
      throw wrongUsage("A window needs its status, and does not go with --clear-windows");
    } else if (reopen) {
      if (status != Status.CURTAINED || until == null || from != null || every != null) {
        throw wrongUsage(
            "--reopen goes with curtained and --until, and not with --from or --every");
      }
      report(services().statuses.curtainUntil(actor(), level, until, message));
    } else if (window) {
      report(
          services()
              .statuses
              .addWindow(
                  actor(),
                  level,
                  new Window(
                      requireNonNull(status),
                      from,
                      until,
                      every,
                      requireNonNullElse(message, ""))));
    } else if (wanted != null && status == null) {
      report(services().statuses.inherit(actor(), List.of(level), message, windows));
    } else {
      report(services().statuses.set(actor(), List.of(level), status, message, windows));
    }
  }

  private List<Site> chosenSites(Catalog catalog) {
    if (owner.scope().isAppWide()) {
      return catalog.sites();
    }
    Owner chosen = CatalogStore.owner(actor(), catalog, owner.scope());
    return chosen instanceof Site site ? List.of(site) : catalog.sitesIn(chosen.id());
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
    for (Site each : chosenSites(catalog)) {
      for (String id : apps) {
        StatusInForce inForce = catalog.statusOf(each.id(), id, services().store.now());
        Instant next = inForce.nextChange();
        rows.add(
            new Row(
                each.id(),
                id,
                inForce.status(),
                Statuses.why(inForce),
                next,
                next == null ? null : catalog.statusOf(each.id(), id, next).status(),
                inForce.status() == Status.CURTAINED ? inForce.message() : null));
      }
    }
    print(
        new TextTable<>(rows)
            .column("SITE", Row::site)
            .column("APP", Row::app)
            .column("STATUS", Row::status)
            .column("WHY", Row::why)
            .column("UNTIL", Row::until)
            .column("THEN", Row::then)
            .column("MESSAGE", Row::message));
  }
}
