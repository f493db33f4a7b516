package dev.sitegate.admin.web.operations;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.Frame;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import java.io.IOException;
import java.util.List;

/**
 * The pages about the running nodes. They list the nodes, explain how a URL would be answered,
 * report how many nodes have a revision, and restart a site's context.
 */
public final class NodePages {
  private final Services services;
  private final Screen screen;

  public NodePages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/nodes", Role.VIEWER, this::list),
        Endpoint.get("/explain", Role.VIEWER, this::explain),
        Endpoint.get("/live/{revision}", Role.VIEWER, this::spread),
        Endpoint.post("/sites/{site}/apps/{app}/restart", Role.EDITOR, this::restart));
  }

  private void list(Exchange exchange) throws IOException {
    long revision = services.store.read().revision().number();
    ListPage<LiveNodes.Report> nodes =
        ListPage.of(services.nodes.list(exchange.actor()), exchange.query().offset(), 50);
    screen.send(exchange, 200, (templates, frame) -> templates.nodes(frame, revision, nodes));
  }

  private void explain(Exchange exchange) throws IOException {
    List<Explanation> answers = List.of();
    List<Problem> problems = List.of();
    try {
      if (exchange.query().has("url")) {
        answers =
            services.explanations.explain(
                exchange.actor(),
                exchange.query().get("url"),
                exchange.query().get("method"),
                services.store.read());
      }
    } catch (InvalidInputException e) {
      problems = e.problems();
    }
    drawAnswers(exchange, problems, answers);
  }

  private void drawAnswers(Exchange exchange, List<Problem> problems, List<Explanation> answers)
      throws IOException {
    Form form = new Form(exchange.query(), problems);
    screen.send(
        exchange,
        problems.isEmpty() ? 200 : 422,
        (templates, frame) -> templates.explain(frame, form, answers));
  }

  private void spread(Exchange exchange) throws IOException {
    LiveNodes.Spread spread = services.nodes.spread(exchange.revision());
    record Progress(String text, boolean complete) {}
    exchange.sendJson(200, new Progress(Frame.capital(spread), spread.isComplete()));
  }

  private void restart(Exchange exchange) {
    Level pair = exchange.level();
    screen.done(
        exchange,
        services.statuses.restart(exchange.actor(), pair.scope().id(), pair.app()),
        "Restarting " + pair + ".",
        "/nodes");
  }
}
