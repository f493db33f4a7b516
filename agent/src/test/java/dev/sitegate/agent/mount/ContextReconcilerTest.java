package dev.sitegate.agent.mount;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.agent.FileNode;
import dev.sitegate.agent.WebappRegistry;
import dev.sitegate.agent.home.Homes;
import dev.sitegate.config.Config;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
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
  /**
   * Notes the contexts that it is asked for, and fails to start those of the site named broken,
   * until there is a file named mended.
   */
  private record NotingHost(
      Path catalinaBase, Set<String> running, Map<String, ContextUse> uses, Set<String> async)
      implements ContextHost {
    @Override
    public boolean isRunning() {
      return true;
    }

    @Override
    public void ensureRoot() {}

    @Override
    public void add(MountedContext context, ContextUse use) throws IOException {
      String path = context.path();
      Path folder = context.files().folder();
      if (path.startsWith("/broken/") && !Files.exists(catalinaBase.resolve("mended"))) {
        throw new IOException("a listener failed");
      }
      if (use != null) {
        uses.put(path, use);
      }
      running.add(path + " from " + Files.readString(folder.resolve("index.html")));
    }

    @Override
    public Path workFolder(MountedContext context) {
      return catalinaBase.resolve("temp" + context.path());
    }

    @Override
    public boolean hasAsyncRequests(MountedContext context) {
      return async.contains(context.path());
    }

    @Override
    public void remove(MountedContext gone) {
      running.removeIf(context -> context.startsWith(gone.path() + " "));
    }

    @Override
    public void beforeStop(Runnable task) {}

    @Override
    public List<String> problems(View view) {
      return List.of();
    }
  }

  private final Set<String> running = ConcurrentHashMap.newKeySet();
  private final Map<String, ContextUse> uses = new ConcurrentHashMap<>();
  private final Set<String> async = ConcurrentHashMap.newKeySet();
  private final Map<String, String> keys = new HashMap<>();
  private ContextReconciler reconciler;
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
      out.putNextEntry(new ZipEntry("WEB-INF/lib/a.jar"));
    }
    keys.putAll(
        Map.of("sitegate.apps", "shop", "sitegate.mount.shop.war", war.toString(), key, value));
    Config config = FileNode.config(folder, document(sitesAndStatuses), keys);
    node = FileNode.of(config);
    MountOptions options = new MountOptions(config, Set.of("shop"));
    reconciler =
        new ContextReconciler(
            options,
            node,
            new Homes(new WebappRegistry(), options.homes()),
            new ContextReconciler.Listener() {
              @Override
              public void starting(Path catalinaBase) {}

              @Override
              public void removed(Path catalinaBase, String site) {}
            });
    reconciler.use(new NotingHost(folder, running, uses, async));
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
                            + " the first being /initech/shop"));
  }

  private void template(String name, String content) throws IOException {
    Path file = folder.resolve("templates").resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
    keys.put("sitegate.templates.dir", folder.resolve("templates").toString());
  }

  private void ask(String site) {
    await()
        .until(
            () ->
                reconciler.awaitStart(site, "shop")
                    || running.stream().anyMatch(context -> context.startsWith("/" + site + "/")));
  }

  @Test
  void atTheLimitTheLongestIdleMakesRoomButNoneWithWorkUnderWay() throws IOException {
    keys.put("sitegate.mount.idle", "1h");
    start(
        "sitegate.mount.max-contexts",
        "4",
        "busy enabled",
        "async enabled",
        "older enabled",
        "newer enabled",
        "late enabled",
        "off disabled");
    List.of("busy", "async", "newer", "older").forEach(this::ask);
    assertThat(reconciler.awaitStart("off", "shop")).isFalse();
    assertThat(uses.get("/busy/shop").enter()).isTrue();
    async.add("/async/shop");
    uses.get("/newer/shop").touch();

    ask("late");

    assertThat(running)
        .map(context -> context.split("/")[1])
        .containsExactlyInAnyOrder("busy", "async", "newer", "late");
    assertThat(uses.get("/older/shop").enter()).isFalse();
  }

  @Test
  void anIdleSiteThatFailedToStartIsTriedAgainWhenAskedFor() throws IOException {
    keys.put("sitegate.mount.idle", "2s");
    start("sitegate.mount.max-contexts", "9", "broken enabled");
    await()
        .until(
            () -> !reconciler.awaitStart("broken", "shop") && !node.report().problems().isEmpty());

    Files.createFile(folder.resolve("mended"));

    await().until(() -> reconciler.awaitStart("broken", "shop"));
  }

  @Test
  void aFilledInFileStaysWhileItsTemplateIsAway() throws IOException {
    template("@all/shop/index.html.sitegate", "all for ${sitegate.site.id}");
    start("sitegate.mount.max-contexts", "9", "acme enabled");
    awaitRunning("/acme/shop from all for acme");

    Files.delete(folder.resolve("templates/@all/shop/index.html.sitegate"));
    template("@all/shop/later.txt", "copied");
    Path copy = folder.resolve("work/sitegate/acme/shop");
    await().until(() -> Files.exists(copy.resolve("later.txt")));
    template("@all/shop/last.txt", "copied in the next round");
    await().until(() -> Files.exists(copy.resolve("last.txt")));

    assertThat(copy.resolve("index.html")).hasContent("all for acme");
  }

  @Test
  void sitesShareTheJarsAndARemovedSitesFilesAreSetAside() throws IOException {
    start(
        "sitegate.mount.dir",
        folder.resolve("mounts").toString(),
        "acme enabled",
        "globex enabled");
    awaitRunning("/acme/shop from the WAR", "/globex/shop from the WAR");
    Path acme = folder.resolve("mounts/acme/shop");
    assertThat(Stream.of("WEB-INF/lib/a.jar", "index.html"))
        .map(
            name ->
                Files.isSameFile(
                    acme.resolve(name), folder.resolve("mounts/globex/shop").resolve(name)))
        .containsExactly(true, false);
    Files.writeString(acme.resolve("index.html"), "what the first acme wrote");

    Files.writeString(folder.resolve("sites.json"), document("globex enabled"));
    await().until(() -> node.view().catalog().site("acme") == null);
    Files.writeString(folder.resolve("sites.json"), document("acme enabled", "globex enabled"));

    await()
        .untilAsserted(
            () ->
                assertThat(folder.resolve("mounts/sitegate.removed"))
                    .isDirectoryRecursivelyContaining("glob:**/acme-*/shop/index.html"));
    awaitRunning("/acme/shop from the WAR", "/globex/shop from the WAR");
  }

  @Test
  void aSitesOwnFileLiesOverTheTemplateOfAllAndABadPlaceholderStopsThatSiteAlone()
      throws IOException {
    template("@all/shop/index.html.sitegate", "all for ${sitegate.site.id}");
    template("globex/shop/index.html", "its own");
    template("hooli/shop/index.html.sitegate", "${sitegate.sight}");
    start("sitegate.mount.max-contexts", "9", "acme enabled", "globex enabled", "hooli enabled");

    awaitRunning("/acme/shop from all for acme", "/globex/shop from its own");
    await()
        .untilAsserted(
            () ->
                assertThat(node.report().problems())
                    .singleElement()
                    .asString()
                    .contains("/hooli/shop failed", "${sitegate.sight}"));
    template("hooli/shop/index.html.sitegate", "mended");
    await().until(() -> running.contains("/hooli/shop from mended"));
  }

  @Test
  void inASharedContextASitesTemplateIsAnOverrideAndABadOneHoldsThatSite() throws IOException {
    template("@all/shop/index.html.sitegate", "all of ${sitegate.app}");
    template("acme/shop/a.txt.sitegate", "${sitegate.site.id}");
    template("hooli/shop/a.txt.sitegate", "${sitegate.sight}");
    start("sitegate.mount.shop.contexts", "shared", "acme enabled", "hooli enabled");

    awaitRunning("/sitegate.shared/shop from all of shop");
    assertThat(folder.resolve("work/sitegate/sitegate.shared/shop/WEB-INF/sites/acme/a.txt"))
        .hasContent("acme");
    assertThat(Stream.of("acme", "hooli").filter(site -> reconciler.isHeld(site, "shop")))
        .containsExactly("hooli");
    template("hooli/shop/a.txt.sitegate", "mended");
    await().until(() -> !reconciler.isHeld("hooli", "shop"));
  }

  @Test
  void aSharedWarHasOneContextWhateverTheSites() throws IOException {
    start("sitegate.mount.shop.contexts", "shared", "acme enabled", "globex enabled");

    awaitRunning("/sitegate.shared/shop from the WAR");
  }
}
