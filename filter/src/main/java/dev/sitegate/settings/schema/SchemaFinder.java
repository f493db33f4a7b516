package dev.sitegate.settings.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.config.ConfigKey;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.JsonSource;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.SchemaProvider;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the schemas that a deployment declares. Missing one would leave its app ungated. */
public final class SchemaFinder {
  /** Where JSON schemas lie on the class path. */
  public static final String FOLDER = "META-INF/sitegate/";

  private final Map<String, Schema> schemas = new TreeMap<>();
  private final Set<Path> folders = new HashSet<>();
  private final Map<String, String> sources = new HashMap<>();

  private final Set<String> warnings = new TreeSet<>();

  /** Where it could not look, each as a sentence. */
  public Set<String> warnings() {
    return warnings;
  }

  /** The schemas found so far, by app. */
  public Map<String, Schema> found() {
    return schemas;
  }

  /** Adds the JSON files of a folder, unless it has already. */
  public SchemaFinder folder(Path folder) {
    if (!folders.add(folder)) {
      return this;
    }
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(file -> isSchema(file.getFileName().toString()))
          .sorted()
          .forEach(
              file ->
                  add(
                      file.toString(),
                      JsonSource.of(file.toString(), file).read(SchemaJson::read)));
    } catch (IOException e) {
      throw new InvalidInputException(
          "The schema folder " + folder, "cannot be read: " + TextFiles.reason(e));
    }
    return this;
  }

  /** Adds a JSON schema, and closes the stream. */
  public SchemaFinder json(String name, InputStream content) throws IOException {
    try (InputStream in = content) {
      add(name, JsonSource.of(name, in.readAllBytes()).read(SchemaJson::read));
    }
    return this;
  }

  /**
   * Adds the providers and JSON files on a class path. Those of {@code apps} are also tried by
   * name.
   */
  public SchemaFinder classPath(ClassLoader loader, Collection<String> apps) {
    try {
      for (SchemaProvider provider : ServiceLoader.load(SchemaProvider.class, loader)) {
        add(provider.getClass().getName(), provider.schema());
      }
    } catch (ServiceConfigurationError | ExceptionInInitializerError e) {
      throw new InvalidInputException("A schema in Java", Text.cause(e));
    }
    try {
      Set<String> names = fileNames(loader);
      apps.forEach(app -> names.add(app + ".json"));
      for (String name : names) {
        for (URL url : Collections.list(loader.getResources(FOLDER + name))) {
          json(FOLDER + name, uncached(url).getInputStream());
        }
      }
    } catch (IOException e) {
      throw new InvalidInputException(FOLDER, "cannot be read: " + Text.cause(e));
    }
    return this;
  }

  /**
   * A jar need not have entries for its folders, so the loader's own jars are also read directly.
   */
  private Set<String> fileNames(ClassLoader loader) throws IOException {
    Set<String> names = new TreeSet<>();
    List<URL> places = Collections.list(loader.getResources(FOLDER));
    if (loader instanceof URLClassLoader) {
      Arrays.stream(((URLClassLoader) loader).getURLs())
          .filter(url -> url.getProtocol().equals("file") && url.getPath().endsWith(".jar"))
          .forEach(places::add);
    }
    for (URL place : places) {
      File file =
          place.getProtocol().equals("file")
              ? new File(URLDecoder.decode(place.getPath().replace("+", "%2B"), UTF_8))
              : null;
      if (file != null && file.isDirectory()) {
        names.addAll(Arrays.asList(requireNonNullElse(file.list(), new String[0])));
      } else if (file != null && file.length() > 0) {
        addNames(new ZipFile(file), names);
      } else if (file == null && uncached(place) instanceof JarURLConnection) {
        addNames(((JarURLConnection) uncached(place)).getJarFile(), names);
      } else if (file == null && !place.getPath().contains("/WEB-INF/classes/")) {
        warnings.add(
            "The schemas in "
                + place
                + " cannot be listed. Name their apps in "
                + ConfigKey.APPS
                + ", or they are not gated");
      }
    }
    names.removeIf(name -> !isSchema(name));
    return names;
  }

  private static void addNames(ZipFile jar, Set<String> names) throws IOException {
    try (ZipFile open = jar) {
      open.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.contains(FOLDER))
          .forEach(name -> names.add(name.substring(name.indexOf(FOLDER) + FOLDER.length())));
    }
  }

  /** A cached connection would keep the jar open after its webapp has gone. */
  private static URLConnection uncached(URL url) throws IOException {
    URLConnection connection = url.openConnection();
    connection.setUseCaches(false);
    return connection;
  }

  /** Whether a file of this name is a schema. Editors leave hidden copies beside the real ones. */
  public static boolean isSchema(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(".json")
        && !fileName.startsWith(".")
        && !fileName.contains("/");
  }

  /** Adds a schema. {@code source} says where it is from, for an error. */
  public void add(String source, Schema schema) {
    Schema other = schemas.putIfAbsent(schema.app(), schema);
    if (other != null && !other.toString().equals(schema.toString())) {
      throw new InvalidInputException(
          "The app " + schema.app(),
          "has two different schemas, in "
              + sources.get(schema.app())
              + " and "
              + source
              + "; keep one");
    }
    sources.putIfAbsent(schema.app(), source);
  }
}
