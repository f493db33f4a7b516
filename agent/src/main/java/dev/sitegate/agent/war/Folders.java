package dev.sitegate.agent.war;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** Writes and deletes in the folders that contexts run from. */
public final class Folders {
  private Folders() {}

  /** In one step, by way of {@code draft}, because a context may be serving the file. */
  static void write(Path file, InputStream content, Path draft, boolean ownerOnly)
      throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.deleteIfExists(draft);
    if (ownerOnly && draft.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          draft,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    try (OutputStream out = Files.newOutputStream(draft)) {
      content.transferTo(out);
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).collect(toList())) {
          Files.delete(file);
        }
      }
    }
  }
}
