package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.Relay;
import dev.sitegate.system.rig.WebappFolder;
import org.junit.jupiter.api.Test;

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
}
