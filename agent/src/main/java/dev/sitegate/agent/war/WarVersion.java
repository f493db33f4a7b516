package dev.sitegate.agent.war;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * What all sites' copies of one content of a WAR share on disk: one copy of its libraries, to which
 * they have hard links, and its compiled pages. It is locked by its class, since sites start side
 * by side and each has an object of its own.
 */
final class WarVersion {
  private static final String LIBRARIES = "WEB-INF/lib/";

  private final Path folder;
  private final FileTime time;

  /**
   * Takes up a content, and drops what was kept for any other. Sites that still run an earlier WAR
   * keep its jars through their own links.
   *
   * @param versions the app's folder
   * @param content the digest of the WAR
   */
  WarVersion(Path versions, String content) throws IOException {
    this.folder = versions.resolve(content.substring(0, 16));
    Path stamp = folder.resolve("unpacked");
    synchronized (WarVersion.class) {
      if (!Files.exists(stamp)) {
        Folders.delete(versions);
        Files.createDirectories(folder);
        // In the past, so that no later write has it, and as coarse as any file system's times.
        FileTime past = FileTime.from(Instant.now().getEpochSecond() / 2 * 2 - 2, TimeUnit.SECONDS);
        Files.setLastModifiedTime(Files.createFile(stamp), past);
      }
      this.time = Files.getLastModifiedTime(stamp);
    }
  }

  /**
   * The time that every file has while it is as the WAR brought it. The WAR's own times will not
   * do: a reproducible build gives a changed page the same, and Jasper would not compile it again.
   */
  FileTime time() {
    return time;
  }

  /** Where the pages lie that were compiled against the classes and tags that {@code key} names. */
  Path pages(String key) {
    return folder.resolve("pages").resolve(key);
  }

  static boolean isLibrary(ZipEntry entry) {
    return entry.getName().matches(LIBRARIES + "[^/\\\\]+\\.jar");
  }

  /**
   * Links a library into a site's folder.
   *
   * @return false if the file system will not, and the caller must copy it
   */
  boolean link(ZipFile war, ZipEntry entry, Path target) throws IOException {
    synchronized (WarVersion.class) {
      Path jar = folder.resolve(entry.getName().substring(LIBRARIES.length()));
      if (!Files.exists(jar) || Files.size(jar) != entry.getSize()) {
        try (InputStream in = war.getInputStream(entry)) {
          Folders.write(jar, in, folder.resolve("draft"), false);
        }
        Files.setLastModifiedTime(jar, time);
        // A write in place would reach every site. Windows could then not delete the file.
        if (File.separatorChar == '/') {
          jar.toFile().setReadOnly();
        }
      }
      try {
        Files.createDirectories(requireNonNull(target.getParent()));
        Files.createLink(target, jar);
        return true;
      } catch (FileSystemException | UnsupportedOperationException noMoreLinks) {
        return false;
      }
    }
  }
}
