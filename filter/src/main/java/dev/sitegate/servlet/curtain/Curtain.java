package dev.sitegate.servlet.curtain;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainHtml;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.FeatureGate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.headers.Accept;
import dev.sitegate.headers.Origins;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonObject;
import dev.sitegate.live.PairView;
import dev.sitegate.model.App;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.overrides.CurtainSearch;
import dev.sitegate.overrides.OverrideSearch;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.http.NoStoreResponse;
import dev.sitegate.servlet.template.Overrides;
import dev.sitegate.servlet.template.SiteFiles;
import dev.sitegate.servlet.template.StoredFileResponse;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Answers for a curtained app or feature: with its page, that page's images and styles, or JSON.
 */
public final class Curtain {

  /** Only these leave the folder, in which somebody may also keep their configuration. */
  private static final Pattern ASSET =
      Pattern.compile(
          ".*\\.(css|js|png|jpe?g|gif|svg|webp|avif|ico|woff2?|ttf|otf|mp4|webm)",
          Pattern.CASE_INSENSITIVE);

  private static final String HTML = "text/html;charset=UTF-8";
  private static final int TOO_MANY_REQUESTS = 429;
  private static final long RETRY_SECONDS = 300;

  /** For a node with no view, and for a site whose context is still starting. */
  private static final long RETRY_SOON_SECONDS = 5;

  private final int status;
  private final Origins origins;
  private final String basePath;
  private final ServletContext context;
  private final SiteFiles files;
  private final CurtainPage page;
  private final Clock clock;

  /** {@code problems} is told which curtain pages fail, whenever that changes. */
  public Curtain(
      GateOptions options,
      ServletContext context,
      SiteFiles files,
      Clock clock,
      Consumer<List<String>> problems) {
    this.status = options.curtainStatus();
    this.origins = options.curtainOrigins();
    this.basePath = options.basePath(Dispatch.contextPath(context));
    this.context = context;
    this.files = files;
    this.page = new CurtainPage(context, clock, problems);
    this.clock = clock;
  }

  /**
   * Answers for a site's app, or for one of its features.
   *
   * @param asked the decision on the path that the client has asked for
   * @param overrides the site's own files
   */
  public void show(
      HttpServletRequest request,
      HttpServletResponse response,
      Decision asked,
      PairView pair,
      StatusInForce inForce,
      Overrides overrides)
      throws IOException {
    String prefix = asked.routePrefix();
    String assets = prefix + FeatureGate.assetsOf(inForce.feature());
    CurtainSearch search = overrides.search().curtain(pair.app().id(), inForce);
    if (isSettled(request, response)
        || sendsAsset(request, response, asked.path(), assets, search)) {
      return;
    }
    CurtainSearch.Choice choice = search.choose(stored -> page.read(pair.site(), stored));
    CurtainDesign design = choice.design;
    String path =
        Paths.encode(
            Paths.tidy(asked.path())
                .substring(Math.min(prefix.length(), Paths.tidy(asked.path()).length())));
    Closing closing =
        new Closing(
            pair,
            inForce,
            choice,
            Paths.encode(basePath + assets),
            design.link(pair.site().id(), path + Dispatch.querySuffix(request)));
    int code = design.status() == 0 ? status : design.status();
    if (design.redirects()) {
      response.setHeader("Location", closing.link);
    } else if (design.isTemporary()) {
      long usual = inForce.status() == Status.ENABLED ? RETRY_SOON_SECONDS : RETRY_SECONDS;
      retryAfter(
          response,
          closing.end == null
              ? usual
              : Math.max(1, (closing.end.toEpochMilli() - clock.millis() + 999) / 1000));
    }
    if (prefersJson(request)) {
      sendProblem(request, response, code, detailsOf(closing, inForce.feature()));
    } else {
      if (inForce.status() == Status.ENABLED) {
        // Its context is on its way, and a browser does nothing with Retry-After.
        response.setHeader("Refresh", Long.toString(RETRY_SOON_SECONDS));
      }
      send(request, response, code, HTML, page.render(request, response, closing, overrides));
    }
  }

  /**
   * Whether a request is for an image or a style of a curtain that has been shown, and so no visit.
   */
  public static boolean isForAsset(Decision asked) {
    return asked.path().startsWith(asked.routePrefix() + FeatureGate.assetsOf(null))
        && ASSET.matcher(asked.path()).matches();
  }

  private boolean sendsAsset(
      HttpServletRequest request,
      HttpServletResponse response,
      String path,
      String folder,
      CurtainSearch search)
      throws IOException {
    if (path.startsWith(folder) && ASSET.matcher(path).matches() && Dispatch.isRead(request)) {
      for (OverrideSearch.Candidate file : search.asset(path.substring(folder.length()))) {
        if (file.stored != null
            ? StoredFileResponse.send(file.stored, request, response)
            : files.staticFiles.send(context, file.path, request, response)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A design with a status of its own gives a reason, which a program should be told too. */
  private static Map<String, Object> detailsOf(Closing closing, @Nullable App feature) {
    CurtainDesign design = closing.choice.design;
    boolean givesReason = design.status() != 0;
    return new JsonObject()
        .withAny("title", givesReason ? CurtainHtml.titleOf(design) : "Down for maintenance")
        .withAny(
            "detail", givesReason && closing.message.isEmpty() ? design.text() : closing.message)
        .with("site", closing.pair.site().id())
        .with("app", closing.pair.app().id())
        .with("feature", feature == null ? null : feature.id())
        .withAny("link", closing.link)
        .with("until", closing.end);
  }

  private static void retryAfter(HttpServletResponse response, long seconds) {
    response.setHeader("Retry-After", Long.toString(seconds));
  }

  /** The answer to a request that is past a limit, or past its site's share of the threads. */
  public void limited(HttpServletRequest request, HttpServletResponse response, PairView pair)
      throws IOException {
    if (isSettled(request, response)) {
      return;
    }
    retryAfter(response, 1);
    if (prefersJson(request)) {
      sendProblem(
          request,
          response,
          TOO_MANY_REQUESTS,
          new JsonObject()
              .with("title", "Too Many Requests")
              .with("detail", CurtainPage.BUSY.text())
              .with("site", pair.site().id())
              .with("app", pair.app().id()));
    } else {
      send(request, response, TOO_MANY_REQUESTS, HTML, page.busy(pair.site()));
    }
  }

  /** The answer of a node that has no view. */
  public void unavailable(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int code = HttpServletResponse.SC_SERVICE_UNAVAILABLE;
    if (isSettled(request, response)) {
      return;
    }
    retryAfter(response, RETRY_SOON_SECONDS);
    if (prefersJson(request)) {
      sendProblem(request, response, code, new JsonObject().with("title", "Service Unavailable"));
    } else {
      send(request, response, code, HTML, page.plain());
    }
  }

  /**
   * Lets the listed origins read what follows. True if nothing is to follow: this is an include, it
   * is too late, or it was a preflight.
   */
  private boolean isSettled(HttpServletRequest request, HttpServletResponse response) {
    if (Dispatch.isInclude(request) || response.isCommitted()) {
      return true;
    }
    boolean preflight =
        origins.grant(request.getMethod(), request::getHeader, response::setHeader, "Retry-After");
    if (response.containsHeader("Access-Control-Allow-Origin")) {
      response.addHeader("Vary", "Origin");
    }
    if (origins.names(request.getHeader("Origin"))) {
      response.setHeader("Access-Control-Allow-Credentials", "true");
    }
    if (preflight) {
      // Once the curtain is gone, what a script may send is again for the application to say.
      response.setHeader("Access-Control-Max-Age", "0");
      response.setStatus(HttpServletResponse.SC_NO_CONTENT);
      NoStoreResponse.mark(response);
    }
    return preflight;
  }

  private static boolean prefersJson(HttpServletRequest request) {
    return Accept.prefersJson(Dispatch.headerLines(request, "Accept"));
  }

  private static void sendProblem(
      HttpServletRequest request,
      HttpServletResponse response,
      int code,
      Map<String, Object> details)
      throws IOException {
    Map<String, Object> problem = new JsonObject().with("type", "about:blank").with("status", code);
    problem.putAll(details);
    send(request, response, code, "application/problem+json", Json.write(problem));
  }

  private static void send(
      HttpServletRequest request, HttpServletResponse response, int code, String type, String body)
      throws IOException {
    response.resetBuffer();
    response.setStatus(code);

    NoStoreResponse.mark(response);
    Dispatch.send(request, response, type, body);
  }
}
