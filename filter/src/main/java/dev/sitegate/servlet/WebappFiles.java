package dev.sitegate.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.sitegate.files.FileKind;
import dev.sitegate.files.FileType;
import dev.sitegate.live.AppFiles;
import dev.sitegate.overrides.SiteFolders;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lists the files that a webapp has for one of its apps, for {@link AppFiles}. Its folder may hold
 * one site's uploads, which must not reach another site through the admin. So a file's content is
 * offered only if the webapp's own pages name it.
 */
final class WebappFiles implements AppFiles.Listing {
  private static final int MOST_FOLDERS = 5_000;
  private static final int MOST_SOURCE_BYTES = 8 * 1024 * 1024;
  private static final List<String> SKIPPED =
      List.of("/META-INF/", "/WEB-INF/classes/", "/WEB-INF/lib/", SiteFolders.SITES + "/");
  private static final Pattern SOURCE =
      Pattern.compile(".*\\.(jsp[fx]?|tagx?|xhtml|vm|ftlh?|css)|/[^/]*\\.html?");

  /** A file's name, with its folder if it has one. */
  private static final Pattern NAME =
      Pattern.compile("(?<![\\w@.-])(?:[\\w@.-]++/)?([\\w@-]++(?:\\.[\\w-]++)++)");

  private final ServletContext context;
  private final Predicate<String> isOfApp;
  private final AppFiles.Listing more;

  /** {@code more} are the files that a framework serves beside the webapp's. */
  WebappFiles(ServletContext context, Predicate<String> isOfApp, AppFiles.Listing more) {
    this.context = context;
    this.isOfApp = isOfApp;
    this.more = more;
  }

  @Override
  public Map<String, @Nullable URL> list(Predicate<String> wanted) throws IOException {
    Map<String, @Nullable URL> files = new HashMap<>(more.list(wanted.and(isOfApp)));
    List<String> all = allPaths();
    Set<String> named = namedIn(all);
    Map<String, Long> namesakes =
        all.stream().collect(groupingBy(WebappFiles::nameOf, Collectors.counting()));
    for (String path : all) {
      if (wanted.test(path) && isOfApp.test(path)) {
        String withFolder = path.substring(path.lastIndexOf('/', path.lastIndexOf('/') - 1) + 1);
        boolean isOwn =
            FileType.of(path).kind() == FileKind.TEMPLATE
                || named.contains(withFolder)
                || (named.contains(nameOf(path)) && namesakes.getOrDefault(nameOf(path), 0L) == 1);
        files.put(path, isOwn ? context.getResource(path) : null);
      }
    }
    return files;
  }

  private static String nameOf(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private List<String> allPaths() {
    List<String> paths = new ArrayList<>();
    Deque<String> folders = new ArrayDeque<>(List.of("/"));
    for (int seen = 0; seen < MOST_FOLDERS && !folders.isEmpty(); seen++) {
      for (String path :
          requireNonNullElse(context.getResourcePaths(folders.remove()), Set.<String>of())) {
        if (!SKIPPED.contains(path) && !path.contains("/.")) {
          (path.endsWith("/") ? folders : paths).add(path);
        }
      }
    }
    return paths;
  }

  /** Each name that the pages and style sheets hold, both with its folder and without. */
  private Set<String> namedIn(List<String> paths) throws IOException {
    Set<String> named = new HashSet<>();
    int room = MOST_SOURCE_BYTES;
    for (String path : paths) {
      try (InputStream in =
          room > 0 && SOURCE.matcher(path).matches() ? context.getResourceAsStream(path) : null) {
        byte[] source = in == null ? new byte[0] : in.readNBytes(room);
        room -= source.length;
        for (Matcher name = NAME.matcher(new String(source, UTF_8)); name.find(); ) {
          named.add(name.group());
          named.add(name.group(1));
        }
      }
    }
    return named;
  }
}
