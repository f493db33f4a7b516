package dev.sitegate.admin.api;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.webhook.BodyFormat;
import dev.sitegate.admin.webhook.Webhooks;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;

/** Webhooks and their deliveries. */
final class WebhooksApi {
  private final Webhooks webhooks;

  WebhooksApi(Services services) {
    this.webhooks = services.webhooks;
  }

  List<Endpoint> endpoints() {
    String all = Api.V1 + "/webhooks";
    String one = all + "/{webhook}";
    return List.of(
        Endpoint.get(
            all, Role.ADMIN, exchange -> Replies.page(exchange, webhooks.list(exchange.actor()))),
        Endpoint.post(all, Role.ADMIN, this::add),
        Endpoint.delete(
            one,
            Role.ADMIN,
            withNoAnswer(
                exchange -> webhooks.remove(exchange.actor(), exchange.number("webhook")))),
        Endpoint.post(
            one + "/test",
            Role.ADMIN,
            withNoAnswer(exchange -> webhooks.test(exchange.actor(), exchange.number("webhook")))),
        Endpoint.get(
            one + "/deliveries",
            Role.ADMIN,
            exchange ->
                Replies.page(
                    exchange,
                    webhooks.deliveries(
                        exchange.actor(),
                        exchange.number("webhook"),
                        exchange.query().offset(),
                        Replies.limit(exchange)),
                    delivery -> delivery)),
        Endpoint.post(
            one + "/deliveries/{delivery}/resend",
            Role.ADMIN,
            withNoAnswer(
                exchange ->
                    webhooks.resend(
                        exchange.actor(),
                        exchange.number("webhook"),
                        exchange.number("delivery")))),
        Endpoint.post(
            one + "/deliveries/{delivery}/skip",
            Role.ADMIN,
            withNoAnswer(
                exchange ->
                    webhooks.skip(
                        exchange.actor(),
                        exchange.number("webhook"),
                        exchange.number("delivery")))));
  }

  private static Endpoint.Handler withNoAnswer(Endpoint.Handler action) {
    return exchange -> {
      action.handle(exchange);
      exchange.response().setStatus(HttpServletResponse.SC_NO_CONTENT);
    };
  }

  private void add(Exchange exchange) throws IOException {
    record Body(String url, String site, BodyFormat format) {}
    Body body =
        Bodies.read(
            exchange,
            json ->
                new Body(
                    json.object("url", "site", "format").get("url").required().text(""),
                    json.get("site").text(""),
                    requireNonNullElse(
                        json.get("format").parse(BodyFormat::parse), BodyFormat.STANDARD)));
    exchange.sendJson(
        HttpServletResponse.SC_CREATED,
        webhooks.add(exchange.actor(), body.url(), body.site(), body.format()));
  }
}
