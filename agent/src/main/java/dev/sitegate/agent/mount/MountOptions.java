package dev.sitegate.agent.mount;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.agent.home.SiteHome;
import dev.sitegate.agent.war.Overlay;
import dev.sitegate.agent.war.TemplateFiles;
import dev.sitegate.agent.war.WarCopy;
import dev.sitegate.agent.war.WarFiles;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.gate.WarMount;
import dev.sitegate.input.Limits;
import dev.sitegate.live.Node;
import dev.sitegate.model.Names;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The configuration of the mounts. */
public final class MountOptions {
  private enum Contexts {
    PER_SITE,
    SHARED
  }

  private final Map<String, Path> wars = new TreeMap<>();
  private final Map<String, WarMount> mounts = new TreeMap<>();
  private final Map<String, Path> homes = new TreeMap<>();
  private final Set<String> shared = new TreeSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final int maxContexts;
  private final @Nullable Duration idle;
  private final @Nullable Path templates;
  private final @Nullable Path folder;

  /** {@code known} are the apps that are declared in other ways, for their spelling. */
  public MountOptions(Config config, Set<String> known) {
    for (String name : config.names(ConfigKey.MOUNT_WAR)) {
      // The environment knows neither letter case nor hyphens.
      String app =
          known.contains(name)
              ? name
              : known.stream()
                  .filter(
                      other ->
                          other.replace('-', '_').equalsIgnoreCase(name)
                              && config.find(ConfigKey.MOUNT_WAR, other) != null)
                  .findFirst()
                  .orElse(name);
      wars.put(
          app,
          config.get(
              ConfigKey.MOUNT_WAR,
              app,
              text -> checkWar(Names.check("app", app), config.path(ConfigKey.MOUNT_WAR, app))));
    }
    Stream.of(ConfigKey.MOUNT_CONTEXTS, ConfigKey.MOUNT_AT, ConfigKey.MOUNT_HOME)
        .forEach(key -> refuseWithoutWar(config, key));
    this.maxContexts = config.integer(ConfigKey.MOUNT_MAX_CONTEXTS, 1, Limits.SITES);
    this.idle =
        config.has(ConfigKey.MOUNT_IDLE)
            ? config.duration(ConfigKey.MOUNT_IDLE, Duration.ofSeconds(1))
            : null;
    this.templates =
        config.has(ConfigKey.TEMPLATES_DIR) ? config.path(ConfigKey.TEMPLATES_DIR, "") : null;
    this.folder = config.has(ConfigKey.MOUNT_DIR) ? config.path(ConfigKey.MOUNT_DIR, "") : null;
    if (templates != null && !Files.isDirectory(templates)) {
      throw new ConfigException(ConfigKey.TEMPLATES_DIR + ": " + templates + " is not a folder");
    }
    if (templates != null && folder != null && templates.normalize().equals(folder.normalize())) {
      throw new ConfigException(
          ConfigKey.MOUNT_DIR
              + " and "
              + ConfigKey.TEMPLATES_DIR
              + " are both "
              + folder
              + "; a new WAR would replace the templates");
    }
    wars.keySet().forEach(app -> read(config, app));
    warnOfIdleKeys(config);
  }

  private void refuseWithoutWar(Config config, ConfigKey key) {
    Set<String> valid = new TreeSet<>(wars.keySet());
    if (config.has(ConfigKey.MOUNT_MAX_CONTEXTS)
        && key == ConfigKey.MOUNT_CONTEXTS
        && config.find(key, "max") != null) {
      // In the environment, max-contexts is spelled like the contexts of an app named max.
      valid.add("max");
    }
    for (String name : config.names(key)) {
      if (valid.stream()
          .noneMatch(
              app ->
                  app.equals(name)
                      || (app.replace('-', '_').equalsIgnoreCase(name)
                          && config.find(key, app) != null))) {
        throw new ConfigException(
            key.with(name)
                + " is set, but "
                + ConfigKey.MOUNT_WAR.with(name)
                + " is not"
                + Spelling.hint(name, wars.keySet()));
      }
    }
  }

  private void read(Config config, String app) {
    if (config.get(
            ConfigKey.MOUNT_CONTEXTS,
            app,
            word -> Text.constant(Contexts.class, "a number of contexts", word))
        == Contexts.SHARED) {
      shared.add(app);
    }
    mounts.put(app, config.get(ConfigKey.MOUNT_AT, app, at -> checkPlace(new WarMount(app, at))));
    if (!requireNonNullElse(config.find(ConfigKey.MOUNT_HOME, app), "").isEmpty()) {
      homes.put(
          app,
          config.get(
              ConfigKey.MOUNT_HOME,
              app,
              text -> checkHome(app, config.path(ConfigKey.MOUNT_HOME, app).normalize())));
    }
  }

  private WarMount checkPlace(WarMount mount) {
    for (WarMount other : mounts.values()) {
      if (mount.hides(other) || other.hides(mount)) {
        throw new IllegalArgumentException(
            mount.app()
                + " at "
                + mount
                + " would get in the way of "
                + other.app()
                + " at "
                + other
                + "; give each a path of its own");
      }
    }
    return mount;
  }

  private Path checkHome(String app, Path home) {
    if (isShared(app)) {
      throw new IllegalArgumentException(
          "sites that share a context cannot have folders of their own; remove this key, or set "
              + ConfigKey.MOUNT_CONTEXTS.with(app)
              + "=per-site");
    }
    if (File.separatorChar != '/') {
      throw new IllegalArgumentException(
          "the agent cannot move an application's files on Windows; remove this key, and inject a"
              + " path with ${sitegate.site.id}");
    }
    Stream.concat(
            Stream.of(templates, folder).filter(Objects::nonNull).map(Path::normalize),
            homes.values().stream().filter(other -> !other.equals(home)))
        .filter(other -> other.startsWith(home) || home.startsWith(other))
        .findFirst()
        .ifPresent(
            other -> {
              throw new IllegalArgumentException(
                  home
                      + " holds a folder for each site, so it cannot be, hold or lie in "
                      + other
                      + ", which does too");
            });
    try {
      if (!Files.isDirectory(home)) {
        Files.createDirectories(home);
      }
      if (!Files.isWritable(home)) {
        throw new IOException("this user may not write there");
      }
      // Applications take canonical paths, which must still be seen to lie in it.
      return home.toRealPath();
    } catch (IOException e) {
      throw new IllegalArgumentException(
          home + " cannot hold the sites' folders: " + TextFiles.reason(e), e);
    }
  }

  private void warnOfIdleKeys(Config config) {
    Stream<ConfigKey> ofOwnContexts = Stream.of(ConfigKey.MOUNT_IDLE, ConfigKey.MOUNT_MAX_CONTEXTS);
    if (wars.isEmpty()) {
      Stream.concat(ofOwnContexts, Stream.of(ConfigKey.MOUNT_DIR, ConfigKey.TEMPLATES_DIR))
          .filter(config::has)
          .forEach(key -> warnings.add(key + " has no effect without " + ConfigKey.MOUNT_WAR));
    } else if (shared.size() == wars.size()) {
      ofOwnContexts
          .filter(config::has)
          .forEach(
              key -> warnings.add(key + " has no effect, since no site has a context of its own"));
    }
  }

  private static Path checkWar(String app, Path war) {
    try {
      new ZipFile(war.toFile()).close();
      return war;
    } catch (IOException e) {
      throw new IllegalArgumentException(
          war + " is not a WAR that " + app + " can be served from: " + TextFiles.reason(e), e);
    }
  }

  /** Where each mounted app is served. */
  public Map<String, WarMount> mounts() {
    return mounts;
  }

  /** Has the node tell the admin which files the WARs have. */
  public void offerFiles(Node node) {
    wars.forEach((app, war) -> node.appFiles().offer(app, new WarFiles(war)));
  }

  /** The folders that hold a home for each site. */
  public Collection<Path> homes() {
    return homes.values();
  }

  /** The keys that are set but can have no effect, each as a sentence. */
  public List<String> warnings() {
    return warnings;
  }

  int maxContexts() {
    return maxContexts;
  }

  /** Null if contexts run whether they are asked for or not. */
  @Nullable Duration idle() {
    return idle;
  }

  /** Whether all sites share one context of the app. */
  boolean isShared(String app) {
    return shared.contains(app);
  }

  /** The folder that has one for each site. */
  public Path root(Path catalinaBase) {
    return folder != null ? folder : catalinaBase.resolve("work").resolve("sitegate");
  }

  /** The context of an app for a site, or with none for all. It need not have been made yet. */
  MountedContext context(String site, String app, Path catalinaBase, Node node) {
    Path root = root(catalinaBase);
    Path home = homes.get(app);
    Overlay overlay = Overlay.NONE;
    if (templates != null) {
      overlay =
          site.isEmpty()
              ? Overlay.ofAllSites(templates, app)
              : Overlay.ofSite(templates, site, app);
    }
    return new MountedContext(
        requireNonNull(mounts.get(app)),
        site,
        new WarCopy(
            requireNonNull(wars.get(app)),
            root.resolve(site.isEmpty() ? WarMount.SHARED : site).resolve(app),
            overlay,
            root.resolve("sitegate.jars").resolve(app),
            new TemplateFiles(node, app, site.isEmpty())),
        home == null ? null : new SiteHome(home.resolve(site)));
  }
}
