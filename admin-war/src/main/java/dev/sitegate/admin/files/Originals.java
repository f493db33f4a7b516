package dev.sitegate.admin.files;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Customers;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.files.FileBytes;
import dev.sitegate.files.FileKind;
import dev.sitegate.files.FileType;
import dev.sitegate.gate.Paths;
import dev.sitegate.live.AppFiles;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.overrides.SiteFolders;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The apps' own files, as nodes have reported them, and whether a stored file would ever reach a
 * visitor.
 */
public final class Originals {
  /**
   * A file that came with an app.
   *
   * @param hash null if the node has not sent its content
   */
  public record Original(String app, String path, @Nullable String hash, int size) {
    public FileType type() {
      return FileType.of(path);
    }
  }

  private final CatalogStore store;
  private final LiveNodes nodes;

  public Originals(CatalogStore store, LiveNodes nodes) {
    this.store = store;
    this.nodes = nodes;
  }

  /**
   * What the actor could put in their place for a site or group, by path. With no app, of all its
   * apps.
   */
  public List<Original> list(Actor actor, Catalog catalog, Scope owner, String app) {
    return reported(appsOf(catalog, CatalogStore.owner(actor, catalog, owner), app)).stream()
        .filter(file -> isShownTo(actor, file))
        .toList();
  }

  /**
   * Code takes an admin. A text, or a file whose content the node has kept back, may be one site's
   * data.
   */
  private static boolean isShownTo(Actor actor, Original file) {
    return actor.is(Role.ADMIN)
        || (!file.type().kind().needsAdmin()
            && (actor.seesEverySite() || (file.hash() != null && !file.path().endsWith(".txt"))));
  }

  private List<String> appsOf(Catalog catalog, Owner owner, String app) {
    List<App> apps =
        owner instanceof Site
            ? Customers.appsOf(catalog, owner.id(), store.now())
            : catalog.wholeApps();
    return app.isEmpty()
        ? apps.stream().map(App::id).filter(id -> !Names.isFeature(id)).toList()
        : List.of(app);
  }

  private List<Original> reported(List<String> apps) {
    return !store.hasDatabase()
        ? List.of()
        : store
            .database()
            .list(
                row ->
                    new Original(
                        row.getString(1), row.getString(2), row.getString(3), row.getInt(4)),
                "select app, path, c.hash, size from $ns.app_file left join $ns.app_file_content c"
                    + " using (hash) where app = any (?) order by path, app",
                apps)
            .stream()
            .filter(file -> FileType.find(file.path()) != null)
            .toList();
  }

  /** The app's file that a stored one stands in for, or would. */
  public Optional<Original> find(Actor actor, Catalog catalog, Key key) {
    return list(actor, catalog, key.scope(), key.app()).stream()
        .filter(file -> file.path().equals(key.name()))
        .findFirst();
  }

  public Optional<FileBytes> content(Original file) {
    return store
        .database()
        .first(
            row -> new FileBytes(row.getBytes(1)),
            "select content from $ns.app_file_content where hash = ?",
            file.hash());
  }

  /** Whether a node has a version of the file in the site's own folder. */
  boolean isInFolderOf(Actor actor, Key key) {
    String path = SiteFolders.SITES + "/" + key.ownerId() + key.name();
    return key.scope().isSite()
        && nodes.list(actor).stream()
            .flatMap(node -> node.webapps().stream())
            .anyMatch(webapp -> webapp.files().contains(path));
  }

  /** Whether the app has no file at a path, as far as the actor may know. */
  public boolean lacks(Actor actor, String app, String path) {
    return lack(actor, reported(List.of(app)), path);
  }

  /** Only nodes that run stored templates name the app's, and none names what is private. */
  private static boolean lack(Actor actor, List<Original> all, String path) {
    FileType type = FileType.find(path);
    boolean wouldBeNamed =
        type != null
            && !path.startsWith(CurtainFiles.FOLDER)
            && (type.kind() == FileKind.TEMPLATE
                ? all.stream().anyMatch(file -> file.type().kind() == FileKind.TEMPLATE)
                : !Paths.isPrivate(path));
    return wouldBeNamed
        && !all.isEmpty()
        && all.size() < AppFiles.MOST_FILES
        && all.stream()
            .noneMatch(
                file ->
                    file.path().equals(path) && (actor.seesEverySite() || isShownTo(actor, file)));
  }

  /** Why visitors may never get a stored file, each as a sentence. */
  public List<String> doubts(Actor actor, Catalog catalog, Key key) {
    if (!store.hasDatabase() || key.name().startsWith(CurtainFiles.FOLDER)) {
      return List.of();
    }
    List<String> apps = appsOf(catalog, CatalogStore.owner(actor, catalog, key.scope()), key.app());
    List<LiveNodes.Report> serving =
        nodes.list(actor).stream()
            .filter(node -> !Collections.disjoint(node.apps(), apps))
            .toList();
    List<String> doubts = new ArrayList<>();
    // The starter's template engines read stored templates without the filter.
    if (!key.name().startsWith(FileType.TEMPLATES)) {
      addUnserved(
          doubts,
          serving,
          LiveNodes.Webapp::lacksTemplateFilter,
          key.name() + " is not served on {nodes}, where web.xml lacks the SiteTemplateFilter");
    }
    addUnserved(
        doubts,
        serving,
        webapp -> webapp.refusedStored().contains(key.name()),
        key.name() + " is refused on {nodes}; the page of nodes says why");
    List<Original> all = reported(apps);
    if (lack(actor, all, key.name())) {
      String name = key.name().substring(key.name().lastIndexOf('/'));
      doubts.add(
          "The app has no known file at "
              + key.name()
              + ", so visitors get this one only if a page asks for it"
              + all.stream()
                  .filter(file -> isShownTo(actor, file) && file.path().endsWith(name))
                  .findFirst()
                  .map(file -> ". It has " + file.path())
                  .orElse(""));
    }
    return doubts;
  }

  private static void addUnserved(
      List<String> doubts,
      List<LiveNodes.Report> nodes,
      Predicate<LiveNodes.Webapp> fails,
      String sentence) {
    long failing = nodes.stream().filter(node -> node.webapps().stream().anyMatch(fails)).count();
    if (failing > 0) {
      doubts.add(sentence.replace("{nodes}", failing + " of " + Text.count(nodes.size(), "node")));
    }
  }
}
