package dev.sitegate.servlet.curtain;

import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.json.Json;
import dev.sitegate.live.PairView;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.servlet.http.Accept;
import dev.sitegate.servlet.http.Dispatch;
import dev.sitegate.servlet.http.NoStoreResponse;
import dev.sitegate.servlet.http.StaticFile;
import dev.sitegate.servlet.template.SiteFiles;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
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
  private final String basePath;
  private final ServletContext context;
  private final SiteFiles files;
  private final CurtainPage page;
  private final Clock clock;

  public Curtain(GateOptions options, ServletContext context, SiteFiles files, Clock clock) {
    this.status = options.curtainStatus();
    this.basePath = options.basePath(Dispatch.contextPath(context));
    this.context = context;
    this.files = files;
    this.page = new CurtainPage(context, files);
    this.clock = clock;
  }

  public void show(
      HttpServletRequest request,
      HttpServletResponse response,
      PairView pair,
      String prefix,
      String path)
      throws IOException {
    if (Dispatch.isInclude(request) || response.isCommitted()) {
      return;
    }

    if (path.startsWith(prefix + ASSETS)
        && ASSET.matcher(path).matches()
        && StaticFile.isRead(request)) {
      String file =
          files.curtainFile(pair.site().id(), path.substring(prefix.length() + ASSETS.length()));
      if (file != null && StaticFile.send(context, file, request, response)) {
        return;
      }
    }
    StatusInForce inForce = pair.statusInForce(clock);
    Instant end = inForce.nextStatus() == Status.ENABLED ? inForce.nextChange() : null;
    long usual = inForce.status() == Status.ENABLED ? RETRY_SOON_SECONDS : RETRY_SECONDS;
    long retry =
        end == null ? usual : Math.max(1, (end.toEpochMilli() - clock.millis() + 999) / 1000);
    if (Accept.prefersJson(request.getHeader("Accept"))) {
      sendProblem(
          request,
          response,
          status,
          retry,
          Json.object(
              "title",
              "Down for maintenance",
              "detail",
              Json.unlessEmpty(inForce.message()),
              "site",
              pair.site().id(),
              "app",
              pair.app().id(),
              "until",
              end));
    } else {
      String base = Paths.encode(basePath + prefix + ASSETS);
      send(
          request,
          response,
          status,
          retry,
          "text/html;charset=UTF-8",
          page.render(request, response, pair, inForce.message(), end, base));
    }
  }

  /** The answer of a node that has no view. */
  public void unavailable(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int code = HttpServletResponse.SC_SERVICE_UNAVAILABLE;
    if (Dispatch.isInclude(request) || response.isCommitted()) {
      return;
    }
    if (Accept.prefersJson(request.getHeader("Accept"))) {
      sendProblem(
          request, response, code, RETRY_SOON_SECONDS, Json.object("title", "Service Unavailable"));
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

  private static void sendProblem(
      HttpServletRequest request,
      HttpServletResponse response,
      int code,
      long retry,
      Map<String, Object> details)
      throws IOException {
    Map<String, Object> problem = Json.object("type", "about:blank", "status", code);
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
