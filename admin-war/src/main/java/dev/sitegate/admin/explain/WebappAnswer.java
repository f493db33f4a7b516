package dev.sitegate.admin.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.explain.Explanation.Outcome;
import dev.sitegate.admin.explain.Explanation.ServedFile;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.gate.Answer;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.FeatureMatch;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.MountMode;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.RouteMatch;
import dev.sitegate.gate.Verdict;
import dev.sitegate.gate.WarMount;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.model.StatusInForce;
import dev.sitegate.overrides.CurtainSearch;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts into words what one webapp does with a URL. It decides nothing itself: the answer is that of
 * the node's own code, which {@link ReportedWebapp} runs.
 */
final class WebappAnswer {
  private final Inquiry inquiry;
  private final ReportedWebapp webapp;
  private final LiveNodes.Webapp report;
  private final String contextPath;

  /** Within the webapp. */
  private final String path;

  WebappAnswer(Inquiry inquiry, ReportedWebapp webapp) {
    this.inquiry = inquiry;
    this.webapp = webapp;
    this.report = webapp.report;
    this.contextPath = report.path().isEmpty() ? "/" : report.path();
    this.path = inquiry.address.path().substring(report.path().length());
  }

  Explanation explain() {
    if (!webapp.gatesAnything()) {
      return without(Outcome.UNGATED, "No route or no app is declared for this webapp.", null);
    }
    Clock clock = Clock.fixed(inquiry.now, ZoneOffset.UTC);
    String host = inquiry.address.host();
    Gate gate = webapp.gate(clock);
    View view = inquiry.viewOf(webapp.apps, webapp.options.routes().hosts());
    ReportedWebapp.Result result = webapp.visit(gate, view, path, inquiry, clock);
    Decision decision = result.decision();
    RouteWords routes = new RouteWords(webapp, view, host, path);
    RouteMatch match = routes.match(decision.pair());
    if (result.answer() == Answer.NOT_FOUND && decision.verdict() != Verdict.NOT_FOUND) {
      return without(
          Outcome.REFUSED,
          "404: the URL climbs out of a closed feature, which a framework could route it to.",
          null);
    }
    if (decision.pair() != null) {
      return ofPair(result, decision.pair(), requireNonNull(match));
    }
    if (match != null && gate.router().route(view, path, host).verdict() == Verdict.NOT_FOUND) {
      return without(Outcome.REFUSED, "404: " + routes.whyNoSite(match), match.pattern);
    }
    if (report.empty()) {
      return without(
          Outcome.REFUSED,
          "404: no webapp lies at this path, and "
              + (match == null
                  ? routes.noRoute() + "."
                  : "it is exempt but leads to no site that is open."),
          null);
    }
    if (result.answer() == Answer.NOT_FOUND) {
      return without(
          Outcome.REFUSED,
          "404: "
              + routes.noRoute()
              + ". Under "
              + webapp.options.mount()
              + (decision.lacksSite()
                  ? ", an app is reached only through a site's path."
                  : ", the path would lead into an app or a private folder all the same."),
          null);
    }
    if (decision.site() != null) {
      return outsideApps(decision, decision.site());
    }
    return gate.router().isExempt(path)
        ? without(
            Outcome.UNGATED,
            "The path is exempt by sitegate.exempt, so it is never gated.",
            match == null || report.shared() ? null : match.pattern)
        : without(
            Outcome.UNGATED,
            "The application answers, with no site: " + routes.noRoute() + ".",
            null);
  }

  private Explanation without(Outcome outcome, String summary, @Nullable String route) {
    return Explanation.without(outcome, summary, contextPath, route);
  }

  private Explanation outsideApps(Decision decision, Site site) {
    String detour = decision.detour();
    return new Explanation(
        List.of(),
        Outcome.UNGATED,
        "The path is the site's, but lies in none of its apps, so no app's status applies."
            + (detour == null
                ? ""
                : " The visitor is redirected to " + report.path() + detour + "."),
        contextPath,
        null,
        site.id(),
        null,
        null,
        null,
        null,
        null,
        detour == null ? decision.target() : null,
        detour == null ? files(site, "").at(decision.target()) : null);
  }

  private FileWords files(Site site, String app) {
    return new FileWords(report, webapp.search(inquiry.catalog, site, app), site.id());
  }

  private Explanation ofPair(ReportedWebapp.Result result, PairView pair, RouteMatch match) {
    String site = pair.site().id();
    String app = pair.app().id();
    WarMount war = result.war();
    String down = war == null ? null : webapp.whyDown(site, war.app());
    String target = target(result);
    FileWords files = files(pair.site(), app);

    FeatureMatch features = result.decision().features();
    String feature = features == null ? null : features.strictest().id();
    StatusInForce inForce =
        inquiry.catalog.statusOf(site, requireNonNullElse(feature, app), inquiry.now);
    String subject = inForce.cause().feature() == null ? app : feature;
    Outcome outcome;
    String summary;
    ServedFile file = null;
    if (result.answer() == Answer.NOT_FOUND || result.answer() == Answer.FEATURE_NOT_FOUND) {
      outcome = Outcome.REFUSED;
      summary = "404: " + subject + " is disabled for " + site + ".";
    } else if (result.answer() == Answer.CURTAINED || result.answer() == Answer.FEATURE_CURTAINED) {
      CurtainSearch.Choice choice = files.curtains(app, inForce.cause()).choose(inquiry::design);
      CurtainDesign design = choice.design;
      outcome = Outcome.CURTAINED;
      summary =
          (design.status() == 0 ? report.curtainStatus() : design.status())
              + (design.redirects()
                  ? ", a redirect to "
                      + design.link(
                          site,
                          Paths.encode(
                              path.substring(
                                  Math.min(
                                      path.length(), result.decision().routePrefix().length()))))
                      + ": "
                  : ", the curtain: ")
              + (inForce.status() == Status.CURTAINED
                  ? subject
                      + " is curtained for "
                      + site
                      + ". A visitor with a bypass gets the application."
                  : down);
      file = files.curtain(choice);
    } else if (report.empty() && (war == null || down != null)) {
      outcome = Outcome.REFUSED;
      summary = "404: " + (down != null ? "the path is exempt, but " + down : noWebapp(site, app));
    } else {
      boolean passed = result.answer() == Answer.PASSED;
      outcome = passed ? Outcome.PASSED : Outcome.UNGATED;
      summary =
          passed
              ? "The application answers: " + subject + " is enabled for " + site + "."
              : "The path is exempt by sitegate.exempt, so the application answers, even behind a"
                  + " curtain.";
      if (Paths.isPrivate(target)) {
        summary += " No visitor can ask for this path, but the application may forward to it.";
      }
      file = war != null ? files.inOwnCopy(target) : files.at(target);
      if ((file.source() == Explanation.Source.SITE || file.source() == Explanation.Source.GROUP)
          && inquiry.appLacks(app, file.path())) {
        summary += " The app has no known file at this path, so its pages may never ask for it.";
      }
    }
    String why = Statuses.why(inForce.cause());
    return new Explanation(
        List.of(),
        outcome,
        summary,
        contextPath,
        match.pattern,
        site,
        app,
        feature,
        inForce.status(),
        why.isEmpty() ? "set here" : why,
        inquiry.whoSet(inForce),
        target,
        file);
  }

  private String noWebapp(String site, String app) {
    String at = report.mounts().get(app);
    return app
        + " is enabled for "
        + site
        + ", but the route leads to no webapp."
        + (at == null
            ? ""
            : " Its WAR is served at " + at + ", which " + ConfigKey.MOUNT_AT.with(app) + " sets.");
  }

  /** The path that the application serves, or would serve if its app were not disabled. */
  private String target(ReportedWebapp.Result result) {
    Decision decision = result.decision();
    MountMode mode = result.war() != null ? MountMode.APP : webapp.options.mount();
    String target =
        decision.mountPrefix() != null
            ? decision.target()
            : mode.target(path, decision.routePrefix());
    return target.isEmpty() ? "/" : target;
  }
}
