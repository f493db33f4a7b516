package dev.sitegate.system.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.model.Status;
import dev.sitegate.system.probe.Hold;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.WebappFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The agent's one context for all sites, beside a root webapp. */
class SharedContextIT {
  @Test
  void aSiteThatIsEnabledWhileItsRequestIsUnderWayGetsNoCurtain() throws Exception {
    try (Rig rig = Rig.withSamples()) {
      rig.run("site add hooli");
      Path war =
          Built.pack(
              new WebappFolder(rig.folder.resolve("shop"), false, "/").build(),
              rig.folder.resolve("shop.war"));
      new WebappFolder(rig.folder.resolve("webapps/ROOT"), false, "/")
          .xml("<listener><listener-class>%s</listener-class></listener>", Hold.class.getName())
          .build();
      Path config =
          rig.configFile(
              "sitegate.mount.shop.war", war.toString(), "sitegate.mount.shop.contexts", "shared");
      Http http =
          rig.keep(
                  Container.TOMCAT_10.start(
                      rig.folder, Machine.java(), "-javaagent:" + Built.AGENT + "=" + config))
              .http();
      await().until(() -> http.get("/acme/shop/").status() == 200);
      Path hold = rig.folder.resolve("hold");

      CompletableFuture<Http.Reply> early =
          CompletableFuture.supplyAsync(
              () -> new Http(http.port()).with(Hold.HEADER, hold.toString()).get("/hooli/shop/"));
      await().until(() -> Files.exists(hold));
      rig.setStatus("hooli", "shop", Status.ENABLED);
      await().until(() -> http.get("/hooli/shop/").status() == 200);
      Files.delete(hold);

      assertThat(early.get().status()).isEqualTo(404);
      await()
          .untilAsserted(
              () ->
                  assertThat(rig.services.explanations.explain(Rig.ROOT, "/hooli/shop/cart"))
                      .extracting(Explanation::outcome, Explanation::path)
                      .containsExactly(tuple(Explanation.Outcome.PASSED, "/cart")));
    }
  }
}
