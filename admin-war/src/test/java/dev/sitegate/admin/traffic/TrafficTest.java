package dev.sitegate.admin.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.server.AdminServlet;
import dev.sitegate.admin.server.Server;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.config.Config;
import dev.sitegate.json.Json;
import dev.sitegate.model.Scope;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TrafficTest {
  private final Rig rig = Rig.withSamples();

  @AfterEach
  void stop() {
    rig.close();
  }

  /** Reports one batch of the shop's counts from so many minutes ago. */
  private void report(int batch, int minutesAgo, String site, String counts) {
    rig.sql(
        "insert into $ns.node (id, seen, report) values ('n', now(), '{}') on conflict do nothing");
    rig.query(
        "select $ns.report_traffic('n', %d, '[[%d, \"%s\", \"shop\", %s]]')"
            .formatted(batch, Instant.now().getEpochSecond() / 60 - minutesAgo, site, counts));
  }

  private Counts total(Scope owner, Span span) {
    return rig.services.traffic.series(Rig.ROOT, owner, "", span).total();
  }

  @Test
  void aBatchCountsOnceAndInEachSpanThatHoldsIt() {
    report(1, 0, "acme", "1, 2, 3, 4");
    report(1, 0, "acme", "1, 2, 3, 4");
    report(2, 120, "acme", "10, 0, 0, 0");
    report(3, 3 * 1440, "acme", "100, 0, 0, 0");
    report(4, 31 * 1440, "acme", "1000, 0, 0, 0");

    assertThat(Json.write(Json.parseStored(rig.run("traffic --site acme --app shop --json"))))
        .isEqualTo(
            "{\"passed\":1,\"curtained\":2,\"refused\":3,\"failed\":4,\"limited\":0,\"running\":0,\"hanging\":0,"
                + "\"p50Millis\":null,\"p99Millis\":null}");
    assertThat(Stream.of(Span.values()).map(span -> total(Scope.site("acme"), span).passed()))
        .containsExactly(1L, 11L, 111L);
    assertThat(
            rig.query(
                "select minutes || ':' || count(*) from $ns.traffic group by minutes order by"
                    + " minutes"))
        .containsExactly("1:2", "60:3");
  }

  @Test
  void aGroupAndALimitedRoleSeeTheirOwnSitesAndANewSiteNotItsNamesakes() {
    rig.run("group add eu");
    rig.run("group join eu acme initech");
    report(1, 0, "acme", "1, 0, 0, 0");
    report(2, 0, "globex", "10, 0, 0, 0");
    report(3, 0, "initech", "100, 0, 0, 0");

    assertThat(total(Scope.group("eu"), Span.HOUR).passed()).isEqualTo(101);
    Http viewer = rig.api("viewer", "globex");
    assertThat(viewer.get("/api/v1/traffic").json("passed")).isEqualTo(10L);
    assertThat(viewer.get("/api/v1/traffic?site=acme").status()).isEqualTo(404);

    rig.run("site remove acme");
    rig.run("site add acme");
    assertThat(total(Scope.site("acme"), Span.HOUR)).isEqualTo(Counts.NONE);
  }

  @Test
  void prometheusGetsTotalsWithNoLabelForTheSite() {
    report(1, 0, "acme", "1, 2, 0, 0");
    report(2, 0, "globex", "10, 0, 0, 0");

    assertThat(rig.api("viewer").get("/metrics").body())
        .containsPattern("sitegate_site_requests_total\\{app=\"shop\",outcome=\"passed\"} 11")
        .doesNotContain("acme");
  }

  @Test
  void onlyOneOfTwoAdminsExportsTheCountsAndTheOtherTakesOver() throws IOException {
    report(1, 0, "acme", "7, 0, 0, 0");
    Http first = rig.api("viewer");
    String counted = "sitegate_site_requests_total{app=\"shop\",outcome=\"passed\"} 7";
    try (Server other =
        new Server(
            new AdminServlet(new Services(Config.of(rig.keys), Clock.systemUTC())),
            "127.0.0.1",
            0,
            "")) {
      Http second = first.at(other.port());
      assertThat(first.get("/metrics").body()).contains(counted);
      assertThat(second.get("/metrics").body())
          .contains("sitegate_revision")
          .doesNotContain("site_requests");

      rig.sql("update $ns.metrics_lease set until = now()");
      assertThat(second.get("/metrics").body()).contains(counted);
      assertThat(first.get("/metrics").body()).doesNotContain("site_requests");
    }
    assertThat(first.get("/metrics").body()).contains(counted);
  }

  @Test
  void whileTheTableIsLockedNoReportNoRemovalAndNoPageWaitsForIt() throws SQLException {
    report(1, 0, "globex", "5, 0, 0, 0");
    total(Scope.APP_WIDE, Span.HOUR);
    Http ada = rig.user("ada", "admin");
    try (Connection vacuum = rig.holding("lock table $ns.traffic, $ns.traffic_total")) {
      report(2, 0, "acme", "1, 0, 0, 0");
      report(3, 0, "globex", "10, 0, 0, 0");
      rig.run("site remove globex");
      rig.run("site add globex");
      report(4, 0, "globex", "100, 0, 0, 0");

      assertThat(ada.get("/").body()).contains("Acme", "Traffic is locked");
      assertThat(ada.get("/sites/acme").body()).contains("its table is locked");
      assertThat(rig.refused("traffic")).contains("its table is locked");
      vacuum.rollback();
    }

    assertThat(total(Scope.APP_WIDE, Span.HOUR).passed()).isEqualTo(101);
  }

  @Test
  void withNoAdminAnAuditAddsTheCountsUpAndFailingThatALaterReport() {
    String added = "select passed from $ns.traffic_total";
    report(1, 0, "acme", "1, 0, 0, 0");
    report(2, 0, "acme", "1, 0, 0, 0");
    assertThat(rig.query(added)).isEmpty();

    rig.sql("update $ns.traffic_inbox set received = received - interval '61 minutes'");
    report(3, 0, "acme", "1, 0, 0, 0");
    assertThat(rig.query(added)).containsExactly("2");

    rig.node("sitegate.poll", "10ms");
    await().until(() -> rig.query(added).equals(List.of("3")));
  }

  @Test
  void aBatchThatCannotBeAddedUpIsRefusedAndHoldsUpNoOther() {
    assertThatThrownBy(() -> report(1, 0, "acme", "\"many\", 0, 0, 0"))
        .hasMessageContaining("a count is not");
    report(2, 0, "acme", "1, 0, 0, 0");

    assertThat(total(Scope.APP_WIDE, Span.HOUR).passed()).isEqualTo(1);
  }
}
