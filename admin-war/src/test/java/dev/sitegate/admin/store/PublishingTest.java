package dev.sitegate.admin.store;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.live.Node;
import dev.sitegate.model.Status;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import dev.sitegate.settings.schema.AppSettings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PublishingTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void close() {
    rig.close();
  }

  private Node nodeWith(int version, String... fields) {
    Setting<?>[] settings =
        Arrays.stream(fields)
            .map(name -> Setting.string("shop.general." + name).build())
            .toArray(Setting<?>[]::new);
    Path file =
        rig.write(
            "v" + version + fields.length + "/shop.json",
            Schema.of("shop").version(version).section("general", "", settings).build().toString());
    return rig.node("sitegate.schemas", file.getParent().toString());
  }

  private Set<String> published() {
    return AppSettings.of(rig.services.store.read().apps().get("shop")).schema().fields().keySet();
  }

  @Test
  void aNewerNodePublishesAnOlderOneDoesNotAndNoValueIsLost() {
    nodeWith(2, "title", "motto");
    await().until(() -> published().equals(Set.of("general.title", "general.motto")));

    Node older = rig.node();
    Node forgetful = nodeWith(2, "title");

    await()
        .until(
            () ->
                older.report().problems().toString().contains("keeps version 2")
                    && forgetful.report().problems().toString().contains("raise the version"));
    assertThat(published()).containsExactly("general.title", "general.motto");
    assertThat(Rig.shop(older, "globex").get("general.page_size")).isEqualTo(6);
  }

  @Test
  void anOlderNodeDoesNotStoreInTheClearWhatHasBecomeASecret() {
    Node older = nodeWith(1, "title");
    rig.services.apps.publish(
        Rig.ROOT,
        Schema.of("shop")
            .version(2)
            .section("general", "", Setting.string("shop.general.title").secret().build())
            .build());

    assertThatThrownBy(() -> Rig.shop(older, "acme").set("general.title", "planted"))
        .hasMessageContaining("makes it a secret")
        .hasMessageNotContaining("planted");
    assertThat(rig.dump()).doesNotContain("planted");
  }

  @Test
  void aNodeAddsItsAppsAndTellsTheAdminOfItselfUntilItStops() {
    Node node =
        rig.node(
            "sitegate.apps",
            "forum",
            "sitegate.node.name",
            "web-1",
            "sitegate.value.shop.general.title",
            "Pinned",
            "sitegate.value.shop.payments.api_key",
            "planted");

    await()
        .until(
            () ->
                rig.services.store.read().apps().containsKey("forum")
                    && rig.services
                        .nodes
                        .spread(rig.revision())
                        .toString()
                        .equals("live on 1 of 1 node"));
    assertThat(rig.services.nodes.list(Rig.ROOT))
        .singleElement()
        .extracting(LiveNodes.Report::name, LiveNodes.Report::pinned)
        .containsExactly(
            "web-1", Map.of("shop.general.title", "Pinned", "shop.payments.api_key", "(secret)"));

    node.close();
    assertThat(rig.services.nodes.list(Rig.ROOT)).isEmpty();
  }

  @Test
  void aQuietImportCallsNoListenerHoweverLargeItIs() {
    Node node = rig.node();
    List<Object> heard = new CopyOnWriteArrayList<>();
    node.addListener(change -> heard.add(change.after().resolve(change.field()).held()));
    String many =
        IntStream.range(0, 7_000)
            .mapToObj(
                i ->
                    "\"s"
                        + i
                        + "\": {\"apps\": {\"shop\": {\"status\": \"enabled\", \"values\":"
                        + " {\"general.page_size\": 2}}}}")
            .collect(joining(",", "{\"sites\": {", "}}"));

    rig.cliWithInput(
        "{\"apps\": {\"shop\": {\"values\": {\"general.page_size\": 1}}}}",
        "import",
        "-",
        "--quiet");
    rig.cliWithInput(many, "import", "-", "--quiet");
    // A reload that also covered the next write would not be quiet.
    rig.caughtUp(node);
    rig.set("acme", "shop.general.page_size", 3);

    await().until(() -> heard.contains(3));
    assertThat(heard).containsExactly(3);
    assertThat(node.view().catalog().siteCount()).isEqualTo(7_003);
  }

  @Test
  void twoNamespacesShareADatabaseAndNothingElse() {
    try (Rig staging = Rig.withSamples()) {
      staging.setStatus("acme", "", Status.DISABLED);

      assertThat(List.of(rig.status("acme", "shop"), staging.status("acme", "shop")))
          .containsExactly(Status.ENABLED, Status.DISABLED);
    }
  }
}
