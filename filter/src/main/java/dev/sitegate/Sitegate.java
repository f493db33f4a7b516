package dev.sitegate;

import static java.util.stream.Collectors.toUnmodifiableList;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigSource;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.live.Replica;
import dev.sitegate.live.View;
import dev.sitegate.model.Names;
import dev.sitegate.model.Position;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.Setting;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.settings.UnknownSiteException;
import dev.sitegate.settings.schema.SchemaFinder;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.store.StoreException;
import jakarta.servlet.ServletRequest;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Finds the site that a request is for, and through it that site's settings:
 *
 * <pre>{@code
 * SiteApp shop = Sitegate.current();
 * int pageSize = shop.get(ShopSettings.PAGE_SIZE);
 * }</pre>
 *
 * <p>Every method reads memory only and is thread-safe, unless it says that it blocks.
 */
public final class Sitegate {
  private Sitegate() {}

  /**
   * The site and app of the request that this thread is serving.
   *
   * @throws IllegalStateException if it serves none, or one that no route covers
   */
  public static SiteApp current() {
    SiteApp bound = Binding.current();
    if (bound == null) {
      throw new IllegalStateException(
          "No site is bound to this thread. It must be serving a request on a gated route; on"
              + " another thread, use Sitegate.wrap or Sitegate.of(site, app)");
    }
    return bound;
  }

  /** Like {@link #current}, for code that also runs outside the gated routes. */
  public static Optional<SiteApp> find() {
    return Optional.ofNullable(Binding.current());
  }

  /**
   * The site and app of a request, on any thread.
   *
   * @throws IllegalStateException if no route covers the request
   */
  public static SiteApp of(ServletRequest request) {
    Object visit = request.getAttribute(Binding.ATTRIBUTE);
    Object bound = visit instanceof Supplier ? ((Supplier<?>) visit).get() : null;
    if (!(bound instanceof SiteApp)) {
      throw new IllegalStateException(
          "No site is bound to this request: no route covers it, or SiteGateFilter has not seen it"
              + " yet");
    }
    return (SiteApp) bound;
  }

  /**
   * A site's app by name, whatever its status. It is a snapshot, so ask again for each piece of
   * work.
   *
   * @throws UnknownAppException if this deployment does not declare the app
   * @throws UnknownSiteException if there is no such site
   * @throws StoreException if the store has never been read
   */
  public static SiteApp of(String site, String app) {
    if (site.isEmpty()) {
      throw new UnknownSiteException(site);
    }
    Node node = Nodes.serving(app);
    return SiteApp.at(node, node.view(), site, app);
  }

  /**
   * An app apart from any site: the values that its sites inherit. A snapshot, like {@link
   * #of(String, String)}.
   */
  public static SiteApp ofApp(String app) {
    Node node = Nodes.serving(app);
    return SiteApp.at(node, node.view(), "", app);
  }

  /**
   * The app on each site where it is not disabled, sorted by the site's id, as a job that works
   * through all sites needs them. They are snapshots of one revision. The static store lists no
   * sites.
   *
   * @throws UnknownAppException if this deployment does not declare the app
   * @throws StoreException if the store has never been read
   */
  public static List<SiteApp> sites(String app) {
    Node node = Nodes.serving(app);
    View view = node.view();
    int index = view.indexOf(app);
    return SiteApp.loaded(view).catalog().sites().stream()
        .filter(site -> view.status(site.id(), index, node.clock()) != Status.DISABLED)
        .map(site -> SiteApp.at(node, view, site.id(), app))
        .collect(toUnmodifiableList());
  }

  /**
   * Runs a job on this thread once for each site where the app is enabled, with that site bound. A
   * site that is closed before its turn is left out, and one that fails does not keep the rest from
   * theirs. An interrupt ends the round.
   *
   * @throws IllegalStateException at the end, naming the sites whose job failed, with each failure
   *     as its cause or suppressed
   * @throws UnknownAppException if this deployment does not declare the app
   * @throws StoreException if the store has never been read
   */
  public static void forEachEnabled(String app, Consumer<SiteApp> job) {
    SiteRound.run(Nodes.serving(app), app, job);
  }

  /**
   * The status in force for a site's app, or for a feature such as {@code shop:reports}. An unknown
   * site or feature is disabled, as is every site until the store has been read.
   *
   * @throws UnknownAppException if this deployment does not declare the app
   */
  public static Status status(String site, String app) {
    Replica replica = Nodes.serving(app).replica();
    View view = replica.view();
    Position position = view.positionOf(app);
    return position != null
        ? view.status(site, position.index(), replica.clock())
        : statusOfFeature(site, app);
  }

  private static Status statusOfFeature(String site, String feature) {
    Node node = Nodes.serving(feature);
    View view = node.view();
    PairView pair = view.find(site, view.indexOf(Names.appOf(feature)));
    return pair == null ? Status.DISABLED : node.features().status(pair, feature);
  }

  /** The task, made to run under this thread's present site on whichever thread runs it. */
  public static Runnable wrap(Runnable task) {
    SiteApp bound = Binding.current();
    return () -> {
      Runnable unlog = Binding.nameInLog(bound);
      SiteApp before = Binding.bind(bound);
      try {
        task.run();
      } finally {
        Binding.bind(before);
        unlog.run();
      }
    };
  }

  /** The task, made to run under this thread's present site on whichever thread runs it. */
  public static <T> Callable<T> wrap(Callable<T> task) {
    SiteApp bound = Binding.current();
    return () -> {
      Runnable unlog = Binding.nameInLog(bound);
      SiteApp before = Binding.bind(bound);
      try {
        return task.call();
      } finally {
        Binding.bind(before);
        unlog.run();
      }
    };
  }

  /**
   * Where the current request's site has its own version of a file in the webapp, or else {@code
   * path} itself. It is for engines such as Thymeleaf and FreeMarker, which read their files
   * themselves. Their caches must be keyed by the result, or by the site.
   *
   * @param path from the root of the webapp, such as {@code /WEB-INF/templates/home.html}
   */
  public static String template(String path) {
    SiteApp bound = Binding.current();
    return bound == null ? path : bound.template(path);
  }

  /** An executor that runs each task under the site of the thread which hands it in. */
  public static Executor wrapExecutor(Executor executor) {
    return task -> executor.execute(wrap(task));
  }

  /**
   * Calls a listener whenever the setting changes, for any site or app-wide. It is called after the
   * commit, on every node, in commit order, on a thread that serves no requests. It may be added
   * before the filter has started, and lasts until it is closed or the filter stops.
   */
  public static <T> Registration onChange(Setting<T> setting, Consumer<SettingChange<T>> listener) {
    return Nodes.attach(new ChangeListener<>(setting.path(), setting, listener));
  }

  /**
   * Like {@link #onChange(Setting, Consumer)}, for a whole path, an {@code app.section} or an app.
   */
  public static Registration onChange(String path, Consumer<SettingChange<Object>> listener) {
    return Nodes.attach(new ChangeListener<>(path, null, listener));
  }

  /**
   * Supplies the choices of a setting that takes them from the application. The supplier is called
   * in the background once the store has been read, and again by {@link #refreshChoices}.
   */
  public static Registration offerChoices(String path, Supplier<List<Choice>> choices) {
    return Nodes.attach(new ChoiceOffer(SettingPath.parse(path), choices));
  }

  /**
   * Asks the supplier of a setting's choices again, and stores them for the admin and all nodes.
   * Blocks until that is committed.
   *
   * @throws IllegalStateException if no supplier was given to {@link #offerChoices}
   */
  public static void refreshChoices(String path) {
    ChoiceOffer.refresh(SettingPath.parse(path));
  }

  /**
   * Starts Sitegate without a filter, as a batch job needs it. Blocks until the store has been read
   * or has failed. System properties and the environment win over the given keys.
   *
   * @throws ConfigException if the configuration or a schema cannot be used
   * @throws StoreException if the store is a file that cannot be used
   */
  public static Registration start(Map<String, String> configuration) {
    Config config = Config.load(ConfigSource.of("the configuration", configuration));
    Declarations declarations;
    try {
      declarations =
          Declarations.read(
              config,
              new SchemaFinder(),
              Thread.currentThread().getContextClassLoader(),
              List.of());
    } catch (InvalidInputException e) {
      throw new ConfigException(String.valueOf(e.getMessage()));
    }
    return Binding.serve(new Node(config, declarations, Clock.systemUTC(), "standalone").start());
  }
}
