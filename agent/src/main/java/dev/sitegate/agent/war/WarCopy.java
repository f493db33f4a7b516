package dev.sitegate.agent.war;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.agent.template.FileTemplate;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.log.Log;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A site's own unpacked copy of a WAR, with the site's files copied over it. Old applications write
 * into their folder and read it through getRealPath, so only its jars can be shared, and no virtual
 * overlay will do.
 */
public final class WarCopy {
  /** In the record, the name under which the digest of the WAR stands. No file has it. */
  private static final String WAR = "/";

  /** In the record, the stamp of a file that was made from a template. */
  private static final String FILLED_IN = "template";

  private final Path war;
  private final Path folder;
  private final Overlay overlay;
  private final Path versions;
  public final TemplateFiles templates;

  /** Both are null until the copy has been prepared. */
  private @Nullable WarVersion version;

  /**
   * The worker that prepares the copy writes it, and later the reconciler. Threads that compile a
   * JSP read it.
   */
  private volatile @Nullable CompiledPages pages;

  /** What has been copied: the stamp of each source, by its name in the folder. */
  private final Properties copied = new Properties();

  /** {@code versions} is the folder for what all copies of the WAR share. */
  public WarCopy(Path war, Path folder, Overlay overlay, Path versions, TemplateFiles templates) {
    this.war = war;
    this.folder = folder.normalize();
    this.overlay = overlay;
    this.versions = versions;
    this.templates = templates;
  }

  public Path folder() {
    return folder;
  }

  public @Nullable CompiledPages pages() {
    return pages;
  }

  /** The same for copies that hold the same classes and jars, whoever has put them there. */
  public String codeDigest() throws IOException {
    WarVersion unpacked = requireNonNull(version);
    MessageDigest digest = Digests.sha256();
    digest.update(copied.getProperty(WAR, "").getBytes(UTF_8));
    for (String name : List.of("WEB-INF/classes", "WEB-INF/lib")) {
      if (!Files.exists(folder.resolve(name))) {
        continue;
      }
      try (Stream<Path> all = Files.walk(folder.resolve(name), FileVisitOption.FOLLOW_LINKS)) {
        for (Path file : all.filter(WarCopy::isCode).sorted().collect(Collectors.toList())) {
          digest.update(("\n" + folder.relativize(file)).getBytes(UTF_8));
          if (!Files.getLastModifiedTime(file).equals(unpacked.time())) {
            digest.update(Files.readAllBytes(file));
          }
        }
      }
    }
    return Digests.hex(digest.digest());
  }

  private static boolean isCode(Path file) {
    return file.toString().endsWith(".class") || file.toString().endsWith(".jar");
  }

  /** Changes whenever the WAR or one of the site's files does. */
  public Object stamp() {
    try {
      return List.of(stamp(war), stamps(overlay.files()));
    } catch (IOException | UncheckedIOException e) {
      return "unreadable";
    }
  }

  static String stamp(Path file) {
    return file.toFile().length() + " " + file.toFile().lastModified();
  }

  private Path record() {
    return folder.resolveSibling(folder.getFileName() + ".copied");
  }

  /**
   * Unpacks the WAR, unless this very one is there already. As in Tomcat, a new WAR replaces the
   * folder.
   */
  public void prepare() throws IOException {
    if (Files.isDirectory(folder) && Files.exists(record())) {
      copied.load(new StringReader(Files.readString(record())));
    } else if (requireNonNullElse(folder.toFile().list(), new String[0]).length > 0) {
      throw new IOException(
          folder
              + " holds files that Sitegate did not put there; move them, or choose another "
              + ConfigKey.MOUNT_DIR);
    }
    try (ZipFile zip = new ZipFile(war.toFile())) {
      String content = content(zip);
      WarVersion unpacking = new WarVersion(versions, content);
      version = unpacking;
      if (!content.equals(copied.getProperty(WAR))) {
        if (copied.containsKey(WAR)) {
          Log.info(war + " has changed, so it replaces all that is in " + folder);
        }
        // An empty record says that the folder is ours, but not whole.
        copied.clear();
        Files.createDirectories(folder);
        saveRecord();
        Folders.delete(folder);
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (!WarVersion.isLibrary(entry)
              || !unpacking.link(zip, entry, inside(entry.getName()))) {
            unpack(zip, entry, unpacking);
          }
        }
        copied.setProperty(WAR, content);
        saveRecord();
      }
    }
    followOverlay(true);
  }

  /** The same for a WAR that has only been copied or touched. */
  private static String content(ZipFile zip) {
    return Digests.sha256(
        zip.stream()
            .map(entry -> entry.getName() + " " + entry.getSize() + " " + entry.getCrc())
            .collect(Collectors.joining("\n")));
  }

  /**
   * Copies the site's files that are new or changed, and puts the WAR's back for those that have
   * gone.
   */
  public void followOverlay(boolean starting) throws IOException {
    Map<String, Overlay.Source> sources = overlay.files();
    Map<Object, Object> before = Map.copyOf(copied);
    // No page is shared while the files that it is compiled against are changing.
    String code = CompiledPages.keyOf(sources, folder);
    CompiledPages known = pages;
    pages = known != null && known.hasKey(code) ? known : null;
    try {
      for (Map.Entry<String, Overlay.Source> file : sources.entrySet()) {
        String stamp = stamp(file.getValue().file);
        if (!file.getValue().isTemplate()
            && !templates.isFixed(file.getKey())
            && !stamp.equals(copied.getProperty(file.getKey()))) {
          try (InputStream in = Files.newInputStream(file.getValue().file)) {
            write(file.getKey(), in, false);
          }
          copied.setProperty(file.getKey(), stamp);
        }
      }
      for (String name : copied.stringPropertyNames()) {
        if (!name.equals(WAR) && !sources.containsKey(name) && !templates.isFixed(name)) {
          restore(name);
          copied.remove(name);
        }
      }
      for (Map.Entry<String, FileTemplate> file : templates.toWrite(sources, starting).entrySet()) {
        write(
            file.getKey(),
            new ByteArrayInputStream(file.getValue().content()),
            file.getValue().holdsSecret());
        copied.setProperty(file.getKey(), FILLED_IN);
      }
      if (starting) {
        pages = new CompiledPages(folder, requireNonNull(version), code);
      }
    } finally {
      if (!before.equals(Map.copyOf(copied))) {
        saveRecord();
      }
    }
  }

  private static Map<String, String> stamps(Map<String, Overlay.Source> sources) {
    return sources.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, source -> stamp(source.getValue().file)));
  }

  private void restore(String name) throws IOException {
    try (ZipFile zip = new ZipFile(war.toFile())) {
      ZipEntry entry = zip.getEntry(name);
      if (entry == null) {
        Files.deleteIfExists(inside(name));
      } else {
        try (InputStream in = zip.getInputStream(entry)) {
          write(name, in, false);
        }
      }
    }
  }

  /** Nothing is served from the folder yet, so its files need no drafts. */
  private void unpack(ZipFile zip, ZipEntry entry, WarVersion unpacking) throws IOException {
    Path file = inside(entry.getName());
    Path parent = entry.isDirectory() ? file : requireNonNull(file.getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    if (!entry.isDirectory()) {
      try (InputStream in = zip.getInputStream(entry)) {
        Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
      }
      Files.setLastModifiedTime(file, unpacking.time());
    }
  }

  private void write(String name, InputStream content, boolean ownerOnly) throws IOException {
    Folders.write(
        inside(name), content, folder.resolveSibling(folder.getFileName() + ".draft"), ownerOnly);
  }

  private Path inside(String name) throws IOException {
    Path file = folder.resolve(name.replaceFirst("^/+", "")).normalize();
    if (!file.startsWith(folder)) {
      throw new IOException("the entry " + Text.quote(name) + " leads out of its folder");
    }
    return file;
  }

  private void saveRecord() throws IOException {
    TextFiles.replace(record(), out -> copied.store(out, null));
  }
}
