package dev.sitegate.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.live.AppFiles;
import dev.sitegate.overrides.SiteFolders;
import jakarta.servlet.ServletContext;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists the files that a webapp has for one of its apps, for {@link AppFiles}. */
final class WebappFiles implements AppFiles.Listing {
  /** An application may keep any number of uploads in its folder. */
  private static final int MOST_FOLDERS = 5_000;

  private static final long UNPACKING_MILLIS = TimeUnit.MINUTES.toMillis(1);
  private static final List<String> SKIPPED =
      List.of("/META-INF/", "/WEB-INF/classes/", "/WEB-INF/lib/", SiteFolders.SITES + "/");

  private final ServletContext context;
  private final Predicate<String> isOfApp;
  private final AppFiles.Listing more;

  /** {@code more} are the files that a framework serves beside the webapp's. */
  WebappFiles(ServletContext context, Predicate<String> isOfApp, AppFiles.Listing more) {
    this.context = context;
    this.isOfApp = isOfApp;
    this.more = more;
  }

  /**
   * A file that is younger than the deployment may be one site's upload, so its content stays here.
   */
  @Override
  public Map<String, @Nullable URL> list(Predicate<String> wanted) throws IOException {
    Map<String, @Nullable URL> files = new HashMap<>(more.list(wanted.and(isOfApp)));
    long deployed = Math.max(modified("/WEB-INF"), modified("/WEB-INF/web.xml")) + UNPACKING_MILLIS;
    Deque<String> folders = new ArrayDeque<>(List.of("/"));
    for (int seen = 0; seen < MOST_FOLDERS && !folders.isEmpty(); seen++) {
      for (String path :
          requireNonNullElse(context.getResourcePaths(folders.remove()), Set.<String>of())) {
        if (path.endsWith("/") && !SKIPPED.contains(path) && !path.contains("/.")) {
          folders.add(path);
        } else if (wanted.test(path) && isOfApp.test(path)) {
          files.put(path, modified(path) > deployed ? null : context.getResource(path));
        }
      }
    }
    return files;
  }

  /** 0 for what is packed, which nothing writes to. */
  private long modified(String path) {
    String real = context.getRealPath(path);
    return real == null ? 0 : new File(real).lastModified();
  }
}
