package dev.sitegate.admin.explain;

import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.RouteMatch;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the route that a path has matched, or says why none has led to a site. */
final class RouteWords {
  private final GateOptions options;
  private final LiveNodes.Webapp webapp;
  private final List<String> apps;
  private final View view;
  private final String host;

  /** Within the webapp. */
  private final String path;

  RouteWords(ReportedWebapp reported, View view, String host, String path) {
    this.options = reported.options;
    this.webapp = reported.report;
    this.apps = reported.apps;
    this.view = view;
    this.host = host;
    this.path = path;
  }

  /** The gate also reads a path in its resolved form, and takes the stricter answer. */
  @Nullable RouteMatch match(@Nullable PairView pair) {
    List<RouteMatch> matches =
        Stream.of(path, Paths.resolve(path))
            .flatMap(
                reading ->
                    options.routes().matches(webapp.path(), apps, reading, pair == null).stream())
            .toList();
    return matches.stream()
        .filter(match -> leadsTo(match, view, pair))
        .findFirst()
        .orElse(matches.isEmpty() ? null : matches.get(0));
  }

  private static boolean leadsTo(RouteMatch match, View view, @Nullable PairView pair) {
    if (pair == null) {
      return !match.exact || match.site == null || view.find(match.site, 0) == null;
    }
    return match.app.equals(pair.app().id())
        && (match.site == null || match.site.equals(pair.site().id()));
  }

  String whyNoSite(RouteMatch match) {
    if (!match.exact) {
      return "the path differs in letter case from the route, or from the app's name, "
          + Text.quote(match.app)
          + ". It could otherwise get around a curtain.";
    } else if (match.site != null) {
      String lower = match.site.toLowerCase(Locale.ROOT);
      boolean miscased = !lower.equals(match.site) && view.catalog().site(lower) != null;
      return "there is no site "
          + Text.quote(match.site)
          + (miscased ? "; did you mean " + Text.quote(lower) + "?" : ".");
    }
    return host.isEmpty()
        ? "this route takes the site from the host name, so give the whole URL."
        : "no site has the host " + Text.quote(host) + ".";
  }

  String noRoute() {
    return "no route matches (" + options.routes() + ")" + unknownApp();
  }

  /** A phrase, if the path would lead to a real site but for the segment in the app's place. */
  private String unknownApp() {
    List<String> segments = List.of(path.split("/", -1));
    for (int i = 1; i < segments.size(); i++) {
      List<String> mended = new ArrayList<>(segments);
      mended.set(i, apps.get(0));
      RouteMatch match =
          options.routes().matches(webapp.path(), apps, String.join("/", mended), false).stream()
              .findFirst()
              .orElse(null);
      if (match != null
          && match.site != null
          && view.find(match.site, 0) != null
          && !segments.get(i).isEmpty()) {
        return ", because "
            + Text.quote(segments.get(i))
            + " is not an app here"
            + Spelling.hint(segments.get(i), apps);
      }
    }
    return "";
  }
}
