package dev.sitegate.agent.mount;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.agent.FileNode;
import dev.sitegate.config.Config;
import dev.sitegate.live.Node;
import dev.sitegate.live.View;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parts of the reconciler, with background work that runs only when the test says so. */
class ManagedContextsTest {
  /** Notes the sites whose contexts it is to remove. */
  private record Host(Path catalinaBase, List<String> removed, Set<String> async)
      implements ContextHost {
    @Override
    public boolean isRunning() {
      return true;
    }

    @Override
    public void ensureRoot() {}

    @Override
    public void add(MountedContext context, ContextUse use) {}

    @Override
    public Path workFolder(MountedContext context) {
      return catalinaBase;
    }

    @Override
    public boolean hasAsyncRequests(MountedContext context) {
      return async.contains(context.site());
    }

    @Override
    public void remove(MountedContext context) {
      removed.add(context.site());
    }

    @Override
    public void beforeStop(Runnable task) {}

    @Override
    public List<String> problems(View view) {
      return List.of();
    }
  }

  @TempDir Path folder;
  private final Queue<Runnable> background = new ArrayDeque<>();
  private final ManagedContexts contexts = new ManagedContexts(this::later);
  private final List<Boolean> settled = new ArrayList<>();
  private Host host;
  private MountOptions options;
  private Node node;

  @BeforeEach
  void mountShop() throws IOException {
    Path war = folder.resolve("shop.war");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(war))) {
      out.putNextEntry(new ZipEntry("index.html"));
    }
    Config config =
        FileNode.config(
            folder,
            "{\"format\": 1, \"sites\": {\"acme\": {}}}",
            Map.of(
                "sitegate.apps",
                "shop",
                "sitegate.mount.shop.war",
                war.toString(),
                "sitegate.mount.idle",
                "1h",
                "sitegate.mount.max-contexts",
                "1",
                "sitegate.templates.dir",
                Files.createDirectory(folder.resolve("templates")).toString()));
    node = FileNode.of(config);
    node.replica().catchUp(node.replica().store());
    options = new MountOptions(config, Set.of("shop"));
    host = new Host(folder, new ArrayList<>(), new HashSet<>());
  }

  @AfterEach
  void close() {
    node.close();
  }

  private void later(Workers.Task work, Consumer<Throwable> after) {
    background.add(
        () -> {
          try {
            work.run();
            after.accept(null);
          } catch (IOException e) {
            after.accept(e);
          }
        });
  }

  private void finishBackgroundWork() {
    while (!background.isEmpty()) {
      background.remove().run();
    }
  }

  private MountedContext contextOf(String site) {
    return options.context(site, "shop", folder, node);
  }

  private ManagedContext running(String site) {
    ManagedContext mount = new ManagedContext(contextOf(site));
    contexts.start(mount, mount.context.files()::prepare, settled::add);
    finishBackgroundWork();
    assertThat(mount.state).isEqualTo(ManagedContext.State.RUNNING);
    return mount;
  }

  private List<String> reportWith(MountedContext... waiting) {
    new ContextReport(options, contexts, node.report()).publish(List.of(), List.of(waiting));
    return node.report().problems();
  }

  @Test
  void aFailedStartIsReportedWithItsCause() {
    contexts.start(
        new ManagedContext(contextOf("acme")),
        () -> {
          throw new IOException("a listener failed");
        },
        settled::add);
    assertThat(reportWith()).isEmpty();

    finishBackgroundWork();

    assertThat(settled).containsExactly(false);
    assertThat(reportWith()).containsExactly("/acme/shop failed to start: a listener failed");
  }

  @Test
  void aSiteThatWaitsIsAProblemOnlyWhileNoContextIsMakingRoom() {
    ManagedContext acme = running("acme");
    assertThat(reportWith(contextOf("globex")))
        .singleElement()
        .asString()
        .endsWith("the first being /globex/shop");

    contexts.stop(host, acme, () -> true);

    assertThat(reportWith(contextOf("globex"))).isEmpty();
  }

  @Test
  void anIdleContextStopsButNoneThatIsSharedOrHasWorkUnderWay() {
    running("");
    running("acme");
    running("busy").use.enter();
    running("async");
    host.async().add("async");

    new IdleContexts(contexts, Duration.ofNanos(1)).stop(host, 0);
    finishBackgroundWork();

    assertThat(host.removed()).containsExactly("acme");
    assertThat(contexts.in(ManagedContext.State.RUNNING))
        .hasSize(3)
        .hasSameElementsAs(contexts.all());
  }

  @Test
  void aRequestThatComesJustBeforeTheStopKeepsItsContext() {
    ManagedContext acme = running("acme");
    new IdleContexts(contexts, Duration.ofNanos(1)).stop(host, 0);
    assertThat(acme.state).isEqualTo(ManagedContext.State.STOPPING);

    assertThat(acme.use.enter()).isTrue();
    finishBackgroundWork();

    assertThat(host.removed()).isEmpty();
    assertThat(acme.state).isEqualTo(ManagedContext.State.RUNNING);
  }

  @Test
  void aContextThatHasJustStartedMakesNoRoom() {
    ManagedContext acme = running("acme");

    new IdleContexts(contexts, Duration.ofHours(1)).stop(host, 1);

    assertThat(acme.state).isEqualTo(ManagedContext.State.RUNNING);
  }

  @Test
  void aRunningContextGetsANewFileAtOnceAndANewTemplateAtItsRestart() throws IOException {
    ManagedContext acme = running("acme");
    Path own = Files.createDirectories(folder.resolve("templates/acme/shop"));
    Files.writeString(own.resolve("logo.txt"), "acme's");
    Files.writeString(own.resolve("id.txt.sitegate"), "${sitegate.site.id}");

    new Overlays(contexts).follow();

    assertThat(acme.context.files().folder().resolve("logo.txt")).hasContent("acme's");
    assertThat(acme.problem).contains("Needs a restart", "id.txt");
  }
}
