package dev.sitegate.admin.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.files.FileBytes;
import dev.sitegate.gate.Admission;
import dev.sitegate.gate.Answer;
import dev.sitegate.gate.Decision;
import dev.sitegate.gate.FeatureGate;
import dev.sitegate.gate.Gate;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.SiteContexts;
import dev.sitegate.gate.UrlPatterns;
import dev.sitegate.gate.Visitors;
import dev.sitegate.gate.WarMount;
import dev.sitegate.gate.WebappPaths;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.live.View;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Site;
import dev.sitegate.model.StoredFile;
import dev.sitegate.overrides.OverrideSearch;
import dev.sitegate.overrides.SiteFolders;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A webapp rebuilt from its node's report, far enough to run the node's own {@link Gate}, {@link
 * Admission} and {@link OverrideSearch} on it.
 */
final class ReportedWebapp implements OverrideSearch.Webapp {
  final LiveNodes.Webapp report;

  /** The node's apps, sorted. */
  final List<String> apps;

  final GateOptions options;
  private final List<LiveNodes.Context> contexts;
  private final List<WarMount> mounts;
  private final Map<String, LiveNodes.AppPaths> appPaths;
  private final SiteFolders folders;

  /**
   * What the node makes of a first visit to a path.
   *
   * @param war the mounted WAR in whose context the path lies, if that is not this webapp
   */
  record Result(Decision decision, Answer answer, @Nullable WarMount war) {}

  ReportedWebapp(
      LiveNodes.Webapp report,
      List<String> apps,
      List<LiveNodes.Context> contexts,
      Map<String, LiveNodes.AppPaths> appPaths) {
    this.appPaths = appPaths;
    this.report = report;
    this.apps = apps;
    this.contexts = contexts;
    this.folders = new SiteFolders(report.files(), report.welcomePages());
    this.mounts =
        report.mounts().entrySet().stream()
            .map(mount -> new WarMount(mount.getKey(), mount.getValue()))
            .toList();
    // A node that reports no configured routes apart has those of its mounts among the others.
    List<WarMount> apart = report.configured() == null ? List.of() : mounts;
    GateOptions agents =
        new GateOptions(
            Config.of(
                Map.of(
                    ConfigKey.ROUTES.toString(),
                        String.join("\n", requireNonNullElse(report.configured(), report.routes())),
                    ConfigKey.EXEMPT.toString(), String.join("\n", report.exempt()),
                    ConfigKey.HOSTS.toString(), String.join("\n", report.hosts()),
                    ConfigKey.MOUNT.toString(), report.mount())),
            apart,
            true);
    this.options =
        report.shared() && !apart.isEmpty() ? agents.ofSharedContext(apart.get(0)) : agents;
  }

  boolean gatesAnything() {
    return !apps.isEmpty()
        && !report.routes().isEmpty()
        && options.routes().cover(report.path(), apps);
  }

  Gate gate(Clock clock) {
    WebappPaths own =
        new WebappPaths(report.ownPaths(), report.servlets(), report.skippedByForward());
    return new Gate(options, report.path(), own, apps, clock);
  }

  /** Takes a path within the webapp through the gate and the admission, as the node would. */
  Result visit(Gate gate, View view, String path, Inquiry inquiry, Clock clock) {
    Decision decision = gate.decide(view, path, inquiry.address.host(), true);
    WarMount war = warOf(decision);
    String site = war == null ? "" : requireNonNull(decision.site()).id();
    boolean down = war != null && whyDown(site, war.app()) != null;
    SiteContexts reported =
        new SiteContexts() {
          @Override
          public boolean isHeld(String anySite, String anyApp) {
            return down;
          }
        };
    // A site's own context that is up gets the request, and decides by the same routes.
    GateOptions answering = war == null || down ? options : options.ofOwnContext(war, site, false);
    Visitors<String> visitor =
        new Visitors<>() {
          @Override
          public String methodOf(String request) {
            return inquiry.method;
          }

          @Override
          public String hostOf(String request) {
            return inquiry.address.host();
          }

          @Override
          public String uriOf(String request) {
            return inquiry.address.uri();
          }
        };
    LiveNodes.AppPaths ofWar = war == null ? null : appPaths.get(war.app());
    FeatureGate<String> features =
        new FeatureGate<>(
            gate, ofWar == null ? report.welcomeFiles() : ofWar.welcomeFiles(), visitor, clock);
    Admission<String> admission =
        new Admission<>(answering, report.path(), reported, visitor, features, clock);
    return new Result(decision, admission.admit(view, decision, path), war);
  }

  private @Nullable WarMount warOf(Decision decision) {
    return report.shared()
        ? null
        : mounts.stream()
            .filter(mount -> mount.takes(decision, report.path()))
            .findFirst()
            .orElse(null);
  }

  /** Why the context in which the agent runs the app does not answer, or null if it does. */
  @Nullable String whyDown(String site, String app) {
    LiveNodes.Context context =
        contexts.stream()
            .filter(
                one -> one.app().equals(app) && (one.site().isEmpty() || one.site().equals(site)))
            .findFirst()
            .orElse(null);
    if (context == null) {
      return "the site's context is not running. If it stopped for being idle, a request starts"
          + " it.";
    }
    return context.state().equals("running")
        ? null
        : "the state of the site's context is "
            + context.state()
            + (context.problem().isEmpty() ? "." : ": " + context.problem());
  }

  /** The search for one site's files. The app is empty for a path outside the site's apps. */
  OverrideSearch search(Catalog catalog, Site site, String app) {
    OwnerFiles.Contents unread =
        new OwnerFiles.Contents() {
          @Override
          public FileBytes get(StoredFile file) {
            return new FileBytes(new byte[0]);
          }

          @Override
          public boolean runsTemplates() {
            return report.runsTemplates();
          }
        };
    Site whole = requireNonNullElse(catalog.site(site.id()), site);
    return new OverrideSearch(this, site.id(), OwnerFiles.of(unread, catalog, whole, app));
  }

  @Override
  public SiteFolders folders() {
    return folders;
  }

  @Override
  public List<String> welcomeFiles(String folder) {
    return UrlPatterns.takeFolder(report.servlets(), folder) ? List.of() : report.welcomeFiles();
  }

  /** A node does not report the application's own files. */
  @Override
  public boolean has(String file) {
    return false;
  }

  @Override
  public boolean allowsStored(String path) {
    return !report.refusedStored().contains(path);
  }
}
