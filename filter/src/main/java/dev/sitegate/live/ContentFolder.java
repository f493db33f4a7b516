package dev.sitegate.live;

import dev.sitegate.files.FileBytes;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Catalog;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The contents of stored files on a node's disk. Each is named by its hash, and checked against
 * that when it is read.
 */
final class ContentFolder {
  /** Another node that shares the folder may be a little ahead. */
  private static final Duration GRACE = Duration.ofHours(1);

  private final Path folder;

  ContentFolder(Path folder) {
    this.folder = folder;
  }

  private static boolean isHash(String name) {
    return name.matches("[0-9a-f]{64}");
  }

  /** Changes whenever a content is added or removed, or the folder itself. */
  long lastChange() {
    return folder.toFile().lastModified();
  }

  boolean has(String hash) {
    return isHash(hash) && Files.exists(folder.resolve(hash));
  }

  /** Null if it is missing or damaged. A damaged one is removed, so that it is fetched again. */
  byte @Nullable [] read(String hash) {
    try {
      if (has(hash)) {
        Path file = folder.resolve(hash);
        byte[] bytes =
            Files.isRegularFile(file) && Files.size(file) <= Limits.FILE_BYTES
                ? Files.readAllBytes(file)
                : null;
        if (bytes != null && FileBytes.hashOf(bytes).equals(hash)) {
          return bytes;
        }
        Files.delete(file);
      }
    } catch (IOException unreadable) {
      // The caller has it fetched anew.
    }
    return null;
  }

  void write(String hash, byte[] bytes) throws IOException {
    DiskCopy.createPrivately(folder);
    Path draft = Files.createTempFile(folder, ".", ".tmp");
    try {
      Files.move(Files.write(draft, bytes), folder.resolve(hash), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Removes what the catalog no longer names, and the drafts of a node that was killed. */
  void prune(Catalog catalog) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    Set<String> named = new HashSet<>();
    catalog.forEachOwner(owner -> owner.files().values().forEach(file -> named.add(file.hash())));
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        if ((isHash(name) || name.endsWith(".tmp"))
            && !named.contains(name)
            && Files.getLastModifiedTime(file).toInstant().plus(GRACE).isBefore(Instant.now())) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
