package dev.sitegate.agent.mount;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sitegate.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A site's own unpacked copy of a WAR. Old applications write into their folder, so none is shared.
 */
final class WarCopy {
  private WarCopy() {}

  /** Changes whenever the WAR is replaced. */
  static String stamp(Path war) {
    return war.toFile().length() + " " + war.toFile().lastModified();
  }

  /**
   * Unpacks the WAR, unless this very one is there already. As in Tomcat, a new WAR replaces the
   * folder.
   */
  static void unpack(Path war, Path folder) throws IOException {
    Path marker = folder.resolveSibling(folder.getFileName() + ".unpacked");
    String stamp = stamp(war);
    if (Files.isDirectory(folder)
        && Files.exists(marker)
        && Files.readString(marker).equals(stamp)) {
      return;
    }
    try (ZipFile zip = new ZipFile(war.toFile())) {
      Files.deleteIfExists(marker);
      delete(folder);
      Files.createDirectories(folder);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Path file = folder.resolve(entry.getName()).normalize();
        if (!file.startsWith(folder)) {
          throw new IOException(
              "its entry " + Text.quote(entry.getName()) + " leads out of its folder");
        }
        Files.createDirectories(entry.isDirectory() ? file : requireNonNull(file.getParent()));
        if (!entry.isDirectory()) {
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
          }
        }
      }
    }
    Files.writeString(marker, stamp);
  }

  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).collect(toList())) {
          Files.delete(file);
        }
      }
    }
  }
}
