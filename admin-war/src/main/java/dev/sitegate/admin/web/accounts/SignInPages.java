package dev.sitegate.admin.web.accounts;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Caller;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.accounts.SignIns;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.web.screen.Cookies;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.Problem;
import dev.sitegate.log.Log;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.security.Principal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The pages for signing in and out, with an account, through the container, or through an OpenID
 * provider. It also finds out who is signed in on each request.
 */
public final class SignInPages {
  private static final String ROLES = "sitegate-viewer, sitegate-editor and sitegate-admin";

  private final Services services;
  private final Screen screen;
  private final SignIns.Auth auth;
  private final boolean byContainer;
  private final @Nullable ProviderPages provider;

  public SignInPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
    this.auth = SignIns.Auth.of(services.config);
    this.byContainer = auth == SignIns.Auth.CONTAINER;
    this.provider = auth == SignIns.Auth.OIDC ? new ProviderPages(services, screen) : null;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(
            "/sign-in",
            null,
            exchange -> draw(exchange, 200, Form.of("next", exchange.query().get("next")))),
        Endpoint.post("/sign-in", null, this::signIn),
        Endpoint.get("/sign-in/start", null, exchange -> provider().start(exchange)),
        Endpoint.get(ProviderPages.CALLBACK, null, exchange -> provider().finish(exchange)),
        Endpoint.post("/sign-out", Role.VIEWER, this::signOut).alsoForCustomers());
  }

  private ProviderPages provider() {
    if (provider == null) {
      throw new Refusal(Refusal.Why.NOT_FOUND, "This admin has no single sign-on");
    }
    return provider;
  }

  /** Tells the exchange who is signed in. False if nobody is. */
  public boolean recognise(Exchange exchange) {
    Principal principal = byContainer ? exchange.request().getUserPrincipal() : null;
    String token = Cookies.get(exchange, Cookies.SIGN_IN);
    if (principal != null) {
      // The container has signed them in, perhaps by single sign-on. The cookie then only carries
      // CSRF.
      Role role = containerRole(exchange);
      if (role == null) {
        throw new Refusal(Refusal.Why.FORBIDDEN, "You have none of the roles " + ROLES);
      }
      giveCookie(exchange);
      exchange.actAs(
          new Actor(principal.getName(), new Grant(role, null))
              .calledBy(new Caller(SignIns.person(principal.getName()), exchange.address())));
    } else if (!token.isEmpty()) {
      services.signIns.find(token, auth, exchange.address()).ifPresent(exchange::actAs);
      // A page that refreshes its graph does not show that anybody is there.
      if (exchange.isSignedIn() && !exchange.header("Sec-Fetch-Dest").equals("empty")) {
        services.signIns.touch(token);
      }
    }
    return exchange.isSignedIn();
  }

  private static @Nullable Role containerRole(Exchange exchange) {
    return Arrays.stream(Role.values())
        .filter(
            role -> role != Role.CUSTOMER && exchange.request().isUserInRole("sitegate-" + role))
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  private static void giveCookie(Exchange exchange) {
    if (Cookies.get(exchange, Cookies.SIGN_IN).isEmpty()) {
      Cookies.set(exchange, Cookies.SIGN_IN, Digests.randomToken(32));
    }
  }

  private void draw(Exchange exchange, int status, Form form) throws IOException {
    giveCookie(exchange);
    if (provider != null) {
      provider.draw(exchange, status, form.value("next"), "");
      return;
    }
    boolean noAccounts = !byContainer && services.accounts.isEmpty();
    screen.send(exchange, status, (templates, frame) -> templates.signIn(frame, form, noAccounts));
  }

  private void signIn(Exchange exchange) throws IOException {
    Params form = exchange.form();
    if (provider != null) {
      provider.draw(exchange, 401, form.get("next"), "This admin takes no password.");
      return;
    }
    try {
      String token =
          byContainer
              ? services.signIns.signInBy(
                  form.get("name"), exchange.address(), () -> askContainer(exchange, form))
              : services.signIns.signIn(form.get("name"), form.get("password"), exchange.address());
      enter(services, exchange, token, form.get("next"));
    } catch (Refusal refusal) {
      draw(
          exchange,
          refusal.why().status(),
          new Form(form, List.of(new Problem("", String.valueOf(refusal.getMessage())))));
    }
  }

  /** Gives the browser a new sign-in, in place of any that it had. */
  static void enter(Services services, Exchange exchange, String token, String next) {
    services.signIns.end(Cookies.get(exchange, Cookies.SIGN_IN));
    Cookies.set(exchange, Cookies.SIGN_IN, token);
    exchange.redirect(Screen.localPath(next));
  }

  private static @Nullable Role askContainer(Exchange exchange, Params form) {
    try {
      exchange.request().login(form.get("name"), form.get("password"));
      Role role = containerRole(exchange);
      exchange.request().logout();
      if (role == null) {
        Log.warn(
            Text.quote(form.get("name"))
                + " has the right password, but none of the roles "
                + ROLES);
      }
      return role;
    } catch (ServletException refused) {
      // It says the same for a wrong password as for a realm that is not set up.
      Log.warn("The container refused a sign-in: " + Text.oneLine(Text.cause(refused)));
      return null;
    }
  }

  private void signOut(Exchange exchange) throws IOException {
    Optional<String> idToken = services.signIns.end(Cookies.get(exchange, Cookies.SIGN_IN));
    services.record.add(exchange.actor(), AccessRecord.Event.SIGN_OUT, "signed out");
    Cookies.set(exchange, Cookies.SIGN_IN, "");
    try {
      if (byContainer) {
        exchange.request().logout();
      }
    } catch (ServletException e) {
      throw new IOException(e);
    }
    if (idToken.isPresent()) {
      provider().signOut(exchange, idToken.get());
    } else {
      exchange.redirect("/sign-in");
    }
  }
}
