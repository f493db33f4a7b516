package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.UnprefixedRoutes;
import dev.sitegate.gate.Verdict;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code sitegate.mount=forward}: serves {@code /acme/shop/x} from the application's {@code
 * /shop/x}.
 */
final class ForwardMount {

  private static final Pattern UNTIDY =
      Pattern.compile("^/[/\\\\]|^/[^/]*//|[/\\\\]\\.\\.?([/\\\\]|$)");

  private final ServletContext context;
  private final Gate gate;
  private final Clock clock;
  private final UnprefixedRoutes unprefixed;
  private final Folders folders;

  /** First path segments that the application has itself, and which therefore never name a site. */
  private final Set<String> ownFolders = new HashSet<>();

  /** First path segments with a constraint or filter that a forward would skip. */
  private final Set<String> guardedFolders = new HashSet<>();

  ForwardMount(ServletContext context, Declared declared, Gate gate, Clock clock) {
    this.context = context;
    this.gate = gate;
    this.clock = clock;
    this.unprefixed = gate.unprefixed();
    this.folders = new Folders(context, declared.servlets, declared.descriptors);
    Set<String> skipped = new LinkedHashSet<>();
    for (Guard guard : Guards.of(context, declared)) {
      if (unprefixed.folders().stream().anyMatch(guard::reaches)) {
        skipped.add(guard.toString());
      }
      guardedFolders.add(firstSegment(guard.pattern()).toLowerCase(Locale.ROOT));
      if (guard.pattern().lastIndexOf('/') <= 0) {
        // It may be the welcome file of the root.
        guardedFolders.add("");
      }
    }
    if (!skipped.isEmpty()) {
      throw new ConfigException(
          ConfigKey.MOUNT
              + "=forward could skip:\n  "
              + String.join("\n  ", skipped)
              + "\n"
              + "A filter is safe once its mapping also lists the FORWARD dispatcher. Otherwise"
              + " mount another way: host routes, a context per site, or the agent's"
              + " sitegate.mount.<app>.war");
    }
    requireNonNullElse(context.getResourcePaths("/"), Set.<String>of())
        .forEach(path -> ownFolders.add(firstSegment(path)));
    declared.servlets.patterns().forEach(pattern -> ownFolders.add(firstSegment(pattern)));
  }

  /** Decides a dispatch. Where an app really lives is reached only through a site's prefix. */
  void decide(Gatekeeper.Exchange exchange, String written, @Nullable Visit earlier)
      throws IOException, ServletException {
    Mounted within = earlier == null ? null : earlier.mounted;
    String path = tidy(written);
    if (within != null && unprefixed.cover(path)) {
      path = within.prefixed(path);
    }
    if (exchange.judge(path) != Verdict.UNGATED) {
      exchange.carryOut(path, mount(path, exchange.request));
    } else if (unprefixed.cover(written) && within == null && !gate.isExempt(written)) {
      exchange.refuse();
    } else if (earlier != null) {
      exchange.passOn(earlier);
    } else {
      serveUngated(exchange, path);
    }
  }

  /** Links made from the context path lead to {@code /acme/static/a.css}, which must work too. */
  private void serveUngated(Gatekeeper.Exchange exchange, String path)
      throws IOException, ServletException {
    Site site = siteOf(exchange.view, path);
    Mounted mounted = mount(path, exchange.request);
    // Only behind a real site, or an exempt /static/** would lead to the app as /static/shop.
    boolean exemptInApp = site != null && unprefixed.cover(mounted.target) && gate.isExempt(path);
    if (site == null
        || (!exemptInApp && site.schedule().statusAt(clock.millis()) == Status.DISABLED)) {
      exchange.passOn(null);
      return;
    }
    Visit visit = exemptInApp ? exchange.visit(true) : exchange.visit(site);
    visit.mounted = mounted;
    if (!exemptInApp
        && (unprefixed.cover(mounted.target)
            || exchange.judge(mounted.target) != Verdict.UNGATED
            || Paths.isPrivate(Paths.resolve(mounted.target)))) {
      exchange.refuse();
    } else if (exemptInApp || !redirected(mounted, exchange.request, exchange.response)) {
      exchange.enter(visit);
    }
  }

  /** The path with its dot segments resolved, where the container has left that to us. */
  static String tidy(String path) {
    if (!(path.contains("/.") || path.contains("//") || path.contains("\\"))
        || !UNTIDY.matcher(path).find()) {
      return path;
    }
    String resolved = Paths.resolve(path);
    return path.endsWith("/") && !resolved.endsWith("/") ? resolved + "/" : resolved;
  }

  private static String firstSegment(String path) {
    int end = path.indexOf('/', 1);
    return path.startsWith("/") ? path.substring(1, end < 0 ? path.length() : end) : "";
  }

  /** The path split into its site and what serves it. */
  private Mounted mount(String path, HttpServletRequest request) {
    return new Mounted(context, unprefixed, folders, firstSegment(path), path, request);
  }

  /** The site that the path begins with, whatever its status. */
  private @Nullable Site siteOf(View view, String path) {
    PairView pair =
        ownFolders.contains(firstSegment(path)) ? null : view.find(firstSegment(path), 0);
    return pair == null ? null : pair.site();
  }

  /**
   * Sends the client on where a forward will not do: to a guarded path, or to add the root's slash.
   */
  private boolean redirected(
      Mounted mounted, HttpServletRequest request, HttpServletResponse response) {
    String target = mounted.target.isEmpty() ? mounted.prefixed("/") : mounted.target;
    if (!mounted.target.isEmpty()
        && !guardedFolders.contains(firstSegment(Paths.resolve(target)).toLowerCase(Locale.ROOT))) {
      return false;
    }
    String query = request.getQueryString();
    response.setStatus(HttpServletResponse.SC_TEMPORARY_REDIRECT);
    response.setHeader(
        "Location",
        Paths.encode(Dispatch.contextPath(context) + target) + (query == null ? "" : "?" + query));
    return true;
  }
}
