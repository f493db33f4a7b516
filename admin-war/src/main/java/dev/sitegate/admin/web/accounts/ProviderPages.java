package dev.sitegate.admin.web.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.http.PublicUrl;
import dev.sitegate.admin.oidc.Identity;
import dev.sitegate.admin.oidc.Provider;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.web.screen.Cookies;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.log.Log;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The pages of single sign-on. They send the browser to the OpenID provider, and sign the user in
 * when it comes back.
 */
final class ProviderPages {
  static final String CALLBACK = "/sign-in/callback";
  private static final int LONGEST_NEXT = 2_000;

  private final Services services;
  private final Screen screen;
  private final Provider provider;
  private final String url;

  ProviderPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
    this.provider = new Provider(services.config);
    this.url = PublicUrl.of(services.config);
  }

  private URI own(Exchange exchange, String path) {
    return URI.create((url.isEmpty() ? exchange.ownUrl() : url) + path);
  }

  /** It starts with a link, since the pages let no form lead to another origin. */
  void draw(Exchange exchange, int status, String next, String problem) throws IOException {
    boolean noRole = status == HttpServletResponse.SC_FORBIDDEN;
    SignOnPrompt prompt = new SignOnPrompt(next, problem, !provider.isUp(), noRole);
    screen.send(exchange, status, (templates, frame) -> templates.singleSignOn(frame, prompt));
  }

  void start(Exchange exchange) throws IOException {
    String secret = Digests.randomToken(32);
    String next =
        exchange.query().get("next").length() > LONGEST_NEXT
            ? "/"
            : Screen.localPath(exchange.query().get("next"));
    URI target;
    try {
      target =
          provider.start(
              new Provider.Attempt(secret, own(exchange, CALLBACK)),
              exchange.query().flag("other"));
    } catch (IOException down) {
      draw(exchange, 503, next, "");
      return;
    }
    Cookies.set(
        exchange,
        Cookies.ATTEMPT,
        secret
            + "."
            + Base64.getUrlEncoder().withoutPadding().encodeToString(next.getBytes(UTF_8)));
    exchange.response().setStatus(HttpServletResponse.SC_SEE_OTHER);
    exchange.response().setHeader("Location", target.toASCIIString());
  }

  void finish(Exchange exchange) throws IOException {
    Matcher cookie =
        Pattern.compile("([\\w-]{43})\\.((?:[\\w-]{4})*+(?:[\\w-]{2,3})?)")
            .matcher(Cookies.get(exchange, Cookies.ATTEMPT));
    Params query = exchange.query();
    Provider.Attempt attempt =
        cookie.matches() ? new Provider.Attempt(cookie.group(1), own(exchange, CALLBACK)) : null;
    if (attempt == null
        || !MessageDigest.isEqual(
            attempt.state().getBytes(UTF_8), query.get("state").getBytes(UTF_8))) {
      refuse(
          exchange,
          400,
          "",
          "This answer belongs to no sign-in that this browser has started. Try again.");
      return;
    }
    String next = new String(Base64.getUrlDecoder().decode(cookie.group(2)), UTF_8);
    Cookies.set(exchange, Cookies.ATTEMPT, "");
    if (query.has("error")) {
      refuse(
          exchange,
          401,
          next,
          query.get("error").equals("access_denied")
              ? "The provider did not let you in."
              : "The provider reported an error. The admin's log says which.");
      Log.warn(
          "The OpenID provider answered "
              + Text.quote(query.get("error"))
              + ": "
              + Text.quote(query.get("error_description")));
      return;
    }
    Identity user;
    try {
      user = provider.finish(attempt, query.get("code"), query.get("iss"));
    } catch (IOException | GeneralSecurityException e) {
      Log.warn(
          "A sign-in through the OpenID provider failed: "
              + Text.oneLine(String.valueOf(e.getMessage())));
      refuse(
          exchange,
          e instanceof IOException ? 503 : 401,
          next,
          e instanceof IOException
              ? "The provider did not answer. Try again."
              : "The provider's answer was not accepted. The admin's log says why.");
      return;
    }
    Optional<String> token = services.signIns.signInBy(user, exchange.address());
    Identity.Gap gap = user.gap();
    if (token.isPresent()) {
      SignInPages.enter(services, exchange, token.get(), next);
    } else if (gap != null) {
      services.record.addOnceAMinute(
          user.name(),
          exchange.address(),
          "failed to sign in, as the provider did not give their roles. " + named(user));
      draw(exchange, gap.passing() ? 503 : 403, next, gap.sentence());
    } else {
      services.record.addOnceAMinute(
          user.name(), exchange.address(), "was refused, having no role. " + named(user));
      draw(
          exchange,
          403,
          next,
          "You are signed in at your provider as "
              + user.name()
              + ", but have no role here. Ask an admin to give you one, or whoever manages the"
              + " provider to put sitegate-viewer, sitegate-editor or sitegate-admin in your claim "
              + Text.quote(provider.rolesClaim())
              + ". "
              + named(user));
    }
  }

  /** What an admin needs to give them a role. */
  private static String named(Identity user) {
    return "The provider's subject is "
        + Text.oneLine(user.subject())
        + (user.email().isEmpty() ? ", with no verified email address." : ".");
  }

  private void refuse(Exchange exchange, int status, String next, String problem)
      throws IOException {
    services.record.addOnceAMinute(
        "(unknown)", exchange.address(), "failed to sign in: " + problem);
    draw(exchange, status, next, problem);
  }

  /**
   * By way of a page that moves on by itself, for the same reason as {@link #draw}. The address
   * stands in the page, since it holds the ID token, and a proxy allows all headers together only a
   * few kilobytes.
   */
  void signOut(Exchange exchange, String idToken) throws IOException {
    Optional<URI> target;
    try {
      target = provider.signOut(idToken, own(exchange, "/sign-in"));
    } catch (IOException down) {
      screen.done(
          exchange,
          "You are signed out here, but not at the provider, which cannot be reached.",
          "/sign-in");
      return;
    }
    if (target.isEmpty()) {
      exchange.redirect("/sign-in");
    } else {
      exchange.actAs(null);

      screen.send(
          exchange,
          200,
          (templates, frame) -> templates.signedOut(frame, target.get().toASCIIString()));
    }
  }
}
