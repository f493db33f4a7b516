package dev.sitegate.servlet.curtain;

import static java.util.Objects.requireNonNull;

import dev.sitegate.gate.Decision;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.headers.Accept;
import dev.sitegate.headers.Origins;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonObject;
import dev.sitegate.live.PairView;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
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
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Answers for a curtained app: with its page, that page's images and styles, or JSON. */
public final class Curtain {
  /** Below a route's prefix, where the files beside the curtain page are served. */
  private static final String ASSETS = "/_sitegate/";

  /** Only these leave the folder, in which somebody may also keep their configuration. */
  private static final Pattern ASSET =
      Pattern.compile(
          ".*\\.(css|js|png|jpe?g|gif|svg|webp|avif|ico|woff2?|ttf|otf|mp4|webm)",
          Pattern.CASE_INSENSITIVE);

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

  /** Answers for the decision's site and app. {@code overrides} are that site's own files. */
  public void show(
      HttpServletRequest request,
      HttpServletResponse response,
      Decision decision,
      Overrides overrides)
      throws IOException {
    PairView pair = requireNonNull(decision.pair());
    String prefix = decision.routePrefix();
    String path = decision.path();
    if (isSettled(request, response)) {
      return;
    }
    if (path.startsWith(prefix + ASSETS)
        && ASSET.matcher(path).matches()
        && Dispatch.isRead(request)) {
      String name = path.substring(prefix.length() + ASSETS.length());
      for (OverrideSearch.Candidate file : overrides.search().curtainAsset(name)) {
        if (file.stored != null
            ? StoredFileResponse.send(file.stored, request, response)
            : files.staticFiles.send(context, file.path, request, response)) {
          return;
        }
      }
    }
    StatusInForce inForce = pair.statusInForce(clock);
    Instant end = inForce.nextStatus() == Status.ENABLED ? inForce.nextChange() : null;
    long usual = inForce.status() == Status.ENABLED ? RETRY_SOON_SECONDS : RETRY_SECONDS;
    long retry =
        end == null ? usual : Math.max(1, (end.toEpochMilli() - clock.millis() + 999) / 1000);
    if (prefersJson(request)) {
      sendProblem(
          request,
          response,
          status,
          retry,
          new JsonObject()
              .with("title", "Down for maintenance")
              .withAny("detail", inForce.message())
              .with("site", pair.site().id())
              .with("app", pair.app().id())
              .with("until", end));
    } else {
      if (inForce.status() == Status.ENABLED) {
        // Its context is on its way, and a browser does nothing with Retry-After.
        response.setHeader("Refresh", Long.toString(RETRY_SOON_SECONDS));
      }
      String base = Paths.encode(basePath + prefix + ASSETS);
      send(
          request,
          response,
          status,
          retry,
          "text/html;charset=UTF-8",
          page.render(request, response, pair, overrides, inForce.message(), end, base));
    }
  }

  /** The answer of a node that has no view. */
  public void unavailable(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int code = HttpServletResponse.SC_SERVICE_UNAVAILABLE;
    if (isSettled(request, response)) {
      return;
    }
    if (prefersJson(request)) {
      sendProblem(
          request,
          response,
          code,
          RETRY_SOON_SECONDS,
          new JsonObject().with("title", "Service Unavailable"));
    } else {
      send(
          request,
          response,
          code,
          RETRY_SOON_SECONDS,
          "text/html;charset=UTF-8",
          page.builtIn("", "", null));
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
      long retry,
      Map<String, Object> details)
      throws IOException {
    Map<String, Object> problem = new JsonObject().with("type", "about:blank").with("status", code);
    problem.putAll(details);
    send(request, response, code, retry, "application/problem+json", Json.write(problem));
  }

  private static void send(
      HttpServletRequest request,
      HttpServletResponse response,
      int code,
      long retry,
      String type,
      String body)
      throws IOException {
    response.resetBuffer();
    response.setStatus(code);
    response.setHeader("Retry-After", Long.toString(retry));
    NoStoreResponse.mark(response);
    Dispatch.send(request, response, type, body);
  }
}
