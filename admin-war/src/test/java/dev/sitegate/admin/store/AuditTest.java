package dev.sitegate.admin.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.OnlyInMatrix;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.live.Node;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.CatalogDigest;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.store.Audit;
import dev.sitegate.store.Audits;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What is written with the triggers disabled does not stay unnoticed. */
class AuditTest {
  private static final String UNSEEN =
      "alter table $ns.site_app disable trigger all; update $ns.site_app set status = 'disabled'"
          + " where site = 'acme'; alter table $ns.site_app enable trigger all; select"
          + " $ns.enable_triggers()";

  private final Rig rig = Rig.withSamples("sitegate.poll", "20ms");

  @AfterEach
  void close() {
    rig.close();
  }

  private long audits() {
    return Long.parseLong(rig.query("select coalesce(max(number), 0) from $ns.audit").get(0));
  }

  private List<String> announcements() {
    return rig.query("select number from $ns.revision where author = 'audit'");
  }

  @Test
  @OnlyInMatrix
  void allNodesReloadAfterOneAnnouncementAndSaySo() {
    List<Node> nodes = Stream.generate(rig::node).limit(4).toList();
    Node neverAuditing = rig.node("sitegate.poll", "5s");

    rig.sql(UNSEEN);

    await()
        .until(
            () ->
                Stream.concat(nodes.stream(), Stream.of(neverAuditing))
                    .allMatch(node -> Rig.shop(node, "acme").status() == Status.DISABLED));
    long since = audits();
    await().until(() -> audits() > since + 2);
    assertThat(announcements()).hasSize(1);
    assertThat(nodes)
        .anyMatch(
            node ->
                node.report().problems().toString().contains("the view differed from the tables"));
    assertThat(rig.status("acme", "shop")).isEqualTo(Status.DISABLED);
    assertThat(rig.cli("doctor").out()).containsPattern("tables +warning .*all nodes reloaded");
  }

  @Test
  void theDoctorSeesADifferenceBeforeAnyAudit() {
    rig.node("sitegate.poll", "5s", "sitegate.node.name", "slow");
    await()
        .until(
            () ->
                rig.services.nodes.list(Rig.ROOT).stream()
                    .anyMatch(
                        node ->
                            node.digest()
                                .startsWith(CatalogDigest.label(rig.services.store.read()))));
    assertThat(rig.cli("doctor").out()).containsPattern("tables +ok");

    rig.sql(UNSEEN);

    assertThat(rig.cli("doctor").out()).contains("the tables differ from the view of slow");
  }

  @Test
  void anAdminWithNoNodeFindsItToo() {
    Http api = rig.api("viewer");
    assertThat(api.get("/api/v1/export").json("sites", "acme", "apps", "shop", "status"))
        .isEqualTo("enabled");

    rig.sql(UNSEEN);

    await()
        .until(
            () ->
                api.get("/api/v1/export")
                    .json("sites", "acme", "apps", "shop", "status")
                    .equals("disabled"));
  }

  @Test
  void manyReadersMakeOneAuditAndAViewThatHasMovedOnIsStillCompared() {
    Audits audits = rig.services.store.postgres().audits();
    Duration pause = Duration.ofHours(1);
    List<Audit> asked =
        IntStream.range(0, 50)
            .parallel()
            .mapToObj(i -> audits.latest(pause))
            .filter(Audit::isYours)
            .toList();
    assertThat(asked).hasSize(1);
    audits.carryOut(asked.get(0));

    rig.set("acme", "shop.general.title", "Later");
    rig.cli("site", "remove", "globex");
    rig.cli("site", "add", "hooli", "--clone", "acme");

    Audit audit = audits.latest(pause);
    Catalog sound = rig.services.store.read();
    Catalog stale =
        sound.after(
            List.of(new Change(Key.level(Scope.site("initech"), "shop"), null, null)),
            sound.revision());
    assertThat(
            Stream.of(sound, stale)
                .map(view -> audit.confirms(audits.rewind(audit, view).orElseThrow())))
        .containsExactly(true, false);
  }

  @Test
  void onlyARoleThatMayReportMayTakePart() {
    rig.sql("create role bystander login; grant usage on schema $ns to bystander");

    assertThatThrownBy(
            () -> rig.sql("set local role bystander; select $ns.announce_difference('', 1)"))
        .hasMessageContaining("permission denied");
  }
}
