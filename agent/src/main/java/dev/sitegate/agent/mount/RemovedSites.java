package dev.sitegate.agent.mount;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.sitegate.agent.home.Homes;
import dev.sitegate.agent.war.Folders;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import dev.sitegate.log.Log;
import dev.sitegate.model.Names;
import dev.sitegate.model.Site;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Removals;
import dev.sitegate.store.Removals.Removal;
import dev.sitegate.store.StoreException;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sets aside the folders of a removed site, so that a later site of its name starts afresh. Each
 * folder says after which removal it was made, and the database keeps every removal for good. So a
 * node that was away, or that shares the homes with another, still moves just the right ones.
 *
 * <p>The reconciler and its workers move folders under this object's lock, and marks are written
 * under the class's. Both locks guard files and no field.
 */
final class RemovedSites {
  /** With its dot, it can be no site's name. */
  private static final String ASIDE = "sitegate.removed";

  /** In a site's folder: the revision at which its name had last been removed, and that name. */
  private static final String BORN = ".born";

  private static final DateTimeFormatter WHEN =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS").withZone(ZoneOffset.UTC);

  private final MountOptions options;
  private final Node node;
  private final Removals removals;
  private final Homes homes;
  private final BiConsumer<Path, String> onRemoval;

  /** The sites whose folders are to be set aside, and are still in place. */
  private final Map<String, Removal> pending = new ConcurrentHashMap<>();

  /** Whether the node has just started or skipped ahead, and so may have missed a removal. */
  private final AtomicBoolean missed = new AtomicBoolean(true);

  /** {@code onRemoval} hears of each site whose folders have been set aside. */
  RemovedSites(MountOptions options, Node node, Homes homes, BiConsumer<Path, String> onRemoval) {
    this.options = options;
    this.node = node;
    this.removals = node.replica().store().removals();
    this.homes = homes;
    this.onRemoval = onRemoval;
  }

  void note(View before, View after, CatalogUpdate step) {
    Stream<String> touched =
        step.isReload()
            ? before.catalog().sites().stream().map(Site::id)
            : step.changes().stream().map(change -> change.key().ownerId());
    long revision =
        removals.areRecorded() ? before.catalog().revision().number() + 1 : Removal.JUST_NOW;
    touched
        .filter(site -> before.catalog().site(site) != null && after.catalog().site(site) == null)
        .forEach(site -> pending.put(site, new Removal(revision, null)));
    if (step.isReload()) {
      missed.set(true);
    }
  }

  /** Finds the folders of sites that were removed while the node was not looking. */
  void catchUp(ContextHost host) {
    if (!node.stats().getOutage().isEmpty() || !missed.getAndSet(false)) {
      return;
    }
    Set<String> sites =
        roots(host)
            .flatMap(root -> Arrays.stream(namesIn(root)))
            .filter(Names::isValid)
            .collect(toSet());
    try {
      removals
          .latestOf(sites, node.view().catalog())
          .forEach(
              (site, removal) -> {
                if (!foldersBefore(host, site, removal).isEmpty()) {
                  pending.putIfAbsent(site, removal);
                }
              });
    } catch (StoreException notNow) {
      missed.set(true);
    }
  }

  Set<String> pending() {
    return pending.keySet();
  }

  /** Call it once none of the site's contexts runs. */
  synchronized void setAside(ContextHost host, String site) throws IOException {
    Removal removal = pending.get(site);
    if (removal != null) {
      setAside(host, site, removal);
      pending.remove(site, removal);
    }
  }

  private void setAside(ContextHost host, String site, Removal removal) throws IOException {
    List<Path> folders = foldersBefore(host, site, removal);
    if (folders.isEmpty()) {
      return;
    }
    // As Tomcat does at an undeployment. Its stored sessions would be logins to the next site.
    for (String app : options.mounts().keySet()) {
      if (!options.isShared(app)) {
        Folders.delete(host.workFolder(options.context(site, app, host.catalinaBase(), node)));
      }
    }
    homes.roots().forEach(root -> homes.setAside(root.resolve(site)));
    onRemoval.accept(host.catalinaBase(), site);
    for (Path folder : folders) {
      Path aside =
          Files.createDirectories(folder.resolveSibling(ASIDE))
              .resolve(site + "-" + WHEN.format(Instant.now()));
      Files.move(folder, aside);
      Log.warn("The site " + site + " was removed, so its files are now in " + aside);
    }
  }

  /**
   * Before a site's context is made: sets aside what an earlier site of its name has left.
   *
   * @return the mark for its folders, or null if the store cannot tell just now
   */
  synchronized @Nullable String check(ContextHost host, String site) throws IOException {
    Removal removal = null;
    try {
      if (removals.areRecorded()) {
        if (!node.stats().getOutage().isEmpty()) {
          return null;
        }
        removal = removals.latestOf(Set.of(site), node.view().catalog()).get(site);
      }
    } catch (StoreException away) {
      // A node serves through any outage, and its view is then no newer than its folders.
      return null;
    }
    if (removal != null) {
      setAside(host, site, removal);
    }
    return (removal == null ? 0 : removal.revision) + " " + site;
  }

  /** Writes what {@link #check} gave into a site's folder. */
  static void mark(Path folder, String mark) throws IOException {
    Files.createDirectories(folder);
    synchronized (RemovedSites.class) {
      TextFiles.replace(folder.resolve(BORN), out -> out.write(mark));
    }
  }

  private Stream<Path> roots(ContextHost host) {
    return Stream.concat(Stream.of(options.root(host.catalinaBase())), homes.roots().stream());
  }

  private static String[] namesIn(Path folder) {
    return requireNonNullElse(folder.toFile().list(), new String[0]);
  }

  private List<Path> foldersBefore(ContextHost host, String site, Removal removal) {
    return roots(host)
        // A folder that holds no copy of ours is somebody else's.
        .filter(
            root ->
                homes.roots().contains(root)
                    || Arrays.stream(namesIn(root.resolve(site)))
                        .anyMatch(name -> name.endsWith(".copied")))
        // Only the homes may be another node's too, and so be the next site's already.
        .filter(
            root ->
                (removal.at == null && !homes.roots().contains(root))
                    || isBefore(root.resolve(site), site, removal))
        .map(root -> root.resolve(site))
        .filter(Files::isDirectory)
        .collect(toList());
  }

  private static boolean isBefore(Path folder, String site, Removal removal) {
    Path born = folder.resolve(BORN);
    String[] mark;
    try {
      mark = Files.readString(born).strip().split(" ", 2);
    } catch (IOException none) {
      mark = new String[] {""};
    }
    if (!mark[0].matches("\\d{1,18}") || (mark.length > 1 && !mark[1].equals(site))) {
      // Somebody has put it there for the present site, unless we have just seen that one go.
      return removal.at == null;
    }
    // Version 0.2.0 wrote no name, and went back to 0 once the history was pruned.
    boolean markedSince =
        mark.length == 1
            && removal.at != null
            && Instant.ofEpochMilli(born.toFile().lastModified()).isAfter(removal.at);
    return Long.parseLong(mark[0]) < removal.revision && !markedSince;
  }
}
