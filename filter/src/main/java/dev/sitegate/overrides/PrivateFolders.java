package dev.sitegate.overrides;

import dev.sitegate.gate.Paths;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The WEB-INF and META-INF of a site's folder on disk, and the other names that lead into them. */
public final class PrivateFolders {
  private static final List<String> NAMES = List.of("WEB-INF", "META-INF");

  private final @Nullable Path folder;

  /** The folder is null where it lies in an archive, which has no links. */
  public PrivateFolders(@Nullable String folder) {
    this.folder = folder == null ? null : Path.of(folder);
  }

  /**
   * Kubernetes keeps a volume's real files in a folder such as {@code ..2026_01_01_00_00_00.1}, and
   * links {@code ..data} to that. Both hold a second copy of everything, WEB-INF included.
   */
  public static boolean isVolumeInternal(String name) {
    return name.startsWith("..");
  }

  /**
   * Whether a path within the folder is one that a client could ask for, but leads by a link into
   * this site's private folders or another's. A link that cannot be followed counts as such.
   */
  public boolean isExposedBy(String path) {
    if (folder == null || Paths.isPrivate(path)) {
      return false;
    }
    try {
      Path root = folder.toRealPath();
      Path named = root.resolve(path.substring(1));
      if (!Files.exists(named)) {
        return false;
      }
      Path real = named.toRealPath();
      return !real.equals(named) && isPrivate(root, real, path);
    } catch (IOException | InvalidPathException e) {
      return Files.exists(folder);
    }
  }

  private static boolean isPrivate(Path root, Path real, String path) throws IOException {
    for (String name : NAMES) {
      if (Files.exists(root.resolve(name)) && real.startsWith(root.resolve(name).toRealPath())) {
        return true;
      }
    }
    // A WEB-INF deeper down, as in /docs/WEB-INF/, is an ordinary folder under its own name.
    String reached = "/" + root.relativize(real).toString().replace(File.separatorChar, '/');
    return count(reached) > count(path);
  }

  private static long count(String path) {
    return Arrays.stream(path.split("/")).filter(name -> Paths.isPrivate("/" + name)).count();
  }
}
