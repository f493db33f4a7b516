package dev.sitegate.agent.mount;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.log.Log;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A site's own unpacked copy of a WAR, with the site's files copied over it. Old applications write
 * into their folder and read it through getRealPath, so neither sharing nor a virtual overlay will
 * do.
 */
final class WarCopy {
  /** In the record, the name under which the digest of the WAR stands. No file has it. */
  private static final String WAR = "/";

  private final Path war;
  private final Path folder;
  private final Overlay overlay;

  /** What has been copied: the stamp of each source, by its name in the folder. */
  private final Properties copied = new Properties();

  WarCopy(Path war, Path folder, Overlay overlay) {
    this.war = war;
    this.folder = folder.normalize();
    this.overlay = overlay;
  }

  Path folder() {
    return folder;
  }

  /** Changes whenever the WAR or one of the site's files does. */
  Object stamp() {
    try {
      return List.of(stamp(war), stamps(overlay.files()));
    } catch (IOException | UncheckedIOException e) {
      return "unreadable";
    }
  }

  private static String stamp(Path file) {
    return file.toFile().length() + " " + file.toFile().lastModified();
  }

  private Path record() {
    return folder.resolveSibling(folder.getFileName() + ".copied");
  }

  /**
   * Unpacks the WAR, unless this very one is there already. As in Tomcat, a new WAR replaces the
   * folder.
   */
  void prepare() throws IOException {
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
      if (!content.equals(copied.getProperty(WAR))) {
        if (copied.containsKey(WAR)) {
          Log.info(war + " has changed, so it replaces all that is in " + folder);
        }
        // An empty record says that the folder is ours, but not whole.
        copied.clear();
        Files.createDirectories(folder);
        saveRecord();
        deleteFolder();
        for (ZipEntry entry : Collections.list(zip.entries())) {
          extract(zip, entry);
        }
        copied.setProperty(WAR, content);
        saveRecord();
      }
    }
    followOverlay();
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
  void followOverlay() throws IOException {
    Map<String, Path> sources = overlay.files();
    Map<String, String> stamps = stamps(sources);
    Map<Object, Object> before = Map.copyOf(copied);
    for (Map.Entry<String, String> file : stamps.entrySet()) {
      if (!file.getValue().equals(copied.getProperty(file.getKey()))) {
        try (InputStream in = Files.newInputStream(requireNonNull(sources.get(file.getKey())))) {
          write(file.getKey(), in);
        }
        copied.setProperty(file.getKey(), file.getValue());
      }
    }
    for (String name : copied.stringPropertyNames()) {
      if (!name.equals(WAR) && !stamps.containsKey(name)) {
        restore(name);
        copied.remove(name);
      }
    }
    if (!before.equals(Map.copyOf(copied))) {
      saveRecord();
    }
  }

  private static Map<String, String> stamps(Map<String, Path> sources) {
    return sources.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, source -> stamp(source.getValue())));
  }

  private void restore(String name) throws IOException {
    try (ZipFile zip = new ZipFile(war.toFile())) {
      ZipEntry entry = zip.getEntry(name);
      if (entry == null) {
        Files.deleteIfExists(inside(name));
      } else {
        extract(zip, entry);
      }
    }
  }

  private void extract(ZipFile zip, ZipEntry entry) throws IOException {
    if (entry.isDirectory()) {
      Files.createDirectories(inside(entry.getName()));
      return;
    }
    try (InputStream in = zip.getInputStream(entry)) {
      write(entry.getName(), in);
    }
  }

  /** In one step, because the context may be serving the file. */
  private void write(String name, InputStream content) throws IOException {
    Path draft = folder.resolveSibling(folder.getFileName() + ".draft");
    Files.createDirectories(requireNonNull(inside(name).getParent()));
    Files.copy(content, draft, StandardCopyOption.REPLACE_EXISTING);
    Files.move(draft, inside(name), StandardCopyOption.ATOMIC_MOVE);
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

  private void deleteFolder() throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).collect(toList())) {
          Files.delete(file);
        }
      }
    }
  }
}
