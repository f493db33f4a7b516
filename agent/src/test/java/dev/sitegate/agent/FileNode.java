package dev.sitegate.agent;

import dev.sitegate.config.Config;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.settings.schema.SchemaFinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A node on a site document and the schemas beside it, with no container and no database. */
public final class FileNode {
  private FileNode() {}

  public static Config config(Path folder, String document, Map<String, String> more)
      throws IOException {
    Map<String, String> keys = new HashMap<>(more);
    keys.put("sitegate.store", "file:" + Files.writeString(folder.resolve("sites.json"), document));
    return Config.of(keys);
  }

  /** An agent with this configuration, which has hooked nothing. */
  public static Installation installation(Config config) {
    return new Installation(config);
  }

  /** It has not read its store yet. */
  public static Node of(Config config) {
    return new Node(
        config,
        Declarations.read(config, new SchemaFinder(), null, List.of()),
        Clock.systemUTC(),
        "test");
  }
}
