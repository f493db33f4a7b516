package dev.sitegate.agent.isolation;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.Installation;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.home.Relocation;
import dev.sitegate.agent.home.SiteHome;
import dev.sitegate.agent.hook.FileListener;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers the hooks for files. It has {@link Relocation} keep a site with a home inside it, and
 * {@link SharedFolders} notice the folders that sites still share.
 */
public final class FileUses implements FileListener {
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

  public void removed(String site) {
    shared.removed(site);
  }

  @Override
  public void reading(Object file) {
    Callers.runUnhooked(() -> used(SharedFolders.Use.READ, file));
  }

  @Override
  public void writing(Object file) {
    Callers.runUnhooked(() -> used(SharedFolders.Use.WRITE, file));
  }

  @Override
  public void listing(Object folder) {
    Callers.runUnhooked(() -> used(SharedFolders.Use.LIST, folder));
  }

  @Override
  public void making(Object folder) {
    Callers.runUnhooked(() -> used(SharedFolders.Use.MAKE, folder));
  }

  @Override
  public Object resolve(Object relative) {
    return relocation.resolve(relative);
  }

  @Override
  public @Nullable Path temporaryFolder() {
    return relocation.temporary();
  }

  @Override
  public ProcessBuilder process(ProcessBuilder asked) {
    return relocation.process(asked);
  }

  @Override
  public void openingPreferences() {
    relocation.refusePreferences();
  }

  /**
   * The calling code is about to use a File, a Path or a file's name.
   *
   * @throws SecurityException if its site has a home, and must not
   */
  private void used(SharedFolders.Use use, Object file) {
    Webapp webapp = callers.ofThread(false);
    String site = webapp == null ? null : webapp.ownSite();
    Path path = site == null ? null : pathOf(file);
    if (webapp == null || site == null || path == null) {
      return;
    }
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
