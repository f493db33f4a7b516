package dev.sitegate.admin.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.json.Json;
import dev.sitegate.live.Node;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Status;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Feed;
import dev.sitegate.store.StoreException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A DBA's changes count like any other. */
class PlainSqlTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void followingOneChangeDoesNotReadTheHistoryOfALargeImport() {
    rig.sql(
        "insert into $ns.site (id) select 's' || n from generate_series(1, 40000) n; analyze"
            + " $ns.change");
    long since = rig.revision();
    rig.set("acme", "shop.general.title", "Changed");
    String explain =
        "explain (analyze, buffers, format json) select * from $ns.changes_following("
            + since
            + ", 20001)";

    // The first call also reads the system's catalogs.
    String plan =
        rig.services
            .store
            .database()
            .run(
                sql -> {
                  sql.list(row -> row.getString(1), explain);
                  return sql.list(row -> row.getString(1), explain).get(0);
                });

    Object top = Json.members(Json.items(Json.parseStored(plan)).get(0)).get("Plan");
    assertThat((Long) Json.members(top).get("Shared Hit Blocks")).isBetween(1L, 30L);
  }

  @Test
  void everyCommitIsOneRevisionThatNodesFollowWithoutAReload() {
    // A node that declared the blog could publish it again once it has been deleted.
    Node node = rig.node("sitegate.apps", "");
    List<Boolean> reloads = new CopyOnWriteArrayList<>();
    node.replica().observe((before, after, step) -> reloads.add(step.isReload()));

    for (String statements :
        List.of(
            "update $ns.site_app set status = 'disabled' where app = 'shop'; update $ns.site set"
                + " name = upper(name)",
            "delete from $ns.site where id = 'acme'; insert into $ns.site (id) values ('acme');"
                + " insert into $ns.host values ('acme.example', 'globex')",
            "with s as (insert into $ns.site (id) values ('new')) insert into $ns.site_app (site,"
                + " app, status) values ('new', 'shop', 'curtained')",
            "update $ns.site set id = 'renamed' where id = 'acme'",
            "update $ns.site set windows = '[{\"status\": \"disabled\", \"from\":"
                + " \"2031-03-01T23:00+01:00\", \"until\": null}]'",
            "delete from $ns.app where id = 'blog'",
            "truncate $ns.site cascade")) {
      long before = rig.revision();
      rig.sql(statements);
      assertThat(rig.revision()).isEqualTo(before + 1);
      rig.assertEqualsTheTables(node);
    }

    await().untilAsserted(() -> assertThat(reloads).hasSize(7).containsOnly(false));
    assertThat(rig.services.history.get(Rig.ROOT, rig.revision(), 0, 1).author())
        .isEqualTo("sql:postgres");
  }

  @Test
  void aStatementThatChangesNothingOrIsRolledBackIsNoRevision() {
    long before = rig.revision();

    rig.sql("delete from $ns.site where false");
    rig.sql("begin; delete from $ns.site; rollback");

    assertThat(rig.revision()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update $ns.site set status = 'off'",
        "insert into $ns.site (id) values ('a/b')",
        "insert into $ns.site (id) values ('ACME')",
        "insert into $ns.site (id) values ('web-inf')",
        "update $ns.site set windows = '[{\"status\": \"curtained\", \"from\": \"2031-03-01"
            + " 22:00\"}]'",
        "update $ns.site set windows = '[{\"status\": \"curtained\", \"from\":"
            + " \"2031-02-30T22:00Z\"}]'",
        "update $ns.site set windows = '[{\"status\": \"curtained\", \"from\":"
            + " \"2031-03-02T22:00Z\", \"until\": \"2031-03-01T22:00Z\"}]'",
        "update $ns.site set windows = '[{\"status\": \"curtained\"}]'",
        "update $ns.site_value set value = 'null'",
        "update $ns.site_value set value = (repeat('[', 600) || repeat(']', 600))::jsonb"
      })
  void whatANodeCouldNotReadIsRefused(String statement) {
    assertThatThrownBy(() -> rig.sql(statement)).isInstanceOf(StoreException.class);
  }

  @Test
  void aValueThatDoesNotFitIsKeptAndReportedButNotServed() {
    Node node = rig.node();

    rig.sql("update $ns.site_value set value = '500' where field = 'general.page_size'");

    assertThat(Rig.shop(rig.caughtUp(node), "globex").get("general.page_size")).isEqualTo(25);
    await()
        .untilAsserted(
            () ->
                assertThat(rig.services.nodes.list(Rig.ROOT).get(0).problems())
                    .containsExactly(
                        "shop.general.page_size for globex is kept but not served: 500 is above the"
                            + " maximum, 200"));
    assertThat(rig.export()).containsPattern("\"kept\": \\{\\s+\"general.page_size\": 500");
  }

  @Test
  void aReaderWhoseHistoryIsPrunedOrFarBehindReloads() {
    Revision old = rig.services.store.read().revision();
    rig.sql("insert into $ns.site (id) select 's' || n from generate_series(1, 20001) n");
    assertThat(rig.services.backingStore().fetch(old))
        .singleElement()
        .matches(CatalogUpdate::isReload);

    Revision pruned = rig.services.store.read().revision();
    rig.setStatus("acme", "", Status.CURTAINED);
    rig.setStatus("acme", "", Status.DISABLED);
    assertThat(rig.services.backingStore().fetch(pruned)).hasSize(2);
    rig.sql("delete from $ns.revision where number = " + (pruned.number() + 1));
    assertThat(rig.services.backingStore().fetch(pruned))
        .singleElement()
        .matches(CatalogUpdate::isReload);
  }

  @Test
  void aNotificationBringsAChangeLongBeforeThePollAndThePollBringsOneWithoutIt() {
    Node node = rig.node("sitegate.poll", "50ms");
    await().until(node.stats()::isPushWorking);
    try (Feed feed = rig.services.backingStore().follow()) {
      assertThatCode(
              () -> {
                feed.await(Duration.ofDays(1));
                rig.setStatus("acme", "shop", Status.CURTAINED);
                Assertions.assertTimeoutPreemptively(
                    Duration.ofMinutes(1), () -> feed.await(Duration.ofDays(1)));
              })
          .doesNotThrowAnyException();
    }

    rig.sql(
        "create function $ns.pg_notify(text, text) returns void language sql as ''; alter function"
            + " $ns.own_revision set search_path = $ns, pg_catalog");
    rig.setStatus("acme", "shop", Status.DISABLED);

    await().until(() -> Rig.shop(node, "acme").status() == Status.DISABLED);
  }

  @Test
  void aLevelWithMoreWindowsThanTheLimitCanStillBeClosed() {
    rig.sql(
        """
        update $ns.site set windows = (select jsonb_agg(jsonb_build_object('status', 'curtained', 'from', n || '-01-01T00:00Z'))
        from generate_series(2900, 3000) n) where id = 'acme'\
        """);

    rig.setStatus("acme", "", Status.DISABLED);

    assertThat(rig.status("acme", "shop")).isEqualTo(Status.DISABLED);
  }
}
