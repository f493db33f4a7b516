package dev.sitegate.servlet;

import static java.util.stream.Collectors.toList;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.json.JsonObject;
import dev.sitegate.live.Node;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Digests;
import dev.sitegate.servlet.mount.Mount;
import dev.sitegate.servlet.template.SiteFiles;
import dev.sitegate.servlet.webapp.WebappStructure;
import dev.sitegate.text.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Tells the admin how a webapp is gated, what its sites share, and what looks amiss in it. */
final class WebappReport {
  /** The report goes to the database every few seconds, so it names no more files than these. */
  private static final int MOST_FILES = 500;

  private final Node node;
  private final GateOptions options;
  private final String contextPath;
  private final Mount mount;
  private final WebappStructure declared;
  private final String key = Digests.randomToken(6);

  @GuardedBy("this")
  private final Set<String> topics = new HashSet<>();

  @GuardedBy("this")
  private List<String> elsewhere = List.of();

  /** A scan may still be under way when the webapp stops. */
  @GuardedBy("this")
  private boolean withdrawn;

  /** The stored files that this webapp refuses, and the revision that they were looked for in. */
  @GuardedBy("this")
  private List<String> refusedStored = List.of();

  @GuardedBy("this")
  private Revision examined = Revision.NONE;

  WebappReport(
      Node node, GateOptions options, String contextPath, Mount mount, WebappStructure declared) {
    this.mount = mount;
    this.declared = declared;
    this.node = node;
    this.options = options;
    this.contextPath = contextPath;
  }

  /** Replaces this webapp's problems under a topic. They go when the webapp stops. */
  synchronized void setProblems(String topic, List<String> problems) {
    if (!withdrawn) {
      topics.add(topic);
      node.report().setProblems(id() + " " + topic, problems);
    }
  }

  private String id() {
    return contextPath + " " + key;
  }

  /** Reports what is known once the gate has started. */
  void start() {
    String base = options.basePath(contextPath);
    List<String> apps = node.replica().declarations().apps();
    setProblems(
        "routes",
        options.routes().shallow(base, apps).stream()
            .map(
                route ->
                    ConfigKey.ROUTES
                        + ": "
                        + route
                        + " gates that path alone; to gate those below it too, end it with /**")
            .collect(toList()));
    boolean oneSite =
        mount.gate().router().ownSite() != null
            || (options.picksByHost(base, apps)
                && options.routes().hosts().leadToOneSite(node.view().catalog()));
    if (!oneSite && options.servesApp(base, apps)) {
      node.report().setNotice(id(), sharing(mount.keepsSessionsPerSite()));
    }
  }

  private String sharing(boolean sessionsPerSite) {
    String app = options.isSharedContext() ? options.routes().mounts().get(0).app() : null;
    return (app != null
            ? "The sites of " + app + " share one context"
            : "The sites in the webapp at "
                + options.virtualHost().stream().findFirst().orElse("")
                + (contextPath.isEmpty() ? "/" : contextPath)
                + " share that context")
        + ", and so its statics, caches and files"
        + (sessionsPerSite ? "" : ", and its sessions")
        + ". An application that keeps a site's data there needs a context for each site: "
        + (app != null
            ? ConfigKey.MOUNT_CONTEXTS.with(app) + "=per-site"
            : "the agent's " + ConfigKey.MOUNT_WAR);
  }

  /** Names sites' files that somebody other than the template filter serves. */
  synchronized void addFiles(List<String> names) {
    elsewhere = List.copyOf(names);
  }

  /**
   * The agent's contexts for single sites are left out: it lists them itself, and they may be many.
   */
  synchronized void publish(SiteFiles files) {
    String base = options.basePath(contextPath);
    Map<String, String> mounts = new TreeMap<>();
    options.routes().mounts().forEach(war -> mounts.put(war.app(), war.toString()));
    if (withdrawn
        || (!options.isSharedContext() && options.mountedElsewhere(base).size() < mounts.size())) {
      return;
    }
    List<String> names =
        Stream.concat(files.folders().files(), elsewhere.stream())
            .limit(MOST_FILES + 1)
            .sorted()
            .collect(toList());
    Map<String, String> welcomePages = new TreeMap<>(files.folders().welcomePages());
    welcomePages.values().retainAll(new HashSet<>(names));
    Catalog catalog = node.view().catalog();
    if (!examined.equals(catalog.revision())) {
      examined = catalog.revision();
      refusedStored = files.refusedAmong(catalog).stream().limit(MOST_FILES).collect(toList());
    }
    node.report()
        .setWebapp(
            id(),
            new JsonObject()
                .with("path", base)
                .with("shared", options.isSharedContext())
                .with("empty", options.isStandIn())
                .with("routes", options.routes().patterns())
                .with("exempt", options.routes().exemptPatterns())
                .with("mount", Text.word(options.mount()))
                .with(
                    "deployedApps",
                    options.isSharedContext() ? List.of() : List.copyOf(mounts.keySet()))
                .with("mounts", mounts)
                .with("virtualHost", options.virtualHost())
                .with(
                    "configured",
                    options.routes().configured().stream().map(Object::toString).collect(toList()))
                .with("hosts", options.routes().hosts().patterns())
                .with("curtainStatus", options.curtainStatus())
                .with("runsTemplates", node.files().runsTemplates())
                .with("lacksTemplateFilter", !files.place.isMapped())
                .with("files", names)
                .with("hasMoreFiles", names.size() > MOST_FILES)
                .with("welcomePages", welcomePages)
                .with("welcomeFiles", declared.welcomeFiles)
                .with("refusedStored", refusedStored)
                .with(
                    "servlets",
                    declared.servlets.patterns().stream()
                        .sorted()
                        .limit(MOST_FILES)
                        .collect(toList()))
                .with(
                    "ownPaths",
                    mount
                        .ownPaths()
                        .filesThatMatter(name -> catalog.site(name) != null)
                        .limit(MOST_FILES)
                        .collect(toList()))
                .with("skippedByForward", mount.ownPaths().skippedByForward()));
  }

  synchronized void withdraw() {
    topics.forEach(topic -> node.report().setProblems(id() + " " + topic, List.of()));
    withdrawn = true;
    node.report().setNotice(id(), null);
    node.report().setWebapp(id(), null);
  }
}
