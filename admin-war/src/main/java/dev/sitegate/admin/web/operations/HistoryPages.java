package dev.sitegate.admin.web.operations;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.history.History;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.web.screen.LocalTimes;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.model.Catalog;
import dev.sitegate.text.Times;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** The pages that list the revisions, show the changes of one, and roll it back. */
public final class HistoryPages {
  private static final int REVISIONS_A_PAGE = 25;
  private static final int CHANGES_A_PAGE = 100;

  private final Services services;
  private final Screen screen;

  public HistoryPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/history", Role.VIEWER, this::list),
        Endpoint.get("/history/{revision}", Role.VIEWER, exchange -> draw(exchange, 200, "")),
        Endpoint.post("/history/{revision}", Role.EDITOR, this::rollBack));
  }

  private void list(Exchange exchange) throws IOException {
    Params query = exchange.query();
    ZoneId zone =
        LocalTimes.ZONES.contains(query.get("zone"))
            ? ZoneId.of(query.get("zone"))
            : ZoneOffset.UTC;
    History.Search search =
        new History.Search(
            query.scope(),
            query.get("app"),
            query.get("field").strip(),
            query.get("author").strip(),
            query.parse("since", day -> startOf(day, 0, zone)),
            query.parse("until", day -> startOf(day, 1, zone)));
    List<History.Entry> entries =
        services.history.find(
            exchange.actor(),
            search,
            query.number("before", Long.MAX_VALUE, 0, Long.MAX_VALUE),
            REVISIONS_A_PAGE + 1);
    Catalog catalog = services.store.read();
    HistoryListing listing =
        new HistoryListing(
            entries.stream().limit(REVISIONS_A_PAGE).toList(),
            entries.size() > REVISIONS_A_PAGE,
            List.copyOf(catalog.apps().keySet()),
            exchange.actor().seesEverySite() ? List.copyOf(catalog.groups().keySet()) : List.of(),
            search.author().isEmpty() || query.has("before")
                ? List.of()
                : services.proposals.rejectedBy(
                    exchange.actor(), search.author(), REVISIONS_A_PAGE));
    screen.send(exchange, 200, (templates, frame) -> templates.history(frame, listing));
  }

  private static Instant startOf(String day, int daysLater, ZoneId zone) {
    return LocalDate.ofInstant(Times.instant(day + "T00:00Z"), ZoneOffset.UTC)
        .plusDays(daysLater)
        .atStartOfDay(zone)
        .toInstant();
  }

  private void draw(Exchange exchange, int status, String conflict) throws IOException {
    History.Entry entry =
        services.history.get(
            exchange.actor(), exchange.revision(), exchange.query().offset(), CHANGES_A_PAGE);
    LiveNodes.Spread spread = services.nodes.spread(entry.revision());
    screen.send(
        exchange, status, (templates, frame) -> templates.revision(frame, entry, spread, conflict));
  }

  private void rollBack(Exchange exchange) throws IOException {
    long revision = exchange.revision();
    boolean force = exchange.form().flag("force");
    try {
      screen.askFirst(
          exchange,
          new Question(
              "Roll back revision " + revision + "?",
              "Roll back",
              null,
              "/history/" + revision,
              "/history"),
          actor -> services.rollbacks.undo(actor, revision, force),
          "Rolled back revision " + revision + ".");
    } catch (Refusal refusal) {
      if (refusal.why() != Refusal.Why.CHANGED_SINCE) {
        throw refusal;
      }
      draw(exchange, refusal.why().status(), String.valueOf(refusal.getMessage()));
    }
  }
}
