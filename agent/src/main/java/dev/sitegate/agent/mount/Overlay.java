package dev.sitegate.agent.mount;

import dev.sitegate.gate.PrivateFolders;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The files from {@code sitegate.templates.dir} that are copied over an unpacked WAR. */
interface Overlay {
  Overlay NONE = Map::of;

  /** Each file's source, by its name in the WAR. */
  Map<String, Path> files() throws IOException;

  /** For a site's own context, where they replace the WAR's. */
  static Overlay ofSite(Path folder) {
    return () -> filesIn(folder, "");
  }

  /** For a shared context, where each site's go to the folder that the template filter reads. */
  static Overlay ofAllSites(Path templates, String app) {
    return () -> {
      Map<String, Path> all = new HashMap<>();
      try (DirectoryStream<Path> sites = Files.newDirectoryStream(templates)) {
        for (Path site : sites) {
          String name = site.getFileName().toString();
          if (!PrivateFolders.isVolumeInternal(name)) {
            all.putAll(filesIn(site.resolve(app), "WEB-INF/sites/" + name + "/"));
          }
        }
      }
      return all;
    };
  }

  /** A copy would make a public file of a link into WEB-INF, so those are left out. */
  private static Map<String, Path> filesIn(Path folder, String destination) throws IOException {
    Map<String, Path> files = new HashMap<>();
    if (!Files.isDirectory(folder)) {
      return files;
    }
    PrivateFolders hidden = new PrivateFolders(folder.toString());
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
            return PrivateFolders.isVolumeInternal(directory.getFileName().toString())
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
            if (attributes.isRegularFile() && !hidden.isExposedBy("/" + name)) {
              files.put(destination + name, file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return files;
  }
}
