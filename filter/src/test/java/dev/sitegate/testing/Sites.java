package dev.sitegate.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.config.Config;
import dev.sitegate.edit.DocumentReader;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.FileEdits;
import dev.sitegate.gate.GateOptions;
import dev.sitegate.json.JsonSource;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Node;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.schema.SchemaJson;
import dev.sitegate.store.Store;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A few sites in every state, in a node that keeps them in memory and has no threads. */
public final class Sites {
  public static final List<String> APPS = List.of("blog", "shop");
  public static final Clock CLOCK =
      Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC);

  private static final String DOCUMENT =
      """
      {"groups": {"gold": {}},
       "sites": {
        "acme": {"name": "Acme", "hosts": ["acme.example"], "groups": ["gold"],
          "apps": {"shop": {"status": "enabled"}, "blog": {"status": "curtained",
            "windows": [{"status": "enabled", "from": "2030-01-01T01:00:00Z"}]}}},
        "help": {"apps": {"shop": {"status": "enabled"}}},
        "initech": {"name": "Initech", "apps": {"shop": {"status": "curtained", "message": "<b>Back soon"}}},
        "off": {"status": "disabled", "apps": {"shop": {"status": "enabled"}}}}}
      """;

  private Sites() {}

  public static Declarations declarations() {
    return Declarations.of(APPS.stream().map(SchemaJson::empty).toList());
  }

  /** Adds the sites to a draft. */
  public static void addTo(Draft draft) {
    JsonSource.of("sites", DOCUMENT).read(new DocumentReader(draft, false)::read);
  }

  /** A node that has read nothing. */
  public static Node blindNode(Store store) {
    return new Node(Config.of(Map.of()), store, declarations(), CLOCK, "test");
  }

  public static Node node() {
    Node node = blindNode(new ScriptedStore(false));
    node.write(Sites::addTo);
    return node;
  }

  /** Stores a text as a file. */
  public static void store(Node node, Scope scope, String path, String text) {
    node.write(draft -> FileEdits.put(draft, Key.file(scope, "", path), text.getBytes(UTF_8)));
  }

  /**
   * The options of a filter, from keys without their {@code sitegate.} and their values in turn.
   */
  public static GateOptions options(String... keys) {
    Map<String, String> config = new HashMap<>();
    for (int i = 0; i < keys.length; i += 2) {
      config.put("sitegate." + keys[i], keys[i + 1]);
    }
    return new GateOptions(Config.of(config));
  }
}
