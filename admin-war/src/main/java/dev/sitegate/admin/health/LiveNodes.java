package dev.sitegate.admin.health;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.json.Json;
import dev.sitegate.overrides.OverrideSearch;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the application nodes have reported of themselves. */
public final class LiveNodes {
  /**
   * A context on a node, as the agent runs it.
   *
   * @param site empty if all sites share it
   * @param path where visitors find it
   */
  public record Context(
      String site, String app, String path, String state, @JsonInclude(NON_EMPTY) String problem) {
    public Context {
      path = requireNonNullElse(path, "/" + (site.isEmpty() ? "{site}" : site) + "/" + app);
      problem = requireNonNullElse(problem, "");
    }
  }

  /**
   * A webapp that a node gates.
   *
   * @param path its context path, decoded, and empty for the root
   * @param shared whether it is the agent's one context for all sites of an app
   * @param empty whether it is the agent's own root, which holds no application
   * @param routes all that it tries, first those of the mounted WARs
   * @param configured those of sitegate.routes; null from a node that does not know {@code mounts}
   * @param hosts the patterns of sitegate.hosts
   * @param virtualHost the names of its Tomcat host; empty for the default one
   * @param mounts where each mounted WAR lies, by its app
   * @param deployedApps the apps whose WARs the agent deploys itself
   * @param files the sites' own files and the curtain's, by their real paths
   * @param welcomePages those files that are index pages, by site and folder
   * @param welcomeFiles the names of its welcome files
   * @param refusedStored the paths at which it would not serve a stored file
   * @param servlets its servlets' URL patterns
   * @param ownPaths under a mount, those of its files and folders that bear on a decision
   * @param skippedByForward under a forward, the URL patterns of its constraints and filters
   */
  public record Webapp(
      String path,
      boolean shared,
      boolean empty,
      List<String> routes,
      @Nullable List<String> configured,
      Map<String, String> mounts,
      List<String> hosts,
      List<String> virtualHost,
      List<String> exempt,
      String mount,
      List<String> deployedApps,
      int curtainStatus,
      boolean runsTemplates,
      boolean lacksTemplateFilter,
      List<String> files,
      boolean hasMoreFiles,
      Map<String, String> welcomePages,
      List<String> welcomeFiles,
      List<String> refusedStored,
      List<String> servlets,
      List<String> ownPaths,
      List<String> skippedByForward) {
    /** A released node leaves out the members that are newer than it is. */
    public Webapp {
      welcomeFiles = requireNonNullElse(welcomeFiles, OverrideSearch.USUAL_WELCOME_FILES);
      refusedStored = requireNonNullElse(refusedStored, List.of());
      servlets = requireNonNullElse(servlets, List.of());
      ownPaths = requireNonNullElse(ownPaths, List.of());
      skippedByForward = requireNonNullElse(skippedByForward, List.of());
      hosts = requireNonNullElse(hosts, List.of());
      virtualHost = requireNonNullElse(virtualHost, List.of());
      mounts =
          requireNonNullElseGet(
              mounts,
              () -> deployedApps.stream().collect(toMap(app -> app, app -> "/{site}/{app}")));
    }
  }

  /**
   * What a node has found in an app.
   *
   * @param paths its servlets' mappings, and its folders and pages at the top, as a feature's
   *     patterns
   */
  public record AppPaths(List<String> paths, List<String> welcomeFiles) {}

  /**
   * A live node.
   *
   * @param notices what is worth knowing, but no fault
   * @param ungated the context paths of the webapps that its agent leaves alone
   * @param keys the ids of the keys that it can open with, by keyset; null until it has said
   * @param digest of its view, after the label that says which; empty until it has said
   */
  public record Report(
      String name,
      String version,
      long revision,
      boolean push,
      Instant seen,
      List<String> apps,
      Map<String, String> pinned,
      List<String> problems,
      List<String> notices,
      @JsonIgnore @Nullable Map<String, List<String>> keys,
      @JsonIgnore String digest,
      List<Context> contexts,
      @JsonIgnore List<Webapp> webapps,
      @JsonIgnore List<String> ungated,
      @JsonIgnore Map<String, AppPaths> appPaths) {}

  /** A report as a node of any version has written it. */
  private record Stored(
      @Nullable String name,
      @Nullable String version,
      @Nullable Long revision,
      boolean push,
      @Nullable List<String> apps,
      @Nullable Map<String, String> pinned,
      @Nullable List<String> problems,
      @Nullable List<String> notices,
      @Nullable Map<String, List<String>> keys,
      @Nullable String digest,
      @Nullable List<Context> contexts,
      @Nullable List<Webapp> webapps,
      @Nullable List<String> ungated,
      @Nullable Map<String, AppPaths> appPaths) {
    Report shownTo(Actor actor, Instant seen) {
      return new Report(
          requireNonNullElse(name, ""),
          requireNonNullElse(version, ""),
          requireNonNullElse(revision, -1L),
          push,
          seen,
          requireNonNullElse(apps, List.of()),
          new TreeMap<>(requireNonNullElse(pinned, Map.of())),
          actor.seesEverySite() && problems != null ? problems : List.of(),
          actor.seesEverySite() && notices != null ? notices : List.of(),
          keys,
          requireNonNullElse(digest, ""),
          Stream.ofNullable(contexts)
              .flatMap(List::stream)
              .filter(context -> actor.sees(context.site()))
              .toList(),
          requireNonNullElse(webapps, List.of()),
          requireNonNullElse(ungated, List.of()),
          requireNonNullElse(appPaths, Map.of()));
    }
  }

  /** How far a revision has spread. */
  public record Spread(int reached, int total) {
    public boolean isComplete() {
      return reached == total;
    }

    @Override
    public String toString() {
      return total == 0
          ? "no node is running"
          : "live on " + reached + " of " + Text.count(total, "node");
    }
  }

  private final CatalogStore store;

  public LiveNodes(CatalogStore store) {
    this.store = store;
  }

  /** The live nodes by name. Problems name sites, so those who are limited to some see none. */
  public List<Report> list(Actor actor) {
    return store
        .database()
        .list(
            row ->
                Json.parseStored(row.getString(2), Stored.class)
                    .shownTo(actor, row.getTimestamp(1).toInstant()),
            "select seen, jsonb_set(report, '{problems}', $ns.problems_of(report))"
                + " from $ns.node where seen > now() - make_interval(secs =>"
                + " ?) order by report ->> 'name', id",
            CatalogStore.LIVE_SECONDS);
  }

  public Spread spread(long revision) {
    return store
        .database()
        .first(
            row -> new Spread(row.getInt(1), row.getInt(2)),
            "select count(*) filter (where (report ->> 'revision')::bigint >= ?), count(*)"
                + " from $ns.node where seen > now() - make_interval(secs => ?)",
            revision,
            CatalogStore.LIVE_SECONDS)
        .orElseThrow();
  }

  /** Refuses while any live node is not ready, and names those. */
  public void refuseAny(Actor actor, Predicate<Report> unready, String fault) {
    List<String> names = list(actor).stream().filter(unready).map(Report::name).toList();
    if (!names.isEmpty()) {
      throw new Refusal(
          Refusal.Why.CONFLICT,
          Text.oneLine("These live nodes " + fault + ": " + String.join(", ", names)));
    }
  }
}
