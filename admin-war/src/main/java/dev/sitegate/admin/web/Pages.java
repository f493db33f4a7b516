package dev.sitegate.admin.web;

import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Face;
import dev.sitegate.admin.http.Failure;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Proposed;
import dev.sitegate.admin.web.accounts.AccountPages;
import dev.sitegate.admin.web.accounts.OwnAccountPages;
import dev.sitegate.admin.web.accounts.PersonPages;
import dev.sitegate.admin.web.accounts.SignInPages;
import dev.sitegate.admin.web.catalog.AppPages;
import dev.sitegate.admin.web.catalog.BoardPages;
import dev.sitegate.admin.web.catalog.CurtainPages;
import dev.sitegate.admin.web.catalog.GroupPages;
import dev.sitegate.admin.web.catalog.SettingsPages;
import dev.sitegate.admin.web.catalog.SitePages;
import dev.sitegate.admin.web.catalog.TransferPages;
import dev.sitegate.admin.web.customer.CustomerHome;
import dev.sitegate.admin.web.feature.FeaturePages;
import dev.sitegate.admin.web.files.DesignPages;
import dev.sitegate.admin.web.files.FilePages;
import dev.sitegate.admin.web.files.FilePreviews;
import dev.sitegate.admin.web.operations.HistoryPages;
import dev.sitegate.admin.web.operations.NodePages;
import dev.sitegate.admin.web.operations.ProposalPages;
import dev.sitegate.admin.web.operations.WebhookPages;
import dev.sitegate.admin.web.screen.Cookies;
import dev.sitegate.admin.web.screen.Flash;
import dev.sitegate.admin.web.screen.FormPosts;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.admin.web.traffic.LimitPages;
import dev.sitegate.admin.web.traffic.TrafficPages;
import dev.sitegate.gate.Paths;
import dev.sitegate.input.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The admin's web pages, as one {@link Face}. It collects the endpoints of all pages, and checks
 * the sign-in cookie and each form's CSRF token before one of them runs.
 */
public final class Pages implements Face {
  /** The endpoints whose forms may hold a stored file. */
  private static final Pattern WITH_FILE =
      Pattern.compile(".*/(files|files/edit|files/preview|design)");

  private final Screen screen;
  private final ProposalPages proposals;
  private final SignInPages signIn;
  private final List<Endpoint> endpoints = new ArrayList<>();

  public Pages(Services services) {
    Assets assets = new Assets();
    endpoints.addAll(assets.endpoints());
    this.screen = new Screen(services, assets.digest());
    this.signIn = new SignInPages(services, screen);
    endpoints.addAll(signIn.endpoints());
    endpoints.addAll(new BoardPages(services, screen).endpoints());
    endpoints.addAll(new SitePages(services, screen).endpoints());
    endpoints.addAll(new GroupPages(services, screen).endpoints());
    endpoints.addAll(new FilePages(services, screen).endpoints());
    endpoints.addAll(new FilePreviews(services).endpoints());
    endpoints.addAll(new DesignPages(services, screen).endpoints());
    endpoints.addAll(new AppPages(services, screen).endpoints());
    endpoints.addAll(new FeaturePages(services, screen).endpoints());
    endpoints.addAll(new CurtainPages(services, screen).endpoints());
    endpoints.addAll(new SettingsPages(services, screen).endpoints());
    endpoints.addAll(new HistoryPages(services, screen).endpoints());
    this.proposals = new ProposalPages(services, screen);
    endpoints.addAll(proposals.endpoints());
    endpoints.addAll(new WebhookPages(services, screen).endpoints());
    endpoints.addAll(new OwnAccountPages(services, screen).endpoints());
    endpoints.addAll(new TrafficPages(services, screen).endpoints());
    endpoints.addAll(new LimitPages(services, screen).endpoints());
    endpoints.addAll(new NodePages(services, screen).endpoints());
    endpoints.addAll(new TransferPages(services, screen).endpoints());
    endpoints.addAll(new AccountPages(services, screen).endpoints());
    endpoints.addAll(new PersonPages(services, screen).endpoints());
    endpoints.replaceAll(new CustomerHome(services, screen)::standingIn);
    FormPosts posts = new FormPosts(services.store);
    endpoints.replaceAll(
        each ->
            each.method().equals("POST") && each.role() != null
                ? each.answeredBy(posts.once(showingProposals(each.handler())))
                : each);
  }

  /** So that a proposal is part of what a repeated post is answered with. */
  private Endpoint.Handler showingProposals(Endpoint.Handler action) {
    return exchange -> {
      try {
        action.handle(exchange);
      } catch (Proposed proposal) {
        proposed(exchange, proposal);
      }
    };
  }

  @Override
  public List<Endpoint> endpoints() {
    return endpoints;
  }

  @Override
  public boolean admit(Exchange exchange, Endpoint endpoint) throws IOException {
    if (endpoint.role() != null && !signIn.recognise(exchange)) {
      boolean reads = endpoint.method().equals("GET");
      if (!reads && !endpoint.pattern().equals("/sign-out")) {
        new Flash(
                "Your sign-in had ended, so nothing was changed. Sign in, and make the change"
                    + " again.",
                List.of(),
                0)
            .leave(exchange);
      }
      String here = reads ? Paths.encode(exchange.path()) + exchange.query() : pageOfForm(exchange);
      exchange.redirect("/sign-in" + new Params().with("next", here.equals("/") ? "" : here));
      return false;
    }
    if (endpoint.method().equals("POST")) {
      if (endpoint.pattern().equals(TransferPages.PATH)) {
        // Rights come first, so that not everybody can make the server take in a large upload.
        Documents.authorise(exchange.actor().trying(true));
        exchange.takeUpload(Long.MAX_VALUE);
      } else if (WITH_FILE.matcher(endpoint.pattern()).matches()) {
        endpoint.admit(exchange.actor());
        exchange.takeUpload(2L * Limits.FILE_BYTES);
      }
      Cookies.checkCsrf(exchange);
      if (exchange.isSignedIn()) {
        exchange.actAs(exchange.actor().because(exchange.form().get("reason")));
      }
    }
    return true;
  }

  /**
   * The browser keeps what was typed for that page. Only its path is taken, and only within the
   * admin.
   */
  private static String pageOfForm(Exchange exchange) {
    String path = exchange.header("Referer").replaceFirst("^https?://[^/]*", "");
    return path.startsWith(exchange.base() + "/")
        ? Screen.localPath(path.substring(exchange.base().length()))
        : "/";
  }

  @Override
  public void proposed(Exchange exchange, Proposed proposal) throws IOException {
    proposals.show(exchange, proposal);
  }

  @Override
  public void fail(Exchange exchange, Failure failure) throws IOException {
    screen.fail(exchange, failure);
  }
}
