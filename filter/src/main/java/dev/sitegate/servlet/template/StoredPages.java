package dev.sitegate.servlet.template;

import static java.util.Objects.requireNonNull;

import dev.sitegate.live.OwnerFiles;
import dev.sitegate.overrides.SiteFolders;
import dev.sitegate.store.StoreException;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lets the container compile stored JSPs, which it reads from the webapp's folder only. Each is
 * written there at its first use, as the one file of a site's folder that is named for its hash. A
 * new version is thus a new file, and a group's is compiled once.
 */
final class StoredPages {
  /** With its dot, it begins no site's name. */
  static final String FOLDER = "stored.";

  private static final int HASH_DIGITS = 20;

  private final ServletContext context;
  private final Set<String> problems;
  private final Set<Path> written = ConcurrentHashMap.newKeySet();

  StoredPages(ServletContext context, Set<String> problems) {
    this.context = context;
    this.problems = problems;
  }

  /** Where in the webapp a stored JSP is to lie. */
  static String placeOf(OwnerFiles.Found page) {
    return SiteFolders.SITES + "/" + FOLDER + page.hash.substring(0, HASH_DIGITS) + page.path;
  }

  /**
   * Makes sure that it lies there. False, after a report, if this webapp cannot take it.
   *
   * @throws StoreException if it cannot just now, because the content is missing or the disk is
   *     full
   */
  boolean provide(OwnerFiles.Found page) {
    String root = context.getRealPath("/");
    try {
      if (root == null) {
        throw new NoSuchFileException("/");
      }
      Path file = Path.of(root, placeOf(page));
      if (!written.contains(file) || !Files.exists(file)) {
        Path draft =
            Files.createTempFile(
                Files.createDirectories(requireNonNull(file.getParent())), ".", ".tmp");
        try {
          Files.move(
              Files.write(draft, page.content().bytes()), file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(draft);
        }
        written.add(file);
      }
      return true;
    } catch (IOException | InvalidPathException e) {
      problems.add(
          "The stored "
              + page.path
              + " is not served, because it cannot be written into the webapp: "
              + (root == null ? "that is not unpacked" : root + " is not writable, or full"));
      if (root != null
          && Files.isWritable(Path.of(root))
          && e instanceof IOException
          && !(e instanceof AccessDeniedException)) {
        throw new StoreException(
            "The stored " + page.path + " cannot be written into the webapp", e);
      }
      return false;
    }
  }

  /** Removes what has been written. */
  void clear() {
    for (Path file : written) {
      try {
        for (Path at = file; at != null && at.toString().contains(FOLDER); at = at.getParent()) {
          Files.deleteIfExists(at);
        }
      } catch (IOException stillInUse) {
        // No request can reach what is left.
      }
    }
    written.clear();
  }
}
