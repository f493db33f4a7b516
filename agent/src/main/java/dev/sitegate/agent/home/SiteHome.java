package dev.sitegate.agent.home;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One site's folder under {@code sitegate.mount.<app>.home}, which its application takes for its
 * home, working and temporary folder.
 */
public final class SiteHome {
  /** The system properties that name it. */
  public static final Set<String> PROPERTIES = Set.of("user.home", "user.dir", "java.io.tmpdir");

  private final Path folder;

  /**
   * The worker that starts the site's context writes it. Each thread that uses a file there reads
   * it.
   */
  private volatile AtomicBoolean setAside = new AtomicBoolean();

  public SiteHome(Path folder) {
    this.folder = folder;
  }

  public Path folder() {
    return folder;
  }

  /** Makes what is missing of it. An application may have cleared its temporary folder away. */
  void create() throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(requireNonNull(folder.getParent()));
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    if (!Files.isDirectory(temporary())) {
      Files.createDirectories(temporary());
    }
  }

  Path temporary() {
    return folder.resolve("tmp");
  }

  /** The value of one of the {@link #PROPERTIES}. */
  String property(String key) {
    return (key.equals("java.io.tmpdir") ? temporary() : folder).toString();
  }

  /** {@code removed} becomes true once the folder has been set aside. */
  void follow(AtomicBoolean removed) {
    setAside = removed;
  }

  /** A thread that has outlived its site must not write into the next site of that name. */
  SiteHome inPlace() {
    if (setAside.get()) {
      throw new SecurityException(
          "Sitegate: the site of "
              + folder
              + " was removed, so its old context has no folder any more");
    }
    return this;
  }
}
