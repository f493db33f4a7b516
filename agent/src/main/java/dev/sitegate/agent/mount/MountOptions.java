package dev.sitegate.agent.mount;

import static java.util.Objects.requireNonNull;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.model.Names;
import dev.sitegate.text.Limits;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The configuration of the mounts. */
public final class MountOptions {
  private final Map<String, Path> wars = new TreeMap<>();
  private final int maxContexts;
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
    this.maxContexts = config.integer(ConfigKey.MOUNT_MAX_CONTEXTS, 1, Limits.SITES);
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

  /** The WAR of each mounted app. */
  public Map<String, Path> wars() {
    return wars;
  }

  int maxContexts() {
    return maxContexts;
  }

  /** A site's copy of an app's WAR, which need not have been made yet. */
  WarCopy copy(String site, String app, Path catalinaBase) {
    Path root = folder != null ? folder : catalinaBase.resolve("work").resolve("sitegate");
    return new WarCopy(
        requireNonNull(wars.get(app)),
        root.resolve(site).resolve(app),
        templates == null ? null : templates.resolve(site).resolve(app));
  }
}
