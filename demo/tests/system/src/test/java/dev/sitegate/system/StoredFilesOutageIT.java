package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Child;
import dev.sitegate.system.rig.Cluster;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Relay;
import dev.sitegate.system.rig.WebappFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@OnlyInMatrix
class StoredFilesOutageIT {
  @Test
  void filesGroupsAndRecurringWindowsOutlastARestartWithTheDatabaseDown() throws Exception {
    try (Rig rig = Rig.withSamples()) {
      Relay relay = rig.keep(new Relay(Rig.sharedPort()));
      new WebappFolder(rig.folder.resolve("webapps/ROOT"), false, "/shop/do/*")
          .gated(
              rig.with(
                  "sitegate.store",
                  "jdbc:postgresql://127.0.0.1:" + relay.port() + "/postgres",
                  "sitegate.mount",
                  "forward"))
          .dropIn()
          .build();
      try (Container.Running first = Container.TOMCAT_10.start(rig.folder, Machine.java())) {
        rig.run("group add gold");
        rig.run("status --group gold --app shop enabled");
        rig.run("site add hooli --group gold");
        rig.run("status --site acme curtained --every", "daily 00:00-24:00 UTC");
        rig.store("--group gold", "/shop/logo.txt", "never asked for");
        rig.store("--site hooli", "/shop/last.txt", "last");
        await().until(() -> first.http().get("/hooli/shop/last.txt").body().equals("last"));
      }
      relay.close();

      Http http = rig.keep(Container.TOMCAT_10.start(rig.folder, Machine.java())).http();

      assertThat(http.get("/hooli/shop/logo.txt").body()).isEqualTo("never asked for");
      assertThat(http.get("/acme/shop/").status()).isEqualTo(503);
    }
  }

  /** A limit on the size of files stands in for a full disk, which only root could mount. */
  @Test
  void withAFullDiskNoStoredFileGivesWayAndNoOutdatedCopyIsLeft() throws Exception {
    try (Rig rig = Rig.withSamples()) {
      Relay relay = rig.keep(new Relay(Rig.sharedPort()));
      new WebappFolder(rig.folder.resolve("webapps/ROOT"), false, "/shop/do/*")
          .gated(
              rig.with(
                  "sitegate.store",
                  Cluster.url(relay.port()),
                  "sitegate.mount",
                  "forward",
                  "sitegate.files.templates",
                  "true"))
          .dropIn()
          .build();
      Files.createDirectories(rig.folder.resolve("webapps/ROOT/shop"));
      List<String> paths = IntStream.range(0, 20).mapToObj(i -> "/shop/" + i + ".txt").toList();
      paths.forEach(path -> rig.write("webapps/ROOT" + path, "the application's"));
      rig.write("webapps/ROOT/shop/page.jsp", "the application's");
      Path cache = rig.folder.resolve("cache");
      try (Container.Running first = Container.TOMCAT_10.start(rig.folder, Machine.java())) {
        await()
            .ignoreExceptions()
            .until(() -> Built.filesIn(cache).get(0).toString().endsWith(".copy"));
        assertThat(
                new Child(
                        rig.folder,
                        List.of(
                            Built.program("prlimit").toString(),
                            "--fsize=100:",
                            "--pid=" + first.child().handle().pid()))
                    .status())
            .isZero();

        paths.forEach(path -> rig.store("--site acme", path, (path + " ".repeat(2_000_000))));
        rig.store("--site acme", "/shop/page.jsp", "stored" + " ".repeat(200));
        rig.run("status --site globex disabled");
        await().until(() -> first.http().get("/globex/shop/0.txt").status() == 404);

        assertThat(paths)
            .map(path -> first.http().get("/acme" + path))
            .allMatch(reply -> reply.status() == 503 || reply.body().startsWith("/shop/"))
            .extracting(Http.Reply::status)
            .contains(200, 503);
        assertThat(first.http().get("/acme/shop/page.jsp").status()).isEqualTo(503);
        await()
            .untilAsserted(
                () ->
                    assertThat(rig.cli("doctor").out())
                        .contains("in memory only", "cannot start without its database"));
        first.child().handle().destroyForcibly();
      }
      relay.close();

      assertThat(
              rig.keep(Container.TOMCAT_10.start(rig.folder, Machine.java()))
                  .http()
                  .get("/globex/shop/0.txt")
                  .status())
          .isEqualTo(503);
    }
  }
}
