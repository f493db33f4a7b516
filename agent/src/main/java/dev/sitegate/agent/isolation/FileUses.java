package dev.sitegate.agent.isolation;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.home.Relocation;
import dev.sitegate.agent.home.SiteHome;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes each hooked use of a file to what keeps the sites' files apart, or notices that they are
 * not.
 */
public final class FileUses {
  private final Callers callers;
  private final Relocation relocation;
  private final SharedFolders shared;

  /** The contexts' own copies and work folders lie in these. */
  private final List<Path> agents;

  public FileUses(Installation installation, Callers callers, Clashes clashes, Path catalinaBase) {
    Path root = installation.mounts().root(catalinaBase).normalize();
    this.callers = callers;
    this.agents = List.of(root, catalinaBase.resolve("work"));
    this.relocation = new Relocation(installation.homes(), List.of(catalinaBase, root));
    this.shared =
        new SharedFolders(
            clashes,
            installation.homes(),
            installation.node().report(),
            catalinaBase,
            root.resolve("sitegate.folders"));
  }

  public Relocation relocation() {
    return relocation;
  }

  public void removed(String site) {
    shared.removed(site);
  }

  /**
   * The calling code is about to use a File, a Path or a file's name.
   *
   * @throws SecurityException if its site has a home, and must not
   */
  public void used(String how, Object file) {
    Webapp webapp = callers.ofThread(false);
    String site = webapp == null ? null : webapp.ownSite();
    Path path = site == null ? null : pathOf(file);
    if (webapp == null || site == null || path == null) {
      return;
    }
    SharedFolders.Use use = SharedFolders.Use.valueOf(how);
    SiteHome home = webapp.home();
    path =
        (home == null || path.isAbsolute() ? path : (Path) relocation.resolve(path))
            .toAbsolutePath()
            .normalize();
    if (home != null) {
      relocation.guard(home, path, use == SharedFolders.Use.WRITE);
    }
    if ((home == null || !path.startsWith(home.folder()))
        && agents.stream().noneMatch(path::startsWith)) {
      shared.used(webapp, site, use, path);
    }
  }

  private static @Nullable Path pathOf(Object file) {
    if (file instanceof Path) {
      return ((Path) file).getFileSystem().equals(FileSystems.getDefault()) ? (Path) file : null;
    }
    try {
      return Path.of(file.toString());
    } catch (InvalidPathException noFileHasIt) {
      return null;
    }
  }
}
