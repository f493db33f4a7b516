package dev.sitegate.admin.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.explain.Explanation.Outcome;
import dev.sitegate.admin.explain.Explanation.ServedFile;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.RouteMatch;
import dev.sitegate.gate.Verdict;
import dev.sitegate.gate.WarMount;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one webapp does with a URL. The verdict is that of the very gate which the node runs. */
final class WebappAnswer {
  private final Inquiry inquiry;
  private final LiveNodes.Webapp webapp;
  private final List<String> apps;
  private final List<LiveNodes.Context> contexts;
  private final GateOptions options;
  private final String contextPath;

  /** Within the webapp. */
  private final String path;

  WebappAnswer(
      Inquiry inquiry,
      LiveNodes.Webapp webapp,
      List<String> apps,
      List<LiveNodes.Context> contexts) {
    this.inquiry = inquiry;
    this.webapp = webapp;
    this.apps = apps;
    this.contexts = contexts;
    this.options = optionsOf(webapp);
    this.contextPath = webapp.path().isEmpty() ? "/" : webapp.path();
    this.path = inquiry.address.path().substring(webapp.path().length());
  }

  /** A node that reports no configured routes apart has those of its mounts among the others. */
  private static GateOptions optionsOf(LiveNodes.Webapp webapp) {
    List<String> configured = webapp.configured();
    List<WarMount> mounts = configured == null ? List.of() : mountsOf(webapp);
    GateOptions options =
        new GateOptions(
            Config.of(
                Map.of(
                    ConfigKey.ROUTES.toString(),
                        String.join("\n", requireNonNullElse(configured, webapp.routes())),
                    ConfigKey.EXEMPT.toString(), String.join("\n", webapp.exempt()),
                    ConfigKey.HOSTS.toString(), String.join("\n", webapp.hosts()),
                    ConfigKey.MOUNT.toString(), webapp.mount())),
            mounts,
            true);
    return webapp.shared() && !mounts.isEmpty() ? options.ofSharedContext(mounts.get(0)) : options;
  }

  private static List<WarMount> mountsOf(LiveNodes.Webapp webapp) {
    return webapp.mounts().entrySet().stream()
        .map(mount -> new WarMount(mount.getKey(), mount.getValue()))
        .toList();
  }

  Explanation explain() {
    if (apps.isEmpty()
        || webapp.routes().isEmpty()
        || !options.routes().cover(webapp.path(), apps)) {
      return Explanation.without(
          Outcome.UNGATED, "No route or no app is declared for this webapp.", contextPath, null);
    }
    Clock clock = Clock.fixed(inquiry.now, ZoneOffset.UTC);
    Gate gate = options.routes().gate(webapp.path(), apps, clock);
    View view = inquiry.viewOf(apps, options.routes().hosts());
    Decision decision = new Decision();
    Verdict verdict = gate.decide(view, path, inquiry.address.host(), decision);
    PairView pair = decision.pair();
    RouteMatch match = match(view, pair);
    if (verdict == Verdict.UNGATED && pair == null) {
      return ungated(gate, view, match);
    } else if (pair == null) {
      return Explanation.without(
          Outcome.REFUSED,
          "404: " + whyNoSite(requireNonNull(match), view),
          contextPath,
          match.pattern);
    }
    return ofPair(verdict, pair, requireNonNull(match), decision.prefix(path));
  }

  /** The gate also reads a path in its resolved form, and takes the stricter answer. */
  private @Nullable RouteMatch match(View view, @Nullable PairView pair) {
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

  private String whyNoSite(RouteMatch match, View view) {
    String host = inquiry.address.host();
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

  private Explanation ungated(Gate gate, View view, @Nullable RouteMatch match) {
    MountMode mount = options.mount();
    if (webapp.empty()) {
      return Explanation.without(
          Outcome.REFUSED,
          "404: no webapp lies at this path, and "
              + (match == null
                  ? "no route matches (" + options.routes() + ")" + unknownApp(view) + "."
                  : "it is exempt but leads to no site that is open."),
          contextPath,
          null);
    }
    if (gate.isExempt(path)) {
      return Explanation.without(
          Outcome.UNGATED,
          "The path is exempt by sitegate.exempt, so it is never gated.",
          contextPath,
          match == null || webapp.shared() ? null : match.pattern);
    }
    String routes = "no route matches (" + options.routes() + ")" + unknownApp(view);
    if (mount == MountMode.APP || (mount != MountMode.NONE && gate.unprefixed(mount).cover(path))) {
      return Explanation.without(
          Outcome.REFUSED,
          "404: " + routes + ". Under " + mount + ", an app is reached only through a site's path.",
          contextPath,
          null);
    }
    PairView owner = mount == MountMode.NONE ? null : view.find(Paths.firstSegment(path), 0);
    if (owner == null || view.catalog().isDisabled(owner.site(), inquiry.now.toEpochMilli())) {
      return Explanation.without(
          Outcome.UNGATED,
          "The application answers, with no site: " + routes + ".",
          contextPath,
          null);
    }
    String site = owner.site().id();
    String target = Paths.afterFirstSegment(path);
    return new Explanation(
        List.of(),
        Outcome.UNGATED,
        "The path is the site's, but lies in none of its apps, so no app's status applies.",
        contextPath,
        null,
        site,
        null,
        null,
        null,
        null,
        target,
        new FileSearch(inquiry.catalog, webapp, site, "").at(target));
  }

  /** A phrase, if the path would lead to a real site but for the segment in the app's place. */
  private String unknownApp(View view) {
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

  private Explanation ofPair(Verdict verdict, PairView pair, RouteMatch match, String prefix) {
    String site = pair.site().id();
    String app = pair.app().id();
    StatusInForce inForce = inquiry.catalog.statusOf(site, app, inquiry.now);
    WarMount war =
        mountsOf(webapp).stream()
            .filter(
                mount ->
                    !webapp.shared() && (webapp.path() + prefix).equals(mount.contextPath(site)))
            .findFirst()
            .orElse(null);
    boolean deployed = war != null;
    String target = target(deployed ? MountMode.APP : options.mount(), prefix);
    FileSearch files = new FileSearch(inquiry.catalog, webapp, site, app);
    String down = war != null ? whyDown(site, war.app()) : null;
    Outcome outcome;
    String summary;
    ServedFile file = null;
    if (verdict == Verdict.NOT_FOUND) {
      outcome = Outcome.REFUSED;
      summary = "404: " + app + " is disabled for " + site + ".";
    } else if (verdict == Verdict.CURTAIN || down != null) {
      outcome = Outcome.CURTAINED;
      summary =
          webapp.curtainStatus()
              + ", the curtain: "
              + (verdict == Verdict.CURTAIN
                  ? app
                      + " is curtained for "
                      + site
                      + ". A visitor with a bypass gets the application."
                  : down);
      file = files.curtain();
    } else if (webapp.empty() && !deployed) {
      outcome = Outcome.REFUSED;
      summary =
          "404: "
              + app
              + " is enabled for "
              + site
              + ", but the route leads to no webapp."
              + (webapp.mounts().containsKey(app)
                  ? " Its WAR is served at "
                      + webapp.mounts().get(app)
                      + ", which "
                      + ConfigKey.MOUNT_AT.with(app)
                      + " sets."
                  : "");
    } else {
      outcome = verdict == Verdict.PASS ? Outcome.PASSED : Outcome.UNGATED;
      summary =
          verdict == Verdict.PASS
              ? "The application answers: " + app + " is enabled for " + site + "."
              : "The path is exempt by sitegate.exempt, so the application answers, even behind a"
                  + " curtain.";
      if (Paths.isPrivate(target)) {
        summary += " No visitor can ask for this path, but the application may forward to it.";
      }
      file = deployed ? files.inOwnCopy(target) : files.at(target);
    }
    String why = Statuses.why(inForce);
    return new Explanation(
        List.of(),
        outcome,
        summary,
        contextPath,
        match.pattern,
        site,
        app,
        inForce.status(),
        why.isEmpty() ? "set here" : why,
        inquiry.whoSet(inForce),
        target,
        file);
  }

  private String target(MountMode mount, String prefix) {
    String target =
        switch (mount) {
          case NONE -> path;
          case SITE, FORWARD -> Paths.afterFirstSegment(path);
          case APP -> path.substring(Math.min(path.length(), prefix.length()));
        };
    return target.isEmpty() ? "/" : target;
  }

  /** Why the context in which the agent runs the app does not answer, or null if it does. */
  private @Nullable String whyDown(String site, String app) {
    LiveNodes.Context context =
        contexts.stream()
            .filter(
                one -> one.app().equals(app) && (one.site().isEmpty() || one.site().equals(site)))
            .findFirst()
            .orElse(null);
    if (context != null && context.state().equals("running")) {
      return null;
    }
    if (context == null) {
      return "the site's context is not running. If it stopped for being idle, a request starts"
          + " it.";
    }
    return "the state of the site's context is "
        + context.state()
        + (context.problem().isEmpty() ? "." : ": " + context.problem());
  }
}
