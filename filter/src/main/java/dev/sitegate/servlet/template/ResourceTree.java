package dev.sitegate.servlet.template;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.overrides.PrivateFolders;
import jakarta.servlet.ServletContext;
import java.net.MalformedURLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Lists a webapp's files. */
final class ResourceTree {
  private static final int DEEPEST = 32;

  private ResourceTree() {}

  /** What is in a folder, without a volume's own workings. Folders end in a slash. */
  static List<String> list(ServletContext context, String folder) {
    return requireNonNullElse(context.getResourcePaths(folder), Set.<String>of()).stream()
        .filter(path -> !PrivateFolders.isVolumeInternal(path.substring(folder.length())))
        .collect(toList());
  }

  /** All the files below a folder. */
  static List<String> files(ServletContext context, String folder) {
    List<String> files = new ArrayList<>();
    collect(context, folder, DEEPEST, files);
    return files;
  }

  private static void collect(
      ServletContext context, String folder, int depth, List<String> files) {
    for (String path : list(context, folder)) {
      if (!path.endsWith("/")) {
        files.add(path);
      } else if (depth > 0) {
        collect(context, path, depth - 1, files);
      }
    }
  }

  static boolean has(ServletContext context, String file) {
    try {
      return context.getResource(file) != null;
    } catch (MalformedURLException notAPath) {
      return false;
    }
  }
}
