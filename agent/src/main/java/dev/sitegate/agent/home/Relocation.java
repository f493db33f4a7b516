package dev.sitegate.agent.home;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Leads a site's relative paths, temporary files and child processes into its folder. The JDK reads
 * {@code user.dir} and {@code java.io.tmpdir} only once, so the properties alone would move none of
 * them. A relative File or Path stays relative, and is resolved each time that it is used.
 */
public final class Relocation {
  private final Homes homes;
  private final Path realHome = Path.of(System.getProperty("user.home")).toAbsolutePath();
  private final List<Path> serversOwn;

  /** {@code serversOwn} are folders that may lie in the real home, and still be no user's files. */
  public Relocation(Homes homes, List<Path> serversOwn) {
    this.homes = homes;
    this.serversOwn = serversOwn;
  }

  private @Nullable SiteHome home() {
    SiteHome home = homes.user().home;
    return home == null ? null : home.inPlace();
  }

  /** A relative File, Path or name of a file, as the calling code means it. */
  public Object resolve(Object relative) {
    SiteHome home = home();
    if (home == null) {
      return relative;
    } else if (relative instanceof Path) {
      return home.folder().resolve((Path) relative);
    }
    // By the text, since a name that no file can have must fail as it would without us.
    String name = relative.toString();
    File file = name.isEmpty() ? home.folder().toFile() : new File(home.folder().toString(), name);
    if (relative instanceof File) {
      return file;
    }
    return name.isEmpty() ? name : file.getPath();
  }

  /** The calling code's own temporary folder, or null for the JVM's. */
  public @Nullable Path temporary() {
    SiteHome home = home();
    try {
      if (home != null) {
        home.create();
      }
    } catch (IOException e) {
      // Making the file in it fails next, with an exception that the caller expects.
    }
    return home == null ? null : home.temporary();
  }

  /** What to start in place of a process, so that it runs in its site's folder. */
  public ProcessBuilder process(ProcessBuilder asked) {
    SiteHome home = home();
    if (home == null) {
      return asked;
    }
    File folder = requireNonNullElse(asked.directory(), new File(""));
    ProcessBuilder moved =
        new ProcessBuilder(asked.command())
            .directory(
                folder.isAbsolute() ? folder : new File(home.folder().toString(), folder.getPath()))
            .redirectInput(asked.redirectInput())
            .redirectOutput(asked.redirectOutput())
            .redirectError(asked.redirectError())
            .redirectErrorStream(asked.redirectErrorStream());
    Map<String, String> variables = moved.environment();
    Map<String, String> inherited = new HashMap<>(variables);
    variables.keySet().retainAll(asked.environment().keySet());
    variables.putAll(asked.environment());
    Map.of("HOME", home.folder(), "TMPDIR", home.temporary())
        .forEach(
            (name, own) -> {
              if (Objects.equals(variables.get(name), inherited.get(name))) {
                variables.put(name, own.toString());
              }
            });
    return moved;
  }

  /** The JDK has one tree of user preferences, in the real home, and caches it for all. */
  public void refusePreferences() {
    SiteHome home = homes.user().home;
    if (home != null) {
      throw new SecurityException(
          "Sitegate: java.util.prefs has one store for the whole JVM, which cannot be moved into "
              + home.folder()
              + ". Other sites would read what this one puts there");
    }
  }

  /** Refuses a file that this thread's site, which has the folder {@code own}, would share. */
  public void guard(SiteHome own, Path file, boolean writes) {
    if (file.startsWith(own.folder())) {
      own.inPlace();
      return;
    }
    Path site = requireNonNull(own.folder().getFileName());
    Path root = homes.roots().stream().filter(file::startsWith).findFirst().orElse(null);
    if (root != null) {
      if (!file.equals(root)
          && !file.startsWith(root.resolve(site))
          && own.equals(homes.user().home)) {
        throw new SecurityException(
            "Sitegate: "
                + site
                + " may not use "
                + file
                + ", which lies outside its own folder in "
                + root);
      }
    } else if (writes && isInRealHome(file) && !file.toString().contains(site.toString())) {
      Homes.User user = homes.user();
      if (user.throughLibrary && own.equals(user.home)) {
        throw new SecurityException(
            "Sitegate: all sites would share "
                + file
                + ", because a library outside the WAR has just one user.home. Move that library"
                + " into the WAR, or give it a relative path or one with ${sitegate.site.id}");
      }
    }
  }

  private boolean isInRealHome(Path file) {
    return realHome.getNameCount() > 0
        && file.startsWith(realHome)
        && serversOwn.stream()
            .noneMatch(folder -> !realHome.startsWith(folder) && file.startsWith(folder));
  }
}
