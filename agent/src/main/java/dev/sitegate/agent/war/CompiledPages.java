package dev.sitegate.agent.war;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sitegate.secrets.Digests;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lets the sites of one WAR compile each JSP only once. A page is shared as files, and only if it
 * and all that it includes are as the WAR brought them. Each site loads the classes for itself, and
 * Jasper checks them against that site's sources as it would its own. It is locked by its class.
 */
public final class CompiledPages {
  /** What a page is compiled against, of which Jasper does not notice every change. */
  private static final Pattern CODE =
      Pattern.compile("(?i).*\\.(class|jar|tld|tagx?)|WEB-INF/web\\.xml");

  /**
   * In the Java source that Jasper writes: a file of the webapp that went into it, and a tag file.
   */
  private static final Pattern INCLUDED = Pattern.compile("_jspx_dependants\\.put\\(\"(/[^\"]*)\"");

  private static final Pattern TAG =
      Pattern.compile("(org\\.apache\\.jsp\\.tag\\.[\\p{javaJavaIdentifierPart}.]+) _jspx");

  private final Path webapp;
  private final WarVersion version;
  private final String key;

  CompiledPages(Path webapp, WarVersion version, String key) {
    this.webapp = webapp;
    this.version = version;
    this.key = key;
  }

  /** The same for sites whose own files change none of the WAR's code, or change it alike. */
  static String keyOf(Map<String, Overlay.Source> overlay, Path webapp) {
    return new TreeMap<>(overlay)
        .entrySet().stream()
            .filter(file -> CODE.matcher(file.getKey()).matches())
            .map(Map.Entry::getValue)
            .map(
                source ->
                    source.file
                        + " "
                        + WarCopy.stamp(source.file)
                        + (source.isTemplate() ? webapp : ""))
            .collect(joining("\n"));
  }

  boolean hasKey(String other) {
    return key.equals(other);
  }

  /** A page that Jasper is about to load, or has just compiled. */
  public static final class Page {
    private final String path;
    private final String className;
    private final Path classes;
    private final String compiler;

    /**
     * @param path within the webapp
     * @param classes where Jasper keeps the site's classes
     * @param compiler the versions of Tomcat and of Java
     */
    public Page(String path, String className, Path classes, String compiler) {
      this.path = path;
      this.className = className;
      this.classes = classes;
      this.compiler = compiler;
    }
  }

  private Path folderOf(Page page) {
    return version
        .pages(Digests.sha256(key + "\n" + page.compiler).substring(0, 16))
        .resolve(Digests.sha256(page.className).substring(0, 32));
  }

  /** Gives the site a page that another has compiled, unless it has its own. */
  public void fetch(Page page) throws IOException {
    Path kept = folderOf(page);
    if (Files.exists(fileOf(page.classes, page.className, ".class"))) {
      return;
    }
    synchronized (CompiledPages.class) {
      Set<String> needed = classesOf(page, kept);
      // A tag that the site has compiled already must be the WAR's too.
      if (needed.stream()
          .map(name -> fileOf(page.classes, name, ".class"))
          .allMatch(file -> !Files.exists(file) || isAsUnpacked(file))) {
        copy(needed, kept, page.classes);
      }
    }
  }

  /** Keeps a page for the other sites, if nothing of this site's has gone into it. */
  public void offer(Page page) throws IOException {
    Path kept = folderOf(page);
    synchronized (CompiledPages.class) {
      Set<String> needed = classesOf(page, page.classes);
      if (!needed.isEmpty() && isAsUnpacked(fileOf(page.classes, page.className, ".class"))) {
        Folders.delete(kept);
        copy(needed, page.classes, kept);
      }
    }
  }

  /** The page's class and those of its tag files, or none if one is missing or not the WAR's. */
  private Set<String> classesOf(Page page, Path classes) throws IOException {
    Set<String> found = new LinkedHashSet<>(List.of(page.className));
    Deque<String> due = new ArrayDeque<>(found);
    while (!due.isEmpty()) {
      String name = due.pop();
      Path java = fileOf(classes, name, ".java");
      if (!Files.exists(java) || !Files.exists(fileOf(classes, name, ".class"))) {
        return Set.of();
      }
      String source = new String(Files.readAllBytes(java), UTF_8);
      if (!Stream.concat(
              Stream.of(page.path), INCLUDED.matcher(source).results().map(match -> match.group(1)))
          .allMatch(path -> isAsUnpacked(webapp.resolve(path.substring(1))))) {
        return Set.of();
      }
      TAG.matcher(source)
          .results()
          .map(match -> match.group(1))
          .filter(found::add)
          .forEach(due::add);
    }
    return found;
  }

  /** Jasper gives a class the time of its source. */
  private boolean isAsUnpacked(Path file) {
    return file.toFile().lastModified() == version.time().toMillis();
  }

  private static Path fileOf(Path classes, String className, String ending) {
    return classes.resolve(className.replace('.', '/') + ending);
  }

  /** Each class comes after its inner ones, and the page last, so that what is there is whole. */
  private static void copy(Set<String> names, Path from, Path to) throws IOException {
    List<String> order = new ArrayList<>(names);
    Collections.reverse(order);
    for (String name : order) {
      Path main = fileOf(from, name, ".class");
      if (Files.exists(fileOf(to, name, ".class"))) {
        continue;
      }
      List<Path> files = new ArrayList<>(List.of(fileOf(from, name, ".java")));
      try (DirectoryStream<Path> inner =
          Files.newDirectoryStream(
              requireNonNull(main.getParent()),
              name.substring(name.lastIndexOf('.') + 1) + "$*.class")) {
        inner.forEach(files::add);
      }
      files.add(main);
      for (Path file : files) {
        Path target = to.resolve(from.relativize(file));
        Path draft =
            Files.createDirectories(requireNonNull(target.getParent())).resolve("sitegate.draft");
        Files.copy(
            file, draft, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }
}
