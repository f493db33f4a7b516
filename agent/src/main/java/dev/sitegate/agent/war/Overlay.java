package dev.sitegate.agent.war;

import dev.sitegate.agent.template.FileTemplate;
import dev.sitegate.overrides.PrivateFolders;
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
public interface Overlay {
  Overlay NONE = Map::of;

  /** The folder whose files are every site's. With its sign, it can be no site's name. */
  String ALL = "@all";

  /** Where a file comes from. */
  final class Source {
    final Path file;

    /** The site whose values a template gets, or empty for the app's. */
    final String site;

    /** Its name as the application knows it. */
    final String name;

    Source(Path file, String site, String name) {
      this.file = file;
      this.site = site;
      this.name = name;
    }

    boolean isTemplate() {
      return file.toString().endsWith(FileTemplate.ENDING);
    }
  }

  /** Each file's source, by its name in the WAR. */
  Map<String, Source> files() throws IOException;

  /** For a site's own context, where they replace the WAR's. */
  static Overlay ofSite(Path templates, String site, String app) {
    return () -> {
      Map<String, Source> all = filesIn(templates.resolve(ALL).resolve(app), site, "");
      all.putAll(filesIn(templates.resolve(site).resolve(app), site, ""));
      return all;
    };
  }

  /** For a shared context, where each site's go to the folder that the template filter reads. */
  static Overlay ofAllSites(Path templates, String app) {
    return () -> {
      Map<String, Source> all = filesIn(templates.resolve(ALL).resolve(app), "", "");
      try (DirectoryStream<Path> sites = Files.newDirectoryStream(templates)) {
        for (Path site : sites) {
          String name = site.getFileName().toString();
          if (!PrivateFolders.isVolumeInternal(name) && !name.equals(ALL)) {
            all.putAll(filesIn(site.resolve(app), name, "WEB-INF/sites/" + name + "/"));
          }
        }
      }
      return all;
    };
  }

  /** A copy would make a public file of a link into WEB-INF, so those are left out. */
  private static Map<String, Source> filesIn(Path folder, String site, String destination)
      throws IOException {
    Map<String, Source> files = new HashMap<>();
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
              Source source = new Source(file, site, name.replaceFirst("\\.sitegate$", ""));
              files.merge(
                  destination + source.name,
                  source,
                  (one, other) -> one.isTemplate() ? one : other);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return files;
  }
}
