package dev.sitegate.admin.explain;

import static java.util.stream.Collectors.toMap;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.explain.Explanation.Outcome;
import dev.sitegate.admin.files.Originals;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.gate.Paths;
import dev.sitegate.gate.WarMount;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import dev.sitegate.overrides.OverrideSearch;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Explains a URL by the routes that the live nodes have reported. */
public final class Explanations {
  /** What an explanation without nodes rests on. */
  public static final String NO_REPORTS =
      "No running node has reported its set-up. This assumes a webapp at /, with sitegate.routes"
          + " and sitegate.mount from the admin's own configuration, so leave any context path out"
          + " of the URL.";

  private final CatalogStore store;
  private final LiveNodes nodes;
  private final Originals originals;
  private final Config config;

  public Explanations(CatalogStore store, LiveNodes nodes, Originals originals, Config config) {
    this.originals = originals;
    this.store = store;
    this.nodes = nodes;
    this.config = config;
  }

  /**
   * One explanation for each different answer. Where some node has a route for the URL, those that
   * have none are left out, since they serve other applications.
   */
  public List<Explanation> explain(Actor actor, String url) {
    return explain(actor, url, "", store.read());
  }

  /**
   * The same by another catalog, such as the one that a dry run leads to.
   *
   * @param method empty for GET
   */
  public List<Explanation> explain(Actor actor, String url, String method, Catalog catalog) {
    if (!method.strip().matches("[A-Za-z]{0,20}")) {
      throw new InvalidInputException("method", "must be an HTTP method such as POST");
    }
    Inquiry inquiry =
        new Inquiry(
            store,
            originals,
            actor,
            Address.parse(url),
            method.isBlank() ? "GET" : method.strip().toUpperCase(Locale.ROOT),
            catalog);
    List<LiveNodes.Report> reporting =
        store.hasDatabase()
            ? nodes.list(actor).stream().filter(node -> !node.webapps().isEmpty()).toList()
            : List.of();
    if (reporting.isEmpty()) {
      return List.of(byOwnConfiguration(inquiry));
    }
    Map<Explanation, List<String>> answers = new LinkedHashMap<>();
    for (LiveNodes.Report node : reporting) {
      answers.computeIfAbsent(answerOf(node, inquiry), none -> new ArrayList<>()).add(node.name());
    }
    keepAny(answers.keySet(), answer -> answer.webapp() != null);
    keepAny(answers.keySet(), answer -> answer.route() != null);
    if (answers.keySet().stream().allMatch(answer -> answer.route() == null)) {
      // Each filter reports as a node, even where their webapps share a container.
      int longest = answers.keySet().stream().mapToInt(Explanations::pathLength).max().orElse(0);
      keepAny(answers.keySet(), answer -> pathLength(answer) == longest);
    }
    return answers.entrySet().stream()
        .map(answer -> answer.getKey().on(answer.getValue()))
        .toList();
  }

  private static int pathLength(Explanation answer) {
    return answer.webapp() == null ? 0 : answer.webapp().length();
  }

  private static void keepAny(Set<Explanation> answers, Predicate<Explanation> better) {
    if (answers.stream().anyMatch(better)) {
      answers.removeIf(better.negate());
    }
  }

  /** As in a container, the webapp with the longest context path gets the request. */
  private static Explanation answerOf(LiveNodes.Report node, Inquiry inquiry) {
    String host = inquiry.address.host();
    boolean onOtherHost = node.webapps().stream().anyMatch(webapp -> hasName(webapp, host));
    List<LiveNodes.Webapp> around =
        node.webapps().stream()
            .filter(webapp -> onOtherHost ? hasName(webapp, host) : webapp.virtualHost().isEmpty())
            .filter(webapp -> Paths.isWithin(inquiry.address.path(), webapp.path()))
            .toList();
    LiveNodes.Webapp deployed =
        around.stream()
            .filter(webapp -> !webapp.shared())
            .max(Comparator.comparingInt(webapp -> webapp.path().length()))
            .orElse(null);
    int length = deployed == null ? -1 : deployed.path().length();
    Explanation none =
        Explanation.without(
            Outcome.UNGATED, "No webapp that Sitegate gates lies at this path.", null, null);
    if (!onOtherHost
        && node.ungated().stream()
            .anyMatch(
                path -> path.length() > length && Paths.isWithin(inquiry.address.path(), path))) {
      return none;
    }
    Explanation answer =
        deployed == null
            ? none
            : new WebappAnswer(
                    inquiry,
                    new ReportedWebapp(deployed, node.apps(), node.contexts(), node.appPaths()))
                .explain();
    // A shared context takes the requests that the webapp's route to its WAR stands in for.
    for (LiveNodes.Webapp webapp : around) {
      Explanation shared =
          webapp.shared()
              ? new WebappAnswer(
                      inquiry,
                      new ReportedWebapp(webapp, node.apps(), node.contexts(), node.appPaths()))
                  .explain()
              : none;
      if (shared.route() != null && (deployed == null || shared.route().equals(answer.route()))) {
        return shared;
      }
    }
    return answer;
  }

  /** Tomcat's own star stands for one label. */
  private static boolean hasName(LiveNodes.Webapp webapp, String host) {
    return webapp.virtualHost().contains(host)
        || webapp.virtualHost().contains(host.replaceFirst("^[^.]+", "*"));
  }

  /**
   * A file store has no reports, and the command may have been given the application's own keys.
   */
  private Explanation byOwnConfiguration(Inquiry inquiry) {
    Set<String> apps = new TreeSet<>(config.list(ConfigKey.APPS, name -> name));
    Map<String, WarMount> mounts = new TreeMap<>();
    for (String app : config.names(ConfigKey.MOUNT_WAR)) {
      mounts.put(app, config.get(ConfigKey.MOUNT_AT, app, at -> new WarMount(app, at)));
    }
    boolean allMounted = !mounts.isEmpty() && mounts.keySet().containsAll(apps);
    GateOptions options =
        mounts.isEmpty()
            ? new GateOptions(config)
            : new GateOptions(config, mounts.values(), allMounted);
    apps.addAll(options.routes().namedApps());
    inquiry.catalog.wholeApps().forEach(app -> apps.add(app.id()));
    LiveNodes.Webapp assumed =
        new LiveNodes.Webapp(
            "",
            false,
            allMounted,
            options.routes().patterns(),
            options.routes().configured().stream().map(Object::toString).toList(),
            mounts.values().stream().collect(toMap(WarMount::app, WarMount::toString)),
            options.routes().hosts().patterns(),
            List.of(),
            options.routes().exemptPatterns(),
            Text.word(options.mount()),
            List.of(),
            options.curtainStatus(),
            config.flag(ConfigKey.FILES_TEMPLATES),
            false,
            List.of(),
            true,
            Map.of(),
            OverrideSearch.USUAL_WELCOME_FILES,
            List.of(),
            List.of(),
            List.of(),
            List.of());
    List<LiveNodes.Context> running =
        mounts.values().stream()
            .map(war -> new LiveNodes.Context("", war.app(), war.toString(), "running", ""))
            .toList();
    return new WebappAnswer(
            inquiry, new ReportedWebapp(assumed, List.copyOf(apps), running, Map.of()))
        .explain();
  }
}
