package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Cluster;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nodes on the subscriber's side of logical replication. */
class ReplicationIT {
  private static final String CATALOG =
      "site, app, host, preview, app_schema, app_choices, app_adopted, app_value, site_app,"
          + " site_value, restart, active_key, group, group_app, group_value, site_group,"
          + " site_file, group_file, file_content";

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyFollowWhetherOrNotTheHistoryIsReplicatedToo(boolean withHistory) throws Exception {
    try (Cluster publisher = new Cluster().start();
        Cluster subscriber = new Cluster().start();
        Rig source =
            Rig.withSamples(
                "sitegate.store", Cluster.url(publisher.port), "sitegate.namespace", "copied");
        Rig target =
            new Rig("sitegate.store", Cluster.url(subscriber.port), "sitegate.namespace", "copied")
                .migrate()) {
      String tables =
          (CATALOG + (withHistory ? ", revision, change, installation" : ""))
              .replaceAll("\\w+", "copied.$0");
      publisher.run("create publication sites for table " + tables);
      subscriber.run("truncate " + tables + " cascade");
      subscriber.run(
          "create subscription sites connection 'host=127.0.0.1 user=postgres port="
              + publisher.port
              + "' publication sites");
      await()
          .until(
              () ->
                  subscriber
                      .ask("select bool_and(srsubstate = 'r') from pg_subscription_rel")
                      .equals("t"));
      Node node = target.node("sitegate.poll", "50ms", "sitegate.apps", "");
      assertThat(Rig.shop(node, "acme").status()).isEqualTo(Status.ENABLED);

      source.setStatus("acme", "shop", Status.CURTAINED);
      source.cli("site", "remove", "globex");

      await().until(() -> node.view().catalog().digest() == source.freshLoad().digest());
      assertThat(target.cli("history").out())
          .contains("shop for acme", "curtained", withHistory ? "root" : "sql:postgres");
      assertThat(target.query("select number from $ns.revision where author = 'audit'")).isEmpty();
    }
  }
}
