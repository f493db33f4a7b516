package dev.sitegate.agent.mount;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.agent.FileNode;
import dev.sitegate.config.Config;
import dev.sitegate.live.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContextReconcilerTest {
  /** Notes the contexts that it is asked for, and fails to start those of the site named broken. */
  private record NotingHost(Path catalinaBase, Set<String> running) implements ContextHost {
    @Override
    public boolean isRunning() {
      return true;
    }

    @Override
    public void ensureRoot() {}

    @Override
    public void add(String path, Path folder, boolean shared) throws IOException {
      if (path.startsWith("/broken/")) {
        throw new IOException("a listener failed");
      }
      running.add(path + " from " + Files.readString(folder.resolve("index.html")));
    }

    @Override
    public void remove(String path) {
      running.removeIf(context -> context.startsWith(path + " "));
    }
  }

  private final Set<String> running = ConcurrentHashMap.newKeySet();
  @TempDir Path folder;
  private Node node;

  @AfterEach
  void close() {
    node.close();
  }

  private static String document(String... sitesAndStatuses) {
    return Stream.of(sitesAndStatuses)
        .map(
            pair ->
                "\"%s\": {\"apps\": {\"shop\": {\"status\": \"%s\"}}}"
                    .formatted((Object[]) pair.split(" ")))
        .collect(joining(", ", "{\"format\": 1, \"sites\": {", "}}"));
  }

  private void start(String key, String value, String... sitesAndStatuses) throws IOException {
    Path war = folder.resolve("shop.war");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(war))) {
      out.putNextEntry(new ZipEntry("index.html"));
      out.write("the WAR".getBytes(UTF_8));
    }
    Config config =
        FileNode.config(
            folder,
            document(sitesAndStatuses),
            Map.of("sitegate.apps", "shop", "sitegate.mount.shop.war", war.toString(), key, value));
    node = FileNode.of(config);
    ContextReconciler reconciler =
        new ContextReconciler(new MountOptions(config, Set.of("shop")), node);
    reconciler.use(new NotingHost(folder, running));
    reconciler.begin(node::start);
  }

  private void awaitRunning(String... contexts) {
    await().untilAsserted(() -> assertThat(running).containsExactlyInAnyOrder(contexts));
  }

  @Test
  void everySiteThatIsNotDisabledHasAContextWithItsOwnFiles() throws IOException {
    Path own = Files.createDirectories(folder.resolve("templates/acme/shop"));
    Files.writeString(own.resolve("index.html"), "acme's");
    start(
        "sitegate.templates.dir",
        folder.resolve("templates").toString(),
        "acme enabled",
        "initech curtained",
        "globex disabled");
    awaitRunning("/acme/shop from acme's", "/initech/shop from the WAR");

    Files.writeString(folder.resolve("sites.json"), document("acme disabled", "globex enabled"));

    awaitRunning("/globex/shop from the WAR");
  }

  @Test
  void aSiteBeyondTheLimitWaitsAndOneThatFailsTakesNoPlace() throws IOException {
    start(
        "sitegate.mount.max-contexts", "1", "broken enabled", "globex enabled", "initech enabled");

    awaitRunning("/globex/shop from the WAR");
    await()
        .untilAsserted(
            () ->
                assertThat(node.report().problems())
                    .containsExactly(
                        "/broken/shop failed to start: a listener failed",
                        "sitegate.mount.max-contexts is 1, which leaves 1 site behind a curtain,"
                            + " the first at /initech/shop"));
  }

  @Test
  void aSharedWarHasOneContextWhateverTheSites() throws IOException {
    start("sitegate.mount.shop.contexts", "shared", "acme enabled", "globex enabled");

    awaitRunning("/sitegate.shared/shop from the WAR");
  }
}
