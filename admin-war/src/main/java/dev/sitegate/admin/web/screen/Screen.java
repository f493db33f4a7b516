package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Result;
import dev.sitegate.input.InvalidInputException;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers with a page, a question, or a redirect after a change. */
public final class Screen {
  /** Draws a form. */
  public interface Drawing {
    void draw(Exchange exchange, Form form) throws IOException;
  }

  private final Services services;
  private final String assets;
  private final TemplateEngine templates =
      TemplateEngine.createPrecompiled(null, ContentType.Html, Screen.class.getClassLoader());

  public Screen(Services services, String assets) {
    this.services = services;
    this.assets = assets;
  }

  /** A template, and the parameters that it has been given so far. */
  public final class Page {
    private final String template;
    private final Map<String, Object> model = new HashMap<>();

    private Page(String template) {
      this.template = template;
    }

    /** A parameter that is null is left to the template's default. */
    public Page with(String name, @Nullable Object value) {
      model.compute(name, (same, unset) -> value);
      return this;
    }

    public void send(Exchange exchange, int status) throws IOException {
      render(exchange, status, template, model);
    }
  }

  public Page page(String template) {
    return new Page(template);
  }

  private void render(Exchange exchange, int status, String template, Map<String, Object> model)
      throws IOException {
    boolean failed = template.equals("failure");
    Flash flash = failed ? null : Flash.take(exchange);
    LiveNodes.Spread spread =
        flash == null || flash.revision() == 0 || !exchange.isSignedIn()
            ? null
            : services.nodes.spread(flash.revision());

    model.put(
        "frame",
        new Frame(
            exchange.base(),
            exchange.path(),
            failed ? new Params() : exchange.query(),
            exchange.isSignedIn() ? exchange.actor() : null,
            Cookies.csrfToken(exchange),
            flash,
            spread,
            failed || !exchange.isSignedIn() ? 0 : services.proposals.waiting(exchange.actor()),
            services.store.now(),
            assets));
    StringOutput html = new StringOutput();
    templates.render(template + ".jte", model, html);
    exchange.send(status, "text/html;charset=UTF-8", html.toString());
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
      page("confirm")
          .with("question", question)
          .with(
              "pairs",
              question.when() == null || question.when().isBefore(trial.at())
                  ? trial.pairsAffected()
                  : trial.pairsAffectedAt(question.when()))
          .with("sites", trial.sitesReached())
          .with("changes", trial.changes().size())
          .with("notes", trial.notes())
          .with("posted", exchange.form())
          .send(exchange, 200);
    }
  }

  /** The path if it stays within the admin, and otherwise the board's. */
  public static String localPath(String path) {
    return path.matches("/(?![/\\\\])[!-~]*") && !path.matches("(?i)[^?]*(\\.|%2e){2}.*")
        ? path
        : "/";
  }
}
