package dev.sitegate.admin.web.operations;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.FormPosts;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.admin.webhook.BodyFormat;
import dev.sitegate.admin.webhook.Webhooks;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.List;

/**
 * The pages that add, test and remove webhooks, and that list, resend and skip their deliveries.
 */
public final class WebhookPages {
  private static final int DELIVERIES_A_PAGE = 50;

  private final Webhooks webhooks;
  private final Screen screen;

  public WebhookPages(Services services, Screen screen) {
    this.webhooks = services.webhooks;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    String one = "/webhooks/{webhook}";
    return List.of(
        Endpoint.get("/webhooks", Role.ADMIN, exchange -> list(exchange, Form.of(), "")),
        Endpoint.post(
            "/webhooks",
            Role.ADMIN,
            screen.form(this::add, (exchange, again) -> list(exchange, again, ""))),
        Endpoint.get(one, Role.ADMIN, this::draw),
        Endpoint.post(one + "/delete", Role.ADMIN, this::remove),
        Endpoint.post(
            one + "/test",
            Role.ADMIN,
            saying(
                "The test is on its way.",
                exchange -> webhooks.test(exchange.actor(), id(exchange)))),
        Endpoint.post(
            one + "/deliveries/{delivery}/resend",
            Role.ADMIN,
            saying(
                "It is on its way.",
                exchange ->
                    webhooks.resend(exchange.actor(), id(exchange), exchange.number("delivery")))),
        Endpoint.post(
            one + "/deliveries/{delivery}/skip",
            Role.ADMIN,
            saying(
                "Skipped.",
                exchange ->
                    webhooks.skip(exchange.actor(), id(exchange), exchange.number("delivery")))));
  }

  private static long id(Exchange exchange) {
    return exchange.number("webhook");
  }

  private Endpoint.Handler saying(String message, Endpoint.Handler action) {
    return exchange -> {
      action.handle(exchange);
      screen.done(exchange, message, "/webhooks/" + id(exchange));
    };
  }

  private void list(Exchange exchange, Form form, String secret) throws IOException {
    List<Webhooks.Hook> hooks = webhooks.list(exchange.actor());
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.webhooks(frame, hooks, form, secret));
  }

  /** Answers at once, with no redirect: the secret must not travel in a cookie or a URL. */
  private void add(Exchange exchange) throws IOException {
    Params form = exchange.form();
    Webhooks.Issued issued =
        webhooks.add(
            exchange.actor(),
            form.get("url"),
            form.get("site").strip(),
            requireNonNullElse(form.parse("format", BodyFormat::parse), BodyFormat.STANDARD));
    FormPosts.ifRepeated(
        exchange,
        "Webhook " + issued.id() + " has been added already. Its secret is not shown again.",
        "/webhooks");
    list(exchange, Form.of(), issued.secret());
  }

  private void draw(Exchange exchange) throws IOException {
    Webhooks.Hook hook = webhooks.get(exchange.actor(), id(exchange));
    ListPage<Webhooks.Delivery> deliveries =
        webhooks.deliveries(
            exchange.actor(), id(exchange), exchange.query().offset(), DELIVERIES_A_PAGE);
    screen.send(exchange, 200, (templates, frame) -> templates.webhook(frame, hook, deliveries));
  }

  private void remove(Exchange exchange) throws IOException {
    Webhooks.Hook hook = webhooks.get(exchange.actor(), id(exchange));
    if (screen.isConfirmed(
        exchange,
        new Question(
            "Remove webhook " + hook.id() + "?",
            "Remove",
            null,
            "/webhooks/" + hook.id(),
            "/webhooks"),
        List.of(
            hook.url() + " hears nothing more.",
            "Its signing secret and "
                + Text.count(hook.waiting(), "waiting message")
                + " go with it."))) {
      webhooks.remove(exchange.actor(), hook.id());
      screen.done(exchange, "Removed webhook " + hook.id() + ".", "/webhooks");
    }
  }
}
