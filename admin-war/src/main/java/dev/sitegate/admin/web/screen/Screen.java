package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Failure;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Result;
import dev.sitegate.input.InvalidInputException;
import gg.jte.generated.precompiled.StaticTemplates;
import gg.jte.generated.precompiled.Templates;
import gg.jte.models.runtime.JteModel;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sends the answers of the admin's pages: an HTML page, a request to confirm a change, or the
 * redirect that follows a change.
 */
public final class Screen {
  /** Draws a form. */
  public interface Drawing {
    void draw(Exchange exchange, Form form) throws IOException;
  }

  /**
   * Calls one template, as in {@code (templates, frame) -> templates.apps(frame, apps)}. The build
   * generates {@link Templates} from {@code src/main/jte}, with a method for each page.
   *
   * <p>Read the page's data beforehand. By the time of this call the {@link Flash} has been taken,
   * so a refusal here would lose its message.
   */
  public interface Page {
    JteModel fill(Templates templates, Frame frame);
  }

  private final Services services;
  private final String assets;
  private final Templates templates = new StaticTemplates();

  public Screen(Services services, String assets) {
    this.services = services;
    this.assets = assets;
  }

  /** Answers with a page, which also shows the message that the last change left for it. */
  public void send(Exchange exchange, int status, Page page) throws IOException {
    Flash flash = Flash.take(exchange);
    LiveNodes.Spread spread =
        flash == null || flash.revision() == 0 || !exchange.isSignedIn()
            ? null
            : services.nodes.spread(flash.revision());
    Params query = exchange.query();
    int waiting = exchange.isSignedIn() ? services.proposals.waiting(exchange.actor()) : 0;
    write(exchange, status, page.fill(templates, frame(exchange, query, flash, spread, waiting)));
  }

  /**
   * Answers with the error page. It reads neither the query nor the database, since either may be
   * what failed.
   */
  public void fail(Exchange exchange, Failure failure) throws IOException {
    Frame frame = frame(exchange, new Params(), null, null, 0);
    write(exchange, failure.status(), templates.failure(frame, failure));
  }

  private Frame frame(
      Exchange exchange,
      Params query,
      @Nullable Flash flash,
      LiveNodes.@Nullable Spread spread,
      int waiting) {
    return new Frame(
        exchange.base(),
        exchange.path(),
        query,
        exchange.isSignedIn() ? exchange.actor() : null,
        Cookies.csrfToken(exchange),
        flash,
        spread,
        waiting,
        services.store.now(),
        assets);
  }

  private static void write(Exchange exchange, int status, JteModel page) throws IOException {
    exchange.send(status, "text/html;charset=UTF-8", page.render());
  }

  /**
   * Handles a form's post. If its input is refused, draws the form again with all that was typed.
   */
  public Endpoint.Handler form(Endpoint.Handler action, Drawing again) {
    return exchange -> {
      try {
        action.handle(exchange);
      } catch (InvalidInputException e) {
        again.draw(exchange, new Form(exchange.form(), e.problems()));
      }
    };
  }

  /** Goes to a page, which will say what the change did and how far it has spread. */
  public void done(Exchange exchange, Result result, String message, String path) {
    boolean changed = !result.changes().isEmpty();
    new Flash(
            changed ? message : "Nothing to change.",
            result.notes(),
            changed ? result.revision() : 0)
        .leave(exchange);
    exchange.redirect(path);
  }

  /** Goes to a page, after a change that is no concern of the nodes. */
  public void done(Exchange exchange, String message, String path) {
    new Flash(message, List.of(), 0).leave(exchange);
    exchange.redirect(path);
  }

  /**
   * Makes a change that takes much down, but asks first. The question comes from a dry run, and its
   * form posts the same fields again.
   */
  public void askFirst(
      Exchange exchange, Question question, Function<Actor, Result> change, String message)
      throws IOException {
    if (exchange.form().flag("confirmed")) {
      done(exchange, change.apply(exchange.actor()), message, question.next());
    } else {
      Result trial = change.apply(exchange.actor().trying(true));
      Impact impact = Impact.of(trial, question.when());
      Params posted = exchange.form();
      send(exchange, 200, (templates, frame) -> templates.confirm(frame, question, impact, posted));
    }
  }

  /** The path if it stays within the admin, and otherwise the board's. */
  public static String localPath(String path) {
    return path.matches("/(?![/\\\\])[!-~]*") && !path.matches("(?i)[^?]*(\\.|%2e){2}.*")
        ? path
        : "/";
  }
}
