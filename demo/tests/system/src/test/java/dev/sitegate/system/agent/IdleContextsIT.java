package dev.sitegate.system.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Matrix;
import dev.sitegate.system.rig.Visitor;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Contexts that start at their first request, and sites that are removed. */
class IdleContextsIT {
  private final Rig rig = Rig.withSamples("sitegate.apps", "");
  private Container.Running tomcat;

  @AfterEach
  void close() {
    rig.close();
  }

  private Http start(Container container, String idle) throws IOException {
    Path war = rig.folder.resolve("shop.war");
    if (!Files.exists(war)) {
      Built.pack(
          new WebappFolder(rig.folder.resolve("shop"), container.javax, "/do/*").build(), war);
    }
    Path config =
        rig.configFile(
            "sitegate.mount.shop.war",
            war.toString(),
            "sitegate.mount.dir",
            "mounts",
            "sitegate.mount.idle",
            idle);
    tomcat =
        rig.keep(
            container.start(
                rig.folder, Machine.java(), "-javaagent:" + Built.AGENT + "=" + config));
    return tomcat.http();
  }

  /** What tells one instance of the application from the next. */
  private String life(String site) {
    return await()
        .until(
            () -> new Visitor(tomcat.http().port()).open("/" + site + "/shop/do/?life"),
            reply -> reply.status() == 200)
        .body();
  }

  private void awaitContexts(String... sites) {
    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.nodes.list(Rig.ROOT))
                    .flatMap(node -> node.contexts())
                    .map(context -> context.site())
                    .containsExactly(sites));
  }

  static Stream<Container> tomcats() {
    return Matrix.allOrFirst(1, Stream.of(Container.TOMCAT_8, Container.TOMCAT_11));
  }

  @ParameterizedTest
  @MethodSource("tomcats")
  void aContextStartsWhenAskedForAndStopsWhenIdleButNotUnderARequest(Container container)
      throws IOException {
    Http http = start(container, "1s");
    assertThat(
            Stream.of("/initech/shop/do/", "/nobody/shop/do/").map(path -> http.get(path).status()))
        .containsExactly(503, 404);
    assertThat(rig.folder.resolve("mounts")).doesNotExist();
    String first = life("acme");

    try (Socket slow = new Socket(Machine.LOOPBACK, http.port())) {
      slow.getOutputStream()
          .write(
              "POST /acme/shop/do/?echo HTTP/1.0\r\nContent-Length: 4\r\n\r\nab".getBytes(UTF_8));
      String other = life("globex");
      await().pollInterval(Duration.ofMillis(2_500)).until(() -> !life("globex").equals(other));
      assertThat(life("acme")).isEqualTo(first);
      slow.getOutputStream().write("cd".getBytes(UTF_8));
      assertThat(new String(slow.getInputStream().readAllBytes(), UTF_8)).endsWith("abcd");
    }

    awaitContexts();
    assertThat(life("acme")).isNotEqualTo(first);
    assertThat(rig.folder.resolve("mounts/initech")).doesNotExist();
  }

  @Test
  void aSiteThatWasRemovedAndAddedWhileTheNodeWasDownStartsAfresh() throws IOException {
    start(Container.TOMCAT_11, "1h");
    life("acme");
    life("globex");
    Path acmes = rig.write("mounts/acme/shop/pages.db", "the old site's");
    Path kept = rig.write("mounts/globex/shop/pages.db", "years of work");
    tomcat.close();
    Path sessions = rig.write("work/Catalina/localhost/acme#shop/left.tmp", "the old site's");
    rig.cli("site", "remove", "acme");
    rig.cli("site", "add", "acme");
    rig.setStatus("acme", "shop", Status.ENABLED);

    start(Container.TOMCAT_11, "1h");
    life("acme");
    life("globex");

    assertThat(List.of(acmes, sessions)).noneMatch(Files::exists);
    assertThat(kept).hasContent("years of work");
    assertThat(Built.filesIn(rig.folder.resolve("mounts/sitegate.removed")))
        .singleElement()
        .satisfies(
            aside -> assertThat(aside.resolve("shop/pages.db")).hasContent("the old site's"));
  }

  @Test
  void soDoesOneWhoseRemovalARunningNodeHasSkipped() throws Exception {
    start(Container.TOMCAT_11, "1h");
    String first = life("acme");
    String other = life("globex");
    Path acmes = rig.write("mounts/acme/shop/pages.db", "the old site's");

    signal("STOP");
    try {
      rig.cli("site", "remove", "acme");
      rig.cli("site", "add", "acme");
      rig.setStatus("acme", "shop", Status.ENABLED);
      // So many changes that the node loads everything anew.
      rig.sql("insert into $ns.site (id) select 'filler' || n from generate_series(0, 20000) n");
    } finally {
      signal("CONT");
    }

    await().until(() -> !life("acme").equals(first));
    assertThat(acmes).doesNotExist();
    assertThat(life("globex")).isEqualTo(other);
  }

  private void signal(String name) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + tomcat.child().handle().pid())
                .start()
                .waitFor())
        .isZero();
  }
}
