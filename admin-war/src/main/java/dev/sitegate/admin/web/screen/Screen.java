package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Failure;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Expectation;
import dev.sitegate.admin.store.Result;
import dev.sitegate.input.InvalidInputException;
import gg.jte.generated.precompiled.StaticTemplates;
import gg.jte.generated.precompiled.Templates;
import gg.jte.models.runtime.JteModel;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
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
        flash == null
                || flash.revision() == 0
                || !exchange.isSignedIn()
                || exchange.actor().isCustomer()
            ? null
            : services.nodes.spread(flash.revision());
    Params query = exchange.query();
    int waiting = exchange.isSignedIn() ? services.proposals.waiting(exchange.actor()) : 0;
    Guard guard = exchange.isSignedIn() ? Guard.of(services, exchange) : Guard.NONE;
    write(
        exchange,
        status,
        page.fill(templates, frame(exchange, query, flash, spread, waiting, guard)));
  }

  /**
   * Answers with the error page. It reads neither the query nor the database, since either may be
   * what failed.
   */
  public void fail(Exchange exchange, Failure failure) throws IOException {
    Frame frame = frame(exchange, new Params(), null, null, 0, Guard.NONE);
    write(exchange, failure.status(), templates.failure(frame, failure));
  }

  private Frame frame(
      Exchange exchange,
      Params query,
      @Nullable Flash flash,
      LiveNodes.@Nullable Spread spread,
      int waiting,
      Guard guard) {
    return new Frame(
        exchange.base(),
        exchange.path(),
        query,
        exchange.isSignedIn() ? exchange.actor() : null,
        Cookies.csrfToken(exchange),
        flash,
        spread,
        waiting,
        guard,
        exchange.request().getMethod().equals("POST"),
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
    done(exchange, message, List.of(), path);
  }

  /**
   * Goes to a page, after a change of which there is more to say, and that is not to be called
   * live.
   */
  public void done(Exchange exchange, String message, List<String> notes, String path) {
    new Flash(message, notes, 0).leave(exchange);
    exchange.redirect(path);
  }

  /** Makes a change that takes much down or opens it, but asks first. */
  public void askFirst(
      Exchange exchange, Question question, Function<Actor, Result> change, String message)
      throws IOException {
    askFirst(exchange, question, exchange.form(), change, result -> message);
  }

  /**
   * The question comes from a dry run, and its answer does exactly that or else is asked again.
   *
   * @param posted the fields that the question's form is to post
   */
  public void askFirst(
      Exchange exchange,
      Question question,
      Params posted,
      Function<Actor, Result> change,
      Function<Result, String> message)
      throws IOException {
    Optional<Result> made = ifConfirmed(exchange, change);
    if (made.isPresent()) {
      done(exchange, made.get(), message.apply(made.get()), question.next());
    } else {
      Impact impact =
          Impact.of(
              change.apply(exchange.actor().trying(true)),
              question.when(),
              posted.flag("confirmed"));
      send(
          exchange,
          impact.again() ? 409 : 200,
          (templates, frame) -> templates.confirm(frame, question, impact, posted));
    }
  }

  /**
   * Makes the change if the form confirms it, and it is still what the form's {@link Impact}
   * showed.
   */
  public static Optional<Result> ifConfirmed(Exchange exchange, Function<Actor, Result> change)
      throws IOException {
    try {
      return exchange.form().flag("confirmed")
          ? Optional.of(
              change.apply(Expectation.bind(exchange.actor(), exchange.form().get("shown"))))
          : Optional.empty();
    } catch (Expectation.Overtaken changedMeanwhile) {
      return Optional.empty();
    }
  }

  /**
   * Asks before something that no rollback undoes, unless the form is the answer. Returns whether
   * it is.
   */
  public boolean isConfirmed(Exchange exchange, Question question, List<String> consequences)
      throws IOException {
    Params posted = exchange.form();
    if (!posted.flag("confirmed")) {
      send(
          exchange,
          200,
          (templates, frame) -> templates.forGood(frame, question, consequences, posted));
    }
    return posted.flag("confirmed");
  }

  /** The path if it stays within the admin, and otherwise the board's. */
  public static String localPath(String path) {
    return path.matches("/(?![/\\\\])[!-~]*") && !path.matches("(?i)[^?]*(\\.|%2e){2}.*")
        ? path
        : "/";
  }
}
